//! The folder that holds one run.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use synloop_core::recording::Recording;
use synloop_core::{Error, Result};

use crate::files::{self, Keep};
use crate::setup::Setup;

pub const DATA: &str = "data";
pub const RECORDING: &str = "recording.xdf";
pub const REPORT: &str = "report.html";
const FILES: [&str; 14] = [
    "regions.tsv",
    "region_sources.tsv",
    "connectivity.tsv",
    "scores.tsv",
    "epochs.tsv",
    "averages.tsv",
    RECORDING,
    "events.tsv",
    "trials.tsv",
    "pulses.tsv",
    "switches.tsv",
    "pins.tsv",
    "rewards.tsv",
    REPORT,
];

const LOCK: &str = ".lock";

pub struct RunFolder(PathBuf);

pub struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Drop for Claim {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// The recording of a run, if the path is its folder.
pub fn file_of(path: &Path) -> PathBuf {
    if path.is_dir() { path.join(RECORDING) } else { path.into() }
}

/// The recording of a run, by its folder or under any name.
pub fn open(path: &Path) -> Result<(Recording, Setup)> {
    if !path.is_file() {
        return RunFolder::existing(path).open();
    }
    let recording = Recording::open(path)?;
    let setup = serde_json::from_str(recording.setup()).map_err(|error| {
        Error::new(format!("the setup in {} cannot be read: {error}", path.display()))
            .remedy("Go back to an untouched copy of the recording.")
    })?;
    Ok((recording, setup))
}

/// Text from a user as one harmless part of a path.
pub fn path_part(text: &str) -> String {
    text.chars().take(50).map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' }).collect()
}

/// Where a subject's runs and record are, under a folder of data.
pub fn subject_folder(data: &Path, subject: &str) -> PathBuf {
    data.join(format!("sub-{}", path_part(subject)))
}

impl RunFolder {
    /// Chooses a folder that holds no run. Nothing is made yet.
    pub fn fresh(
        out: Option<PathBuf>,
        subject: &str,
        experiment: &str,
        started: &jiff::Zoned,
    ) -> Result<Self> {
        let Some(out) = out else {
            let parent = subject_folder(DATA.as_ref(), subject);
            let name = format!("{}_{}", started.strftime("%Y-%m-%d_%H%M%S"), path_part(experiment));
            let mut folder = parent.join(&name);
            for attempt in 2.. {
                if !folder.exists() {
                    break;
                }
                folder = parent.join(format!("{name}_{attempt}"));
            }
            return Ok(Self(folder));
        };
        Self::given(out)
    }

    /// Fails if it holds a run or other results.
    pub fn given(out: PathBuf) -> Result<Self> {
        if out.is_file() {
            return Err(
                Error::new(format!("{} is a file", out.display())).remedy("Give --out a folder.")
            );
        }
        match FILES.iter().find(|file| out.join(file).exists()) {
            Some(file) => {
                Err(Error::new(format!("{} already holds a run ({file})", out.display()))
                    .remedy("Nothing is overwritten. Give --out another folder."))
            }
            None => Ok(Self(out)),
        }
    }

    /// The folder itself, or the one around its recording.
    pub fn existing(path: &Path) -> Self {
        Self(path.parent().filter(|_| path.ends_with(RECORDING)).unwrap_or(path).into())
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Fails if another process has it. It ends with the claim, or with this process.
    pub fn claim(&self) -> Result<Claim> {
        files::make_folder(&self.0)?;
        let path = self.0.join(LOCK);
        let lock = files::lockable(&path)?;
        // Some clusters' file systems have no locks, which is no reason to stop.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::new(format!(
                "another process is writing into {}",
                self.0.display()
            ))
            .remedy("Wait for it, or give --out another folder."));
        }
        Ok(Claim { path, _lock: lock })
    }

    pub fn is_in_use(&self) -> bool {
        File::open(self.0.join(LOCK))
            .is_ok_and(|own| matches!(own.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }

    /// Makes the folder, and gives the path for the recording.
    pub fn create(&self) -> Result<PathBuf> {
        files::make_folder(&self.0)?;
        Ok(self.0.join(RECORDING))
    }

    pub fn open(&self) -> Result<(Recording, Setup)> {
        let path = self.0.join(RECORDING);
        if self.0.is_file() {
            return Err(Error::new(format!("{} is no run's folder", self.0.display())).remedy(
                format!(
                    "If it is a run's recording, put it into a folder of its own, as {RECORDING}."
                ),
            ));
        }
        if !path.is_file() {
            return Err(Error::new(format!("there is no {RECORDING} in {}", self.0.display()))
                .remedy("Name a folder that `synloop run` wrote."));
        }
        open(&path)
    }

    /// Writes a file that is derived from the recording, whole or not at all.
    pub fn write(&self, name: &str, content: &[u8]) -> Result<PathBuf> {
        self.write_with(name, |file| file.write_all(content))
    }

    pub fn write_with(
        &self,
        name: &str,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<PathBuf> {
        let path = self.0.join(name);
        files::replace(&path, Keep::Derived, content).map(|()| path)
    }
}
