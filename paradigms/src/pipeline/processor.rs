//! A pipeline at work on one stream. Live runs and `process` both go through this type, which is why they agree.

use synloop_core::{Block, Event, Result, StreamInfo, Time};

use super::{
    Chain, Collected, Epoch, Epocher, Front, Learned, Montage, NodeSummary, Pipeline, is_marker,
};
use crate::Model;
use crate::learning::Classifier;
use crate::linalg::misfit;
use crate::statistics::{median, rms};

/// Probabilities are rounded, so that processors which round sums differently replay alike.
const PROBABILITY_STEPS: f64 = 1e6;
/// If so many first epochs are this many times larger or smaller than in training, the unit is wrong.
const JUDGED_EPOCHS: usize = 5;
pub(crate) const MAX_SIZE_RATIO: f64 = 20.0;

/// Samples and markers go in; samples and epochs come out.
pub struct Processor {
    pipeline: Pipeline,
    pub(crate) front: Front,
    rest: Chain,
    epocher: Option<Epocher>,
    markers: Vec<String>,
    /// For epochs with no markers: the time between them, and when the last ended.
    continuous: Option<(f64, Option<Time>)>,
    /// With its threshold.
    classifier: Option<(Classifier, f64)>,
    first_sizes: Vec<f64>,
    /// What comes out of the front, while someone wants it.
    pub(crate) collected: Option<Collected>,
    done: Vec<Epoch>,
}

impl Processor {
    /// Checks every node against the stream. Nodes that learn do nothing until they are calibrated.
    pub fn new(pipeline: &Pipeline, stream: &StreamInfo) -> Result<Self> {
        Self::adapted(pipeline, &Montage::choose(pipeline, stream)?, stream)
    }

    pub(crate) fn adapted(
        pipeline: &Pipeline,
        montage: &Montage,
        stream: &StreamInfo,
    ) -> Result<Self> {
        let front = Front::new(pipeline, montage, stream)?;
        let rest = Chain::new(&pipeline.steps[pipeline.fixed_steps()..], &front.chain.output)?;
        Ok(Self {
            epocher: pipeline
                .epochs
                .as_ref()
                .map(|own| Epocher::new(own, &rest.output))
                .transpose()?,
            markers: pipeline.epochs.iter().flat_map(|own| own.markers.clone()).collect(),
            pipeline: pipeline.clone(),
            front,
            rest,
            continuous: None,
            classifier: None,
            first_sizes: Vec::new(),
            collected: None,
            done: Vec::new(),
        })
    }

    /// Adapts the stream to the model, or fails with the difference. It scores the markers of both classes.
    pub fn of_model(model: &Model, stream: &StreamInfo) -> Result<Self> {
        let mut own = Self::adapted(&model.pipeline, &model.montage, stream)?;
        own.markers = [&model.classes.positive[..], &model.classes.negative].concat();
        own.adopt_model(model.clone()).map(|()| own)
    }

    pub(crate) fn adopt_model(&mut self, model: Model) -> Result<()> {
        let epocher = self.epocher.as_ref().ok_or_else(misfit)?;
        model.classifier.check(epocher.channels, epocher.offsets_s.len())?;
        self.adopt(model.learned.get(self.pipeline.fixed_steps()..).ok_or_else(misfit)?)?;
        let threshold = model.classifier.threshold(model.classes.false_alarms);
        self.classifier = Some((model.classifier, threshold));
        Ok(())
    }

    pub(crate) fn adopt(&mut self, learned: &[Learned]) -> Result<()> {
        self.rest.adopt(learned)
    }

    /// Cuts epochs around these markers, and no others.
    pub fn lock_to(&mut self, markers: Vec<String>) {
        self.markers = markers;
    }

    /// Cuts an epoch of the newest signal so often, under the marker `continuous`, and none around markers.
    pub fn lock_to_clock(&mut self, every: std::time::Duration) {
        (self.markers, self.continuous) = (Vec::new(), Some((every.as_secs_f64(), None)));
    }

    /// Whether it cuts epochs around markers.
    #[doc(hidden)]
    pub fn needs_markers(&self) -> bool {
        self.epocher.is_some() && self.continuous.is_none()
    }

    pub(crate) fn trained_odds(&self) -> f64 {
        self.classifier.as_ref().map_or(1.0, |own| own.0.trained_odds)
    }

    pub(crate) fn windows(&mut self) -> Option<&mut super::Windows> {
        self.front.chain.windows().or(self.rest.windows())
    }

    /// Nodes after the front give nothing that training needs.
    pub(crate) fn idle(&mut self) {
        self.rest.windows().into_iter().for_each(|own| own.forget_due());
    }

    /// What the last signal node's channels stand for, if they are edges.
    pub fn network(&self) -> Option<&crate::Network> {
        self.nodes().last()?.network.as_ref()
    }

    /// Those around which it cuts epochs; none stands for all.
    pub fn markers(&self) -> &[String] {
        &self.markers
    }

    /// Calibrates the nodes that learn on the start of a recording, which `read` gives a block at a
    /// time, and an empty one at its end. Afterwards it can be given the recording from its start.
    pub fn calibrate(
        &mut self,
        stream: &StreamInfo,
        mut read: impl FnMut() -> Result<Block>,
    ) -> Result<()> {
        let mut front =
            Front::new(&self.pipeline, &Montage::choose(&self.pipeline, stream)?, stream)?;
        let mut collected = Collected::new(&front.chain.output);
        while collected.len() < self.calibration_samples() {
            match read()? {
                block if block.times.is_empty() => break,
                block => collected.push(front.process(&block).0),
            }
        }
        self.adopt(&self.pipeline.learn(&collected, &front.intake.gaps)?)
    }

    /// Whether any node needs a calibration.
    pub fn learns(&self) -> bool {
        self.calibration_samples() > 0
    }

    /// What it runs.
    pub fn pipeline(&self) -> &Pipeline {
        &self.pipeline
    }

    pub(crate) fn calibration_samples(&self) -> usize {
        self.pipeline.calibration_samples(self.front.chain.output.rate_hz)
    }

    /// What the last signal node gives.
    pub fn output(&self) -> &StreamInfo {
        &self.rest.output
    }

    /// The time from its marker of each sample of an epoch.
    pub fn epoch_times_s(&self) -> &[f64] {
        self.epocher.as_ref().map_or(&[], |own| &own.offsets_s)
    }

    /// Each signal node.
    pub fn nodes(&self) -> impl Iterator<Item = &NodeSummary> + Clone {
        self.front.chain.summaries.iter().chain(&self.rest.summaries)
    }

    /// Follows a command `NAME.switch`, whose `stage` is a place among the [`nodes`](Self::nodes)
    /// and whose `on` is true or false. Other events, and nodes that cannot be switched, are passed over.
    #[doc(hidden)]
    pub fn obey(&mut self, name: &str, event: &Event) {
        let stage = event.amount("stage").filter(|_| event.command_for(name) == Some("switch"));
        let Some(at) = stage.map(|own| own as usize) else { return };
        let is_on = event.get("on") != Some(&false.into());
        match at.checked_sub(self.front.chain.summaries.len()) {
            Some(at) => self.rest.switch(at, is_on),
            None => self.front.chain.switch(at, is_on),
        }
    }

    /// Of all signal nodes together.
    pub fn delay_s(&self) -> f64 {
        self.nodes().map(|own| own.delay_s).sum()
    }

    /// What a user should know about how the EEG is taken. It may grow.
    pub fn notes(&self) -> &[String] {
        &self.front.intake.notes
    }

    /// How often samples were missing so far.
    pub fn gaps(&self) -> usize {
        self.front.intake.gaps.len()
    }

    /// Takes a marker, which may come before or after its samples.
    pub fn mark(&mut self, onset: Time, marker: &str) {
        let is_wanted =
            self.markers.is_empty() || self.markers.iter().any(|own| is_marker(marker, own));
        self.epocher
            .iter_mut()
            .filter(|_| is_wanted && self.continuous.is_none())
            .for_each(|own| own.mark(onset, marker));
    }

    /// Takes samples, and gives those that come out.
    pub fn push(&mut self, block: &Block) -> &Block {
        let rate_hz = self.rest.output.rate_hz;
        let (block, gaps) = self.front.process(block);
        self.collected.iter_mut().for_each(|own| own.push(block));
        let block = self.rest.process(block, gaps);
        if let Some(((every_s, last), epocher)) =
            self.continuous.as_mut().zip(self.epocher.as_mut())
        {
            let [first_s, last_s] =
                [0, epocher.offsets_s.len() - 1].map(|at| epocher.offsets_s[at]);
            for time in &block.times {
                let since = *last.get_or_insert(time.shifted(last_s - first_s - *every_s));
                // Stamps jitter, so half a sample early is on time.
                if *time >= since.shifted(*every_s - 0.5 / rate_hz) {
                    epocher.mark(time.shifted(-last_s), "continuous");
                    *last = Some(*time);
                }
            }
        }
        self.epocher.iter_mut().for_each(|own| own.push(block, gaps, &mut self.done));
        block
    }

    /// Gives up on the markers that still wait.
    pub fn finish(&mut self) {
        self.epocher.iter_mut().for_each(|own| own.finish(&mut self.done));
    }

    /// Those that were settled since the last call.
    pub fn take_epochs(&mut self) -> Vec<Epoch> {
        let mut epochs = std::mem::take(&mut self.done);
        let Some((classifier, threshold)) = &self.classifier else { return epochs };
        for Epoch { signal, verdict, .. } in &mut epochs {
            let Ok(signal) = signal else { continue };
            let score = classifier.score(signal);
            let probability =
                (classifier.probability(score) * PROBABILITY_STEPS).round() / PROBABILITY_STEPS;
            *verdict =
                Some((if probability.is_finite() { probability } else { 0.0 }, score > *threshold));
            if self.first_sizes.len() < JUDGED_EPOCHS {
                self.first_sizes.push(rms(signal.as_slice()));
                let ratio = median(self.first_sizes.iter().copied()) / classifier.usual_size;
                if self.first_sizes.len() == JUDGED_EPOCHS
                    && !(1.0 / MAX_SIZE_RATIO..MAX_SIZE_RATIO).contains(&ratio)
                {
                    self.front.intake.notes.push(format!(
                        "the EEG is {ratio:.1e} times as large as in training, so scores mean nothing: check its unit"
                    ));
                }
            }
        }
        epochs
    }
}
