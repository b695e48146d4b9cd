//! Other processes of this program. A run that is one survives whatever started it.

use std::path::Path;
use std::process::{Child, Command};

use synloop_core::{Error, Result};

pub fn command() -> Command {
    // This one is still there after the file has been replaced by a newer version.
    let own = Some(Path::new("/proc/self/exe").to_owned()).filter(|own| own.exists());
    let mut command =
        Command::new(own.or_else(|| std::env::current_exe().ok()).unwrap_or("synloop".into()));
    crate::platform::detach(&mut command);
    command
}

pub fn start(command: &mut Command) -> Result<Child> {
    command.spawn().map_err(|error| Error::file("start", command.get_program().as_ref(), &error))
}

/// From a file that holds what one printed. With no error in it, all of that.
pub fn last_error(log: &Path) -> String {
    let log = format!("\n{}", std::fs::read_to_string(log).unwrap_or_default());
    log.rsplit("\nerror: ").next().unwrap_or_default().trim().into()
}
