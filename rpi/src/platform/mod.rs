//! All that needs Linux in this crate.

#[cfg(target_os = "linux")]
mod gpio;

use synloop_core::{Error, Result};

use crate::pins::{Board, Line};

/// Takes the pins of this Raspberry Pi, and turns every output off. They stay off when it is dropped.
pub fn open_gpio(lines: &[Line]) -> Result<Board> {
    #[cfg(target_os = "linux")]
    return Ok(std::sync::Arc::new(gpio::Header::open(lines)?));
    #[cfg(not(target_os = "linux"))]
    return Err(no_pi(lines));
}

fn no_pi(lines: &[Line]) -> Error {
    Error::new(format!(
        "the rig has a box on {} GPIO pin(s), and this machine is no Raspberry Pi",
        lines.len()
    ))
    .remedy(
        "Add --simulate to use the emulated box, or run it on the Pi: see `synloop box --help`.",
    )
}
