//! What `process` is to do to each recording.

use std::path::Path;
use std::time::Duration;

use synloop_core::{Error, Result, did_you_mean};
use synloop_paradigms::{Classes, Model, Pipeline, Processor};
use synloop_tasks::Sheets;

use crate::checksum::sha256;
use crate::input::Input;
use crate::pipeline::{self, PipelineFile};

enum Work {
    Signal(Box<Pipeline>),
    Scoring { model: Box<Model>, markers: Option<Vec<String>>, every: Option<Duration> },
}

pub struct Plan {
    work: Work,
    /// The name of the stream that is written.
    pub output: String,
    /// Of all that decides the result, but for the recording.
    pub sha256: String,
}

/// With the changes of --set.
fn scoring(mut model: Model, changes: &[String]) -> Result<Work> {
    let (mut markers, mut every) = (None, None);
    for change in changes {
        let (key, value) = change.split_once('=').unwrap_or((change, ""));
        let Classes { positive, negative, .. } = model.classes.clone();
        match key.trim() {
            "markers" => markers = Some(value.split(',').map(|own| own.trim().into()).collect()),
            "every" => {
                let wrong = |remedy| {
                    Error::new(format!("`every` cannot be `{value}`"))
                        .remedy(format!("Please {remedy}."))
                };
                every = Some(crate::commands::duration(value.trim()).map_err(wrong)?);
            }
            "false_alarms" => {
                model.classes =
                    Classes::new(positive, negative, value.trim().parse().unwrap_or(f64::NAN))?
            }
            other => {
                let known = did_you_mean(other, ["markers", "every", "false_alarms"]);
                return Err(Error::new(format!("a model has no parameter `{other}`"))
                    .remedy(format!("{known} For any other, train again.")));
            }
        }
    }
    Ok(Work::Scoring { model: model.into(), markers, every })
}

impl Plan {
    pub fn read(path: &Path, changes: &[String]) -> Result<Self> {
        let source = pipeline::find(path)?;
        if let Some(model) = pipeline::model_of(&source).transpose()? {
            let sha256 = sha256(format!("{}\n{}", source.text, changes.join("\n")).as_bytes());
            return Ok(Self { work: scoring(model, changes)?, output: "processed".into(), sha256 });
        }
        let file = PipelineFile::read(&source, changes)?;
        let pipeline = file.load(&mut Sheets::near(source.folder()))?;
        if pipeline.is_decoder() {
            return Err(Error::new(format!(
                "`{}` is a decoder that has not been trained",
                pipeline.name
            ))
            .remedy("Make a model of it with `synloop train`, and give that file here."));
        }
        let output = file.output()?.to_owned();
        let sha256 = sha256(serde_json::json!([pipeline, output]).to_string().as_bytes());
        Ok(Self { work: Work::Signal(pipeline.into()), output, sha256 })
    }

    pub fn model(&self) -> Option<&Model> {
        if let Work::Scoring { model, .. } = &self.work { Some(model) } else { None }
    }

    /// Ready for the recording's start. `file` is opened again if there is anything to calibrate.
    pub fn processor(&self, input: &Input, file: &Path) -> Result<Processor> {
        match &self.work {
            Work::Scoring { model, markers, every } => {
                let mut processor = Processor::of_model(model, input.info())?;
                markers.iter().for_each(|own| processor.lock_to(own.clone()));
                every.iter().for_each(|own| processor.lock_to_clock(*own));
                Ok(processor)
            }
            Work::Signal(pipeline) => {
                let mut processor = Processor::new(pipeline, input.info())?;
                if processor.learns() {
                    let mut again = Input::open(file)?;
                    processor.calibrate(input.info(), || again.read())?;
                }
                Ok(processor)
            }
        }
    }
}
