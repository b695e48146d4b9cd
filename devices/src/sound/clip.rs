use synloop_core::{Event, Result};

use super::letters::Letter;
use crate::fields::{amount, choice, only, text};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Source {
    Tone { hz: f64 },
    WhiteNoise,
    File(String),
}

/// One sound.
#[derive(Debug, Clone, PartialEq)]
pub struct Sound {
    pub(super) source: Source,
    /// Of the left and the right ear.
    pub(super) gains: [f64; 2],
    /// How much later the right ear hears it than the left.
    pub(super) ear_delay_s: f64,
    pub(super) ramp_s: f64,
}

impl Sound {
    /// How long it takes to fade out. It can end on time only if that is within the device's latency.
    pub fn ramp(&self) -> std::time::Duration {
        std::time::Duration::from_secs_f64(self.ramp_s)
    }

    /// What a `play` event asks for.
    pub fn from_event(event: &Event) -> Result<Self> {
        let tone =
            event.get("tone").map(|_| amount(event, "tone", 0.0, 1.0..=96_000.0)).transpose()?;
        let sources = [
            tone.map(|hz| Source::Tone { hz }),
            choice(event, "noise", &[("white", ())])?.map(|()| Source::WhiteNoise),
            text(event, "sound").map(Source::File),
        ];
        let source = only(sources, "`tone`, `noise` and `sound`")?;
        text(event, "sound").map(|file| Letter::named(&file)).transpose()?;
        // A file is as loud as it was made. A synthetic sound at full scale would startle.
        let volume = amount(
            event,
            "volume",
            if matches!(source, Source::File(_)) { 1.0 } else { 0.25 },
            0.0..=1.0,
        )?;
        let ears = choice(
            event,
            "ear",
            &[("both", [1.0, 1.0]), ("left", [1.0, 0.0]), ("right", [0.0, 1.0])],
        )?;
        Ok(Self {
            source,
            gains: ears.unwrap_or([1.0; 2]).map(|gain| gain * volume),
            ear_delay_s: amount(event, "ear_delay", 0.0, -0.05..=0.05)?,
            ramp_s: amount(event, "ramp", 0.005, 0.0..=10.0)?,
        })
    }
}
