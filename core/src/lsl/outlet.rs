use std::sync::mpsc::{Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use labstream::Format;

use super::{MARKERS_NAME, check_configuration};
use crate::{Driver, Error, Event, Name, Port, Result};

/// A marker's stamp and text.
type Marker = (f64, Name);

/// Publishes marks, inputs and pulses as the text stream `synloop-markers`.
pub struct MarkerOutlet {
    publisher: Option<(Sender<Marker>, JoinHandle<()>)>,
}

impl MarkerOutlet {
    /// Opens the outlet. A recorder takes outlets with the same `source_id` for one stream.
    pub fn open(source_id: &str) -> Result<Self> {
        /// The library drops what it has not yet sent when an outlet closes.
        const LINGER: Duration = Duration::from_millis(100);
        check_configuration()?;
        let info =
            labstream::StreamInfo::builder(MARKERS_NAME, "Markers", Format::String).irregular();
        let outlet = info
            .source_id(source_id)
            .channel_labels(["marker"])
            .build()
            .and_then(labstream::Outlet::new);
        let outlet = outlet.map_err(|error| {
            Error::new(format!("cannot publish markers on LSL: {error}"))
                .remedy("Close other LSL programs, to free a port.")
        })?;
        let (sender, receiver) = channel::<Marker>();
        let thread = std::thread::spawn(move || {
            for (stamp_s, marker) in receiver {
                // It fails only for an outlet with more than one channel.
                let _ = outlet.push_text_at(&marker, stamp_s);
            }
            std::thread::sleep(LINGER);
        });
        Ok(Self { publisher: Some((sender, thread)) })
    }
}

impl Driver for MarkerOutlet {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        let (Some(marker), Some((sender, _))) = (event.marker(), &self.publisher) else {
            return Ok(());
        };
        sender
            .send((port.clock().stamp(event.time), marker.into()))
            .map_err(|_| Error::new("the marker outlet has stopped"))
    }

    fn close(&mut self) -> Result<()> {
        let Some((sender, thread)) = self.publisher.take() else { return Ok(()) };
        drop(sender);
        thread.join().map_err(|_| Error::new("the marker outlet panicked"))
    }
}
