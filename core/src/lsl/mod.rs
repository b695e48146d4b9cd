//! Lab Streaming Layer. No other module knows which library speaks it.

mod configuration;
mod discovery;
mod health;
mod inlet;
mod inputs;
mod link;
mod outlet;
mod player;
mod publish;
mod recorder;
mod status;
mod subscription;

pub use discovery::{Found, find, search};
pub use health::SIGNALS;
pub use inlet::EegInlet;
pub use inputs::{MarkerInlet, Reception};
pub use link::Examination;
pub use player::Player;
pub use publish::{EventOutlet, MarkerOutlet, PinOutlet, SignalOutlet};
pub use recorder::{Recorded, StreamRecorder};
pub use status::{Announced, StatusOutlet};

pub(crate) const MARKERS_NAME: &str = "synloop-markers";

/// This machine's LSL clock, in seconds.
pub fn clock_s() -> f64 {
    labstream::clock()
}
