//! A phase node's spatial filter over a recording, a stretch at a time, so that hours need no more memory than minutes.

use std::collections::VecDeque;
use std::ops::Range;

use synloop_core::recording::Recording;
use synloop_core::{Result, SampleClock, StreamInfo, Time};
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
}

impl Signal {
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
        let mut is_broken = false;
        recording.read_eeg(|arrival, block| {
            for (stamp, values) in block.samples() {
                let tick = clock.tick(stamp);
                // After a jump of the sender's clock, times are wrong until its offset has followed.
                let is_misplaced = tick.time > arrival.shifted(MOST_AHEAD_S)
                    || signal.times.last().is_some_and(|last| tick.time <= *last);
                let is_after_misplaced = std::mem::replace(&mut is_broken, is_misplaced);
                if is_misplaced {
                    continue;
                }
                signal
                    .breaks
                    .extend((tick.after_gap || is_after_misplaced).then_some(signal.times.len()));
                signal.times.push(tick.time);
                signal
                    .samples
                    .push(weights.iter().map(|(channel, weight)| weight * values[*channel]).sum());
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
