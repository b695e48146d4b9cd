//! From the variances of groups to the sums that were asked for (Ojeda 2019, equation 2.13).

use std::sync::Arc;

use super::Readout;
use super::grams::narrow;
use crate::imaging::head::Smoother;
use crate::linalg::{Matrix, add_all_scaled, vectorised};

/// For more sums than this, it is quicker to work out every source.
const FEW: usize = 256;
const MAX_VALUES: usize = 1 << 25;

#[derive(Clone)]
pub(super) enum Posterior {
    /// Each group's part of the kernel, whose size is given.
    Sums(Arc<Vec<f32>>, [usize; 2]),
    /// With each column's group.
    Sources { field: Arc<Matrix>, groups: Vec<usize>, smoother: Arc<Smoother>, readout: Readout },
}

impl Posterior {
    /// `members` has each group's columns of the standardised lead field.
    pub fn new(
        field: Matrix,
        members: &[Vec<usize>],
        smoother: Smoother,
        readout: Readout,
    ) -> Self {
        if readout.len() <= FEW && readout.len() * field.nrows() * members.len() <= MAX_VALUES {
            let spread = smoother.smooth(&readout.weights(field.ncols()));
            let part = |own: &Vec<usize>| {
                Vec::from((field.select_columns(own) * spread.select_columns(own).transpose()).data)
            };
            return Self::Sums(
                Arc::new(members.iter().flat_map(part).map(narrow).collect()),
                [field.nrows(), readout.len()],
            );
        }
        let mut groups = vec![0; field.ncols()];
        members
            .iter()
            .enumerate()
            .for_each(|(group, own)| own.iter().for_each(|at| groups[*at] = group));
        Self::Sources { field: field.into(), groups, smoother: smoother.into(), readout }
    }

    /// `weights` is the data times the inverse of their model covariance, with a row a sample.
    pub fn mean(&self, variances: &[f64], weights: &Matrix) -> Matrix {
        match self {
            Self::Sums(parts, [rank, sums]) => {
                let mut kernel = vec![0.0_f32; rank * sums];
                let parts = parts.chunks_exact(kernel.len()).zip(variances);
                let terms = parts
                    .map(|(part, variance)| (narrow(*variance), part))
                    .filter(|own| own.0 != 0.0);
                vectorised(
                    #[inline(always)]
                    || add_all_scaled(&mut kernel, terms),
                );
                weights * Matrix::from_iterator(*rank, *sums, kernel.into_iter().map(f64::from))
            }
            Self::Sources { field, groups, smoother, readout } => {
                let mut independent = weights * &**field;
                for (source, group) in
                    independent.as_mut_slice().chunks_exact_mut(weights.nrows()).zip(groups)
                {
                    source.iter_mut().for_each(|own| *own *= variances[*group]);
                }
                readout.of(&smoother.smooth(&independent))
            }
        }
    }
}
