//! Cleaning, sources and connectivity for the operator's eyes, where the experiment has none of its
//! own. They run beside the loop from the moment that somebody looks, and no node hears of them.

use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};

use synloop_core::runner::in_background;
use synloop_core::{Block, Event, Result, StreamInfo};
use synloop_paradigms::Processor;
use synloop_tasks::Sheets;

use super::signals::Role;
use crate::experiment::Outline;
use crate::pipeline::PipelineFile;
use crate::setup::Document;

/// No experiment can have a node with such a name.
const PIPELINES: [(Role, &str, &str); 3] = [
    (Role::Cleaned, "preview-clean", "[{use: clean, with: {average_reference: false}}]"),
    (Role::Sources, "preview-sources", "[{node: sources, method: cloreta, parts: 300}]"),
    (
        Role::Network,
        "preview-network",
        "[{node: sources, method: fitted, regions: mullen},
          {node: connectivity, measure: gpdc, window: 2 s, every: 500 ms, order: 8, frequencies: [2 Hz, 40 Hz], gives: spectra}]",
    ),
];
const CALIBRATION_S: f64 = 15.0;
/// About ten seconds. What comes beyond them is left out, and the pipelines see a gap.
const WAITING_BLOCKS: usize = 500;

pub enum News {
    Made(Box<Outline>),
    Calibrating(&'static str, bool),
    Samples(Block),
    Failed(Role, synloop_core::Error),
}

pub struct Preview {
    blocks: SyncSender<Block>,
    events: Sender<Event>,
    news: Receiver<News>,
}

struct Worker {
    role: Role,
    name: &'static str,
    input: StreamInfo,
    processor: Processor,
    /// Until it is calibrated.
    collected: Option<Block>,
}

impl Worker {
    fn new(role: Role, input: &StreamInfo, tell: &impl Fn(News)) -> Option<Self> {
        let (_, name, nodes) = PIPELINES[role as usize];
        let text =
            format!("format: 1\nname: {name}\ncalibration: {CALIBRATION_S} s\nnodes: {nodes}");
        let make = || -> Result<_> {
            let pipeline = PipelineFile::read(&Document { file: name.into(), text }, &[])?;
            Processor::new(&pipeline.load(&mut Sheets::default())?, input)
        };
        let processor = make().map_err(|error| tell(News::Failed(role, error))).ok()?;
        tell(News::Made(Outline::new(name, &processor).into()));
        tell(News::Calibrating(name, processor.learns()));
        let collected = processor.learns().then(Block::default);
        Some(Self { role, name, input: input.clone(), processor, collected })
    }

    fn push(&mut self, block: &Block, tell: &impl Fn(News)) -> Block {
        for collected in self.collected.iter_mut() {
            block.samples().for_each(|(time, sample)| collected.push(time, sample));
        }
        let wanted = (CALIBRATION_S * self.input.rate_hz) as usize;
        if let Some(mut data) = self.collected.take_if(|own| own.times.len() > wanted) {
            let calibrated =
                self.processor.calibrate(&self.input, || Ok(std::mem::take(&mut data)));
            calibrated.unwrap_or_else(|error| tell(News::Failed(self.role, error)));
            tell(News::Calibrating(self.name, false));
        }
        let mut output = self.processor.push(block).clone();
        output.stream = self.name.into();
        tell(News::Samples(output.clone()));
        output
    }
}

impl Preview {
    /// `wanted` is by role.
    pub fn start(eeg: StreamInfo, wanted: [bool; 3]) -> Self {
        let (blocks, events, news) = (sync_channel::<Block>(WAITING_BLOCKS), channel(), channel());
        in_background(move || {
            let tell = |own| drop(news.0.send(own));
            let clean = wanted.contains(&true).then(|| Worker::new(Role::Cleaned, &eeg, &tell));
            let Some(mut clean) = clean.flatten() else { return };
            let roles =
                [Role::Sources, Role::Network].into_iter().filter(|role| wanted[*role as usize]);
            let mut others: Vec<_> = roles
                .filter_map(|role| Worker::new(role, clean.processor.output(), &tell))
                .collect();
            for block in blocks.1 {
                events.1.try_iter().for_each(|event| clean.processor.obey(clean.name, &event));
                let cleaned = clean.push(&block, &tell);
                others.iter_mut().for_each(|own| drop(own.push(&cleaned, &tell)));
            }
        });
        Self { blocks: blocks.0, events: events.0, news: news.1 }
    }

    pub fn feed(&self, block: &Block) {
        let _ = self.blocks.try_send(block.clone());
    }

    pub fn tell(&self, event: &Event) {
        let _ = self.events.send(event.clone());
    }

    pub fn news(&self) -> Option<News> {
        self.news.try_recv().ok()
    }
}
