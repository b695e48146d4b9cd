//! Dual-spectral regularised logistic regression (Tomioka and Müller 2010): a weight for each
//! channel and sample, with a penalty on the trace norm, so that few spatial and temporal filters remain.

use synloop_core::{Error, Result};

use super::logistic::{loss, sigmoid, targets};
use super::{Examples, Learner, Scorer};
use crate::linalg::{Eigen, Matrix, Stored, Vector, add_scaled, centred, columns, covariance, dot};
use crate::pipeline::{Fields, Read};

const MAX_ITERATIONS: usize = 300;
/// It stops when a step changes the weights by less than this share.
const TOLERANCE: f64 = 1e-3;
/// The time to whiten grows with the cube of this.
const MAX_SIDE: usize = 2500;

pub(crate) struct Dslr {
    /// How many penalties are tried, each 0.6 of the last, from the least that leaves no weight.
    penalties: usize,
}

/// Makes each singular value smaller by `amount`, down to zero.
pub(super) fn shrink(matrix: &Matrix, amount: f64) -> Matrix {
    if matrix.nrows() > matrix.ncols() {
        return shrink(&matrix.transpose(), amount).transpose();
    }
    let kept =
        |squared: f64| if squared > amount * amount { 1.0 - amount / squared.sqrt() } else { 0.0 };
    Eigen::of(matrix * matrix.transpose()).map(kept) * matrix
}

fn spectral_norm(matrix: &Matrix) -> f64 {
    Eigen::of(matrix * matrix.transpose()).values[0].sqrt()
}

#[derive(Clone)]
struct Point {
    weights: Matrix,
    bias: f64,
    logits: Vector,
}

struct Problem {
    /// A column an epoch, with a mean of zero.
    features: Matrix,
    targets: Vector,
    shape: (usize, usize),
}

impl Problem {
    fn point(&self, weights: Matrix, bias: f64) -> Point {
        let logits = columns(&self.features).map(|own| dot(own, weights.as_slice()) + bias);
        Point { logits: Vector::from_iterator(self.targets.len(), logits), weights, bias }
    }

    fn origin(&self) -> Point {
        let share = self.targets.mean();
        self.point(Matrix::zeros(self.shape.0, self.shape.1), (share / (1.0 - share)).ln())
    }

    /// Of the loss, for the weights and the bias.
    fn gradient(&self, point: &Point) -> (Matrix, f64) {
        let errors = point.logits.map(sigmoid) - &self.targets;
        let mut gradient = Matrix::zeros(self.shape.0, self.shape.1);
        columns(&self.features)
            .zip(&errors)
            .for_each(|(own, error)| add_scaled(gradient.as_mut_slice(), *error, own));
        (gradient, errors.sum())
    }

    /// Accelerated proximal steps, whose length is found by backtracking.
    fn solve(&self, mut best: Point, penalty: f64, tolerance: f64) -> Point {
        let (mut ahead, mut run, mut length) = (best.clone(), 0.0, 4.0 / self.targets.len() as f64);
        for _ in 0..MAX_ITERATIONS {
            let ((gradient, slope), level) =
                (self.gradient(&ahead), loss(&ahead.logits, &self.targets));
            let (next, step) = loop {
                let weights = shrink(&(&ahead.weights - &gradient * length), penalty * length);
                let next = self.point(weights, ahead.bias - slope * length);
                let (step, lift) = (&next.weights - &ahead.weights, next.bias - ahead.bias);
                let bound = gradient.dot(&step)
                    + slope * lift
                    + (step.norm_squared() + lift * lift) / (2.0 * length);
                if loss(&next.logits, &self.targets) <= level + bound + 1e-9 || length < 1e-30 {
                    break (next, step);
                }
                length /= 2.0;
            };
            let moved = &next.weights - &best.weights;
            if step.norm().max(moved.norm()) <= tolerance * next.weights.norm() {
                return next;
            }
            // Momentum that points uphill begins again.
            run = if step.dot(&moved) < 0.0 { 0.0 } else { run + 1.0 };
            let push = run / (run + 3.0);
            ahead = Point {
                weights: &next.weights + moved * push,
                bias: next.bias + (next.bias - best.bias) * push,
                logits: &next.logits + (&next.logits - &best.logits) * push,
            };
            (best, length) = (next, 1.1 * length);
        }
        best
    }
}

impl Read for Dslr {
    fn read(fields: &mut Fields) -> Result<Self> {
        Ok(Self { penalties: fields.count("penalties", 7, 1..=20)? })
    }
}

impl Learner for Dslr {
    fn fit(&self, examples: &Examples) -> Result<Vec<Scorer>> {
        let (shape, count) = (examples.shape(), examples.epochs.len());
        if shape.0.max(shape.1) > MAX_SIDE {
            return Err(Error::new(format!(
                "epochs of {} by {} values are too large for `dslr`",
                shape.0, shape.1
            ))
            .remedy("Give it the epochs themselves, after a `resample`, or use `svm`."));
        }
        // Half a whitening on either side, as the paper advises.
        let spatial = Eigen::of(covariance(&examples.joined())).power(-0.25);
        let over_time: Matrix = examples.epochs.iter().map(|own| own.transpose() * *own).sum();
        let temporal = Eigen::of(over_time).power(-0.25);
        let whitened =
            examples.epochs.iter().flat_map(|own| Vec::from((&spatial * *own * &temporal).data));
        let features = Matrix::from_iterator(shape.0 * shape.1, count, whitened);
        let mean = features.column_mean();
        let features = centred(features);
        let scale = 1.0 / crate::statistics::rms(features.as_slice()).max(1e-100);
        let problem =
            Problem { features: features * scale, targets: targets(&examples.labels), shape };
        let mut point = problem.origin();
        let mut penalty = spectral_norm(&problem.gradient(&point).0);
        let scorer = |_| {
            penalty *= 0.6;
            point = problem.solve(point.clone(), penalty, TOLERANCE);
            let bias = point.bias - scale * dot(point.weights.as_slice(), mean.as_slice());
            Scorer::Linear { weights: Stored(&spatial * &point.weights * &temporal * scale), bias }
        };
        Ok((0..self.penalties).map(scorer).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::noise;

    /// At the optimum the gradient's spectral norm is the penalty, and it opposes the weights in full.
    #[test]
    fn the_solution_meets_the_conditions_for_an_optimum_and_has_low_rank() {
        for shape in [(6, 10), (10, 6)] {
            let labels: Vec<_> = (0..300).map(|at| at % 4 == 0).collect();
            let effect = noise(shape.0, 1, 1) * noise(1, shape.1, 2) * 0.3;
            let features = noise(60, 300, 3)
                + Vector::from_column_slice(effect.as_slice()) * targets(&labels).transpose();
            let problem = Problem { features: centred(features), targets: targets(&labels), shape };
            let penalty = 0.4 * spectral_norm(&problem.gradient(&problem.origin()).0);
            let found = problem.solve(problem.origin(), penalty, 1e-8);
            let ((gradient, slope), values) =
                (problem.gradient(&found), found.weights.singular_values());
            assert!(
                (gradient.singular_values().max() / penalty - 1.0).abs() < 1e-4
                    && slope.abs() < 1e-3
            );
            assert!((gradient.dot(&found.weights) / (penalty * values.sum()) + 1.0).abs() < 1e-4);
            assert!(values.iter().filter(|own| **own > 1e-6).count() <= 3);
        }
    }
}
