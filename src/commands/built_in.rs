//! `list`, `notice` and `new`.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use serde_json::json;
use synloop_core::{Error, Result, did_you_mean};
use synloop_tasks::{BUILT_IN, Params, Sheets};

use super::Outcome;
use crate::experiment::{self, Experiment, FILE_NAME, SCHEMA};
use crate::pipeline::{self, PipelineFile};
use crate::setup::Document;

const SCHEMA_FILE: &str = "experiment.schema.json";

/// One built-in, for a person and for a script.
fn entry(name: &str, about: &str, params: &Params) -> (String, serde_json::Value) {
    let settings: Vec<_> = params.iter().map(|(key, value)| format!("{key}={value}")).collect();
    let mut text = format!("{name}\n  {about}\n");
    text.extend(settings.chunks(3).map(|line| format!("    {}\n", line.join(", "))));
    (text, json!({"name": name, "about": about, "params": experiment::param_texts(params)}))
}

pub fn list() -> Result<Outcome> {
    let mut groups = [
        ("experiments", "run", vec![]),
        ("pipelines", "process", vec![]),
        ("decoders", "train", vec![]),
    ];
    for (name, _) in BUILT_IN {
        let experiment = Experiment::plain(&experiment::find(name.as_ref())?)?;
        groups[0].2.push(entry(name, &experiment.about, &experiment.params));
    }
    for (name, _) in synloop_paradigms::BUILT_IN {
        let file = PipelineFile::read(&pipeline::find(name.as_ref())?, &[])?;
        let is_decoder = file.load(&mut Sheets::default())?.is_decoder();
        groups[1 + usize::from(is_decoder)].2.push(entry(name, file.about()?, &file.params));
    }
    let (mut texts, mut json) = (Vec::new(), json!({}));
    for (kind, command, entries) in groups {
        let (text, values): (String, Vec<_>) = entries.into_iter().unzip();
        texts.push(format!("# The {kind}, for `synloop {command}`\n{text}"));
        json[kind] = values.into();
    }
    Ok(Outcome::new(texts.join("\n"), json))
}

pub fn notice() -> Result<Outcome> {
    let text = [synloop_paradigms::TEMPLATE_NOTICE, crate::console::NOTICE].join("\n");
    Ok(Outcome::new(text.clone(), json!({"notice": text})))
}

#[derive(clap::Args)]
pub struct New {
    /// The folder to write experiment.yaml and rig.yaml into
    dir: PathBuf,
    /// The built-in experiment or pipeline to begin from
    #[arg(long, value_name = "NAME", default_value = "go-nogo")]
    from: String,
}

impl New {
    fn write(&self, files: &[(&PathBuf, &str)]) -> Result<()> {
        if let Some((taken, _)) = files.iter().find(|(path, _)| path.exists()) {
            return Err(Error::new(format!("{} exists already", taken.display()))
                .remedy("Nothing is overwritten. Choose another folder."));
        }
        crate::files::make_folder(&self.dir)?;
        files.iter().try_for_each(|(path, text)| {
            File::create_new(path)
                .and_then(|mut file| file.write_all(text.as_bytes()))
                .map_err(|error| Error::file("write", path, &error))
        })
    }

    pub fn execute(self) -> Result<Outcome> {
        if let Some((_, text)) =
            synloop_paradigms::BUILT_IN.iter().find(|(name, _)| *name == self.from)
        {
            let path = self.dir.join(format!("{}.yaml", self.from));
            self.write(&[(&path, text)])?;
            let path = path.display().to_string();
            return Ok(Outcome::new(
                format!("Wrote {path}. Give it to `process` or `train`.\n"),
                json!({"pipeline": path}),
            ));
        }
        let source: Document = experiment::built_in(&self.from).ok_or_else(|| {
            Error::new(format!("there is no built-in experiment `{}`", self.from)).remedy(
                did_you_mean(
                    &self.from,
                    BUILT_IN.iter().chain(synloop_paradigms::BUILT_IN).map(|(name, _)| name),
                ),
            )
        })?;
        let rig_text = crate::rig::template(&Experiment::plain(&source)?);
        let [experiment, rig, schema] =
            [FILE_NAME, "rig.yaml", SCHEMA_FILE].map(|name| self.dir.join(name));
        let experiment_text =
            format!("# yaml-language-server: $schema={SCHEMA_FILE}\n{}", source.text);
        self.write(&[(&experiment, &experiment_text), (&rig, &rig_text), (&schema, SCHEMA)])?;
        let (experiment, rig) = (experiment.display().to_string(), rig.display().to_string());
        let text = format!(
            "Wrote {experiment} and {rig}. Rehearse with:\n  synloop run {experiment} --rig {rig} --simulate --fast\n"
        );
        Ok(Outcome::new(text, json!({"experiment": experiment, "rig": rig})))
    }
}
