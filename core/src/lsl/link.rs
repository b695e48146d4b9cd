//! One connection to a stream of any format.

use std::io::ErrorKind;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::feed::Feed;
use super::health::{Health, News};
use super::{Found, clock_s};
use crate::formats::{Samples, Stream};
use crate::{Error, Result};

pub(super) const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// What the sender is asked to keep for us, if we fall behind.
const MOST_BUFFERED_VALUES: f64 = 40e6;
const LONGEST_BUFFER_S: f64 = 360.0;
const IRREGULAR_HZ: f64 = 100.0;
const PROBE_EVERY_S: f64 = 10.0;
const MOST_VALUES_AT_ONCE: usize = 1 << 16;

pub(super) fn is_full(samples: &Samples) -> bool {
    samples.numbers.len() + samples.texts.len() >= MOST_VALUES_AT_ONCE
}

pub(super) struct Link {
    pub found: Found,
    pub stream: Stream,
    pub health: Health,
    feed: Feed,
    /// Asks whether the sender is still the one that we are connected to.
    probe: Option<JoinHandle<bool>>,
    probed_s: f64,
}

impl Link {
    /// It does not wait for the clock.
    pub fn open(found: &Found) -> Result<Self> {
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
        let feed = Feed::open(&found.info, CONNECT_TIMEOUT, samples as i32).map_err(|error| {
            match error.kind() {
                ErrorKind::Unsupported => unreachable(&error).remedy(
                    "Use a version of the sender's program that is built on liblsl 1.10 or later.",
                ),
                _ => unreachable(&error),
            }
        });
        let (feed, health) = (feed?, Health::new(stream.rate_hz, clock_s()));
        Ok(Self { found: found.clone(), stream, health, feed, probe: None, probed_s: clock_s() })
    }

    /// For a run. It also waits for the first measurement of the sender's clock.
    pub fn open_with_clock(found: &Found) -> Result<Self> {
        let link = Self::open(found)?;
        link.await_clock().map(|_| link)
    }

    pub fn await_clock(&self) -> Result<f64> {
        self.feed.clock.wait(CONNECT_TIMEOUT).filter(|offset_s| offset_s.is_finite()).ok_or_else(
            || {
                Error::new(format!(
                    "the LSL stream `{}` does not answer questions about its clock",
                    self.found.name
                ))
                .remedy("Let UDP ports 16572 to 16603 through the firewalls of both machines.")
            },
        )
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
        self.feed.clock.offset().filter(|offset_s| offset_s.is_finite())
    }

    /// Waits for at least one sample, and replaces `samples` with what has come. False once the sender has gone.
    pub fn pull(&mut self, timeout: Duration, samples: &mut Samples, news: &mut Vec<News>) -> bool {
        samples.clear();
        let is_over = self.feed.pull(timeout, samples).is_err();
        self.judge(is_over, samples, news)
    }

    /// Like `pull`, but takes all that comes in this time, or until it [`is_full`].
    pub fn gather(&mut self, time: Duration, samples: &mut Samples, news: &mut Vec<News>) -> bool {
        samples.clear();
        let end = Instant::now() + time;
        loop {
            let left = end.saturating_duration_since(Instant::now());
            let is_over = self.feed.pull(left, samples).is_err();
            if is_over || left.is_zero() || is_full(samples) {
                return self.judge(is_over, samples, news);
            }
        }
    }

    fn judge(&mut self, is_over: bool, samples: &Samples, news: &mut Vec<News>) -> bool {
        let now_s = clock_s();
        self.health.observe(now_s, &samples.stamps_s, self.offset_s(), news);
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
                    Err(error) => error.kind() == ErrorKind::ConnectionRefused,
                }
            }));
        }
        self.probe
            .take_if(|probe| probe.is_finished())
            .is_some_and(|probe| probe.join().unwrap_or(false))
    }
}
