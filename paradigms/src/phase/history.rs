use std::time::Duration;

use synloop_core::{StreamInfo, Time};

/// One channel's recent past, averaged into bins so that the work is the same at any sample rate.
pub(super) struct History {
    stream: StreamInfo,
    samples_per_bin: usize,
    window: usize,
    sum: f64,
    summed: usize,
    last_sample: Option<Time>,
    /// Up to two windows, so that the last is always in one piece and is seldom moved.
    bins: Vec<f64>,
}

pub(super) struct Bin {
    pub centre: Time,
    pub mean: f64,
    /// Whether it follows a gap or a value that is not finite, or is the first.
    pub after_break: bool,
}

impl History {
    pub fn new(stream: StreamInfo, samples_per_bin: usize, window: usize) -> Self {
        Self {
            stream,
            samples_per_bin,
            window,
            sum: 0.0,
            summed: 0,
            last_sample: None,
            bins: Vec::with_capacity(2 * window),
        }
    }

    /// Takes a sample, and gives the bin that it completes. Nothing from before a break is kept.
    pub fn push(&mut self, time: Time, value: f64) -> Option<Bin> {
        let gap = self.last_sample.replace(time).is_some_and(|last| self.stream.is_gap(last, time));
        if gap || !value.is_finite() {
            (self.sum, self.summed) = (0.0, 0);
            self.bins.clear();
        }
        if !value.is_finite() {
            return None;
        }
        (self.sum, self.summed) = (self.sum + value, self.summed + 1);
        if self.summed < self.samples_per_bin {
            return None;
        }
        let half_bin =
            Duration::from_secs_f64((self.summed - 1) as f64 / 2.0 / self.stream.rate_hz);
        let bin = Bin {
            centre: time - half_bin,
            mean: self.sum / self.summed as f64,
            after_break: self.bins.is_empty(),
        };
        (self.sum, self.summed) = (0.0, 0);
        if self.bins.len() == 2 * self.window {
            self.bins.drain(..self.window);
        }
        self.bins.push(bin.mean);
        Some(bin)
    }

    /// The last window, if it is unbroken.
    pub fn window(&self) -> Option<&[f64]> {
        self.bins.len().checked_sub(self.window).map(|start| &self.bins[start..])
    }
}
