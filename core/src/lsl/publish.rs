//! What a run publishes. Each outlet has a thread, so that the loop waits for no socket.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, SyncSender, TrySendError, sync_channel};
use std::thread::JoinHandle;

use super::MARKERS_NAME;
use super::outlet::{LINGER, Outlet};
use crate::formats::{Format, Samples, Stream};
use crate::{Block, Codes, Driver, Error, Event, Kind, Name, Port, Result, StreamInfo, Value};

const QUEUED: usize = 1024;

struct Publisher<T> {
    open: Option<(SyncSender<T>, JoinHandle<()>)>,
    /// What found no room. A queue without bounds would allocate as it went.
    backlog: VecDeque<T>,
}

impl<T: Send + 'static> Publisher<T> {
    fn start(mut push: impl FnMut(T) + Send + 'static) -> Self {
        let (sender, receiver) = sync_channel(QUEUED);
        let thread = std::thread::spawn(move || {
            receiver.iter().for_each(&mut push);
            std::thread::sleep(LINGER);
        });
        Self { open: Some((sender, thread)), backlog: VecDeque::with_capacity(1) }
    }

    fn send(&mut self, sample: T) -> Result<()> {
        let Some((sender, _)) = &self.open else { return Ok(()) };
        self.backlog.push_back(sample);
        while let Some(sample) = self.backlog.pop_front() {
            match sender.try_send(sample) {
                Ok(()) => {}
                Err(TrySendError::Full(sample)) => {
                    self.backlog.push_front(sample);
                    break;
                }
                Err(TrySendError::Disconnected(_)) => {
                    return Err(Error::new("an LSL outlet has stopped"));
                }
            }
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let Some((sender, thread)) = self.open.take() else { return Ok(()) };
        self.backlog.drain(..).for_each(|sample| drop(sender.send(sample)));
        drop(sender);
        thread.join().map_err(|_| Error::new("an LSL outlet panicked"))
    }
}

/// Publishes markers as the text stream `synloop-markers`, and those with codes as `synloop-codes` too.
pub struct MarkerOutlet {
    codes: Codes,
    publisher: Publisher<(f64, Name, Option<u16>)>,
}

impl MarkerOutlet {
    /// Opens the outlets. A recorder takes outlets with the same `source_id` for one stream.
    pub fn open(source_id: &str, codes: Codes) -> Result<Self> {
        let open = |name, format| {
            Outlet::open(&Stream::irregular(name, "Markers", format, &["marker"]), source_id)
        };
        let texts = open(MARKERS_NAME, Format::Text)?;
        let numbers =
            (!codes.is_empty()).then(|| open("synloop-codes", Format::Int32)).transpose()?;
        let publisher = Publisher::start(move |(stamp_s, text, code): (f64, Name, Option<u16>)| {
            texts.push_texts(stamp_s, vec![text.into()]);
            numbers
                .iter()
                .zip(code)
                .for_each(|(numbers, code)| numbers.push_numbers(stamp_s, vec![code.into()]));
        });
        Ok(Self { codes, publisher })
    }
}

impl Driver for MarkerOutlet {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        let Some(marker) = event.marker() else { return Ok(()) };
        // A long name is shared, where a copy would allocate.
        let marker = if event.name == marker { event.name.clone() } else { marker.into() };
        self.publisher.send((port.clock().stamp(event.time), marker, self.codes.of(event)))
    }

    fn close(&mut self) -> Result<()> {
        self.publisher.close()
    }
}

/// Publishes the pins of a box as `synloop-pins`: a channel for each, which is 1 while it is active,
/// and a sample for each change.
pub struct PinOutlet {
    names: Vec<Name>,
    publisher: Publisher<(f64, usize, bool)>,
}

impl PinOutlet {
    /// Opens the outlet, with a channel for each of these pins.
    pub fn open(source_id: &str, names: Vec<Name>) -> Result<Self> {
        let labels: Vec<_> = names.iter().map(Name::as_str).collect();
        let outlet = Outlet::open(
            &Stream::irregular("synloop-pins", "Digital", Format::Int32, &labels),
            source_id,
        )?;
        let mut sample = vec![0.0; names.len()];
        let publisher = Publisher::start(move |(stamp_s, channel, active): (f64, usize, bool)| {
            sample[channel] = active.into();
            outlet.push_numbers(stamp_s, sample.clone());
        });
        Ok(Self { names, publisher })
    }
}

impl Driver for PinOutlet {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        let channel = (event.kind == Kind::Pin)
            .then(|| self.names.iter().position(|name| *name == event.name));
        let Some(channel) = channel.flatten() else { return Ok(()) };
        self.publisher.send((
            port.clock().stamp(event.time),
            channel,
            event.get("active") == Some(&Value::Bool(true)),
        ))
    }

    fn close(&mut self) -> Result<()> {
        self.publisher.close()
    }
}

/// Publishes every event of one node or driver as `synloop-NAME`. The first channel has a signal as
/// `NAME` or `NAME=VALUE`, and any other event as `KIND/NAME`. The second has it whole, as JSON.
pub struct EventOutlet {
    source: Name,
    publisher: Publisher<(f64, Event)>,
}

impl EventOutlet {
    /// Opens the outlet.
    pub fn open(source_id: &str, source: &str) -> Result<Self> {
        let stream = Stream::irregular(
            &format!("synloop-{source}"),
            "Log",
            Format::Text,
            &["event", "json"],
        );
        let outlet = Outlet::open(&stream, source_id)?;
        let publisher = Publisher::start(move |(stamp_s, event): (f64, Event)| {
            let text = match (event.kind, event.get("value")) {
                (Kind::Signal, Some(value)) => format!("{}={value}", event.name),
                (Kind::Signal, None) => event.name.to_string(),
                (kind, _) => format!("{kind}/{}", event.name),
            };
            outlet
                .push_texts(stamp_s, vec![text, serde_json::to_string(&event).unwrap_or_default()]);
        });
        Ok(Self { source: source.into(), publisher })
    }
}

impl Driver for EventOutlet {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        if event.source != self.source {
            return Ok(());
        }
        self.publisher.send((port.clock().stamp(event.time), event.clone()))
    }

    fn close(&mut self) -> Result<()> {
        self.publisher.close()
    }
}

/// Publishes the run's EEG, or the blocks of a node, with stamps on this machine's clock.
pub struct SignalOutlet {
    blocks_of: Name,
    publisher: Publisher<Samples>,
    spare: Receiver<Samples>,
}

impl SignalOutlet {
    /// Opens an outlet of this name for the blocks that `info` describes.
    pub fn open(source_id: &str, name: &str, info: &StreamInfo) -> Result<Self> {
        let outlet =
            Outlet::open(&Stream { name: name.into(), ..Stream::of_eeg(info) }, source_id)?;
        let (spent, spare) = sync_channel(QUEUED);
        let publisher = Publisher::start(move |samples: Samples| {
            outlet.push(&samples, 0..samples.stamps_s.len(), 0.0);
            let _ = spent.try_send(samples);
        });
        Ok(Self { blocks_of: info.name.clone(), publisher, spare })
    }
}

impl Driver for SignalOutlet {
    fn block(&mut self, block: &Block, port: &mut Port) -> Result<()> {
        if block.stream != self.blocks_of {
            return Ok(());
        }
        let mut samples = self.spare.try_recv().unwrap_or_default();
        samples.clear();
        samples.stamps_s.extend(block.times.iter().map(|time| port.clock().stamp(*time)));
        samples.numbers.extend(&block.values);
        self.publisher.send(samples)
    }

    fn close(&mut self) -> Result<()> {
        self.publisher.close()
    }
}
