//! A task with its files, on its way to a box.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use hyper::Method;
use synloop_core::{Error, Result};

use super::api::{Installed, MAX_FILE_BYTES, MAX_TASK_FILES, Manifest};
use super::directory::Paired;
use crate::checksum::{sha256, sha256_of};
use crate::experiment::{FILE_NAME, STAND_IN};
use crate::launch::Launch;
use crate::run_folder::DATA;
use crate::setup::Choices;

const MEDIA: [&str; 4] = ["png", "jpg", "jpeg", "wav"];
const MAX_DEPTH: usize = 8;

pub struct Parcel {
    /// Its name on a box.
    pub task: String,
    manifest: Manifest,
    experiment: String,
    /// By checksum.
    files: BTreeMap<String, PathBuf>,
}

/// A name can depend on chance or a variable, so every picture and sound goes along.
fn find_media(folder: &Path, within: &str, found: &mut Vec<String>) {
    for entry in Path::new(".").join(folder).join(within).read_dir().into_iter().flatten().flatten()
    {
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = format!("{within}{name}");
        if name.starts_with('.') || path == DATA || found.len() > MAX_TASK_FILES {
            continue;
        }
        if entry.path().is_dir() && within.matches('/').count() < MAX_DEPTH {
            find_media(folder, &format!("{path}/"), found);
        } else if name
            .rsplit_once('.')
            .is_some_and(|(_, extension)| MEDIA.contains(&&*extension.to_lowercase()))
        {
            found.push(path);
        }
    }
}

impl Parcel {
    /// With the conditions files of every stage, for each of these animals and for the box's own check.
    pub fn pack(launch: &Launch, animals: &[&str]) -> Result<Self> {
        let mut variants = vec![launch.again()(&|choices| *choices = Choices::plain(STAND_IN, 1))?];
        for animal in animals.iter().chain(&[STAND_IN]) {
            let own = launch.again()(&|choices| choices.subject = (*animal).into())?;
            variants.extend(own.at_each_stage()?.into_iter().chain([own]));
        }
        let (source, sheets) = (launch.files().0, variants.iter().flat_map(|own| own.files().1));
        let mut names: Vec<_> =
            sheets.map(|name| name.trim_start_matches("./").to_owned()).collect();
        names.sort();
        names.dedup();
        if launch.experiment.chart.has_media() {
            find_media(source.folder(), "", &mut names);
        }
        let mut manifest =
            Manifest { files: [(FILE_NAME.into(), sha256(source.text.as_bytes()))].into() };
        let mut files = BTreeMap::new();
        for name in names {
            let path = source.folder().join(&name);
            if path.metadata().is_ok_and(|about| about.len() > MAX_FILE_BYTES) {
                return Err(Error::new(format!(
                    "{} has more than 64 MiB, which a box does not take",
                    path.display()
                ))
                .remedy("Shorten it, or move it out of the experiment's folder."));
            }
            let checksum = sha256_of(&path)?;
            manifest.files.insert(name, checksum.clone());
            files.insert(checksum, path);
        }
        let plain = launch
            .experiment
            .name
            .chars()
            .take(50)
            .map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' });
        let task = plain.collect::<String>().trim_start_matches('-').to_owned();
        Ok(Self { task, manifest, experiment: source.text.clone(), files })
    }

    /// Sends the files that the box lacks. Gives how many those were, and the warnings of the box's check.
    pub fn send(&self, to: &Paired) -> Result<(usize, Vec<String>)> {
        let install =
            || to.ask::<Installed>(Method::PUT, &format!("tasks/{}", self.task), &self.manifest);
        let Installed { mut missing, warnings } = install()?;
        if missing.is_empty() {
            return Ok((0, warnings));
        }
        missing.sort();
        missing.dedup();
        for checksum in &missing {
            let bytes = match self.files.get(checksum) {
                Some(path) => {
                    std::fs::read(path).map_err(|error| Error::file("read", path, &error))?
                }
                None => self.experiment.clone().into(),
            };
            to.exchange::<()>(Method::PUT, &format!("files/{checksum}"), bytes.into())?;
        }
        match install()? {
            installed if installed.missing.is_empty() => Ok((missing.len(), installed.warnings)),
            _ => {
                Err(Error::new("the box did not keep all the files").remedy("Send the task again."))
            }
        }
    }
}
