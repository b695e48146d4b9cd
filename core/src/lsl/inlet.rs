use std::time::Duration;

use super::subscription::Subscription;
use crate::formats::Samples;
use crate::runner::urgently;
use crate::{Driver, Error, Port, Result, StreamInfo};

/// The longest that other input waits while the loop sleeps in the inlet.
const MAX_LISTEN: Duration = Duration::from_micros(500);
/// How the source ID of a stream begins when a known program plays it from a file.
const PLAYERS: [&str; 2] = ["mne-lsl", "synloop"];

/// Takes a run's EEG from an LSL stream, with the sender's clock corrected to ours. It gives the
/// [`SIGNALS`](super::SIGNALS) of a stream, and joins a lost one again if that comes back the same.
pub struct EegInlet {
    info: StreamInfo,
    subscription: Subscription,
    pulled: Samples,
}

impl EegInlet {
    /// Finds the stream, connects, and waits for the first measurement of its clock.
    pub fn open(name: &str) -> Result<Self> {
        // The library's thread that measures the sender's clock is started here.
        let subscription = urgently("clock", |_| Subscription::open(name))?;
        if !subscription.stream.is_signal() {
            return Err(Error::new(format!(
                "the LSL stream `{name}` is no regularly sampled signal"
            ))
            .remedy("Name the amplifier's EEG stream, not its markers."));
        }
        Ok(Self {
            info: subscription.stream.stream_info(),
            subscription,
            pulled: Samples::default(),
        })
    }

    /// The stream's rate and channels.
    pub fn info(&self) -> &StreamInfo {
        &self.info
    }

    /// Whether the stream says that it comes from a file player. Not every player does.
    pub fn is_played(&self) -> bool {
        PLAYERS
            .iter()
            .any(|player| self.subscription.found.source_id.to_lowercase().starts_with(player))
    }
}

impl Driver for EegInlet {
    fn listen(&mut self, timeout: Duration, port: &mut Port) -> bool {
        let offset_s = self.subscription.pull(timeout.min(MAX_LISTEN), &mut self.pulled);
        if let Some(clock_offset_s) = offset_s.filter(|_| !self.pulled.stamps_s.is_empty()) {
            port.eeg(&self.pulled.stamps_s, &self.pulled.numbers, clock_offset_s);
        }
        for news in self.subscription.news.drain(..) {
            news.events(&self.info.name, port.now()).for_each(|event| port.event(event));
        }
        offset_s.is_some()
    }
}
