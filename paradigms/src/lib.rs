//! Decoders of EEG and behaviour, and simulated EEG to rehearse them on.

mod analytic;
mod pauses;
mod phase;
mod simulated;

pub use analytic::{Band, true_phase_deg};
pub use pauses::{Pauses, Switches};
pub use phase::{Estimator, PhaseLock, PhaseSettings};
pub use simulated::SimulatedEeg;
