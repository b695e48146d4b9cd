//! `export`: a run, or any recording, as BIDS.

mod dataset;
mod eeg;

use std::path::PathBuf;

use dataset::Dataset;
use serde_json::json;
use synloop_core::formats::Marker;
use synloop_core::recording::Recording;
use synloop_core::{Error, Result, Value};

use super::Outcome;
use crate::digest::Digest;
use crate::setup::Setup;
use crate::tables::{Cell, tsv};

#[derive(clap::Args)]
pub struct Export {
    /// The folder of a run, or a recording in any format that `info` reads
    dir: PathBuf,
    /// The dataset to begin or add to [default: bids, in the run's folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Who took part [default: the run's subject]
    #[arg(long, value_name = "ID")]
    subject: Option<String>,
    /// The task's name [default: the run's experiment]
    #[arg(long, value_name = "NAME")]
    task: Option<String>,
    /// The session's label, if the study has sessions
    #[arg(long, value_name = "LABEL")]
    session: Option<String>,
    /// Of the mains, in hertz
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u8).range(1..))]
    line_frequency: Option<u8>,
}

/// An event on the recording's clock.
struct Row {
    onset_s: f64,
    duration: Cell,
    trial_type: String,
    /// Whether analyses would lock to it.
    is_marker: bool,
    more: Vec<Cell>,
}

#[derive(Default)]
struct Content {
    subject: Option<String>,
    task: Option<String>,
    started: Option<String>,
    eeg: Option<eeg::Signal>,
    events: Vec<Row>,
    /// The names of `Row::more`, each with its description.
    more: &'static [(&'static str, &'static str)],
    trials: Option<Vec<u8>>,
}

const RUN_COLUMNS: [(&str, &str); 3] = [
    ("source", "The part of the experiment that the event came from"),
    ("trial", "The number of the trial that was under way"),
    ("details", "The event's fields"),
];

fn of_run(recording: Recording, setup: Setup) -> Result<Content> {
    let (digest, mut events) = (Digest::read(&recording, &setup)?, Vec::new());
    digest.table.rows(&recording, |[onset, duration, name, kind, source, trial, details]| {
        let [name, kind] =
            [name, kind].map(|cell| cell.as_ref().map(Value::to_string).unwrap_or_default());
        let is_marker = ["mark", "input"].contains(&&*kind);
        // A state and a mark often share a name, and would make two epochs of one trial.
        let trial_type = if is_marker { name } else { format!("{kind}_{name}") };
        let onset_s = onset.and_then(|onset| onset.amount()).unwrap_or_default();
        events.push(Row {
            onset_s,
            duration,
            trial_type,
            is_marker: is_marker || kind == "pulse",
            more: vec![source, trial, details],
        });
    })?;
    Ok(Content {
        trials: (!digest.trials.is_empty())
            .then(|| digest.trials.table_with_onset_as("trial_onset")),
        eeg: eeg::Signal::of_run(recording)?,
        subject: Some(setup.choices.subject),
        task: Some(setup.name),
        started: Some(setup.started),
        events,
        more: &RUN_COLUMNS,
    })
}

fn of_file(path: &std::path::Path) -> Result<Content> {
    let (eeg, markers) = eeg::Signal::of_file(path)?;
    let row = |own: Marker| Row {
        onset_s: own.onset_s,
        duration: Some(own.duration_s.into()),
        trial_type: own.text,
        is_marker: true,
        more: Vec::new(),
    };
    Ok(Content {
        eeg: Some(eeg),
        events: markers.into_iter().map(row).collect(),
        ..Content::default()
    })
}

fn write_events(content: &Content, stem: &str, dataset: &mut Dataset) -> Result<()> {
    let header: Vec<_> = ["onset", "duration", "trial_type"]
        .into_iter()
        .chain(content.more.iter().map(|own| own.0))
        .collect();
    let cells = |row: &Row| {
        let trial_type =
            Some(row.trial_type.as_str()).filter(|own| !own.trim().is_empty()).map(Value::from);
        [Some(row.onset_s.into()), row.duration.clone(), trial_type]
            .into_iter()
            .chain(row.more.iter().cloned())
            .collect()
    };
    dataset
        .write(&format!("{stem}_events.tsv"), &tsv(&header, content.events.iter().map(cells)))?;
    let mut sidecar = json!({"trial_type": {"Description": "A marker or input by its name; anything else as KIND_NAME"}});
    content
        .more
        .iter()
        .for_each(|(name, description)| sidecar[name] = json!({"Description": description}));
    dataset.write_json(&format!("{stem}_events.json"), &sidecar)
}

impl Export {
    pub fn execute(self) -> Result<Outcome> {
        let file = crate::run_folder::file_of(&self.dir);
        let mut content = if Recording::is_run(&file) || self.dir.is_dir() && !file.is_file() {
            let (recording, setup) = crate::run_folder::open(&self.dir)?;
            of_run(recording, setup)?
        } else {
            of_file(&file)?
        };
        let needed = |given: Option<String>, option: &str| {
            given.ok_or_else(|| {
                Error::new(format!("the recording does not name its {option}"))
                    .remedy(format!("Give --{option}."))
            })
        };
        let (subject, task) = (
            needed(self.subject.or(content.subject.take()), "subject")?,
            needed(self.task.or(content.task.take()), "task")?,
        );
        let root = self.out.unwrap_or(file.with_file_name("bids"));
        let mut dataset = Dataset::open(
            &root,
            &subject,
            self.session.as_deref(),
            &task,
            content.started.as_deref(),
        )?;
        let [eeg_stem, behaviour_stem] = ["eeg", "beh"].map(|kind| dataset.stem(kind));
        let (stem, scan) = match content.eeg.take() {
            Some(signal) => {
                signal.write(&mut content, &eeg_stem, &task, self.line_frequency, &mut dataset)?;
                (&eeg_stem, format!("{eeg_stem}_eeg.vhdr"))
            }
            None => (&behaviour_stem, format!("{behaviour_stem}_events.tsv")),
        };
        if !content.events.is_empty() {
            write_events(&content, stem, &mut dataset)?;
        }
        if let Some(trials) = &content.trials {
            dataset.write(&format!("{behaviour_stem}_beh.tsv"), trials)?;
            let described = |text: &str| json!({"Description": text});
            let sidecar = json!({
                "TaskName": task,
                "trial_onset": {"Description": "From the start of the run; an events file has the onsets within the EEG", "Units": "s"},
                "response_time": {"Description": "From the onset of the state that took the response", "Units": "s"},
                "correct": described("Whether the task scored the trial as correct"),
                "completed": described("False if the trial was cut off"),
            });
            dataset.write_json(&format!("{behaviour_stem}_beh.json"), &sidecar)?;
        }
        let files = dataset.finish(&scan)?;
        let text = format!(
            "Wrote into {}:\n{}",
            root.display(),
            files.iter().map(|file| format!("  {file}\n")).collect::<String>()
        );
        Ok(Outcome::new(text, json!({"dir": root.display().to_string(), "files": files})))
    }
}
