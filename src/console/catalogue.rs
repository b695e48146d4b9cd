//! The experiments and rigs that the page offers, and the check of a choice among them.

use std::path::Path;
use std::process::Stdio;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use synloop_core::{Error, Result};
use synloop_tasks::BUILT_IN;

use crate::experiment::{STAND_IN, describe_params};
use crate::launch::{Launch, Selection};
use crate::run_folder::DATA;
use crate::setup::Document;

const MAX_DEPTH: usize = 3;
/// The console may have been started in a home folder.
const MAX_ENTRIES: usize = 20_000;

#[derive(Default, Serialize)]
pub struct Catalogue {
    built_in: Vec<&'static str>,
    /// Paths from the console's folder.
    experiments: Vec<String>,
    rigs: Vec<String>,
}

impl Catalogue {
    /// A file with a mistake in it is listed too, so that the check can tell of it.
    fn add(&mut self, path: &Path) {
        let Ok(Document { file, text }) = Document::read(path) else { return };
        let has = |key: &str| {
            text.lines()
                .any(|line| line.strip_prefix(key).is_some_and(|rest| rest.starts_with(':')))
        };
        // With `./`, a file cannot pass for a built-in or an option.
        match (has("format"), has("states"), has("nodes")) {
            (_, true, _) => self.experiments.push(file),
            (true, _, false)
                if crate::rig::SECTIONS.into_iter().any(has) || file.contains("rig") =>
            {
                self.rigs.push(file)
            }
            _ => {}
        }
    }
}

pub fn list() -> Catalogue {
    let mut found =
        Catalogue { built_in: BUILT_IN.iter().map(|own| own.0).collect(), ..Catalogue::default() };
    let (mut folders, mut room) = (vec![Path::new(".").to_owned()], MAX_ENTRIES);
    for _ in 0..MAX_DEPTH {
        let entries = std::mem::take(&mut folders)
            .into_iter()
            .flat_map(|own| own.read_dir().into_iter().flatten());
        for entry in entries.flatten().take(room) {
            room -= 1;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
            match name.rsplit_once('.') {
                _ if name.starts_with('.') || name == DATA => {}
                Some((_, "yaml" | "yml")) => found.add(&path),
                _ => folders.extend(path.is_dir().then_some(path)),
            }
        }
    }
    found.experiments.sort();
    found.rigs.sort();
    found
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    #[default]
    Rehearse,
    /// In virtual time, so there is nothing to watch but the report.
    Fast,
    Run,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Choice {
    experiment: String,
    rig: Option<String>,
    subject: Option<String>,
    set: Vec<String>,
    stage: Option<String>,
    seed: Option<u64>,
    eeg: Option<String>,
    window: bool,
    pub mode: Mode,
}

impl Choice {
    pub fn load(&self) -> Result<Launch> {
        if self.mode == Mode::Run && self.subject.as_deref().is_none_or(|own| own.trim().is_empty())
        {
            return Err(
                Error::new("a run needs a subject").remedy("Give the ID of who takes part.")
            );
        }
        let selection = Selection {
            rig: self.rig.as_ref().map(Into::into),
            subject: self.subject.clone(),
            set: self.set.clone(),
            stage: self.stage.clone(),
            seed: self.seed,
            ..Selection::of(self.experiment.as_str().into())
        };
        Launch::load(selection, STAND_IN)
    }

    /// For `check` or `run`. They are joined by `=`, so that no value can pass for an option.
    pub fn command(&self, verb: &str, more: &[String]) -> std::process::Command {
        let seed = self.seed.map(|own| own.to_string());
        let mut options = vec![
            ("rig", &self.rig),
            ("subject", &self.subject),
            ("stage", &self.stage),
            ("seed", &seed),
        ];
        let mut command = crate::offspring::command();
        command.arg(verb).args(more).stdin(Stdio::null());
        if verb == "run" {
            options.push(("eeg", &self.eeg));
            command.args((self.window && self.mode == Mode::Run).then_some("--window"));
        }
        command.args(
            options
                .into_iter()
                .filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?))),
        );
        command.args(self.set.iter().map(|change| format!("--set={change}")));
        command.args(["--", &self.experiment]);
        command
    }

    /// What the form needs, as far as the experiment can be read, and the findings.
    pub fn check(&self) -> Value {
        let plain = |subject| {
            Self {
                experiment: self.experiment.clone(),
                stage: self.stage.clone(),
                subject,
                ..Self::default()
            }
            .load()
        };
        // The subject decides what is counterbalanced, and may be half typed.
        let plain = plain(self.subject.clone()).or_else(|_| plain(None));
        let form = plain.ok().map(|own| {
            let experiment = &own.experiment;
            json!({
                "name": experiment.name,
                "about": experiment.about,
                "params": describe_params(&experiment.params, &own.files().0.text),
                "stages": Value::from_iter(experiment.training.stages().iter().map(|own| own.name.as_str())),
                "needs_eeg": experiment.needs_eeg,
                "has_screen": experiment.chart.has_output("show"),
                "has_box": own.chamber.is_some(),
            })
        });
        let checked = self.load().and_then(|mut own| own.check_thoroughly().map(|()| own.findings));
        let (errors, warnings) = checked
            .map_or_else(|error| (vec![error], Vec::new()), |own| (own.errors, own.warnings));
        let texts = |all: Vec<Error>| Value::from_iter(all.iter().map(Error::to_string));
        json!({"form": form, "errors": texts(errors), "warnings": texts(warnings)})
    }

    /// The answer of `check`, which plays the whole task and so is given a process of its own.
    pub fn estimate(&self) -> Result<Value> {
        crate::offspring::answer(&mut self.command("check", &["--json".into()]))
    }
}
