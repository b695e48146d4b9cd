//! Drivers with their emulators, and the interlock through which alone a stimulator is fired.

mod emulated_rig;
#[cfg(test)]
mod fault_tests;
mod fields;
mod interlock;
mod keys;
mod link;
mod operator;
mod platform;
pub mod pulsepal;
pub mod screen;
pub mod sound;
pub mod tms;
pub mod trigger_box;

pub use emulated_rig::EmulatedRig;
pub use interlock::{Interlock, Limits, TrainLimits};
pub use keys::Keys;
pub use link::Connection;
pub use operator::Operator;
