//! Pulse Pal 1 and 2, the pulse generator that triggers a stimulator.

mod driver;
mod emulator;
mod link;
mod protocol;

pub use driver::PulsePal;
pub use emulator::{Edge, Emulator};
pub use protocol::Trigger;
