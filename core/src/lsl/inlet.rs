use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use labstream::{Format, Query};

use super::check_configuration;
use crate::{Channel, Chunk, Driver, Error, Event, Inbox, Kind, Port, Result, StreamInfo};

const FIND_TIMEOUT: Duration = Duration::from_secs(10);
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const MAX_CHUNK_SAMPLES: usize = 1024;
/// How long a stream may say nothing before the log is told.
const SILENCE: Duration = Duration::from_secs(1);

pub(super) fn find(name: &str) -> Result<labstream::StreamInfo> {
    check_configuration()?;
    let failed = |error| {
        Error::new(format!("cannot search for LSL streams: {error}")).remedy("Check the network.")
    };
    let query = Query::session().and(Query::name(name));
    let mut found = labstream::resolve_at_least(&query, 1, FIND_TIMEOUT).map_err(failed)?;
    if found.len() > 1 {
        let hosts: Vec<_> = found.iter().map(labstream::StreamInfo::hostname).collect();
        return Err(Error::new(format!(
            "{} LSL streams are named `{name}`, on: {}",
            found.len(),
            hosts.join(", ")
        ))
        .remedy("Stop or rename all but one, so that it is certain whose data this is."));
    }
    if let Some(stream) = found.pop() {
        return Ok(stream);
    }
    let others = labstream::resolve_all(&Query::all(), Duration::from_secs(1)).map_err(failed)?;
    let remedy = match others.len() {
        0 => {
            "No stream at all answered. Start the amplifier's LSL program, and check the firewall."
                .into()
        }
        _ => crate::did_you_mean(name, others.iter().map(labstream::StreamInfo::name)),
    };
    Err(Error::new(format!(
        "no LSL stream named `{name}` answered within {} s",
        FIND_TIMEOUT.as_secs()
    ))
    .remedy(remedy))
}

fn unreachable(name: &str, error: &labstream::Error) -> Error {
    Error::new(format!("the LSL stream `{name}` was found, but cannot be read: {error}"))
        .remedy("Let TCP ports 16572 to 16603 through the sender's firewall.")
}

/// Also waits for the first measurement of the sender's clock.
pub(super) fn connect(found: &labstream::StreamInfo) -> Result<labstream::Inlet> {
    // Recovery would hide a lost sender, and could join another one in its place.
    let inlet = labstream::Inlet::builder(found)
        .recover(false)
        .open(CONNECT_TIMEOUT)
        .map_err(|error| unreachable(found.name(), &error))?;
    inlet.wait_for_time_correction(CONNECT_TIMEOUT).ok_or_else(|| {
        Error::new(format!(
            "the LSL stream `{}` does not answer questions about its clock",
            found.name()
        ))
        .remedy("Let UDP ports 16571 to 16603 through the firewalls of both machines.")
    })?;
    Ok(inlet)
}

/// Takes a run's EEG from an LSL stream, with the sender's clock corrected to ours.
///
/// It signals `lost` when the sender goes away, and records a fault when it falls silent.
pub struct EegInlet {
    info: StreamInfo,
    inlet: Option<labstream::Inlet>,
    closed: Arc<AtomicBool>,
}

impl EegInlet {
    /// Finds the stream, connects, and waits for the first measurement of its clock.
    pub fn open(name: &str) -> Result<Self> {
        let found = find(name)?;
        if found.format() == Format::String || !found.is_regular() || found.channel_count() == 0 {
            return Err(Error::new(format!(
                "the LSL stream `{name}` is no regularly sampled signal"
            ))
            .remedy("Name the amplifier's EEG stream, not its markers."));
        }
        let described =
            found.fetch(CONNECT_TIMEOUT).map_err(|error| unreachable(name, &error))?.channels();
        let channels =
            described.into_iter().map(|channel| Channel::new(channel.label, channel.unit));
        let mut info = StreamInfo::new(name, found.rate(), channels.collect());
        info.double_precision =
            matches!(found.format(), Format::Double64 | Format::Int32 | Format::Int64);
        Ok(Self { info, inlet: Some(connect(&found)?), closed: Arc::default() })
    }

    /// The stream's rate and channels.
    pub fn info(&self) -> &StreamInfo {
        &self.info
    }
}

fn receive(mut inlet: labstream::Inlet, inbox: &Inbox, closed: &AtomicBool) {
    let mut pulled = labstream::Chunk::<f64>::new(inlet.info().channel_count(), MAX_CHUNK_SAMPLES);
    let tell = |kind, name: &str, message: &str| {
        inbox.event(Event::new(inbox.now(), kind, name).with("message", message))
    };
    let (mut heard, mut silent) = (Instant::now(), false);
    while !closed.load(Ordering::Relaxed) {
        pulled.clear();
        if inlet.pull_chunk(&mut pulled, Duration::from_millis(50)).is_err()
            || pulled.is_empty() && inlet.is_finished()
        {
            tell(Kind::Fault, "stream_lost", "the EEG stream was lost");
            return inbox.event(Event::new(inbox.now(), Kind::Signal, "lost"));
        }
        if pulled.is_empty() {
            if heard.elapsed() > SILENCE && !std::mem::replace(&mut silent, true) {
                tell(Kind::Fault, "stream_silent", "the EEG stream has fallen silent");
            }
            continue;
        }
        inbox.eeg(Chunk {
            stamps_s: pulled.timestamps().to_vec(),
            values: pulled.iter().flat_map(|(_, sample)| sample).copied().collect(),
            clock_offset_s: inlet.time_correction().unwrap_or(f64::NAN),
        });
        heard = Instant::now();
        if std::mem::take(&mut silent) {
            tell(Kind::Notice, "stream_resumed", "the EEG stream is sending again");
        }
    }
}

impl Driver for EegInlet {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        let (inbox, closed) = (port.inbox(), self.closed.clone());
        if let Some(inlet) = self.inlet.take() {
            std::thread::spawn(move || receive(inlet, &inbox, &closed));
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.closed.store(true, Ordering::Relaxed);
        Ok(())
    }
}
