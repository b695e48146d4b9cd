//! Ridge regression from the last few cycles of a channel to its analytic signal in the near future.

use nalgebra::DMatrix;
use rustfft::num_complex::Complex64;

use super::{Calibration, Forecaster};
use crate::analytic::analytic;

/// The penalty acts like white noise of this share of the rhythm's power, so it suits any unit and
/// any amplitude, and keeps the fit from leaning on detail that a live amplifier would not have.
const NOISE_SHARE: f64 = 0.01;
/// Bounds the time that the fit takes, however long the calibration was.
const MAX_EXAMPLES: usize = 8000;

pub(super) struct Learned {
    /// For each horizon, a weight for each sample of the window.
    weights: Vec<Vec<Complex64>>,
}

impl Learned {
    /// None if the calibration holds too little usable signal.
    pub fn fit(calibration: &Calibration) -> Option<Self> {
        let &Calibration { window, horizons, horizon_step, .. } = calibration;
        let reach = (horizons - 1) * horizon_step;
        let truths: Vec<_> = calibration
            .stretches
            .iter()
            .map(|stretch| analytic(stretch, calibration.rate_hz, calibration.band))
            .collect();
        let mut examples: Vec<(&[f64], &[Complex64])> = Vec::new();
        for (stretch, truth) in calibration.stretches.iter().zip(&truths) {
            // The true phase is unsure near a stretch's end, so the last half window is no target.
            let usable = stretch.len().saturating_sub(reach + window / 2);
            examples.extend(
                stretch[..usable]
                    .windows(window)
                    .enumerate()
                    .map(|(at, past)| (past, &truth[at + window - 1..])),
            );
        }
        examples.retain(|(past, _)| !super::is_flat(past));
        if examples.len() < 4 * window {
            return None;
        }
        let examples: Vec<_> =
            examples.iter().step_by(examples.len().div_ceil(MAX_EXAMPLES)).collect();

        let mut past =
            DMatrix::from_fn(window, examples.len(), |lag, example| examples[example].0[lag]);
        past.column_iter_mut().for_each(|mut column| column.add_scalar_mut(-column.mean()));
        let future = DMatrix::from_fn(examples.len(), 2 * horizons, |example, column| {
            let value = examples[example].1[column / 2 * horizon_step];
            if column % 2 == 0 { value.re } else { value.im }
        });
        let penalty = NOISE_SHARE * future.columns(0, 2).norm_squared();
        let gram = &past * past.transpose() + DMatrix::identity(window, window) * penalty;
        let solved = gram.cholesky()?.solve(&(past * future));
        let weights = |horizon| {
            (0..window)
                .map(|lag| {
                    Complex64::new(solved[(lag, 2 * horizon)], solved[(lag, 2 * horizon + 1)])
                })
                .collect()
        };
        Some(Self { weights: (0..horizons).map(weights).collect() })
    }
}

impl Forecaster for Learned {
    fn forecast(&self, window: &[f64], horizon: usize) -> Complex64 {
        // The weights sum to zero, as they were fitted on windows with no mean. Taking one sample
        // away as well keeps a large offset from costing precision.
        self.weights[horizon]
            .iter()
            .zip(window)
            .map(|(weight, sample)| weight * (sample - window[0]))
            .sum()
    }
}
