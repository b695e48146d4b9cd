//! All that differs between Unix and Windows in this crate.

pub use system::*;

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    /// In a group of its own, a process is not reached by a signal for its parent.
    pub fn detach(command: &mut Command) {
        command.arg0("synloop").process_group(0);
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::process::CommandExt;
    use std::process::Command;

    pub fn detach(command: &mut Command) {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        command.creation_flags(CREATE_NO_WINDOW);
    }
}
