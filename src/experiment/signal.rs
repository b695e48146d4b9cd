//! The `signal` and `decoder` nodes as the file gives them, before the EEG is known.

use synloop_core::document::Yaml;
use synloop_core::runner::Graph;
use synloop_core::{Error, Result, StreamInfo};
use synloop_paradigms::{
    Classes, DecoderNode, Model, Network, NodeSummary, Pipeline, Processor, SignalNode, Trainer,
    Values,
};
use synloop_tasks::{Params, Peer, Sheets};

use crate::pipeline::{self, PipelineFile, Scope};
use crate::setup::Document;

const SOURCE_KEYS: [&str; 6] = ["node", "if", "use", "with", "nodes", "calibration"];

const HYSTERESIS: [f64; 2] = [0.35, 0.65];

enum Work {
    Signal(Pipeline),
    /// With the markers that it scores.
    Untrained(Pipeline, Classes, Vec<String>),
    /// With the classes as this task marks them.
    Trained(Box<Model>, Classes, Vec<String>),
}

/// A pipeline as it was built for a stream.
pub struct Outline {
    pub name: String,
    pub pipeline: Pipeline,
    pub stages: Vec<NodeSummary>,
    /// The stream that it emits, if it emits one.
    pub output: Option<StreamInfo>,
}

impl Outline {
    pub fn new(name: &str, processor: &Processor) -> Self {
        let (pipeline, mut output) = (processor.pipeline().clone(), processor.output().clone());
        output.name = name.into();
        let (output, stages) =
            ((!pipeline.is_decoder()).then_some(output), processor.nodes().cloned().collect());
        Self { name: name.into(), pipeline, stages, output }
    }

    pub fn network(&self) -> Option<&Network> {
        self.stages.last()?.network.as_ref()
    }
}

pub(super) struct PipelineNode {
    pub name: String,
    place: String,
    work: Work,
    /// How often a decoder scores, if it does so without markers.
    every: Option<std::time::Duration>,
    hysteresis: [f64; 2],
}

fn read_pipeline(name: &str, yaml: &Yaml, params: &Params, files: &mut Sheets) -> Result<Pipeline> {
    match (yaml.get("use"), yaml.get("nodes").or(yaml.get("calibration")), yaml.get("with")) {
        (Some(_), None, _) => {
            PipelineFile::used_by(&pipeline::find_used(yaml, params, files)?, yaml, params)?
                .load(files)
        }
        (None, Some(_), None) => pipeline::load(name, yaml, params, files),
        _ => Err(yaml
            .error("it is not clear which nodes this has")
            .remedy("Give `use` and perhaps `with`, or else `nodes` and perhaps `calibration`.")),
    }
}

fn read_hysteresis(setting: &Yaml, params: &Params) -> Result<[f64; 2]> {
    match setting.items().iter().map(|own| params.number(own)).collect::<Result<Vec<_>>>()?[..] {
        [low @ 0.01..=0.99, high @ 0.01..=0.99] if low <= high => Ok([low, high]),
        _ => Err(setting
            .error("two probabilities are needed, the lower first")
            .remedy("Write it like `[0.35, 0.65]`.")),
    }
}

pub(super) fn peer(name: &str, is_decoder: bool) -> Peer {
    match is_decoder {
        true => Peer::new(name, DecoderNode::SIGNALS, DecoderNode::LEVELS, DecoderNode::COMMANDS),
        false => Peer::new(name, SignalNode::SIGNALS, SignalNode::LEVELS, SignalNode::COMMANDS),
    }
}

impl PipelineNode {
    pub fn read_signal(
        name: String,
        yaml: &Yaml,
        params: &Params,
        files: &mut Sheets,
    ) -> Result<Self> {
        yaml.allow_keys(&SOURCE_KEYS)?;
        let pipeline = read_pipeline(&name, yaml, params, files)?;
        if pipeline.is_decoder() {
            return Err(yaml
                .error("a `signal` node has no classifier")
                .remedy("Make it a `decoder`, or take the classifier out."));
        }
        Ok(Self {
            name,
            place: yaml.place(),
            work: Work::Signal(pipeline),
            every: None,
            hysteresis: HYSTERESIS,
        })
    }

    /// `given` is the file of --model, which stands in for what the node would train.
    pub fn read_decoder(
        name: String,
        yaml: &Yaml,
        params: &Params,
        files: &mut Sheets,
        given: Option<&Document>,
    ) -> Result<Self> {
        yaml.allow_keys(
            &[
                &SOURCE_KEYS[..],
                &["positive", "negative", "markers", "every", "hysteresis", "false_alarms"],
            ]
            .concat(),
        )?;
        let model = match (given, yaml.get("use")) {
            (Some(given), _) => Some(Model::from_json(&given.file, &given.text)?),
            (_, Some(_)) => {
                pipeline::model_of(&pipeline::find_used(yaml, params, files)?).transpose()?
            }
            _ => None,
        };
        let known = model.as_ref().map(|own| &own.classes);
        let words = |key, known: Option<&Vec<String>>| match (yaml.get(key), known) {
            (None, Some(known)) => Ok(known.clone()),
            _ => Scope(params).words(yaml.require(key)?),
        };
        let usual = known.map_or(Classes::USUAL_FALSE_ALARMS, |own| own.false_alarms);
        let classes = Classes::new(
            words("positive", known.map(|own| &own.positive))?,
            words("negative", known.map(|own| &own.negative))?,
            yaml.get("false_alarms").map_or(Ok(usual), |own| params.number(own))?,
        );
        let classes = classes.map_err(|error| error.at(yaml.place()))?;
        let markers = words("markers", Some(&[&classes.positive[..], &classes.negative].concat()))?;
        let work = match model {
            Some(mut model) => {
                let is_swapped = |markers: &[String], label: bool| {
                    markers.iter().any(|own| model.classes.label(own) == Some(!label))
                };
                if is_swapped(&classes.positive, true) || is_swapped(&classes.negative, false) {
                    return Err(yaml
                        .error(format!(
                            "the model detects `{}`, and this node expects it to detect `{}`",
                            model.classes.name(true),
                            classes.name(true)
                        ))
                        .remedy(
                            "Train again with --positive and --negative the other way round.",
                        ));
                }
                model.classes.false_alarms = classes.false_alarms;
                Work::Trained(Box::new(model), classes, markers)
            }
            None => {
                let pipeline = read_pipeline(&name, yaml, params, files)?;
                pipeline.check_decoder().map_err(|error| error.at(yaml.place()))?;
                Work::Untrained(pipeline, classes, markers)
            }
        };
        if let Some((every, _)) = yaml.get("every").zip(yaml.get("markers")) {
            return Err(every
                .error("a decoder scores markers, or else the newest signal every so often")
                .remedy("Take `markers` or `every` out."));
        }
        let every = yaml.get("every").map(|own| params.duration(own)).transpose()?;
        let hysteresis =
            yaml.get("hysteresis").map_or(Ok(HYSTERESIS), |own| read_hysteresis(own, params))?;
        Ok(Self { name, place: yaml.place(), work, every, hysteresis })
    }

    pub fn classes(&self) -> Option<&Classes> {
        match &self.work {
            Work::Signal(_) => None,
            Work::Untrained(_, classes, _) | Work::Trained(_, classes, _) => Some(classes),
        }
    }

    pub fn add_to(&self, graph: &mut Graph, eeg: &StreamInfo) -> Result<Outline> {
        self.try_adding(graph, eeg).map_err(|error| error.at(&self.place))
    }

    fn try_adding(&self, graph: &mut Graph, eeg: &StreamInfo) -> Result<Outline> {
        let name = &self.name;
        let decoder = match &self.work {
            Work::Signal(_) if eeg.name == *name => {
                return Err(Error::new(format!(
                    "the EEG's stream is named `{name}`, like this node"
                ))
                .remedy("Give the node another name."));
            }
            Work::Signal(pipeline) => {
                let node = SignalNode::new(pipeline, eeg)?;
                let outline = Outline::new(name, node.processor());
                graph.add(name, node);
                return Ok(outline);
            }
            Work::Untrained(pipeline, classes, markers) => {
                let trainer = Trainer::new(pipeline.clone(), classes.clone(), eeg)?;
                DecoderNode::untrained(trainer, eeg, markers.clone())?
            }
            Work::Trained(model, classes, markers) => {
                DecoderNode::trained(model, classes, eeg, markers.clone())?
            }
        };
        let outline = Outline::new(name, decoder.processor());
        graph.add(name, decoder.scoring_every(self.every, self.hysteresis));
        Ok(outline)
    }
}
