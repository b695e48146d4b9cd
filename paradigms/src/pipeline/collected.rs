//! Samples that are kept to learn from.

use std::ops::Range;
use std::sync::Arc;

use synloop_core::{Block, StreamInfo, Time};

const PIECE_VALUES: usize = 1 << 14;

/// They are held in small shared pieces, so that neither growing nor handing them to a worker
/// holds the loop up.
#[derive(Clone)]
pub(crate) struct Collected {
    pub stream: StreamInfo,
    full: Vec<Arc<Block>>,
    open: Block,
    samples: usize,
}

impl Collected {
    pub fn new(stream: &StreamInfo) -> Self {
        Self { stream: stream.clone(), full: Vec::new(), open: Block::default(), samples: 0 }
    }

    pub fn len(&self) -> usize {
        self.samples
    }

    pub fn push(&mut self, block: &Block) {
        for (time, sample) in block.samples() {
            self.open.push(time, sample);
            if self.open.values.len() >= PIECE_VALUES {
                self.full.push(Arc::new(std::mem::take(&mut self.open)));
            }
        }
        self.samples += block.times.len();
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.full.iter().map(|own| &**own).chain([&self.open])
    }

    pub fn count_before(&self, time: Time) -> usize {
        self.blocks().flat_map(|own| &own.times).take_while(|own| **own < time).count()
    }

    /// Without the values that were held through gaps, which would pass for very quiet EEG.
    pub fn copy(&self, samples: Range<usize>, gaps: &[Range<Time>], into: &mut Block) {
        let is_held = |time: Time| {
            gaps.get(gaps.partition_point(|gap| gap.end < time)).is_some_and(|gap| gap.start < time)
        };
        let all = self.blocks().flat_map(Block::samples);
        all.take(samples.end)
            .skip(samples.start)
            .filter(|own| !is_held(own.0))
            .for_each(|(time, sample)| into.push(time, sample));
    }
}
