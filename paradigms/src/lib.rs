//! EEG decoders, and simulated EEG to rehearse them on.

mod analytic;
mod phase;
mod simulated;

pub use analytic::{Band, true_phase_deg};
pub use phase::{Estimator, PhaseLock, PhaseSettings};
pub use simulated::SimulatedEeg;
