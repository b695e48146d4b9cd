//! Whether a model can be believed.

use super::{Var, standardise};
use crate::linalg::{Matrix, columns, dot, vectorised};

/// A model is run for so many samples, and its growth is taken over the second half.
const STEPS: usize = 256;
const LANES: usize = 32;
const LAGS: usize = 10;
const Z_95: f64 = 1.959_964;

impl Var {
    /// Whether it dies down when left to itself. That is the power method on its companion matrix,
    /// which tells the largest root to about a hundredth.
    pub fn is_stable(&self) -> bool {
        let (size, lags) = (self.coefficients.ncols(), self.lags());
        // Samples follow one another in memory, so that the last few are one slice. It is padded to whole vectors.
        let length = (size * lags).next_multiple_of(LANES);
        let reordered = |own: &[f64]| {
            let weights =
                (0..size * lags).map(|at| own[at % size * lags + lags - 1 - at / size] as f32);
            std::iter::repeat_n(0.0, length - size * lags).chain(weights).collect::<Vec<_>>()
        };
        let weights: Vec<_> = columns(&self.coefficients).map(reordered).collect();
        let mut values = vec![0.0; length - size * lags];
        values.extend((1..=size * lags).map(|at| ((at as f64 * 0.618_034).fract() - 0.4) as f32));
        values.resize(length + size * STEPS, 0.0);
        vectorised(
            #[inline(always)]
            || {
                for step in 0..STEPS {
                    let (past, present) = values[step * size..].split_at_mut(length);
                    for (own, weights) in present.iter_mut().zip(&weights) {
                        // What has died down would go on in denormal numbers, which are slow.
                        *own = Some(dot(weights, past))
                            .filter(|own| own.is_nan() || own.abs() > 1e-18)
                            .unwrap_or(0.0);
                    }
                }
            },
        );
        let energy = |part: &[f32]| dot(part, part);
        let (earlier, later) = values[values.len() - size * STEPS / 2..].split_at(size * STEPS / 4);
        energy(later).is_finite() && energy(later) <= energy(earlier)
    }
}

/// Whether no more of the correlations between residuals, over some lags, lie outside their 95 %
/// bounds than chance allows.
pub(in crate::connectivity) fn is_white(residuals: &Matrix) -> bool {
    let mut residuals = residuals.clone();
    standardise(&mut residuals);
    let ((samples, size), transposed) = (residuals.shape(), residuals.transpose());
    let lags = LAGS.min(samples / 4);
    let outside = |lag: usize| {
        let sums = transposed.columns(lag, samples - lag) * residuals.rows(0, samples - lag);
        sums.iter().filter(|own| own.abs() > Z_95 * ((samples - lag) as f64).sqrt()).count()
    };
    let tested = (lags * size * size) as f64;
    (1..=lags).map(outside).sum::<usize>() as f64
        <= 0.05 * tested + 2.0 * (0.05 * 0.95 * tested).sqrt()
}
