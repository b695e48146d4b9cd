//! A phase node's spatial filter over a recording, a stretch at a time, so that hours need no more memory than minutes.

use std::collections::VecDeque;
use std::ops::Range;

use synloop_core::recording::Recording;
use synloop_core::{Result, SampleClock, StreamInfo, Tick, Time};
use synloop_paradigms::{Band, bridge_artifact, true_phase_deg};

const STRETCH_S: f64 = 240.0;
/// On either side of what is judged. The filter has long forgotten what lies beyond.
const MARGIN_S: f64 = 30.0;
const MOST_AHEAD_S: f64 = 1.0;

/// Takes a pulse's number, its true phase, and the EEG around it.
type Take<'a> = &'a mut dyn FnMut(usize, f64, &[f64]);

#[derive(Default, Clone)]
struct Signal {
    times: Vec<Time>,
    samples: Vec<f64>,
    /// The samples that follow a gap.
    breaks: Vec<usize>,
    has_skipped: bool,
}

impl Signal {
    fn push(&mut self, tick: Tick, arrival: Time, sample: f64) {
        // After a jump of the sender's clock, times are wrong until its offset has followed.
        let is_misplaced = tick.time > arrival.shifted(MOST_AHEAD_S)
            || self.times.last().is_some_and(|last| tick.time <= *last);
        let follows_skipped = std::mem::replace(&mut self.has_skipped, is_misplaced);
        if !is_misplaced {
            self.breaks.extend((tick.after_gap || follows_skipped).then_some(self.times.len()));
            self.times.push(tick.time);
            self.samples.push(sample);
        }
    }

    fn before(&self, time: Time) -> usize {
        self.times.partition_point(|own| *own < time)
    }

    /// A value that is not finite would spoil the whole transform, so it is held over and is a break.
    fn hold_over_holes(&mut self) {
        let mut last =
            self.samples.iter().copied().find(|sample| sample.is_finite()).unwrap_or_default();
        for (at, sample) in self.samples.iter_mut().enumerate() {
            if sample.is_finite() {
                last = *sample;
            } else {
                *sample = last;
                self.breaks.push(at);
            }
        }
        self.breaks.sort_unstable();
    }

    /// The place of a moment, counted in samples, if there is unbroken EEG so far on either side.
    fn position(&self, time: Time, reach: usize, rate_hz: f64) -> Option<f64> {
        let before = self.times.partition_point(|own| *own <= time).checked_sub(1)?;
        let (from, to) = (before.checked_sub(reach)?, before + reach + 2);
        let next_break = self.breaks.get(self.breaks.partition_point(|at| *at <= from));
        (to <= self.times.len() && next_break.is_none_or(|at| *at >= to)).then(|| {
            before as f64 + (time.since(self.times[before]).as_secs_f64() * rate_hz).min(1.0)
        })
    }

    fn forget(&mut self, samples: usize) {
        self.times.drain(..samples);
        self.samples.drain(..samples);
        self.breaks = self.breaks.iter().filter_map(|at| at.checked_sub(samples)).collect();
    }
}

/// What is still to be done, in order of time.
pub struct Review {
    pub band: Band,
    /// How many samples of unbroken EEG a pulse needs on either side.
    pub reach: usize,
    pub artifacts: VecDeque<Range<Time>>,
    /// Each with its number.
    pub onsets: VecDeque<(usize, Time)>,
    /// How many artifacts have been replaced.
    pub bridged: usize,
}

impl Review {
    /// Deals with all but the last `margin` samples.
    fn judge(&mut self, signal: &mut Signal, margin: usize, rate_hz: f64, take: Take) {
        let before_last = |samples: usize| signal.times.get(signal.times.len() - samples).copied();
        let (bridged_until, judged_until) = (before_last(margin / 2), before_last(margin));
        while let Some(span) =
            self.artifacts.pop_front_if(|own| bridged_until.is_none_or(|until| own.end < until))
        {
            let span = signal.before(span.start)..signal.before(span.end);
            self.bridged +=
                usize::from(bridge_artifact(&mut signal.samples, rate_hz, self.band, span));
        }
        let count =
            self.onsets.partition_point(|own| judged_until.is_none_or(|until| own.1 < until));
        if count == 0 {
            return;
        }
        let mut whole = signal.clone();
        whole.hold_over_holes();
        let placed = |(number, onset)| Some((number, whole.position(onset, self.reach, rate_hz)?));
        let (numbers, positions): (Vec<_>, Vec<_>) =
            self.onsets.drain(..count).filter_map(placed).unzip();
        let phases_deg = true_phase_deg(&whole.samples, rate_hz, self.band, &positions);
        for ((number, position), phase_deg) in numbers.into_iter().zip(positions).zip(phases_deg) {
            let around =
                &whole.samples[position.round() as usize - self.reach..][..=2 * self.reach];
            phase_deg.into_iter().for_each(|own| take(number, own, around));
        }
    }

    /// `weights` has each channel's position with its weight.
    pub fn go_through(
        &mut self,
        recording: &Recording,
        eeg: &StreamInfo,
        weights: &[(usize, f64)],
        take: Take,
    ) -> Result<()> {
        let (mut signal, mut clock) = (Signal::default(), SampleClock::new(eeg));
        let [stretch, margin] =
            [STRETCH_S, MARGIN_S].map(|seconds| (seconds * eeg.rate_hz) as usize);
        recording.read_eeg(|arrival, block| {
            for (stamp, values) in block.samples() {
                let sample =
                    weights.iter().map(|(channel, weight)| weight * values[*channel]).sum();
                signal.push(clock.tick(stamp), arrival, sample);
            }
            if signal.times.len() > stretch + 2 * margin {
                self.judge(&mut signal, margin, eeg.rate_hz, take);
                signal.forget(stretch);
            }
        })?;
        self.judge(&mut signal, 0, eeg.rate_hz, take);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pulses_have_their_phase_on_either_side_of_a_jump_of_the_clock_and_none_within() {
        for jump_s in [-90.0, 3600.0] {
            let (mut signal, mut clock) =
                (Signal::default(), SampleClock::new(&StreamInfo::new("", 250.0, Vec::new())));
            for time_s in (0..10_000).map(|at| f64::from(at) / 250.0) {
                let stamp_s = time_s + if (20.0..23.0).contains(&time_s) { jump_s } else { 0.0 };
                let sample = (std::f64::consts::TAU * 10.0 * time_s).cos();
                signal.push(
                    clock.tick(Time::from_secs(stamp_s)),
                    Time::from_secs(time_s + 0.01),
                    sample,
                );
            }
            let onsets =
                [10.0, 21.5, 30.025].map(Time::from_secs).into_iter().enumerate().collect();
            let band = Band::new(8.0, 12.0).unwrap();
            let (mut review, mut found) = (
                Review { band, reach: 75, artifacts: VecDeque::new(), onsets, bridged: 0 },
                Vec::new(),
            );
            review.judge(&mut signal, 0, 250.0, &mut |number, phase_deg, _| {
                found.push((number, phase_deg.round() as i32 % 360))
            });
            assert_eq!(found, [(0, 0), (2, 90)], "{jump_s}");
        }
    }
}
