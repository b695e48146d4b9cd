//! Small complex matrices, of which a spectrum needs one for each frequency.

use nalgebra::DMatrix;
use rustfft::num_complex::Complex64;

use super::{Aligned, Matrix, columns, vectorised};

pub(crate) type Complex = DMatrix<Complex64>;

const LANES: usize = 4;
/// Some rows of a column. With the real parts apart from the imaginary, no vector has to be shuffled.
type Rows = Aligned<[[f64; LANES]; 2]>;

/// Column by column, and how many parts make a column.
fn split(size: usize, value: impl Fn(usize, usize) -> Complex64) -> (Vec<Rows>, usize) {
    let height = size.div_ceil(LANES);
    let mut parts = vec![Rows::default(); height * size];
    for (at, column) in parts.chunks_exact_mut(height).enumerate() {
        (0..size).for_each(|row| set(column, row, value(row, at)));
    }
    (parts, height)
}

#[inline(always)]
fn get(column: &[Rows], row: usize) -> Complex64 {
    let [real, imaginary] = &column[row / LANES].0;
    Complex64::new(real[row % LANES], imaginary[row % LANES])
}

#[inline(always)]
fn set(column: &mut [Rows], row: usize, value: Complex64) {
    let [real, imaginary] = &mut column[row / LANES].0;
    (real[row % LANES], imaginary[row % LANES]) = (value.re, value.im);
}

#[inline(always)]
fn plus_scaled(Aligned(mut sum): Rows, scale: Complex64, Aligned([real, imaginary]): Rows) -> Rows {
    for lane in 0..LANES {
        sum[0][lane] += scale.re * real[lane] - scale.im * imaginary[lane];
        sum[1][lane] += scale.re * imaginary[lane] + scale.im * real[lane];
    }
    // Or the compiler would make vectors across the turns of the caller's loop.
    std::hint::black_box(());
    Aligned(sum)
}

/// A'SA, with the conjugate transpose, for a real and symmetric S.
pub(crate) fn sandwich(outer: &Complex, inner: &Matrix) -> Complex {
    let size = outer.nrows();
    let (adjoint, height) = split(size, |row, at| outer[(at, row)].conj());
    let (mut weighted, mut product) = (adjoint.clone(), adjoint.clone());
    vectorised(
        #[inline(always)]
        || {
            for (into, weights) in weighted.chunks_exact_mut(height).zip(columns(inner)) {
                combine(into, &adjoint, weights.iter().map(|own| Complex64::from(*own)));
            }
            for (into, weights) in
                product.chunks_exact_mut(height).zip(outer.as_slice().chunks_exact(size))
            {
                combine(into, &weighted, weights.iter().copied());
            }
        },
    );
    Complex::from_fn(size, size, |row, at| get(&product[at * height..], row))
}

#[inline(always)]
fn combine(into: &mut [Rows], matrix: &[Rows], weights: impl Iterator<Item = Complex64> + Clone) {
    let height = into.len();
    for (at, into) in into.iter_mut().enumerate() {
        let mut sum = Rows::default();
        for (column, weight) in matrix.chunks_exact(height).zip(weights.clone()) {
            sum = plus_scaled(sum, weight, column[at]);
        }
        *into = sum;
    }
}

/// By Gauss and Jordan, on columns. A singular matrix gives values that are not finite.
pub(crate) fn inverse(matrix: &Complex) -> Complex {
    let size = matrix.nrows();
    let (mut parts, height) = split(size, |row, at| matrix[(row, at)]);
    let (mut pivot, mut swaps) = (vec![Rows::default(); height], Vec::with_capacity(size));
    vectorised(
        #[inline(always)]
        || {
            for at in 0..size {
                let (mut largest, mut most) = (at, 0.0);
                for other in at..size {
                    let square = get(&parts[other * height..], at).norm_sqr();
                    if square > most {
                        (largest, most) = (other, square);
                    }
                }
                (0..height)
                    .for_each(|part| parts.swap(at * height + part, largest * height + part));
                swaps.push(largest);
                let column = &mut parts[at * height..][..height];
                let scale = get(column, at).inv();
                set(column, at, Complex64::ONE);
                for (into, own) in pivot.iter_mut().zip(column) {
                    *into = plus_scaled(Rows::default(), scale, *own);
                }
                let last = get(&pivot, at);
                for column in parts.chunks_exact_mut(height) {
                    let share = -get(column, at);
                    for (own, pivot) in column.iter_mut().zip(&pivot) {
                        *own = plus_scaled(*own, share, *pivot);
                    }
                    set(column, at, share * last);
                }
                parts[at * height..][..height].copy_from_slice(&pivot);
            }
        },
    );
    let mut rows: Vec<_> = (0..size).collect();
    swaps.into_iter().enumerate().rev().for_each(|(at, other)| rows.swap(at, other));
    Complex::from_fn(size, size, |row, at| get(&parts[at * height..], rows[row]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::noise;

    #[test]
    fn inverses_and_products_of_every_size_are_nalgebras() {
        for size in 1..=13 {
            let mut matrix = noise(size, size, 1).zip_map(&noise(size, size, 2), Complex64::new);
            // It cannot be inverted without a swap.
            matrix[0] *= f64::from(size == 1);
            let inner = crate::linalg::covariance(&noise(size, 20, 3));
            let product = matrix.adjoint() * inner.map(Complex64::from) * &matrix;
            assert!((sandwich(&matrix, &inner) - product).norm() < 1e-10);
            assert!((inverse(&matrix) - matrix.try_inverse().unwrap()).norm() < 1e-9);
        }
        assert!(!inverse(&Complex::zeros(2, 2)).norm().is_finite());
    }
}
