//! Nodes that analyse a sliding window, which can take too long for the loop.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use synloop_core::{Block, Result, Time, locked};

use super::{Learned, Stage};
use crate::Network;
use crate::filters::Window;
use crate::linalg::Matrix;

pub(crate) trait Analysis: Send + 'static {
    /// Appends a value for each output. The window has a column a channel.
    fn analyse(&mut self, window: Matrix, values: &mut Vec<f64>);

    fn adopt(&mut self, _learned: &Learned) -> Result<()> {
        Ok(())
    }
}

/// It is locked only while no worker has it, so the loop never waits.
type Shared = Arc<Mutex<dyn Analysis>>;

pub(crate) struct Windows {
    analysis: Shared,
    /// What the analysis is to adopt before its next window.
    learned: Option<Learned>,
    window: Window,
    length: usize,
    every: usize,
    until_next: usize,
    delay_s: f64,
    outputs: usize,
    pub network: Option<Network>,
    /// If so, someone else calls `take_job` and `deliver`.
    pub is_detached: bool,
    gaps: Vec<Range<Time>>,
    due: Vec<(Time, Matrix)>,
    /// The times of the windows that the worker has.
    away: Vec<Time>,
    done: Block,
    pub skipped: usize,
}

impl Windows {
    /// Its length and its step are in samples.
    pub fn new(
        analysis: impl Analysis,
        [channels, outputs]: [usize; 2],
        [length, every]: [usize; 2],
        rate_hz: f64,
    ) -> Self {
        Self {
            analysis: Arc::new(Mutex::new(analysis)),
            learned: None,
            window: Window::new(channels, length),
            length,
            every,
            until_next: length,
            delay_s: (length - 1) as f64 / 2.0 / rate_hz,
            outputs,
            network: None,
            is_detached: false,
            gaps: Vec::new(),
            due: Vec::new(),
            away: Vec::new(),
            done: Block::default(),
            skipped: 0,
        }
    }

    /// The work on the windows that are due, unless the last is still away. Its values have 32 bits,
    /// as a recording holds them.
    pub fn take_job(&mut self) -> Option<impl FnOnce() -> Vec<f32> + Send + use<>> {
        if self.due.is_empty() || !self.away.is_empty() {
            return None;
        }
        let windows: Vec<_>;
        (self.away, windows) = self.due.drain(..).unzip();
        let (analysis, learned) = (self.analysis.clone(), self.learned.take());
        Some(move || {
            let (mut analysis, mut values) = (locked(&analysis), Vec::new());
            // It comes from this run's own calibration, so it fits.
            let _ = learned.map(|own| analysis.adopt(&own));
            windows.into_iter().for_each(|own| analysis.analyse(own, &mut values));
            values
                .into_iter()
                .map(|own| Some(own as f32).filter(|own| own.is_finite()).unwrap_or(0.0))
                .collect()
        })
    }

    /// They come out with the next input, which may be empty.
    pub fn deliver(&mut self, values: &[f32]) {
        for (time, sample) in self.away.drain(..).zip(values.chunks_exact(self.outputs)) {
            self.done.times.push(time);
            self.done.values.extend(sample.iter().map(|own| f64::from(*own)));
        }
    }

    /// A window with a gap in it is left out. Of all gaps so far, only the last that it knows can have changed.
    pub fn note_gaps(&mut self, all: &[Range<Time>]) {
        self.gaps.pop();
        self.gaps.extend(all.iter().skip(self.gaps.len()).cloned());
    }

    /// For a time in which nobody wants them.
    pub fn forget_due(&mut self) {
        self.due.clear();
    }
}

impl Stage for Windows {
    fn delay_s(&self) -> f64 {
        self.delay_s
    }

    fn network(&self) -> Option<&Network> {
        self.network.as_ref()
    }

    fn windows(&mut self) -> Option<&mut Windows> {
        Some(self)
    }

    fn process(&mut self, input: &Block, output: &mut Block) {
        // Windows that still wait from an earlier input give way to newer ones.
        let mut stale = self.due.len();
        for (time, sample) in input.samples() {
            self.window.push(sample);
            self.until_next -= 1;
            if self.until_next > 0 {
                continue;
            }
            self.until_next = self.every;
            let start = time.shifted(-2.0 * self.delay_s);
            if self.gaps[self.gaps.partition_point(|gap| gap.end <= start)..]
                .first()
                .is_some_and(|gap| gap.start < time)
            {
                continue;
            }
            self.skipped += self.due.drain(..std::mem::take(&mut stale)).len();
            let values = self.window.channels().collect::<Vec<_>>().concat();
            self.due.push((
                time.shifted(-self.delay_s),
                Matrix::from_vec(self.length, values.len() / self.length, values),
            ));
            if !self.is_detached
                && let Some(job) = self.take_job()
            {
                self.deliver(&job());
            }
        }
        output.times.append(&mut self.done.times);
        output.values.append(&mut self.done.values);
    }

    fn adopt(&mut self, learned: &Learned) -> Result<()> {
        if self.away.is_empty() {
            self.learned = None;
            return locked(&self.analysis).adopt(learned);
        }
        self.learned = Some(learned.clone());
        Ok(())
    }
}
