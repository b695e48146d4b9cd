//! A matrix that is multiplied with many narrow ones. It is laid out for that once, in 32 bits.

use super::{Aligned, Matrix, vectorised};

const HEIGHT: usize = 16;
/// With more, the sums would not fit the processor's registers.
const WIDTH: usize = 5;

#[derive(Default)]
pub(crate) struct Panels {
    rows: usize,
    columns: usize,
    /// Each strip of rows, column by column.
    values: Vec<Aligned<[f32; HEIGHT]>>,
}

impl Panels {
    pub fn new(matrix: &Matrix) -> Self {
        Self::of(matrix.as_slice(), matrix.nrows().max(1), |own| own as f32)
    }

    fn of<T: Copy>(matrix: &[T], rows: usize, narrow: impl Fn(T) -> f32) -> Self {
        let columns = matrix.len() / rows;
        let mut values = vec![Aligned([0.0; HEIGHT]); rows.div_ceil(HEIGHT) * columns];
        for (at, column) in matrix.chunks_exact(rows).enumerate() {
            let (whole, rest) = column.as_chunks::<HEIGHT>();
            for (strip, part) in whole.iter().enumerate() {
                values[strip * columns + at] = Aligned(part.map(&narrow));
            }
            let last =
                values.get_mut(whole.len() * columns + at).into_iter().flat_map(|own| &mut own.0);
            last.zip(rest).for_each(|(into, own)| *into = narrow(*own));
        }
        Self { rows, columns, values }
    }

    /// The product, laid out in the same way.
    pub fn times(&self, right: &[f32]) -> Self {
        let mut product = vec![0.0; self.rows * right.len() / self.columns];
        self.multiply(right, &mut product);
        Self::of(&product, self.rows, |own| own)
    }

    /// Both go column by column.
    pub fn multiply(&self, right: &[f32], product: &mut [f32]) {
        let parts = right.chunks(WIDTH * self.columns).zip(product.chunks_mut(WIDTH * self.rows));
        vectorised(
            #[inline(always)]
            || {
                for (right, product) in parts {
                    // A narrower part repeats its last column.
                    let last = right.len() / self.columns - 1;
                    let right: [_; WIDTH] = std::array::from_fn(|at| {
                        &right[at.min(last) * self.columns..][..self.columns]
                    });
                    for (first, strip) in
                        (0..).step_by(HEIGHT).zip(self.values.chunks_exact(self.columns))
                    {
                        match self.rows - first <= HEIGHT / 2 {
                            true => store(
                                sums::<{ HEIGHT / 2 }>(strip, right),
                                product,
                                self.rows,
                                first,
                            ),
                            false => store(sums::<HEIGHT>(strip, right), product, self.rows, first),
                        }
                    }
                }
            },
        );
    }
}

/// For so many of a strip's first rows.
#[inline(always)]
fn sums<const ROWS: usize>(
    strip: &[Aligned<[f32; HEIGHT]>],
    right: [&[f32]; WIDTH],
) -> [[f32; ROWS]; WIDTH] {
    let mut sums = [[0.0; ROWS]; WIDTH];
    for (at, Aligned(own)) in strip.iter().enumerate() {
        for column in 0..WIDTH {
            for row in 0..ROWS {
                sums[column][row] += own[row] * right[column][at];
            }
        }
    }
    sums
}

/// Apart, so that the compiler keeps the sums in registers until then.
#[inline(never)]
fn store<const ROWS: usize>(
    sums: [[f32; ROWS]; WIDTH],
    product: &mut [f32],
    rows: usize,
    first: usize,
) {
    for (column, sums) in product.chunks_exact_mut(rows).zip(sums) {
        match column[first..].first_chunk_mut() {
            Some(whole) => *whole = sums,
            None => column[first..].copy_from_slice(&sums[..rows - first]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::noise;

    #[test]
    fn products_of_every_shape_are_nalgebras() {
        for (rows, inner, columns) in [(1, 1, 1), (8, 3, 5), (69, 150, 10), (17, 9, 13)] {
            let (left, right, product) =
                (noise(rows, inner, 1), noise(inner, columns, 2), noise(rows, columns, 3));
            let mut narrow = product.map(|own| own as f32);
            Panels::new(&left)
                .multiply(right.map(|own| own as f32).as_slice(), narrow.as_mut_slice());
            assert!((narrow.map(f64::from) - left * right).amax() < 1e-4);
        }
    }
}
