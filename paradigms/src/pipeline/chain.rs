//! Signal nodes in a row.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use synloop_core::{Block, Error, Result, StreamInfo, Time};

use super::bypass::Bypass;
use super::{Learned, Stage, Step, main_channels};
use crate::linalg::{misfit, signal_of};

/// Less tells too little of the usual signal.
const MIN_CALIBRATION_S: f64 = 10.0;

/// What there is to tell of one signal node.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NodeSummary {
    /// Its kind.
    pub node: String,
    /// With all its settings, as YAML.
    pub settings: String,
    /// Of its output.
    pub rate_hz: f64,
    /// Of its output, but for those of the eyes and the heart.
    pub channels: Vec<String>,
    /// How much later than its input its output comes. Times are corrected for it.
    pub delay_s: f64,
    /// What it found in the calibration data.
    pub notes: Vec<String>,
    /// Values for each channel, with a caption.
    pub patterns: Vec<(String, Vec<f64>)>,
    /// What its channels stand for, if they are edges.
    pub network: Option<crate::Network>,
    /// Whether it gives the channels and rate that it takes, so that a run can do without it.
    #[serde(skip)]
    pub is_switchable: bool,
}

pub(crate) struct Chain {
    stages: Vec<(Box<dyn Stage>, Option<Bypass>)>,
    pub summaries: Vec<NodeSummary>,
    pub output: StreamInfo,
    blocks: [Block; 2],
}

impl Step {
    fn build(&self, stream: &mut StreamInfo) -> Result<Box<dyn Stage>> {
        self.recipe.build(stream).map_err(|error| error.at(&self.place))
    }
}

impl Chain {
    pub fn new(steps: &[Step], input: &StreamInfo) -> Result<Self> {
        let (stages, summaries, blocks) = Default::default();
        let mut chain = Self { stages, summaries, output: input.clone(), blocks };
        for step in steps {
            let taken = chain.output.clone();
            let stage = step.build(&mut chain.output)?;
            let channels = &chain.output.channels[..main_channels(&chain.output)];
            chain.summaries.push(NodeSummary {
                node: step.kind.into(),
                settings: step.line.clone(),
                rate_hz: chain.output.rate_hz,
                channels: channels.iter().map(|own| own.label.clone()).collect(),
                delay_s: stage.delay_s(),
                notes: Vec::new(),
                patterns: Vec::new(),
                network: stage.network().cloned(),
                is_switchable: taken == chain.output && step.kind != "resample",
            });
            chain.stages.push((stage, None));
        }
        Ok(chain)
    }

    pub fn windows(&mut self) -> Option<&mut super::Windows> {
        self.stages.iter_mut().find_map(|own| own.0.windows())
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.stages.iter().flat_map(|own| own.0.warnings()).cloned()
    }

    /// Each step learns from the data as those before it leave it.
    pub fn learn(steps: &[Step], input: &StreamInfo, mut data: Block) -> Result<Vec<Learned>> {
        let mut all = vec![Learned::default(); steps.len()];
        let Some(last) = steps.iter().rposition(|step| step.recipe.learner().is_some()) else {
            return Ok(all);
        };
        let seconds = data.times.len() as f64 / input.rate_hz;
        if seconds.round() < MIN_CALIBRATION_S {
            return Err(Error::new(format!(
                "there are only {seconds:.1} s of EEG to calibrate on"
            ))
            .remedy(format!("Give at least {MIN_CALIBRATION_S} s; a minute is better."))
            .at(&steps[last].place));
        }
        let mut stream = input.clone();
        for (at, (step, learned)) in steps.iter().zip(&mut all).enumerate().take(last + 1) {
            if let Some(learner) = step.recipe.learner() {
                let signal = signal_of(&data, stream.channels.len());
                *learned =
                    learner.learn(&stream, &signal).map_err(|error| error.at(&step.place))?;
            }
            if at < last {
                let (mut stage, mut output) = (step.build(&mut stream)?, Block::default());
                stage.adopt(learned)?;
                stage.process(&data, &mut output);
                data = output;
            }
        }
        Ok(all)
    }

    pub fn adopt(&mut self, all: &[Learned]) -> Result<()> {
        if all.len() != self.stages.len() {
            return Err(misfit());
        }
        for (((stage, _), summary), learned) in
            self.stages.iter_mut().zip(&mut self.summaries).zip(all)
        {
            stage.adopt(learned)?;
            (summary.notes, summary.patterns) = (learned.notes.clone(), learned.patterns.clone());
        }
        Ok(())
    }

    pub fn process<'a>(&'a mut self, input: &'a Block, gaps: &[Range<Time>]) -> &'a Block {
        self.windows().into_iter().for_each(|own| own.note_gaps(gaps));
        let Some((first, others)) = self.stages.split_first_mut() else { return input };
        let step = |(stage, bypass): &mut (Box<dyn Stage>, Option<Bypass>),
                    from: &Block,
                    into: &mut Block| {
            into.clear();
            stage.process(from, into);
            bypass.iter_mut().for_each(|own| own.apply(from, into));
        };
        let [done, next] = &mut self.blocks;
        step(first, input, done);
        for stage in others {
            step(stage, done, next);
            std::mem::swap(done, next);
        }
        done
    }

    pub fn switch(&mut self, at: usize, is_on: bool) {
        if let Some(summary) = self.summaries.get(at).filter(|own| own.is_switchable) {
            let bypass = &mut self.stages[at].1;
            *bypass = (!is_on).then(|| bypass.take().unwrap_or(Bypass::new(summary.rate_hz)));
        }
    }
}
