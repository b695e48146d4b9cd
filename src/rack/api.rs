//! What a box and a PC say to each other, as JSON.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::animal::Session;
use crate::digest::Water;

pub const PORT: u16 = 7411;
pub const MAX_FILE_BYTES: u64 = 64 << 20;
pub const MAX_TASK_FILES: usize = 2000;

/// Whether it can be one part of a path and of a URL, on any system.
pub fn is_name(text: &str) -> bool {
    (1..=200).contains(&text.len())
        && !text.starts_with('-')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
}

/// As a parser of arguments.
pub fn name(text: &str) -> Result<String, String> {
    if is_name(text) && text.len() <= 50 {
        return Ok(text.into());
    }
    Err(format!(
        "`{text}` cannot be a name here: use up to 50 of the letters a to z, digits, `_` and `-`"
    ))
}

#[derive(Serialize, Deserialize)]
pub struct Status {
    pub name: String,
    pub version: String,
    pub simulated: bool,
    pub tasks: Vec<String>,
    pub session: Option<Running>,
    /// The latest that has ended.
    pub last: Option<Ended>,
}

#[derive(Serialize, Deserialize)]
pub struct Running {
    pub run: String,
    pub task: String,
    pub subject: String,
    /// None while it starts, and while it writes its report.
    pub progress: Option<Progress>,
}

#[derive(Serialize, Deserialize)]
pub struct Ended {
    pub subject: String,
    #[serde(flatten)]
    pub session: Session,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Progress {
    pub pid: u32,
    pub seconds: f64,
    pub stage: Option<String>,
    pub state: String,
    pub trials: usize,
    #[serde(flatten)]
    pub water: Water,
    /// The latest few.
    pub faults: Vec<String>,
    pub paused: bool,
    /// The pins that are on, and the beams that are broken.
    pub active_pins: Vec<String>,
    /// Those that can be poked, if the box is emulated.
    pub ports: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Start {
    /// Its folder's name. Asking twice for one run starts it once.
    pub run: String,
    pub task: String,
    pub subject: String,
    /// By the PC's clock, since a Pi has none that survives a power cut.
    pub started: String,
    pub seed: u64,
    #[serde(default)]
    pub set: Vec<String>,
    pub stage: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    pub set: Vec<String>,
}

/// Each file of a task, by its path within the task's folder, with its SHA-256.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    pub files: BTreeMap<String, String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Installed {
    /// If there are any, nothing was installed: send these, and ask again.
    pub missing: Vec<String>,
    pub warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    pub subject: String,
    pub run: String,
    pub bytes: u64,
    pub running: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Checksum {
    pub sha256: String,
}

#[derive(Serialize, Deserialize)]
pub struct Refusal {
    pub error: String,
}
