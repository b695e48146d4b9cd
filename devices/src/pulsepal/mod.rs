//! Pulse Pal 1 and 2, the pulse generator that triggers a stimulator.

mod driver;
mod emulator;
mod program;
mod protocol;
mod waveform;

pub use driver::PulsePal;
#[doc(hidden)]
pub use emulator::{Edge, Emulator};
pub use program::{Program, TriggerMode};
pub use waveform::{Pulse, Train};
