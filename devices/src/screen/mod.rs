//! The participant's screen, and the keys, mouse and touch that reach its window.

#[cfg(feature = "screen")]
mod driver;
#[cfg(feature = "screen")]
mod input;
#[cfg(feature = "screen")]
mod painter;
#[cfg(feature = "screen")]
mod presenter;
#[cfg(feature = "screen")]
mod sprites;
mod stimulus;
#[cfg(feature = "screen")]
mod timeline;
#[cfg(feature = "screen")]
mod window;

use std::path::PathBuf;
use std::time::Duration;

pub use stimulus::{Colour, Stimulus};
#[cfg(feature = "screen")]
pub use window::host;

/// A screen, and where the participant sits.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Screen {
    /// Which monitor, from 1; the primary one if none is given.
    pub monitor: Option<usize>,
    /// The size in pixels of a window, in place of the full screen.
    pub window: Option<[u32; 2]>,
    /// The width of the whole monitor's picture.
    pub width_m: f64,
    /// From the eyes to the screen.
    pub distance_m: f64,
    /// The rate that the task was checked for. A screen that has another is refused.
    pub refresh_hz: Option<f64>,
    /// What shows where nothing is drawn.
    pub background: Colour,
    /// The size of a patch at the top left, which changes between black and white with each picture.
    pub photodiode_deg: Option<f64>,
    /// What a photodiode shows must be added to the recorded onsets.
    pub delay: Duration,
    /// Where images are.
    pub folder: PathBuf,
}

/// A 24-inch monitor at arm's length.
impl Default for Screen {
    fn default() -> Self {
        Self {
            monitor: None,
            window: None,
            width_m: 0.53,
            distance_m: 0.6,
            refresh_hz: None,
            background: Colour([128, 128, 128, 255]),
            photodiode_deg: None,
            delay: Duration::ZERO,
            folder: PathBuf::new(),
        }
    }
}

/// This build has no screen.
#[cfg(not(feature = "screen"))]
pub fn host<T: Send>(
    _: &Screen,
    _: &crate::Keys,
    _: Vec<Stimulus>,
    _: impl FnOnce(Box<dyn synloop_core::Driver>) -> synloop_core::Result<T> + Send,
) -> synloop_core::Result<T> {
    Err(synloop_core::Error::new("this synloop was built without a screen")
        .remedy("Build it with the feature `screen`, or add --simulate."))
}
