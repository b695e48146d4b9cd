//! ProxConn (Mullen et al. 2015, section II-D): a weight for each edge, frequency and time.

mod consensus;
mod penalties;

use consensus::{Consensus, Link};
use penalties::{Penalties, Shape};
use serde::{Deserialize, Serialize};
use synloop_core::{Error, Result};

use super::{Examples, Learner, Scorer, logistic};
use crate::Network;
use crate::linalg::{Matrix, Stored, columns, dot, misfit, vectorised};
use crate::pipeline::{Fields, Read};

/// Of an epoch's mean. The lasso sets edges to zero, which has no logarithm.
const FLOOR: f32 = 1e-3;
const TOLERANCE: f64 = 0.03;
const MAX_VALUES: usize = 1 << 28;

pub(crate) struct ProxConn {
    link: Link,
    penalties: Penalties,
    /// How many strengths of all penalties together are tried, each half the last.
    strengths: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct EdgeWeights {
    /// For features of unit variance, as a report shows them.
    pub standard: Stored,
    weights: Stored,
    /// The weights in 32 bits, like the features.
    #[serde(skip)]
    narrow: std::sync::OnceLock<Vec<f32>>,
    bias: f64,
}

/// The logarithms of so many first rows, as shares of the epoch's whole. That is the division of sdDTF.
fn features(epoch: &Matrix, rows: usize) -> Matrix {
    let mut values = Vec::with_capacity(rows * epoch.ncols());
    for_features(epoch, rows, |own| values.extend(own.iter().map(|value| f64::from(*value))));
    Matrix::from_vec(rows, epoch.ncols(), values)
}

/// The same, a time after another.
fn for_features(epoch: &Matrix, rows: usize, mut take: impl FnMut(&[f32])) {
    let (ones, mut values) = (vec![1.0; rows], Vec::with_capacity(rows * epoch.ncols()));
    vectorised(
        #[inline(always)]
        || {
            let mut sum = 0.0;
            for edges in columns(epoch) {
                values.extend(edges[..rows].iter().map(|own| *own as f32));
                sum += f64::from(dot(&values[values.len() - rows..], &ones));
            }
            let scale = (values.len() as f64 / sum.max(1e-30)) as f32;
            for edges in values.chunks_exact_mut(rows) {
                for value in edges.iter_mut() {
                    *value = ln((*value * scale).abs() + FLOOR);
                }
                take(edges);
            }
        },
    );
}

/// Of a positive number, to six digits. Unlike the system's, it can be vectorised.
#[inline(always)]
fn ln(value: f32) -> f32 {
    let twos = value.to_bits().wrapping_sub(std::f32::consts::FRAC_1_SQRT_2.to_bits()) as i32 >> 23;
    let near_one = f32::from_bits((value.to_bits() as i32).wrapping_sub(twos << 23) as u32);
    let ratio = (near_one - 1.0) / (near_one + 1.0);
    let square = ratio * ratio;
    twos as f32 * std::f32::consts::LN_2
        + ratio * (2.0 + square * (2.0 / 3.0 + square * (0.4 + square * (2.0 / 7.0))))
}

impl EdgeWeights {
    pub(super) fn score(&self, epoch: &Matrix) -> f64 {
        let narrow =
            self.narrow.get_or_init(|| self.weights.0.iter().map(|own| *own as f32).collect());
        let (mut weights, mut score) = (narrow.chunks_exact(self.weights.0.nrows()), self.bias);
        for_features(
            epoch,
            self.weights.0.nrows(),
            #[inline(always)]
            |own| score += f64::from(dot(own, weights.next().unwrap_or_default())),
        );
        score
    }

    pub(super) fn check(&self, channels: usize, samples: usize) -> Result<()> {
        let rows = Some(self.weights.0.nrows())
            .filter(|own| (1..=channels).contains(own))
            .ok_or_else(misfit)?;
        self.standard.sized(rows, samples).and(self.weights.sized(rows, samples)).map(drop)
    }
}

fn spectra(network: Option<&Network>) -> Result<&Network> {
    network.filter(|own| !own.frequencies_hz.is_empty()).ok_or_else(|| {
        Error::new("`proxconn` needs the spectra of connectivity")
            .remedy("Put `{node: connectivity, gives: spectra}` just before `epochs`.")
    })
}

impl Read for ProxConn {
    fn read(fields: &mut Fields) -> Result<Self> {
        Ok(Self {
            link: fields.pick("link", &[("logistic", Link::Logistic), ("linear", Link::Linear)])?,
            penalties: Penalties {
                edges: fields.number("edges", 1.0, 0.001..=1000.0)?,
                sparsity: fields.number("sparsity", 0.01, 0.0..=1000.0)?,
                flows: fields.number("flows", 0.25, 0.0..=1000.0)?,
                smoothness: fields.number("smoothness", 5.0, 0.0..=1e6)?,
            },
            strengths: fields.count("penalties", 4, 1..=20)?,
        })
    }
}

impl Learner for ProxConn {
    fn check(&self, network: Option<&Network>) -> Result<()> {
        spectra(network).map(drop)
    }

    fn fit(&self, examples: &Examples) -> Result<Vec<Scorer>> {
        let (network, count) = (spectra(examples.network)?, examples.epochs.len());
        let shape = Shape {
            nodes: network.nodes.len(),
            frequencies: network.frequencies_hz.len(),
            times: examples.shape().1,
        };
        let rows = shape.rows();
        if rows * shape.times * count > MAX_VALUES {
            return Err(Error::new(format!(
                "`proxconn` would have {} features for each of {count} trials",
                rows * shape.times
            ))
            .remedy("Use fewer regions or frequencies, or windows that are further apart."));
        }
        let (mut means, mut squares) =
            (Matrix::zeros(rows, shape.times), Matrix::zeros(rows, shape.times));
        let mut all = Vec::with_capacity(means.len() * count);
        for own in examples.epochs.iter().map(|epoch| features(epoch, rows)) {
            all.extend(own.iter().map(|value| *value as f32));
            squares += own.component_mul(&own) / count as f64;
            means += own / count as f64;
        }
        // A feature that hardly ever changes must not be blown up.
        let scales =
            squares.zip_map(&means, |square, mean| 1.0 / (square - mean * mean).max(0.01).sqrt());
        for own in all.chunks_exact_mut(means.len()) {
            own.iter_mut().zip(means.as_slice()).zip(scales.as_slice()).for_each(
                |((value, mean), scale)| *value = ((f64::from(*value) - mean) * scale) as f32,
            );
        }
        let mut consensus = Consensus::new(
            all,
            logistic::targets(&examples.labels),
            self.link,
            shape,
            self.penalties,
        );
        let mut strength = consensus.critical_strength();
        let scorer = |_| {
            strength /= 2.0;
            let (standard, bias) = consensus.solve(strength, TOLERANCE);
            let weights = standard.component_mul(&scales);
            Scorer::Edges(Box::new(EdgeWeights {
                bias: bias - weights.dot(&means),
                standard: Stored(standard),
                weights: Stored(weights),
                narrow: Default::default(),
            }))
        };
        Ok((0..self.strengths).map(scorer).collect())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_quick_logarithm_is_the_systems() {
        for value in (-700..1400).map(|at| (at as f32 / 100.0).exp()) {
            assert!((super::ln(value) - value.ln()).abs() < 2e-6, "{value}");
        }
    }
}
