//! Whether a model can be believed.

use super::{Var, standardise};
use crate::linalg::{Aligned, Matrix, columns, dot, vectorised};
use crate::statistics::Z_95;

/// A model is run for so many samples, and its growth is taken over the second half.
const STEPS: usize = 256;
const LANES: usize = 16;
/// With fewer, each addition would wait for the one before it.
const SUMS: usize = 4;
const LAGS: usize = 10;

impl Var {
    /// Whether it dies down when left to itself. That is the power method on its companion matrix,
    /// which tells the largest root to about a hundredth.
    pub fn is_stable(&self) -> bool {
        let (size, lags) = (self.coefficients.ncols(), self.lags());
        // Samples follow one another in memory, so that the last few are one slice. It is padded with zeros.
        let length = (size * lags).next_multiple_of(SUMS);
        let (padding, mut weights) =
            (length - size * lags, vec![Aligned([0.0_f32; LANES]); size.div_ceil(LANES) * length]);
        for (driven, own) in columns(&self.coefficients).enumerate() {
            let weights = &mut weights[driven / LANES * length + padding..];
            for (driving, own) in own.chunks_exact(lags).enumerate() {
                for (lag, own) in own.iter().rev().enumerate() {
                    weights[lag * size + driving].0[driven % LANES] = *own as f32;
                }
            }
        }
        let mut values = vec![0.0; padding];
        values.extend((1..=size * lags).map(|at| ((at as f64 * 0.618_034).fract() - 0.4) as f32));
        values.resize(length + size * STEPS, 0.0);
        vectorised(
            #[inline(always)]
            || {
                for step in 0..STEPS {
                    let (past, present) =
                        values[step * size..][..length + size].split_at_mut(length);
                    for (present, weights) in
                        present.chunks_mut(LANES).zip(weights.chunks_exact(length))
                    {
                        let mut sums = [[0.0; LANES]; SUMS];
                        for (past, weights) in
                            past.as_chunks::<SUMS>().0.iter().zip(weights.as_chunks::<SUMS>().0)
                        {
                            for at in 0..SUMS {
                                for (sum, weight) in sums[at].iter_mut().zip(weights[at].0) {
                                    *sum += past[at] * weight;
                                }
                            }
                        }
                        store(sums, present);
                    }
                }
            },
        );
        let energy = |part: &[f32]| dot(part, part);
        let (earlier, later) = values[values.len() - size * STEPS / 2..].split_at(size * STEPS / 4);
        energy(later).is_finite() && energy(later) <= energy(earlier)
    }
}

/// Apart, so that the compiler keeps the sums in registers until then.
#[inline(never)]
fn store([a, b, c, d]: [[f32; LANES]; SUMS], present: &mut [f32]) {
    for (lane, own) in present.iter_mut().enumerate().take(LANES) {
        let sum = (a[lane] + b[lane]) + (c[lane] + d[lane]);
        // What has died down would go on in denormal numbers, which are slow.
        *own = if sum.abs() <= 1e-18 { 0.0 } else { sum };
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
