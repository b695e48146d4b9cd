//! All that differs between systems in this crate.

pub use terminal::*;

/// Escape and the space bar.
pub const STOP_BYTES: [u8; 2] = [0x1B, b' '];

#[cfg(unix)]
mod terminal {
    use nix::libc::{STDIN_FILENO, termios};
    use nix::sys::signal::{SigSet, Signal};
    use nix::sys::termios::SpecialCharacterIndices::{VEOL, VEOL2};
    use nix::sys::termios::{SetArg, Termios, tcgetattr, tcsetattr};
    use nix::unistd::{getpgrp, tcgetpgrp};

    /// While this lives, the terminal hands a line over at a stop key, as it does at Enter.
    pub struct StopKeys(termios);

    /// A background job leaves the terminal alone: the attempt would freeze it.
    fn apply(settings: &Termios) -> bool {
        tcgetpgrp(STDIN_FILENO).ok().is_none_or(|group| group == getpgrp())
            && tcsetattr(STDIN_FILENO, SetArg::TCSANOW, settings).is_ok()
    }

    impl StopKeys {
        pub const NAMES: &str = "The space bar, Escape or Enter";

        pub fn enable() -> Option<Self> {
            let before = tcgetattr(STDIN_FILENO).ok()?;
            let mut settings = before.clone();
            for (index, key) in [VEOL, VEOL2].into_iter().zip(super::STOP_BYTES) {
                settings.control_chars[index as usize] = key;
            }
            apply(&settings).then(|| Self(before.into()))
        }
    }

    impl Drop for StopKeys {
        fn drop(&mut self) {
            apply(&self.0.into());
        }
    }

    /// A background job that reads its terminal would be frozen in mid-run. This makes this thread's read fail instead.
    pub fn read_terminal_without_freezing() {
        let _ = SigSet::from_iter([Signal::SIGTTIN]).thread_block();
    }
}

#[cfg(not(unix))]
mod terminal {
    pub struct StopKeys;

    impl StopKeys {
        pub const NAMES: &str = "Enter";

        pub fn enable() -> Option<Self> {
            Some(Self)
        }
    }

    pub fn read_terminal_without_freezing() {}
}

/// Whether a program may notice keys and clicks in other programs.
#[cfg(all(feature = "screen", target_os = "linux"))]
pub fn can_watch_all_programs(event_loop: &winit::event_loop::ActiveEventLoop) -> bool {
    !winit::platform::wayland::ActiveEventLoopExtWayland::is_wayland(event_loop)
        && !std::env::var("XDG_SESSION_TYPE").is_ok_and(|kind| kind == "wayland")
}

#[cfg(all(feature = "screen", not(target_os = "linux")))]
pub fn can_watch_all_programs(_: &winit::event_loop::ActiveEventLoop) -> bool {
    cfg!(windows)
}
