//! The dense algebra that several methods share. Signals are matrices with a column a sample.

pub(crate) mod complex;
mod panels;
mod positive;

pub(crate) use panels::Panels;
pub(crate) use positive::{invert_positive, is_positive, solve_positive};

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

/// Vectors that straddle two lines of the cache take twice as long to read.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct Aligned<T>(pub T);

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

/// Four at a time, since storing takes longer than multiplying. No part is shorter than the sum.
#[inline(always)]
pub(crate) fn add_all_scaled<'a, T: 'a + Copy + AddAssign + Add<Output = T> + Mul<Output = T>>(
    sum: &mut [T],
    mut terms: impl Iterator<Item = (T, &'a [T])>,
) {
    let length = sum.len();
    loop {
        match [terms.next(), terms.next(), terms.next(), terms.next()] {
            [Some((p, a)), Some((q, b)), Some((r, c)), Some((s, d))] => {
                let (a, b, c, d) = (&a[..length], &b[..length], &c[..length], &d[..length]);
                for at in 0..length {
                    sum[at] += (p * a[at] + q * b[at]) + (r * c[at] + s * d[at]);
                }
            }
            last => {
                for (scale, part) in last.into_iter().flatten() {
                    sum.iter_mut().zip(part).for_each(|(sum, part)| *sum += scale * *part);
                }
                return;
            }
        }
    }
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
