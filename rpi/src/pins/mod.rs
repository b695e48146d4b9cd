//! All that a box needs of its board.

mod emulator;

use std::sync::Arc;
use std::time::Duration;

pub use emulator::Emulator;
use synloop_core::{Name, Result};

/// The resistor that holds an input at a level while nothing drives it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Pull {
    /// To 3.3 V.
    Up,
    /// To ground.
    Down,
    /// The circuit has its own.
    None,
}

/// One pin in use.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// What it is wired to, as `hole1.beam` or `house`.
    pub name: Name,
    /// Its BCM number.
    pub gpio: u8,
    /// Whether it is high while the light is on, the valve open or the beam broken.
    pub(crate) active_high: bool,
    /// None for an output.
    pub(crate) pull: Option<Pull>,
}

impl Line {
    /// False for a beam.
    pub fn is_output(&self) -> bool {
        self.pull.is_none()
    }

    pub(crate) fn level(&self, active: bool) -> bool {
        active == self.active_high
    }
}

/// A change of an input.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Edge {
    /// The pin's BCM number.
    pub gpio: u8,
    /// Its new level.
    pub high: bool,
    /// When it came, on this machine's LSL clock.
    pub stamp_s: f64,
    /// Counts the pin's edges from 1, so that a gap shows a loss.
    pub number: u32,
}

/// The pins of a board. One thread may write while another waits.
#[doc(hidden)]
pub trait Pins: Send + Sync {
    /// Sets an output.
    fn write(&self, gpio: u8, high: bool);

    /// The level of an input.
    fn read(&self, gpio: u8) -> bool;

    /// Some pin's oldest edge up to `now_s`, or else one that comes within `timeout`.
    fn wait(&self, now_s: f64, timeout: Duration) -> Result<Option<Edge>>;

    /// The stamp of the next edge, which only an emulator can know.
    fn foreseen_s(&self) -> Option<f64> {
        None
    }
}

/// Pins that have been set up for a layout, with every output off.
pub type Board = Arc<dyn Pins>;
