use std::sync::mpsc::{Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use labstream::Format;

use super::{MARKERS_NAME, check_configuration};
use crate::{Codes, Driver, Error, Event, Name, Port, Result};

/// The library drops what it has not yet sent when an outlet closes.
const LINGER: Duration = Duration::from_millis(100);

struct Marker {
    stamp_s: f64,
    text: Name,
    code: Option<u16>,
}

/// Publishes markers as the text stream `synloop-markers`, and those with codes as `synloop-codes` too.
pub struct MarkerOutlet {
    codes: Codes,
    publisher: Option<(Sender<Marker>, JoinHandle<()>)>,
}

impl MarkerOutlet {
    /// Opens the outlets. A recorder takes outlets with the same `source_id` for one stream.
    pub fn open(source_id: &str, codes: Codes) -> Result<Self> {
        check_configuration()?;
        let open = |name: &str, format| {
            let info = labstream::StreamInfo::builder(name, "Markers", format)
                .irregular()
                .source_id(source_id);
            info.channel_labels(["marker"]).build().and_then(labstream::Outlet::new).map_err(
                |error| {
                    Error::new(format!("cannot publish markers on LSL: {error}"))
                        .remedy("Close other LSL programs, to free a port.")
                },
            )
        };
        let texts = open(MARKERS_NAME, Format::String)?;
        let numbers =
            (!codes.is_empty()).then(|| open("synloop-codes", Format::Int32)).transpose()?;
        let (sender, receiver) = channel();
        let thread = std::thread::spawn(move || {
            // Pushing fails only for an outlet with more than one channel.
            for Marker { stamp_s, text, code } in receiver {
                let _ = texts.push_text_at(&text, stamp_s);
                let _ = numbers
                    .as_ref()
                    .zip(code)
                    .map(|(numbers, code)| numbers.push_at(&[i32::from(code)], stamp_s));
            }
            std::thread::sleep(LINGER);
        });
        Ok(Self { codes, publisher: Some((sender, thread)) })
    }
}

impl Driver for MarkerOutlet {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        let (Some(marker), Some((sender, _))) = (event.marker(), &self.publisher) else {
            return Ok(());
        };
        sender
            .send(Marker {
                stamp_s: port.clock().stamp(event.time),
                text: marker.into(),
                code: self.codes.of(event),
            })
            .map_err(|_| Error::new("the marker outlet has stopped"))
    }

    fn close(&mut self) -> Result<()> {
        let Some((sender, thread)) = self.publisher.take() else { return Ok(()) };
        drop(sender);
        thread.join().map_err(|_| Error::new("the marker outlet panicked"))
    }
}
