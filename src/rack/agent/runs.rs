//! The recordings on a box.

use std::fs;
use std::path::PathBuf;

use axum::http::StatusCode;
use synloop_core::Error;

use super::{Served, check_name, names_in, refuse, sessions};
use crate::animal::Keeper;
use crate::checksum::sha256_of;
use crate::rack::api::{Checksum, Run, is_name};
use crate::run_folder::{DATA, RECORDING, subject_folder};

pub(super) fn check_subject(subject: &str) -> Served<&str> {
    crate::rack::api::name(subject)
        .map(|_| subject)
        .or_else(|why| refuse(StatusCode::BAD_REQUEST, why, "Give another ID."))
}

pub(super) fn folder(subject: &str, run: &str) -> Served<PathBuf> {
    Ok(subject_folder(DATA.as_ref(), check_subject(subject)?).join(check_name(run)?))
}

fn is_running(subject: &str, run: &str) -> bool {
    sessions::running().is_some_and(|own| own.subject == subject && own.run == run)
}

pub(super) fn list() -> Vec<Run> {
    let mut runs = Vec::new();
    for subject in
        names_in(DATA.as_ref(), is_name).iter().filter_map(|name| name.strip_prefix("sub-"))
    {
        let folder = subject_folder(DATA.as_ref(), subject);
        for run in names_in(&folder, is_name) {
            // In this order, so that the size of one that is not running is final.
            let running = is_running(subject, &run);
            let about = folder.join(&run).join(RECORDING).metadata();
            runs.extend(about.map(|about| Run {
                subject: subject.into(),
                run,
                bytes: about.len(),
                running,
            }));
        }
    }
    runs
}

pub(super) fn recording(subject: &str, run: &str) -> Served<PathBuf> {
    let path = folder(subject, run)?.join(RECORDING);
    if !path.is_file() {
        return refuse(
            StatusCode::NOT_FOUND,
            format!("the box has no run `{run}` of {subject}"),
            "Ask for /v1/runs.",
        );
    }
    Ok(path)
}

pub(super) fn checksum(subject: &str, run: &str) -> Served<Checksum> {
    let path = recording(subject, run)?;
    if is_running(subject, run) {
        return refuse(StatusCode::CONFLICT, "the run has not ended", "Ask again when it has.");
    }
    Ok(Checksum { sha256: sha256_of(&path)? })
}

/// Only for a client that shows the checksum of its copy.
pub(super) fn remove(subject: &str, run: &str, copy: &Checksum) -> Served<()> {
    if checksum(subject, run)?.sha256 != copy.sha256 {
        return refuse(
            StatusCode::CONFLICT,
            "the copy differs from the box's recording",
            "Move it away, and collect again.",
        );
    }
    if Keeper::under(DATA.as_ref(), subject).awaits(run) {
        let cause = "the run is not yet in the animal's record, perhaps because the disk is full";
        return refuse(
            StatusCode::CONFLICT,
            cause,
            "Collect again, once others have been removed.",
        );
    }
    let folder = folder(subject, run)?;
    Ok(fs::remove_dir_all(&folder).map_err(|error| Error::file("remove", &folder, &error))?)
}
