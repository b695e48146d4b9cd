mod animal;
pub mod boxes;
mod built_in;
mod check;
mod console;
mod doctor;
mod export;
mod info;
mod lsl;
mod process;
mod recorded;
mod repair;
mod run;
mod train;

pub use animal::Animal;
pub use boxes::Boxes;
pub use built_in::{New, list, notice};
pub use check::{Check, schema};
pub use console::Console;
pub use doctor::Doctor;
pub use export::Export;
pub use info::info;
pub use lsl::{Play, Record, Streams};
pub use process::Process;
pub use recorded::{replay, report};
pub use repair::Repair;
pub use run::{Demo, Run};
pub use train::Train;

use std::time::Duration;

use synloop_core::{Error, Value};

/// What a command has to tell, for a person and for a script. A run that failed still has results.
pub struct Outcome {
    pub text: String,
    pub json: serde_json::Value,
    pub failure: Option<Error>,
}

impl Outcome {
    fn new(text: String, json: serde_json::Value) -> Self {
        Self { text, json, failure: None }
    }

    pub fn failed(error: Error) -> Self {
        Self { text: String::new(), json: serde_json::json!({}), failure: Some(error) }
    }
}

#[derive(clap::Args)]
struct Cores {
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N")]
    jobs: Option<std::num::NonZeroU16>,
}

impl Cores {
    fn apply(&self) {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, |own| own.get().into()));
        // It fails only if there is a pool already.
        let _ = pool.build_global();
    }
}

/// Text from a file or the network must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub fn warn(warning: impl std::fmt::Display) {
    crate::say(printable(&format!("warning: {warning}")));
}

/// As a parser of arguments. A bare number is seconds.
fn duration(text: &str) -> Result<Duration, &'static str> {
    let duration = Value::parse(text)
        .duration()
        .or_else(|| Duration::try_from_secs_f64(text.parse().ok()?).ok());
    duration.filter(|own| own.as_secs() < 1 << 30).ok_or("give a time, as 10s or 30min")
}
