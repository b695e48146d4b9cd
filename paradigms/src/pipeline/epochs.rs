//! Cuts the signal around markers.

use std::collections::VecDeque;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use synloop_core::{Block, Name, Result, StreamInfo, Time};

use super::{Fields, main_channels, samples_in};
use crate::linalg::{Matrix, rows_of};

/// A marker may come so long after the end of its epoch.
const LATE_S: f64 = 10.0;
/// Filters ring for about so long after a gap.
const SETTLING_S: f64 = 0.25;
/// Samples that are this much further apart than they should be have a gap between them.
const GAP_S: f64 = 0.025;

/// Whether a marker is the one that a person means: `2` is `2.0`, and `1` or `S1` is `Stimulus/S  1`.
pub fn is_marker(marker: &str, wanted: &str) -> bool {
    let same = |own: &str| {
        own.split_whitespace()
            .flat_map(str::chars)
            .eq(wanted.split_whitespace().flat_map(str::chars))
    };
    let number = |own: &str| own.trim().parse::<f64>().ok();
    same(marker)
        || number(marker).is_some() && number(marker) == number(wanted)
        || marker
            .strip_prefix("Stimulus/S")
            .is_some_and(|code| number(code).is_some() && same(code))
        || ["Stimulus/", "Response/", "Comment/"]
            .iter()
            .any(|kind| marker.strip_prefix(kind).is_some_and(same))
}

#[derive(Clone)]
pub(crate) struct Epochs {
    pub span_s: [f64; 2],
    baseline_s: Option<[f64; 2]>,
    /// None stands for all.
    pub markers: Vec<String>,
}

impl Epochs {
    pub(super) fn read(fields: &mut Fields) -> Result<Self> {
        let span_s = fields.span("span", -60.0..=60.0)?;
        let baseline_s =
            fields.optional("baseline", |own, key| own.span(key, span_s[0]..=span_s[1]))?;
        Ok(Self { span_s, baseline_s, markers: fields.words("markers", &[])? })
    }
}

/// Why a marker has no epoch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Lack {
    /// Samples are missing within it, or just before it.
    Gap,
    /// It begins before the EEG or ends after it, or its marker came too late.
    NoData,
}

impl Lack {
    /// As tables spell it.
    pub fn name(self) -> &'static str {
        ["gap", "no_data"][self as usize]
    }
}

/// What became of one marker.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Epoch {
    /// Its text.
    pub marker: Name,
    /// Its time.
    pub onset: Time,
    /// With a model: the chance that it is of the positive class, and whether that passes the threshold.
    pub verdict: Option<(f64, bool)>,
    pub(crate) signal: Result<Matrix, Lack>,
}

impl Epoch {
    /// Why there are no samples, if there are none.
    pub fn lack(&self) -> Option<Lack> {
        self.signal.as_ref().err().copied()
    }

    /// The samples of each channel.
    pub fn channels(&self) -> Vec<Vec<f64>> {
        self.signal.as_ref().map(rows_of).unwrap_or_default()
    }
}

pub(crate) struct Epocher {
    /// Of each sample of an epoch, from its marker.
    pub offsets_s: Vec<f64>,
    pub channels: usize,
    baseline: Option<Range<usize>>,
    period_s: f64,
    times: VecDeque<Time>,
    values: VecDeque<Vec<f64>>,
    /// That of the last sample to leave, so that the next needs no new room.
    spare: Vec<f64>,
    /// In order of time.
    waiting: VecDeque<(Time, Name)>,
}

impl Epocher {
    pub fn new(settings: &Epochs, stream: &StreamInfo) -> Result<Self> {
        let ([from_s, to_s], period_s) = (settings.span_s, 1.0 / stream.rate_hz);
        let count = samples_in(to_s - from_s, stream.rate_hz)?;
        let offsets_s: Vec<_> = (0..count).map(|at| from_s + at as f64 * period_s).collect();
        let baseline = settings.baseline_s.map(|span_s| {
            let [first, end] =
                span_s.map(|own_s| offsets_s.partition_point(|at_s| *at_s < own_s - 1e-9));
            let first = first.min(count - 1);
            first..end.max(first + 1)
        });
        let (times, values, spare, waiting) = Default::default();
        Ok(Self {
            offsets_s,
            channels: main_channels(stream),
            baseline,
            period_s,
            times,
            values,
            spare,
            waiting,
        })
    }

    /// It waits for its samples, however long they take.
    pub fn mark(&mut self, onset: Time, marker: &str) {
        let place = self.waiting.partition_point(|own| own.0 <= onset);
        self.waiting.insert(place, (onset, marker.into()));
    }

    pub fn span(&self, onset: Time) -> [Time; 2] {
        [0, self.offsets_s.len() - 1].map(|at| onset.shifted(self.offsets_s[at]))
    }

    /// Appends the epochs that are complete now.
    pub fn push(&mut self, block: &Block, gaps: &[Range<Time>], done: &mut Vec<Epoch>) {
        let kept_s = self.offsets_s.len() as f64 * self.period_s + LATE_S;
        self.complete(gaps, done);
        for (time, sample) in block.samples() {
            // A clock that was set back leaves what is held in the future.
            if self.times.back().is_some_and(|last| time.shifted(SETTLING_S) < *last) {
                self.times.clear();
                self.values.clear();
            }
            self.times.push_back(time.max(self.times.back().copied().unwrap_or(time)));
            sample[..self.channels].clone_into(&mut self.spare);
            self.values.push_back(std::mem::take(&mut self.spare));
            self.complete(gaps, done);
            while self.times.get(1).is_some_and(|second| second.shifted(kept_s) < time) {
                self.times.pop_front();
                self.spare = self.values.pop_front().unwrap_or_default();
            }
        }
    }

    fn complete(&mut self, gaps: &[Range<Time>], done: &mut Vec<Epoch>) {
        while self
            .waiting
            .front()
            .zip(self.times.back())
            .is_some_and(|(own, last)| self.span(own.0)[1] <= *last)
            && let Some((onset, marker)) = self.waiting.pop_front()
        {
            done.push(Epoch { marker, onset, verdict: None, signal: self.cut(onset, gaps) });
        }
    }

    /// Appends those that will never be complete.
    pub fn finish(&mut self, done: &mut Vec<Epoch>) {
        let lacking =
            |(onset, marker)| Epoch { marker, onset, verdict: None, signal: Err(Lack::NoData) };
        done.extend(self.waiting.drain(..).map(lacking));
    }

    /// A marker seldom falls on a sample, so each value lies on the line between two.
    fn cut(&self, onset: Time, gaps: &[Range<Time>]) -> Result<Matrix, Lack> {
        let [start, end] = self.span(onset);
        if gaps.iter().rev().any(|gap| gap.start < end && gap.end.shifted(SETTLING_S) > start) {
            return Err(Lack::Gap);
        }
        if self.times.front().is_none_or(|first| *first > start.shifted(self.period_s)) {
            return Err(Lack::NoData);
        }
        let mut values = Vec::with_capacity(self.channels * self.offsets_s.len());
        for offset_s in &self.offsets_s {
            let time = onset.shifted(*offset_s);
            let after = self.times.partition_point(|own| *own < time);
            let before = after.saturating_sub(1);
            let apart_s = self.times[after].since(self.times[before]).as_secs_f64();
            if apart_s > 1.5 * self.period_s + GAP_S {
                return Err(Lack::Gap);
            }
            let share = time.since(self.times[before]).as_secs_f64() / apart_s.max(1e-9);
            let pairs = self.values[before].iter().zip(&self.values[after]);
            crate::linalg::vectorised(
                #[inline(always)]
                || values.extend(pairs.map(|(early, late)| early + share * (late - early))),
            );
        }
        let mut signal = Matrix::from_vec(self.channels, self.offsets_s.len(), values);
        if let Some(baseline) = &self.baseline {
            let level = signal.columns_range(baseline.clone()).column_mean();
            signal.column_iter_mut().for_each(|mut sample| sample -= &level);
        }
        Ok(signal)
    }
}
