//! Ridge regression from the last few cycles of a channel to its analytic signal in the near future.

use nalgebra::DMatrix;
use rustfft::num_complex::Complex64;

use super::{Calibration, Forecaster};
use crate::linalg::dot;
use crate::phase::calibration::Example;

/// The penalty acts like white noise of this share of the rhythm's power, so it suits any unit and
/// any amplitude, and keeps the fit from leaning on detail that a live amplifier would not have.
const NOISE_SHARE: f64 = 0.01;
/// Bounds the time that the fit takes, however long the calibration was.
const MAX_EXAMPLES: usize = 8000;

pub(super) struct Learned {
    /// For each horizon, a column of real weights and one of imaginary.
    weights: DMatrix<f64>,
    /// Less its first sample, so that a large offset costs no precision.
    window: Vec<f64>,
}

impl Learned {
    pub fn fit(calibration: &Calibration, examples: &[Example]) -> Option<Self> {
        let &Calibration { window, horizons, horizon_step, .. } = calibration;
        let examples: Vec<_> =
            examples.iter().step_by(examples.len().div_ceil(MAX_EXAMPLES)).collect();

        let mut past =
            DMatrix::from_fn(window, examples.len(), |lag, example| examples[example].0[lag]);
        // With no mean in any window, the weights come to sum to zero.
        past.column_iter_mut().for_each(|mut column| column.add_scalar_mut(-column.mean()));
        let future = DMatrix::from_fn(examples.len(), 2 * horizons, |example, column| {
            let value = examples[example].1[column / 2 * horizon_step];
            if column % 2 == 0 { value.re } else { value.im }
        });
        let penalty = NOISE_SHARE * future.columns(0, 2).norm_squared();
        let gram = &past * past.transpose() + DMatrix::identity(window, window) * penalty;
        Some(Self { weights: gram.cholesky()?.solve(&(past * future)), window: vec![0.0; window] })
    }
}

impl Forecaster for Learned {
    fn observe(&mut self, window: &[f64]) {
        self.window.iter_mut().zip(window).for_each(|(own, sample)| *own = sample - window[0]);
    }

    fn forecast(&self, horizon: usize) -> Complex64 {
        let part = |column: usize| {
            dot(&self.weights.as_slice()[column * self.window.len()..], &self.window)
        };
        Complex64::new(part(2 * horizon), part(2 * horizon + 1))
    }
}
