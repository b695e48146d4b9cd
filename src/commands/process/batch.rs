//! Many recordings, each into a folder of its own, on all cores.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use serde_json::{Value, json};
use synloop_core::{Error, Result};

use super::job::origin_of;
use super::{Job, Plan};
use crate::commands::{Outcome, printable, warn};
use crate::say;

/// A file's own name, or if two have the same, as many of the folders above it as tell all apart.
fn folder_names(files: &[PathBuf]) -> Option<Vec<String>> {
    let parts = |file: &PathBuf, keeps_extension: bool| {
        let has_stream = file.to_string_lossy().contains('#');
        let file = if keeps_extension || has_stream || file.is_dir() {
            file.clone()
        } else {
            file.with_extension("")
        };
        let names = file.components().filter(|own| matches!(own, Component::Normal(_)));
        names.map(|own| own.as_os_str().to_string_lossy().replace('#', "_")).collect::<Vec<_>>()
    };
    let deepest = files.iter().map(|own| own.components().count()).max()?;
    let mut ways =
        [false, true].into_iter().flat_map(|keeps| (1..=deepest).map(move |depth| (keeps, depth)));
    ways.find_map(|(keeps_extension, depth)| {
        let name = |file| Some(parts(file, keeps_extension).rchunks(depth).next()?.join("_"));
        let names: Vec<_> = files.iter().map(name).collect::<Option<_>>()?;
        // Some file systems know no case.
        let distinct: HashSet<_> = names.iter().map(|own| own.to_lowercase()).collect();
        (distinct.len() == files.len()).then_some(names)
    })
}

pub fn run(plan: &Plan, files: &[PathBuf], out: &Path) -> Result<Outcome> {
    let names = folder_names(files).ok_or_else(|| {
        Error::new("two of the recordings cannot be told apart by their paths")
            .remedy("Give each once, by its name.")
    })?;
    // A further recording can change the others' names, which must not get a second folder each.
    let folders = out.read_dir().into_iter().flatten().flatten().map(|own| own.path());
    let earlier: HashMap<_, _> = folders.filter_map(|own| Some((origin_of(&own)?, own))).collect();
    let finished = AtomicUsize::new(0);
    let one = |(file, name): (&PathBuf, &String)| {
        let warn = |own: &str| warn(format_args!("{}: {own}", file.display()));
        let out = earlier.get(file).cloned().unwrap_or_else(|| out.join(name));
        let job = Job { plan, file, out: &out, warn: &warn, show: &|_| () };
        let (status, mut json) =
            match job.done_before().transpose().map(|own| own.map(|json| ("kept", json))) {
                Some(before) => before,
                None => job.run().map(|own| ("done", own.json)),
            }
            .unwrap_or_else(|error| ("failed", json!({"error": error.to_string()})));
        let why = json["error"].as_str().map(|own| format!(": {own}")).unwrap_or_default();
        say(printable(&format!(
            "{} of {}, {}: {status}{why}",
            finished.fetch_add(1, Relaxed) + 1,
            files.len(),
            file.display()
        )));
        (json["file"], json["status"]) = (file.display().to_string().into(), status.into());
        json
    };
    let results: Vec<Value> = files.par_iter().zip(&names).with_max_len(1).map(one).collect();
    let [done, kept, failed] = ["done", "kept", "failed"]
        .map(|status| results.iter().filter(|own| own["status"] == status).count());
    let text = format!(
        "{done} done, {kept} kept from before, {failed} failed. Each has a folder in {}\n",
        out.display()
    );
    let failure = (failed > 0).then(|| {
        Error::new(format!("{failed} of {} recordings failed", files.len()))
            .remedy("Each has its reason above. Mend them and give the same command, which keeps the others.")
    });
    Ok(Outcome { text, json: json!({"files": results}), failure })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_are_named_by_as_little_as_tells_the_files_apart() {
        for (files, names) in [
            ("raw/a.edf raw/b.1.edf", Some("a b.1")),
            ("../s1/eeg/rest.edf ../s2/eeg/Rest.edf", Some("s1_eeg_rest s2_eeg_Rest")),
            ("a.edf a.bdf", Some("a.edf a.bdf")),
            ("a.xdf#left a.xdf#right", Some("a.xdf_left a.xdf_right")),
            ("a.edf ./a.edf", None),
        ] {
            let found = folder_names(&files.split(' ').map(PathBuf::from).collect::<Vec<_>>());
            assert_eq!(found.map(|own| own.join(" ")).as_deref(), names);
        }
    }
}
