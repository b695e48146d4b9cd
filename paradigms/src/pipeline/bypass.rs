//! The way around a stage that is switched off.

use std::collections::VecDeque;

use synloop_core::{Block, Time};

/// Puts the stage's input in place of its output. The stage goes on working and keeps its delay,
/// so that no sample is lost or repeated at a switch, and a filter has settled when it comes back.
pub(super) struct Bypass {
    half_period_s: f64,
    times: VecDeque<Time>,
    values: VecDeque<f64>,
}

impl Bypass {
    pub fn new(rate_hz: f64) -> Self {
        Self { half_period_s: 0.5 / rate_hz, times: VecDeque::new(), values: VecDeque::new() }
    }

    pub fn apply(&mut self, input: &Block, output: &mut Block) {
        for (time, sample) in input.samples() {
            // The clock has stepped back, and what is held would never be reached.
            if self.times.back().is_some_and(|last| time < *last) {
                self.times.clear();
                self.values.clear();
            }
            self.times.push_back(time);
            self.values.extend(sample);
        }
        let Some(width) = output.values.len().checked_div(output.times.len()) else { return };
        for (time, sample) in output.times.iter().zip(output.values.chunks_exact_mut(width)) {
            let has_come = |own: &Time| *own <= time.shifted(self.half_period_s);
            while self.times.get(1).is_some_and(has_come) {
                self.times.pop_front();
                self.values.drain(..width);
            }
            if self.times.front().is_some_and(has_come) {
                sample.iter_mut().zip(&self.values).for_each(|(value, own)| *value = *own);
            }
        }
    }
}
