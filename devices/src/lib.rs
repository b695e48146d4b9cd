//! Drivers with their emulators, and the interlock through which alone a stimulator is fired.

mod interlock;
mod operator;
pub mod pulsepal;

pub use interlock::{Interlock, Limits};
pub use operator::Operator;
