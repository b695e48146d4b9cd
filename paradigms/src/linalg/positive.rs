//! Positive definite matrices, by Cholesky's factors.

use super::{Matrix, Vector, add_all_scaled, add_scaled, columns, dot, vectorised};

/// Turns the lower half of a symmetric matrix into its Cholesky factor, if it is positive definite.
fn factor(matrix: &mut Matrix) -> bool {
    let (size, values) = (matrix.nrows(), matrix.as_mut_slice());
    vectorised(
        #[inline(always)]
        || {
            for at in 0..size {
                let (done, rest) = values.split_at_mut(at * size);
                let column = &mut rest[at..size];
                add_all_scaled(
                    column,
                    done.chunks_exact(size).map(|other| (-other[at], &other[at..])),
                );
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
                // Earlier rows are shorter, and go on in zeros.
                for (first, four) in (0..).step_by(4).zip(done.chunks(4 * size)) {
                    let terms = (first..).zip(four.chunks_exact(size));
                    add_all_scaled(
                        &mut row[..at.min(first + 4)],
                        terms.map(|(before, other)| (-matrix[(at, before)], other)),
                    );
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::covariance;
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
}
