//! Other processes of this program. A run that is one survives whatever started it.

use std::path::Path;
use std::process::{Child, Command, Stdio};

use synloop_core::{Error, Result};

const ERROR: &str = "\nerror: ";

pub fn command() -> Command {
    let own = crate::platform::own_program();
    let mut command =
        Command::new(own.or_else(|| std::env::current_exe().ok()).unwrap_or("synloop".into()));
    crate::platform::detach(&mut command);
    command
}

pub fn start(command: &mut Command) -> Result<Child> {
    command.spawn().map_err(|error| Error::file("start", command.get_program().as_ref(), &error))
}

/// Waits for one that was given `--json`.
pub fn answer(command: &mut Command) -> Result<serde_json::Value> {
    let child = start(command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()))?;
    let answer =
        child.wait_with_output().ok().and_then(|own| serde_json::from_slice(&own.stdout).ok());
    answer.ok_or_else(|| Error::new("the command gave no answer").remedy("Try it in a terminal."))
}

/// From a file that holds what one printed. With no error in it, all of that.
pub fn last_error(log: &Path) -> String {
    printed(log).rsplit(ERROR).next().unwrap_or_default().trim().into()
}

pub fn has_failed(log: &Path) -> bool {
    printed(log).contains(ERROR)
}

fn printed(log: &Path) -> String {
    format!("\n{}", std::fs::read_to_string(log).unwrap_or_default())
}
