//! Pipelines: lists of nodes that turn EEG into a cleaner signal, into epochs, or into scores.

mod bypass;
mod chain;
mod collected;
mod epochs;
mod fields;
mod front;
mod intake;
mod processor;
mod stage;
mod threshold;
mod windows;

pub(crate) use chain::Chain;
pub use chain::NodeSummary;
pub(crate) use collected::Collected;
pub use epochs::{Epoch, Lack, is_marker};
pub(crate) use epochs::{Epocher, Epochs};
pub use fields::Values;
pub(crate) use fields::{Fields, Read};
pub(crate) use front::Front;
pub(crate) use intake::{Intake, Montage};
pub(crate) use processor::MAX_SIZE_RATIO;
pub use processor::Processor;
pub(crate) use stage::{
    Calibrate, Learned, Recipe, Stage, channel, eeg_channels, main_channels, samples_in,
};
pub(crate) use windows::{Analysis, Windows};

use std::sync::Arc;
use std::time::Duration;

use fields::Files;
pub(crate) use fields::Literal;
use serde::{Deserialize, Serialize};
use synloop_core::document::Yaml;
use synloop_core::{Block, Error, Result};

use crate::cleaning::{Asr, BadChannels, Ica, Orica, Recentre, Reference, Ssp};
use crate::connectivity::{Connectivity, TransferEntropy};
use crate::filters::{Butterworth, FirSettings, Morlet, Notch, Resample, Welch};
use crate::imaging::{Sources, Transfer};
use crate::learning::{
    Components, Correlations, Covariances, Dslr, Extractor, Featured, Forest, Lda, Learner,
    LogMeans, ProxConn, Svm, Xdawn,
};

/// The built-in pipelines and decoders: each one's name and file.
pub const BUILT_IN: &[(&str, &str)] = &[
    ("attention-switch", include_str!("../../builtin/attention-switch.yaml")),
    ("clean", include_str!("../../builtin/clean.yaml")),
    ("connectivity", include_str!("../../builtin/connectivity.yaml")),
    ("dslr", include_str!("../../builtin/dslr.yaml")),
    ("ern", include_str!("../../builtin/ern.yaml")),
    ("erp", include_str!("../../builtin/erp.yaml")),
    ("proxconn", include_str!("../../builtin/proxconn.yaml")),
    ("region", include_str!("../../builtin/region.yaml")),
    ("rest-task", include_str!("../../builtin/rest-task.yaml")),
    ("sources", include_str!("../../builtin/sources.yaml")),
];

const MAX_NODES: usize = 100;
/// A run has one worker for each pipeline, so there can be one of these.
const WINDOWED: [&str; 2] = ["connectivity", "transfer_entropy"];

/// In the order in which they must come.
enum Part {
    Channels(intake::Choice),
    Signal(Arc<dyn Recipe>),
    Epochs(Epochs),
    Limit(f64),
    Features(Arc<dyn Extractor>),
    Learner(Arc<dyn Learner>),
}

fn signal<R: Recipe + 'static>(fields: &mut Fields) -> Result<Part> {
    Ok(Part::Signal(Arc::new(R::read(fields)?)))
}

fn features<E: Extractor + Read + 'static>(fields: &mut Fields) -> Result<Part> {
    Ok(Part::Features(Arc::new(E::read(fields)?)))
}

fn learner<L: Learner + Read + 'static>(fields: &mut Fields) -> Result<Part> {
    Ok(Part::Learner(Arc::new(L::read(fields)?)))
}

type Reader = fn(&mut Fields) -> Result<Part>;

const KINDS: &[(&str, Reader)] = &[
    ("channels", |fields| intake::Choice::read(fields).map(Part::Channels)),
    ("butterworth", signal::<Butterworth>),
    ("notch", signal::<Notch>),
    ("fir", signal::<FirSettings>),
    ("resample", signal::<Resample>),
    ("reference", signal::<Reference>),
    ("bad_channels", signal::<BadChannels>),
    ("asr", signal::<Asr>),
    ("ssp", signal::<Ssp>),
    ("ica", signal::<Ica>),
    ("orica", signal::<Orica>),
    ("recentre", signal::<Recentre>),
    ("transfer", signal::<Transfer>),
    ("sources", signal::<Sources>),
    ("welch", signal::<Welch>),
    ("morlet", signal::<Morlet>),
    ("connectivity", signal::<Connectivity>),
    ("transfer_entropy", signal::<TransferEntropy>),
    ("threshold", signal::<threshold::Threshold>),
    ("epochs", |fields| Epochs::read(fields).map(Part::Epochs)),
    ("limit", |fields| fields.number("times", 1.5, 1.0..=1000.0).map(Part::Limit)),
    ("components", features::<Components>),
    ("log_means", features::<LogMeans>),
    ("correlations", features::<Correlations>),
    ("covariances", features::<Covariances>),
    ("svm", learner::<Svm>),
    ("forest", learner::<Forest>),
    ("lda", learner::<Lda>),
    ("xdawn", learner::<Xdawn>),
    ("dslr", learner::<Dslr>),
    ("proxconn", learner::<ProxConn>),
];

#[derive(Clone)]
pub(crate) struct Step {
    pub kind: &'static str,
    pub recipe: Arc<dyn Recipe>,
    line: String,
    place: String,
}

/// Nodes that have been read and checked, as far as that can be done without the EEG.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Written", try_from = "Written")]
#[non_exhaustive]
pub struct Pipeline {
    /// For messages and reports.
    pub name: String,
    /// How much data the nodes that learn are given.
    pub calibration: Duration,
    /// Each node with all its settings.
    lines: Vec<String>,
    files: Files,
    pub(crate) channels: intake::Choice,
    pub(crate) steps: Vec<Step>,
    pub(crate) epochs: Option<Epochs>,
    /// Epochs are scaled down to so many times the median size.
    pub(crate) limit: Option<f64>,
    extractors: Vec<Arc<dyn Extractor>>,
    pub(crate) learners: Vec<Arc<dyn Learner>>,
}

impl Pipeline {
    /// One with no nodes, and a minute of calibration.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            calibration: Duration::from_secs(60),
            lines: Vec::new(),
            files: Files::new(),
            channels: intake::Choice::default(),
            steps: Vec::new(),
            epochs: None,
            limit: None,
            extractors: Vec::new(),
            learners: Vec::new(),
        }
    }

    /// Reads a node, and adds it at the end.
    pub fn push(&mut self, node: &Yaml, values: &dyn Values) -> Result<()> {
        let names: Vec<_> = KINDS.iter().map(|(name, _)| *name).collect();
        let (kind, read) = KINDS[node.require("node")?.one_of("node", &names)?];
        let mut fields = Fields::new(kind, node, values);
        let part = read(&mut fields)?;
        self.files.append(&mut fields.files);
        let line = fields.finish()?;
        if self.lines.len() == MAX_NODES {
            return Err(node
                .error(format!("a pipeline has at most {MAX_NODES} nodes"))
                .remedy("Take some out."));
        }
        let has_epochs = self.epochs.is_some();
        match part {
            Part::Channels(choice) if choice.is_open() => return Ok(()),
            Part::Channels(choice) if self.lines.is_empty() => self.channels = choice,
            Part::Signal(_)
                if WINDOWED.contains(&kind)
                    && self.steps.iter().any(|own| WINDOWED.contains(&own.kind)) =>
            {
                return Err(node
                    .error(format!("`{kind}` cannot follow another measure of connectivity"))
                    .remedy("Give each a pipeline of its own."));
            }
            Part::Signal(recipe) if !has_epochs => {
                self.steps.push(Step { kind, recipe, line: line.clone(), place: node.place() });
            }
            Part::Epochs(epochs) if !has_epochs => self.epochs = Some(epochs),
            Part::Limit(times)
                if has_epochs
                    && self.limit.is_none()
                    && self.extractors.is_empty()
                    && !self.is_decoder() =>
            {
                self.limit = Some(times);
            }
            Part::Features(own) if has_epochs && !self.is_decoder() => self.extractors.push(own),
            Part::Learner(learner) if has_epochs && self.extractors.is_empty() => {
                self.learners.push(learner)
            }
            Part::Learner(learner) if has_epochs && !["xdawn", "proxconn"].contains(&kind) => {
                self.learners
                    .push(Arc::new(Featured { extractors: self.extractors.clone(), learner }));
            }
            _ => {
                return Err(node.error(format!("`{kind}` cannot come here")).remedy(
                    "The order is: one `channels`, the signal nodes, one `epochs`, one `limit`, the features, the classifiers. `xdawn` and `proxconn` take no features.",
                ));
            }
        }
        self.lines.push(line);
        Ok(())
    }

    /// Whether it ends in a classifier, and so has to be trained.
    pub fn is_decoder(&self) -> bool {
        !self.learners.is_empty()
    }

    /// Fails unless it is one.
    pub fn check_decoder(&self) -> Result<()> {
        self.is_decoder().then_some(()).ok_or_else(|| {
            Error::new(format!("`{}` has no classifier, so there is nothing to train", self.name))
                .remedy("End it with `epochs` and then a classifier such as `lda` or `svm`, or use `erp`.")
        })
    }

    /// Whether it ends in a `threshold`.
    pub(crate) fn gives_state(&self) -> bool {
        self.steps.last().is_some_and(|step| step.kind == "threshold")
    }

    /// The regions that it gives, if it ends in `sources`.
    #[doc(hidden)]
    pub fn cortex(&self) -> Option<&crate::Cortex> {
        self.steps.last()?.recipe.cortex()
    }

    /// The regions of its `sources` node, wherever that stands.
    #[doc(hidden)]
    pub fn imaged(&self) -> Option<&crate::Cortex> {
        self.steps.iter().find_map(|step| step.recipe.cortex())
    }

    /// Each node as a line of YAML, with every default filled in.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    /// Zero if no node learns.
    pub(crate) fn calibration_samples(&self, rate_hz: f64) -> usize {
        let learns = self.fixed_steps() < self.steps.len();
        if learns { ((self.calibration.as_secs_f64() * rate_hz) as usize).max(1) } else { 0 }
    }

    /// What each node from the first that learns makes of the start of this.
    pub(crate) fn learn(
        &self,
        collected: &Collected,
        gaps: &[std::ops::Range<synloop_core::Time>],
    ) -> Result<Vec<Learned>> {
        let mut data = Block::default();
        collected.copy(0..self.calibration_samples(collected.stream.rate_hz), gaps, &mut data);
        Chain::learn(&self.steps[self.fixed_steps()..], &collected.stream, data)
    }

    /// How many signal nodes come before the first that learns.
    pub(crate) fn fixed_steps(&self) -> usize {
        self.steps.iter().take_while(|step| step.recipe.learner().is_none()).count()
    }
}

/// A pipeline as a model holds it. Reading it checks it like any other.
#[derive(Serialize, Deserialize)]
struct Written {
    name: String,
    calibration_s: f64,
    nodes: Vec<String>,
    files: Files,
}

impl From<Pipeline> for Written {
    fn from(own: Pipeline) -> Self {
        Self {
            name: own.name,
            calibration_s: own.calibration.as_secs_f64(),
            nodes: own.lines,
            files: own.files,
        }
    }
}

impl TryFrom<Written> for Pipeline {
    type Error = Error;

    fn try_from(written: Written) -> Result<Self> {
        let mut pipeline = Self::new(&written.name);
        pipeline.calibration =
            Duration::try_from_secs_f64(written.calibration_s).unwrap_or_default();
        let text = format!("format: 1\nnodes: [\n{}\n]", written.nodes.join(",\n"));
        for node in Yaml::parse("the model's nodes", &text)?.items_of("nodes") {
            pipeline.push(node, &Literal(&written.files))?;
        }
        Ok(pipeline)
    }
}

#[cfg(test)]
impl Pipeline {
    pub(crate) fn of(nodes: &[&str]) -> Result<Self> {
        let nodes = nodes.iter().map(|own| format!("{{node: {own}}}")).collect();
        Written { name: "test".into(), calibration_s: 60.0, nodes, files: Files::new() }.try_into()
    }
}

#[cfg(test)]
mod tests;
