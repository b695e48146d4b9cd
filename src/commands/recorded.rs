//! `replay` and `report`: the commands that read a run's recording.

use std::path::Path;

use serde_json::json;
use synloop_core::{Kind, Result, runner};
use synloop_paradigms::Pauses;

use super::Outcome;
use crate::experiment::Experiment;
use crate::run_folder::RunFolder;
use crate::stimulation::Stimulation;
use crate::tables::{self, Trials};

pub fn replay(dir: &Path) -> Result<Outcome> {
    let (recording, setup) = RunFolder::existing(dir).open()?;
    let experiment =
        Experiment::load(&setup.experiment, &setup.choices, &mut setup.conditions_files.clone())?;
    let replayed = runner::replay(experiment.graph(&setup, recording.eeg())?, &recording)?;
    let runner::Replayed { decisions, transitions, pulses, whole, .. } = replayed;
    let mut text = format!(
        "Replayed {decisions} decisions, all as recorded: {transitions} states entered, {pulses} pulses fired.\n"
    );
    if !whole {
        text += "The recording was cut short, so the replay ends where it does.\n";
    }
    Ok(Outcome::new(
        text,
        json!({"decisions": decisions, "transitions": transitions, "pulses": pulses, "whole": whole}),
    ))
}

pub fn report(dir: &Path) -> Result<Outcome> {
    let folder = RunFolder::existing(dir);
    let (recording, setup) = folder.open()?;
    let events = recording.events()?;
    let trials = Trials::from_events(&events);
    folder.write("events.tsv", &tables::events(&events))?;
    folder.write("trials.tsv", &trials.table())?;
    let stimulation = Stimulation::analyse(&events, &setup, &recording)?;
    folder.write("pulses.tsv", &tables::pulses(&stimulation.pulses))?;
    let switches = setup.pause_percentile.map(|percent| Pauses::review(&events, percent));
    if let Some(switches) = &switches {
        folder.write("switches.tsv", &tables::switches(switches.as_ref()))?;
    }
    let page = folder.write(
        "report.html",
        crate::report::page(
            &setup,
            recording.eeg(),
            &events,
            &trials,
            &stimulation,
            switches.flatten().as_ref(),
        )
        .as_bytes(),
    )?;

    let end = events.iter().rfind(|event| event.kind == Kind::End);
    let seconds = events.iter().map(|event| event.time).max().unwrap_or_default().secs();
    let mut text =
        format!("{} ran for {seconds:.1} s: {}.\n", setup.name, crate::report::ending(&events));
    let completed = trials.completed().count();
    if !trials.is_empty() {
        text += &format!("Trials: {completed} completed\n");
    }
    let mut statuses = stimulation.statuses();
    statuses.entry("fired").or_default();
    if !setup.stimulators.is_empty() {
        let counts: Vec<_> =
            statuses.iter().map(|(status, count)| format!("{count} {status}")).collect();
        text += &format!("Pulses: {}\n", counts.join(", "));
    }
    for spread in stimulation.locks.iter().filter_map(|lock| lock.error()) {
        text += &format!(
            "Phase: {:+.1} degrees from the target, circular SD {:.1}\n",
            spread.bias_deg, spread.sd_deg
        );
    }
    text += &format!("Report: {}\n", page.display());
    let json = json!({
        "dir": folder.path().display().to_string(),
        "report": page.display().to_string(),
        "ending": end.map(|event| &event.name),
        "seconds": seconds,
        "seed": setup.choices.seed,
        "trials": completed,
        "pulses": statuses,
    });
    Ok(Outcome::new(text, json))
}
