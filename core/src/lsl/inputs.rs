use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::inlet::{connect, find};
use crate::{Driver, Event, Inbox, Kind, Name, Port, Result};

/// Takes a task's inputs from a stream of text or numeric markers, at their corrected stamps.
pub struct MarkerInlet {
    inlet: Option<labstream::Inlet>,
    inputs: Vec<(String, Name)>,
    closed: Arc<AtomicBool>,
}

impl MarkerInlet {
    /// `inputs` has each marker with the input that it gives. Other markers are passed over.
    pub fn open(name: &str, inputs: Vec<(String, Name)>) -> Result<Self> {
        Ok(Self { inlet: Some(connect(&find(name)?)?), inputs, closed: Arc::default() })
    }
}

fn receive(
    mut inlet: labstream::Inlet,
    inputs: &[(String, Name)],
    inbox: &Inbox,
    closed: &AtomicBool,
) {
    // A stream of floats says `1.0` for the marker 1.
    let same = |a: &str, b: &str| a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a));
    while !closed.load(Ordering::Relaxed) {
        match inlet.pull_text(Duration::from_millis(50)) {
            Ok(Some((stamp_s, texts))) => {
                let time = inbox.time(stamp_s + inlet.time_correction().unwrap_or_default());
                for (_, input) in inputs
                    .iter()
                    .filter(|(marker, _)| texts.first().is_some_and(|text| same(text, marker)))
                {
                    inbox.event(Event::new(time, Kind::Input, input.clone()));
                }
            }
            Ok(None) if !inlet.is_finished() => {}
            _ => {
                let message = format!(
                    "the stream `{}` was lost, and gives no more inputs",
                    inlet.info().name()
                );
                return inbox.event(
                    Event::new(inbox.now(), Kind::Fault, "stream_lost")
                        .with("message", message.as_str()),
                );
            }
        }
    }
}

impl Driver for MarkerInlet {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        let (inputs, inbox, closed) =
            (std::mem::take(&mut self.inputs), port.inbox(), self.closed.clone());
        if let Some(inlet) = self.inlet.take() {
            std::thread::spawn(move || receive(inlet, &inputs, &inbox, &closed));
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.closed.store(true, Ordering::Relaxed);
        Ok(())
    }
}
