//! The tasks on a box. Files arrive under their checksums, and become a task all at once.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use axum::http::StatusCode;
use synloop_core::document::path_within;
use synloop_core::{Error, did_you_mean};

use super::{Agent, Served, check_name, names_in, refuse, sessions};
use crate::checksum::{is_hex, sha256};
use crate::experiment::{FILE_NAME, STAND_IN};
use crate::files::{self, Keep};
use crate::http::Refused;
use crate::launch::Launch;
use crate::rack::api::{Installed, MAX_TASK_FILES, Manifest};
use crate::setup::{Choices, Document};

const TASKS: &str = "tasks";
const FILES: &str = "files";
/// Uploads must leave room for recordings.
const MAX_STORED_BYTES: u64 = 1 << 30;
/// What even an empty file takes.
const BLOCK_BYTES: u64 = 4096;
/// A file that no task uses is kept this long, for a sending that was cut off to take up again.
const UNUSED_FOR: Duration = Duration::from_secs(3600);
const MAX_PATH_BYTES: usize = 240;

pub(super) fn folder(task: &str) -> PathBuf {
    Path::new(TASKS).join(task)
}

pub(super) fn names() -> Vec<String> {
    names_in(TASKS.as_ref(), |name| !name.starts_with('.'))
}

pub(super) fn require(task: &str) -> Served<()> {
    if folder(task).is_dir() {
        return Ok(());
    }
    let remedy = format!("Send it with `synloop box send`. {}", did_you_mean(task, names()));
    refuse(StatusCode::NOT_FOUND, format!("the box has no task `{task}`"), &remedy)
}

fn stored(checksum: &str) -> Served<PathBuf> {
    if is_hex(checksum, 32) {
        return Ok(Path::new(FILES).join(checksum));
    }
    refuse(
        StatusCode::BAD_REQUEST,
        format!("{checksum:?} is no SHA-256"),
        "Give 64 hexadecimal digits, in lower case.",
    )
}

/// Removes what has long been unused, and gives the size of the rest.
fn tidy_store() -> u64 {
    let kept = fs::read_dir(FILES).into_iter().flatten().flatten().filter_map(|file| {
        let about = file.metadata().ok()?;
        let is_stale = crate::platform::has_one_name(&about)
            && about.modified().ok()?.elapsed().is_ok_and(|age| age > UNUSED_FOR);
        (!is_stale || fs::remove_file(file.path()).is_err()).then_some(about.len().max(BLOCK_BYTES))
    });
    kept.sum()
}

impl Agent {
    pub(super) fn store(&self, checksum: &str, bytes: &[u8]) -> Served<()> {
        let path = stored(checksum)?;
        if sha256(bytes) != checksum {
            return refuse(
                StatusCode::BAD_REQUEST,
                "the file does not have that checksum",
                "Send it again.",
            );
        }
        if tidy_store() + bytes.len() as u64 > MAX_STORED_BYTES {
            let remedy = "Delete old ones from the folder `tasks` on the box.";
            return refuse(
                StatusCode::INSUFFICIENT_STORAGE,
                "the box's tasks would take more than 1 GiB",
                remedy,
            );
        }
        files::make_folder(FILES.as_ref())?;
        Ok(files::replace(&path, Keep::Safe, |file| file.write_all(bytes))?)
    }

    /// The task that was there stays, unless the new one passes its check against the box's rig.
    pub(super) fn install(&self, task: &str, manifest: &Manifest) -> Served<Installed> {
        let (target, draft) = (folder(check_name(task)?), folder(".new").join(task));
        if manifest.files.len() > MAX_TASK_FILES
            || manifest.files.keys().any(|path| path.len() > MAX_PATH_BYTES)
        {
            let cause = format!(
                "a task has at most {MAX_TASK_FILES} files, with paths of {MAX_PATH_BYTES} bytes"
            );
            return refuse(
                StatusCode::PAYLOAD_TOO_LARGE,
                cause,
                "Send fewer, or shorten their names.",
            );
        }
        let (mut links, mut missing) = (Vec::new(), Vec::new());
        let _turn = self.take_turn();
        for (path, checksum) in &manifest.files {
            let link = path_within(&draft, path)
                .map_err(|error| Refused(StatusCode::BAD_REQUEST, error))?;
            missing.extend((!stored(checksum)?.is_file()).then(|| checksum.clone()));
            links.push((stored(checksum)?, link));
        }
        if let Some(own) = sessions::running().filter(|own| own.task == task) {
            let cause = format!("the box is running {task} for {}", own.subject);
            return refuse(
                StatusCode::CONFLICT,
                cause,
                "Wait for its end, or stop it with `synloop box stop`.",
            );
        }
        if !missing.is_empty() {
            return Ok(Installed { missing, warnings: Vec::new() });
        }
        let _ = fs::remove_dir_all(folder(".new"));
        for (file, link) in links {
            link.parent().map(files::make_folder).transpose()?;
            fs::hard_link(file, &link).map_err(|error| Error::file("create", &link, &error))?;
        }
        let launch = Launch::of(
            Document::read(&draft.join(FILE_NAME))?,
            Choices::plain(STAND_IN, 1),
            self.rig()?,
        )?;
        launch.findings.errors.into_iter().next().map_or(Ok(()), Err)?;
        let _ = fs::remove_dir_all(&target);
        fs::rename(&draft, &target).map_err(|error| Error::file("replace", &target, &error))?;
        Ok(Installed {
            missing,
            warnings: launch.findings.warnings.iter().map(Error::to_string).collect(),
        })
    }
}
