//! Judges whether the EEG that a decision rests on can be trusted.

use std::time::Duration;

use synloop_core::{Block, StreamInfo, Time};

use super::Refusal;

/// A signal that is stale, flat or stamped ahead by this much is a fault.
pub(super) const FAULT_AFTER: Duration = Duration::from_millis(500);
/// A bad stretch stays in a decoder's window for about this long.
const TAINT: Duration = Duration::from_millis(500);
/// EEG never stays within `FLAT_UV` for this long.
const FLAT_FOR: Duration = Duration::from_millis(50);
const FLAT_UV: f64 = 0.1;
const MIN_FLAT_SAMPLES: usize = 6;

struct Watched {
    channel: usize,
    /// In the channel's own unit. If that is unknown, only equal values are flat.
    flat_within: f64,
    level: f64,
    level_since: Time,
    level_samples: usize,
}

pub(super) struct Monitor {
    stream: StreamInfo,
    watched: Vec<Watched>,
    pub newest: Option<Time>,
    last_bad: Option<(Time, Refusal)>,
}

impl Monitor {
    pub fn new(stream: &StreamInfo, channels: &[usize]) -> Self {
        let watch = |&channel: &usize| Watched {
            channel,
            flat_within: stream
                .channels
                .get(channel)
                .and_then(|own| own.microvolts_per_unit())
                .map_or(0.0, |scale| FLAT_UV / scale),
            level: f64::NAN,
            level_since: Time::ZERO,
            level_samples: 0,
        };
        Self {
            stream: stream.clone(),
            watched: channels.iter().map(watch).collect(),
            newest: None,
            last_bad: None,
        }
    }

    /// Takes in samples, and gives the fault that they show, if any.
    pub fn observe(&mut self, block: &Block, now: Time) -> Option<Refusal> {
        let mut fault = None;
        for (time, values) in block.samples().filter(|_| block.stream == self.stream.name) {
            if self.newest.replace(time).is_some_and(|previous| self.stream.is_gap(previous, time))
            {
                self.last_bad = Some((time, Refusal::DataGap));
            }
            if time.since(now) >= FAULT_AFTER {
                fault = Some(Refusal::ClockAhead);
            }
            for watched in &mut self.watched {
                let value = values.get(watched.channel).copied().unwrap_or(f64::NAN);
                if !value.is_finite() {
                    self.last_bad = Some((time, Refusal::NotFinite));
                }
                if (value - watched.level).abs() <= watched.flat_within {
                    watched.level_samples += 1;
                } else {
                    (watched.level, watched.level_since, watched.level_samples) = (value, time, 1);
                }
                let flat_for = time.since(watched.level_since);
                if flat_for >= FLAT_FOR && watched.level_samples >= MIN_FLAT_SAMPLES {
                    self.last_bad = Some((time, Refusal::FlatData));
                    fault = fault.or((flat_for >= FAULT_AFTER).then_some(Refusal::FlatData));
                }
            }
        }
        fault
    }

    /// Why no pulse may rest on the EEG as it is now.
    pub fn doubt(&self, now: Time, max_age: Duration) -> Option<Refusal> {
        match self.newest {
            Some(newest) if newest.since(now) > max_age => Some(Refusal::ClockAhead),
            Some(newest) if now.since(newest) <= max_age => {
                self.last_bad.filter(|(time, _)| newest.since(*time) < TAINT).map(|(_, why)| why)
            }
            _ => Some(Refusal::StaleData),
        }
    }
}
