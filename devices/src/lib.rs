//! Drivers with their emulators, and the interlock through which alone a stimulator is fired.

mod fields;
mod interlock;
mod keys;
mod operator;
pub mod pulsepal;
pub mod screen;
pub mod sound;
pub mod trigger_box;

pub use interlock::{Interlock, Limits};
pub use keys::Keys;
pub use operator::Operator;
