//! From microlitres to a valve's time or a pump's steps.

use std::fmt;
use std::time::Duration;

use synloop_core::Value;

/// One action of a dispenser.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Dose {
    /// A valve is open for so long.
    Open(Duration),
    /// A pump takes so many steps.
    Steps(u32),
}

impl Dose {
    /// Reads `50 ms` as an opening, and `1300` as steps.
    pub fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Number(steps) if steps.fract() == 0.0 && (1.0..=1e7).contains(steps) => {
                Some(Self::Steps(*steps as u32))
            }
            value => value.duration().filter(|open| !open.is_zero()).map(Self::Open),
        }
    }

    /// The same, cut to the limit of its kind.
    pub fn at_most(self, longest: Duration, most_steps: u32) -> Self {
        match self {
            Self::Open(open) => Self::Open(open.min(longest)),
            Self::Steps(steps) => Self::Steps(steps.min(most_steps)),
        }
    }

    /// In seconds or in steps.
    pub(crate) fn amount(self) -> f64 {
        match self {
            Self::Open(open) => open.as_secs_f64(),
            Self::Steps(steps) => steps.into(),
        }
    }
}

/// As a calibration's key in a rig.
impl fmt::Display for Dose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Open(open) => write!(f, "{} ms", open.as_micros() as f64 / 1e3),
            Self::Steps(steps) => write!(f, "{steps}"),
        }
    }
}

/// Measured volumes in microlitres, each with the seconds or steps that gave it. Both rise.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Calibration(pub Vec<(f64, f64)>);

impl Calibration {
    /// Straight lines join the points and the origin, and the last goes on.
    pub fn amount_for(&self, volume_ul: f64) -> Option<f64> {
        let above =
            self.0.partition_point(|point| point.0 < volume_ul).min(self.0.len().checked_sub(1)?);
        let (low, high) =
            (above.checked_sub(1).map_or((0.0, 0.0), |below| self.0[below]), self.0[above]);
        Some(low.1 + (high.1 - low.1) * (volume_ul - low.0) / (high.0 - low.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn volumes_lie_on_the_lines_between_the_points() {
        let valve = Calibration(vec![(8.0, 20.0), (24.0, 40.0), (64.0, 80.0)]);
        let amounts = [4.0, 8.0, 16.0, 44.0, 74.0].map(|volume_ul| valve.amount_for(volume_ul));
        assert_eq!(amounts, [10.0, 20.0, 30.0, 60.0, 90.0].map(Some));
        assert_eq!(Calibration(vec![(20.0, 1300.0)]).amount_for(40.0), Some(2600.0));
        assert_eq!(Calibration::default().amount_for(1.0), None);
    }
}
