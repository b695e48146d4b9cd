//! One connection to a stream of any format.

use std::thread::JoinHandle;
use std::time::Duration;

use labstream_wire::{Sample, Value};

use super::feed::Feed;
use super::health::{Health, News};
use super::{Found, clock_s, find};
use crate::formats::{Samples, Stream};
use crate::{Error, Result};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// The library keeps 24 bytes for a value of any format, and by default six minutes of them.
const MOST_BUFFERED_VALUES: f64 = 40e6;
const LONGEST_BUFFER_S: f64 = 360.0;
const IRREGULAR_HZ: f64 = 100.0;
const PROBE_EVERY_S: f64 = 10.0;
pub(super) const MOST_VALUES_AT_ONCE: usize = 1 << 18;

enum Inlet {
    /// The library's, which goes on receiving while its reader is busy.
    Queued(Box<labstream_net::Inlet>, Vec<Sample>),
    Direct(Feed),
}

fn add(sample: &Sample, samples: &mut Samples) {
    samples.stamps_s.push(sample.timestamp);
    for value in &sample.values {
        let number = match *value {
            Value::F32(value) => value.into(),
            Value::F64(value) => value,
            Value::I8(value) => value.into(),
            Value::I16(value) => value.into(),
            Value::I32(value) => value.into(),
            Value::I64(value) => {
                samples.integers.push(value);
                value as f64
            }
            Value::Str(ref bytes) => {
                samples.texts.push(String::from_utf8_lossy(bytes).into());
                continue;
            }
        };
        samples.numbers.push(number);
    }
}

pub(super) struct Link {
    pub found: Found,
    pub stream: Stream,
    pub health: Health,
    inlet: Inlet,
    /// Asks whether the sender is still the one that we are connected to.
    probe: Option<JoinHandle<bool>>,
    probed_s: f64,
}

impl Link {
    /// It does not wait for the clock.
    pub fn open(found: &Found) -> Result<Self> {
        Self::connect(found, false)
    }

    fn connect(found: &Found, is_urgent: bool) -> Result<Self> {
        let unreachable = |error: &dyn std::fmt::Display| {
            Error::new(format!(
                "the LSL stream `{}` was found, but cannot be read: {error}",
                found.name
            ))
            .remedy("Let TCP ports 16572 to 16603 through the sender's firewall.")
        };
        let full = labstream_net::read_fullinfo(&found.info, CONNECT_TIMEOUT)
            .map_err(|error| unreachable(&error))?;
        let stream = Stream::from_xml(&full.to_fullinfo_xml(), u64::MAX);
        let stream = stream.filter(|own| {
            (own.channels.len(), own.format.name()) == (found.channels, found.format)
        });
        let stream = stream.ok_or_else(|| unreachable(&"its description makes no sense"))?;
        let samples = (LONGEST_BUFFER_S * stream.rate_hz.max(IRREGULAR_HZ))
            .min(MOST_BUFFERED_VALUES / found.channels as f64);
        let inlet = if is_urgent && stream.is_signal() {
            Feed::open(&found.info, CONNECT_TIMEOUT, samples as i32).map(Inlet::Direct)
        } else {
            // With no recovery by the library, which would hide a lost sender.
            let inlet = labstream_net::Inlet::open_with_buffer(
                &found.info,
                CONNECT_TIMEOUT,
                samples as i32,
            );
            inlet.map(|own| Inlet::Queued(own.into(), Vec::new()))
        };
        let (inlet, health) =
            (inlet.map_err(|error| unreachable(&error))?, Health::new(stream.rate_hz, clock_s()));
        Ok(Self { found: found.clone(), stream, health, inlet, probe: None, probed_s: clock_s() })
    }

    /// For a run. It also waits for the first measurement of the sender's clock.
    pub fn open_with_clock(found: &Found) -> Result<Self> {
        let link = Self::connect(found, true)?;
        link.await_clock().map(|_| link)
    }

    fn await_clock(&self) -> Result<f64> {
        let offset_s = match &self.inlet {
            Inlet::Queued(inlet, _) => inlet.wait_for_time_correction(CONNECT_TIMEOUT),
            Inlet::Direct(feed) => feed.clock.wait(CONNECT_TIMEOUT),
        };
        offset_s.filter(|offset_s| offset_s.is_finite()).ok_or_else(|| {
            Error::new(format!(
                "the LSL stream `{}` does not answer questions about its clock",
                self.found.name
            ))
            .remedy("Let UDP ports 16572 to 16603 through the firewalls of both machines.")
        })
    }

    /// Gives what is known of the stream, for the next connection.
    pub fn close(self) -> Health {
        self.health
    }

    /// Takes up where an earlier connection to the same source ended.
    pub fn after(self, earlier: Health) -> Self {
        Self { health: earlier.resume(clock_s()), ..self }
    }

    /// What to add to its stamps, by the latest measurement.
    pub fn offset_s(&self) -> Option<f64> {
        let offset_s = match &self.inlet {
            Inlet::Queued(inlet, _) => inlet.time_correction(),
            Inlet::Direct(feed) => feed.clock.offset(),
        };
        offset_s.filter(|offset_s| offset_s.is_finite())
    }

    /// Waits for at least one sample, and replaces `samples` with what has come. False once the sender has gone.
    pub fn pull(&mut self, timeout: Duration, samples: &mut Samples, news: &mut Vec<News>) -> bool {
        samples.clear();
        let (is_over, overflowed) = match &mut self.inlet {
            Inlet::Direct(feed) => (feed.pull(timeout, samples).is_err(), 0),
            Inlet::Queued(inlet, pulled) => {
                let most = (MOST_VALUES_AT_ONCE / self.found.channels).max(1);
                let is_broken = inlet.pull_chunk(pulled, most, timeout).is_err();
                let whole = pulled.drain(..).filter(|own| own.values.len() == self.found.channels);
                whole.for_each(|own| add(&own, samples));
                (is_broken || inlet.is_finished(), inlet.samples_dropped())
            }
        };
        let now_s = clock_s();
        self.health.observe(now_s, &samples.stamps_s, self.offset_s(), overflowed, news);
        if !samples.stamps_s.is_empty() {
            self.probed_s = now_s;
            return true;
        }
        !(is_over || self.health.is_dead(now_s) || self.is_replaced(now_s))
    }

    /// A sender that lost its power closed no connection, and its successor answers for its clock.
    fn is_replaced(&mut self, now_s: f64) -> bool {
        if self.probe.is_none() && now_s - self.probed_s > PROBE_EVERY_S {
            let known = self.found.info.clone();
            self.probed_s = now_s;
            self.probe = Some(std::thread::spawn(move || {
                match labstream_net::read_fullinfo(&known, CONNECT_TIMEOUT) {
                    Ok(now) => !now.uid.is_empty() && now.uid != known.uid,
                    Err(error) => error.kind() == std::io::ErrorKind::ConnectionRefused,
                }
            }));
        }
        self.probe
            .take_if(|probe| probe.is_finished())
            .is_some_and(|probe| probe.join().unwrap_or(false))
    }
}

/// The three things that a stream needs of the network, each tried by itself.
#[non_exhaustive]
pub struct Examination {
    /// Whether it answers a search, over UDP.
    pub discovery: Result<Found>,
    /// Whether it sends samples, over TCP. None if it was not found.
    pub data: Option<Result<()>>,
    /// The offset of its clock, over UDP. None if no connection could be made.
    pub clock_offset_s: Option<Result<f64>>,
}

impl Examination {
    /// Tries the stream that answers to this name.
    pub fn of(name: &str) -> Self {
        let discovery = find(name);
        let (data, clock_offset_s) = match discovery.as_ref().map(Link::open) {
            Err(_) => (None, None),
            Ok(Err(error)) => (Some(Err(error)), None),
            Ok(Ok(mut link)) => {
                let (offset_s, mut samples) = (link.await_clock(), Samples::default());
                let is_regular = link.stream.rate_hz > 0.0;
                link.pull(
                    if is_regular { CONNECT_TIMEOUT } else { Duration::ZERO },
                    &mut samples,
                    &mut Vec::new(),
                );
                let silent = Error::new(format!(
                    "the LSL stream `{name}` is connected, and sent no samples"
                ))
                .remedy("Start the acquisition in the amplifier's program.");
                (
                    Some(if is_regular && samples.stamps_s.is_empty() {
                        Err(silent)
                    } else {
                        Ok(())
                    }),
                    Some(offset_s),
                )
            }
        };
        Self { discovery, data, clock_offset_s }
    }
}
