//! Past runs, under the console's folder of data.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use axum::http::StatusCode;
use serde::Serialize;
use synloop_core::{Error, locked};

use crate::http::{Served, refuse};
use crate::run_folder::{DATA, RECORDING, REPORT, RunFolder};

const MAX_LISTED: usize = 300;

/// The two parts of a run's route.
#[derive(Clone, PartialEq, Serialize)]
pub struct Address {
    subject_folder: String,
    run: String,
}

impl Address {
    pub fn of(folder: &Path) -> Option<Self> {
        let subject_folder = folder.parent()?.file_name()?.to_str()?.into();
        Some(Self { subject_folder, run: folder.file_name()?.to_str()?.into() })
    }
}

#[derive(Clone, Serialize)]
pub struct Run {
    #[serde(flatten)]
    address: Address,
    name: String,
    subject: String,
    started: String,
    simulated: bool,
    #[serde(rename = "box")]
    place: Option<String>,
}

/// A recording's setup never changes, so each is read once.
#[derive(Default)]
pub struct Runs(Mutex<HashMap<PathBuf, Run>>);

/// Not those that are running, since a report would give their conditions away.
fn folders() -> impl Iterator<Item = PathBuf> {
    let within =
        |folder: PathBuf| folder.read_dir().into_iter().flatten().flatten().map(|own| own.path());
    within(DATA.into())
        .flat_map(within)
        .filter(|own| own.join(RECORDING).is_file() && !RunFolder::existing(own).is_in_use())
}

fn read(folder: &Path) -> Option<Run> {
    let (_, setup) = RunFolder::existing(folder).open().ok()?;
    Some(Run {
        address: Address::of(folder)?,
        name: setup.name,
        subject: setup.choices.subject,
        started: setup.started,
        simulated: setup.simulate,
        place: setup.chamber.and_then(|own| own.name),
    })
}

impl Runs {
    /// The latest first.
    pub fn list(&self) -> Vec<Run> {
        let mut folders: Vec<_> = folders().collect();
        folders.sort_by_cached_key(|own| {
            own.join(RECORDING).metadata().and_then(|own| own.modified()).ok()
        });
        let mut known = locked(&self.0);
        let mut runs = Vec::new();
        for folder in folders.into_iter().rev().take(MAX_LISTED) {
            if let Some(run) = known.get(&folder).cloned().or_else(|| read(&folder)) {
                known.insert(folder, run.clone());
                runs.push(run);
            }
        }
        runs.sort_by(|a, b| b.started.cmp(&a.started));
        runs
    }
}

/// The route is compared with the folders that there are, and never made into a path.
pub fn report(subject_folder: &str, run: &str) -> Served<Vec<u8>> {
    let wanted = Some(Address { subject_folder: subject_folder.into(), run: run.into() });
    let Some(folder) = folders().find(|own| Address::of(own) == wanted) else {
        return refuse(StatusCode::NOT_FOUND, "there is no such run", "Choose one from the list.");
    };
    let path = folder.join(REPORT);
    if !path.exists() {
        // This process may be a run, which a long analysis must not endanger.
        let mut command = crate::offspring::command();
        command.args(["report", "--json", "--"]).arg(&folder);
        if let Some(error) = crate::offspring::answer(&mut command)?["error"].as_str() {
            return Err(Error::new(error).into());
        }
    }
    Ok(std::fs::read(&path).map_err(|error| Error::file("read", &path, &error))?)
}
