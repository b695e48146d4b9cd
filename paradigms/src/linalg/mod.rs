//! The dense algebra that several methods share. Signals are matrices with a column a sample.

mod panels;

pub(crate) use panels::Panels;

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};
use synloop_core::{Block, Error, Result};

pub(crate) type Matrix = DMatrix<f64>;
pub(crate) type Vector = DVector<f64>;

/// Directions with less than this share of the mean variance hold only rounding.
pub(crate) const RANK_TOLERANCE: f64 = 1e-7;

/// Runs a closure that is marked `#[inline(always)]` with the widest vectors that the processor
/// has. No sum is reordered or fused, so results are the same to the bit.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[expect(unsafe_code)]
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { wide(work) };
    }
    work()
}

/// Several partial sums, so that the compiler may use vector instructions.
#[inline(always)]
pub(crate) fn dot<T: Copy + Default + AddAssign + Add<Output = T> + Mul<Output = T> + Sum>(
    a: &[T],
    b: &[T],
) -> T {
    /// Adds the products of whole chunks to the sums, and gives what is left.
    #[inline(always)]
    fn add<'a, T: Copy + AddAssign + Mul<Output = T>, const LANES: usize>(
        sums: &mut [T; LANES],
        [a, b]: [&'a [T]; 2],
    ) -> [&'a [T]; 2] {
        let ((a_lanes, a_rest), (b_lanes, b_rest)) =
            (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
        for (a, b) in a_lanes.iter().zip(b_lanes) {
            for lane in 0..LANES {
                sums[lane] += a[lane] * b[lane];
            }
        }
        [a_rest, b_rest]
    }
    let length = a.len().min(b.len());
    let (mut rest, mut sums) = ([&a[..length], &b[..length]], [T::default(); 8]);
    // With few sums, each addition would wait for the one before it.
    if length >= 128 {
        let mut many = [T::default(); 32];
        rest = add(&mut many, rest);
        sums =
            std::array::from_fn(|at| (many[at] + many[at + 8]) + (many[at + 16] + many[at + 24]));
    }
    let [a, b] = add(&mut sums, rest);
    let half: [T; 4] = std::array::from_fn(|at| sums[at] + sums[at + 4]);
    (half[0] + half[2]) + (half[1] + half[3]) + a.iter().zip(b).map(|(a, b)| *a * *b).sum::<T>()
}

#[inline(always)]
pub(crate) fn add_scaled(sum: &mut [f64], scale: f64, part: &[f64]) {
    sum.iter_mut().zip(part).for_each(|(sum, part)| *sum += scale * part);
}

pub(crate) fn columns(matrix: &Matrix) -> std::slice::ChunksExact<'_, f64> {
    matrix.as_slice().chunks_exact(matrix.nrows().max(1))
}

pub(crate) fn signal_of(block: &Block, channels: usize) -> Matrix {
    Matrix::from_column_slice(channels, block.times.len(), &block.values)
}

/// About zero, not about the mean.
pub(crate) fn covariance(signal: &Matrix) -> Matrix {
    signal * signal.transpose() / signal.ncols().max(1) as f64
}

pub(crate) fn centred(mut signal: Matrix) -> Matrix {
    let mean = signal.column_mean();
    signal.column_iter_mut().for_each(|mut sample| sample -= &mean);
    signal
}

pub(crate) fn add_to_diagonal(matrix: &mut Matrix, amount: f64) {
    (0..matrix.nrows()).for_each(|at| matrix[(at, at)] += amount);
}

/// Moves a covariance towards the identity of the same trace.
pub(crate) fn shrunk(mut covariance: Matrix, shrinkage: f64) -> Matrix {
    let mean = (covariance.trace() / covariance.nrows() as f64).max(1e-60);
    covariance *= 1.0 - shrinkage;
    add_to_diagonal(&mut covariance, shrinkage * mean);
    covariance
}

/// Of a symmetric matrix, with the largest value first.
pub(crate) struct Eigen {
    pub values: Vec<f64>,
    pub vectors: Matrix,
}

impl Eigen {
    /// A matrix that is not finite is taken for zero.
    pub fn of(matrix: Matrix) -> Self {
        let size = matrix.nrows();
        let found = Some(matrix)
            .filter(|own| size > 0 && own.iter().all(|value| value.is_finite()))
            .and_then(|own| own.try_symmetric_eigen(f64::EPSILON, 100 * size));
        let Some(found) = found else {
            return Self { values: vec![0.0; size], vectors: Matrix::identity(size, size) };
        };
        let mut order: Vec<_> = (0..size).collect();
        order.sort_by(|a, b| found.eigenvalues[*b].total_cmp(&found.eigenvalues[*a]));
        Self {
            values: order.iter().map(|at| found.eigenvalues[*at]).collect(),
            vectors: found.eigenvectors.select_columns(&order),
        }
    }

    /// The vectors whose values exceed `least`, up to so many of the largest.
    pub fn above(matrix: Matrix, least: f64, most: usize) -> Matrix {
        let Self { values, vectors } = Self::of(matrix);
        vectors.columns(0, values.partition_point(|own| *own > least).min(most)).into_owned()
    }

    /// The least value that is more than rounding.
    pub fn floor(&self) -> f64 {
        let mean = self.values.iter().sum::<f64>() / self.values.len() as f64;
        (RANK_TOLERANCE * mean).max(1e-100)
    }

    pub fn rank(&self) -> usize {
        let floor = self.floor();
        self.values.iter().filter(|value| **value > floor).count()
    }

    /// The matrix with this function of each value.
    pub fn map(&self, function: impl Fn(f64) -> f64) -> Matrix {
        let mut scaled = self.vectors.clone();
        for (mut vector, value) in scaled.column_iter_mut().zip(&self.values) {
            vector *= function(*value);
        }
        scaled * self.vectors.transpose()
    }

    /// A power that is zero where the matrix has no rank.
    pub fn power(&self, exponent: f64) -> Matrix {
        let floor = self.floor();
        self.map(|value| if value > floor { value.powf(exponent) } else { 0.0 })
    }

    /// To so many principal components of unit variance, and back.
    pub fn sphering(&self, components: usize) -> (Matrix, Matrix) {
        let (vectors, sd) = (&self.vectors, |at: usize| self.values[at].sqrt());
        (
            Matrix::from_fn(components, vectors.nrows(), |at, row| vectors[(row, at)] / sd(at)),
            Matrix::from_fn(vectors.nrows(), components, |row, at| vectors[(row, at)] * sd(at)),
        )
    }
}

/// Turns the lower half of a symmetric matrix into its Cholesky factor, if it is positive definite.
fn factor(matrix: &mut Matrix) -> bool {
    let (size, values) = (matrix.nrows(), matrix.as_mut_slice());
    vectorised(
        #[inline(always)]
        || {
            for at in 0..size {
                let (done, rest) = values.split_at_mut(at * size);
                let column = &mut rest[at..size];
                // Four at a time, since storing takes longer than multiplying.
                let mut fours = done.chunks_exact(4 * size);
                for four in &mut fours {
                    let [a, b, c, d] =
                        [0, 1, 2, 3].map(|own| &four[own * size + at..][..column.len()]);
                    for row in 0..column.len() {
                        column[row] -=
                            (a[0] * a[row] + b[0] * b[row]) + (c[0] * c[row] + d[0] * d[row]);
                    }
                }
                for other in fours.remainder().chunks_exact(size) {
                    add_scaled(column, -other[at], &other[at..]);
                }
                let scale = 1.0 / column[0].sqrt();
                if !scale.is_finite() {
                    return false;
                }
                column.iter_mut().for_each(|own| *own *= scale);
            }
            true
        },
    )
}

pub(crate) fn is_positive(mut matrix: Matrix) -> bool {
    factor(&mut matrix)
}

/// The inverse of a positive definite matrix, and the logarithm of its determinant.
pub(crate) fn invert_positive(mut matrix: Matrix) -> Option<(Matrix, f64)> {
    let size = matrix.nrows();
    factor(&mut matrix).then_some(())?;
    // The inverse of the factor, row by row, so that each row here is a column.
    let mut root = Matrix::zeros(size, size);
    vectorised(
        #[inline(always)]
        || {
            for at in 0..size {
                let (done, rest) = root.as_mut_slice().split_at_mut(at * size);
                let row = &mut rest[..=at];
                row[at] = 1.0;
                for (before, other) in done.chunks_exact(size).enumerate() {
                    add_scaled(row, -matrix[(at, before)], &other[..=before]);
                }
                let scale = 1.0 / matrix[(at, at)];
                row.iter_mut().for_each(|own| *own *= scale);
            }
        },
    );
    Some((
        &root * root.transpose(),
        2.0 * matrix.diagonal().iter().map(|own| own.ln()).sum::<f64>(),
    ))
}

/// Solves with a positive definite matrix. It is factored in panels, so that most of the work is
/// in matrix products, which are many times as fast as nalgebra's own factoring.
pub(crate) fn solve_positive(mut matrix: Matrix, right: Vector) -> Option<Vector> {
    const PANEL: usize = 64;
    let size = matrix.nrows();
    if size <= PANEL {
        factor(&mut matrix).then_some(())?;
        return Some(substitute(&matrix, right));
    }
    for first in (0..size).step_by(PANEL) {
        let (width, height) = (PANEL.min(size - first), size - first);
        let done = matrix.view((first, 0), (height, first));
        let mut panel =
            matrix.view((first, first), (height, width)) - done * done.rows(0, width).transpose();
        let corner = panel.rows(0, width).into_owned().cholesky()?.unpack();
        panel *= corner.solve_lower_triangular(&Matrix::identity(width, width))?.transpose();
        matrix.view_mut((first, first), (height, width)).copy_from(&panel);
    }
    Some(substitute(&matrix, right))
}

/// Solves with a Cholesky factor, and then with its transpose.
fn substitute(factor: &Matrix, mut right: Vector) -> Vector {
    let values = right.as_mut_slice();
    for (at, column) in columns(factor).enumerate() {
        let (done, rest) = values.split_at_mut(at + 1);
        done[at] /= column[at];
        add_scaled(rest, -done[at], &column[at + 1..]);
    }
    for (at, column) in columns(factor).enumerate().rev() {
        values[at] = (values[at] - dot(&values[at + 1..], &column[at + 1..])) / column[at];
    }
    right
}

/// A matrix as a file holds it: a list of rows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(into = "Vec<Vec<f64>>", try_from = "Vec<Vec<f64>>")]
pub(crate) struct Stored(pub Matrix);

pub(crate) fn rows_of(matrix: &Matrix) -> Vec<Vec<f64>> {
    matrix.row_iter().map(|row| row.iter().copied().collect()).collect()
}

impl From<Stored> for Vec<Vec<f64>> {
    fn from(stored: Stored) -> Self {
        rows_of(&stored.0)
    }
}

impl TryFrom<Vec<Vec<f64>>> for Stored {
    type Error = &'static str;

    fn try_from(rows: Vec<Vec<f64>>) -> Result<Self, Self::Error> {
        let width = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != width) {
            return Err("the rows of a matrix differ in length");
        }
        Ok(Self(Matrix::from_row_slice(rows.len(), width, &rows.concat())))
    }
}

impl Stored {
    pub fn sized(&self, rows: usize, columns: usize) -> Result<&Matrix> {
        if self.0.shape() == (rows, columns) { Ok(&self.0) } else { Err(misfit()) }
    }
}

pub(crate) fn misfit() -> Error {
    Error::new("what the model has learned does not fit its nodes")
        .remedy("Go back to an untouched copy of the model, or train again.")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::noise;

    #[test]
    fn a_system_is_solved_across_panels_and_an_indefinite_one_refused() {
        for size in [1, 5, 64, 65, 150] {
            let matrix = covariance(&noise(size, 2 * size + 3, 1));
            let truth = Vector::from_fn(size, |at, _| at as f64 - 2.0);
            let found = solve_positive(matrix.clone(), &matrix * &truth).unwrap();
            assert!((found - &truth).amax() < 1e-8, "{size}");
            let (inverse, log_determinant) = invert_positive(matrix.clone()).unwrap();
            assert!((inverse * &matrix - Matrix::identity(size, size)).amax() < 1e-9);
            assert!(
                (log_determinant - matrix.determinant().ln()).abs() < 1e-8
                    && !is_positive(-&matrix)
            );
            assert!(solve_positive(-matrix, truth).is_none());
        }
    }

    #[test]
    fn eigenvectors_rebuild_the_matrix_and_tell_its_rank() {
        for (size, rank) in [(1, 1), (2, 2), (3, 1), (16, 16), (64, 63), (64, 20)] {
            let matrix = covariance(&(noise(size, rank, 2) * noise(rank, 200, 3)));
            let eigen = Eigen::of(matrix.clone());
            assert!((eigen.map(|value| value) - &matrix).amax() < 1e-12 * matrix.amax());
            assert!((eigen.map(|_| 1.0) - Matrix::identity(size, size)).amax() < 1e-12);
            assert_eq!(eigen.rank(), rank);
        }
        assert_eq!(Eigen::of(Matrix::zeros(4, 4)).rank(), 0);
    }
}
