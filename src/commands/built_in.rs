//! `list` and `new`.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use serde_json::json;
use synloop_core::{Error, Result, did_you_mean};
use synloop_tasks::BUILT_IN;

use super::Outcome;
use crate::experiment::{self, Experiment, FILE_NAME, SCHEMA};
use crate::setup::Document;

const SCHEMA_FILE: &str = "experiment.schema.json";

pub fn list() -> Result<Outcome> {
    let (mut text, mut experiments) = (String::new(), Vec::new());
    for (name, _) in BUILT_IN {
        let experiment = Experiment::plain(&experiment::find(name.as_ref())?)?;
        let params: Vec<_> =
            experiment.params.iter().map(|(key, value)| format!("{key}={value}")).collect();
        text += &format!("{name}\n  {}\n", experiment.about);
        text.extend(params.chunks(3).map(|line| format!("    {}\n", line.join(", "))));
        experiments.push(
            json!({"name": name, "about": experiment.about, "params": experiment.param_texts()}),
        );
    }
    Ok(Outcome::new(text, json!({"experiments": experiments})))
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  synloop new my-study --from go-nogo")]
pub struct New {
    /// The folder to write experiment.yaml and rig.yaml into
    dir: PathBuf,
    /// The built-in experiment to begin from
    #[arg(long, value_name = "NAME", default_value = "go-nogo")]
    from: String,
}

impl New {
    pub fn execute(self) -> Result<Outcome> {
        let source: Document = experiment::built_in(&self.from).ok_or_else(|| {
            Error::new(format!("there is no built-in experiment `{}`", self.from))
                .remedy(did_you_mean(&self.from, BUILT_IN.iter().map(|(name, _)| name)))
        })?;
        let rig_text = crate::rig::template(&Experiment::plain(&source)?);
        let [experiment, rig, schema] =
            [FILE_NAME, "rig.yaml", SCHEMA_FILE].map(|name| self.dir.join(name));
        let experiment_text =
            format!("# yaml-language-server: $schema={SCHEMA_FILE}\n{}", source.text);
        if let Some(taken) = [&experiment, &rig, &schema].into_iter().find(|path| path.exists()) {
            return Err(Error::new(format!("{} exists already", taken.display()))
                .remedy("Nothing is overwritten. Choose another folder."));
        }
        fs::create_dir_all(&self.dir).map_err(|error| Error::file("create", &self.dir, &error))?;
        for (path, text) in [(&experiment, &*experiment_text), (&rig, &rig_text), (&schema, SCHEMA)]
        {
            File::create_new(path)
                .and_then(|mut file| file.write_all(text.as_bytes()))
                .map_err(|error| Error::file("write", path, &error))?;
        }
        let (experiment, rig) = (experiment.display().to_string(), rig.display().to_string());
        let text = format!(
            "Wrote {experiment} and {rig}. Rehearse with:\n  synloop run {experiment} --rig {rig} --simulate --fast\n"
        );
        Ok(Outcome::new(text, json!({"experiment": experiment, "rig": rig})))
    }
}
