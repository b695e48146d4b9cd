//! What a model says of each pair of signals at each frequency.

use std::f64::consts::TAU;

use rustfft::num_complex::Complex64;
use synloop_core::Result;

use super::var::Var;
use crate::linalg::complex::{Complex, inverse, sandwich};
use crate::linalg::{Matrix, invert_positive};
use crate::pipeline::Fields;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Pdc,
    GeneralisedPdc,
    Dtf,
    DirectDtf,
    /// Without the division, whoever cuts epochs can do that over all their windows.
    ShortTimeDirectDtf {
        is_divided: bool,
    },
    Granger,
    Coherence,
    ImaginaryCoherence,
    PartialCoherence,
    Spectrum,
}

impl Measure {
    pub const ALL: &[(&str, Self)] = &[
        ("gpdc", Self::GeneralisedPdc),
        ("pdc", Self::Pdc),
        ("dtf", Self::Dtf),
        ("ddtf", Self::DirectDtf),
        ("sddtf", Self::ShortTimeDirectDtf { is_divided: true }),
        ("sddtf_undivided", Self::ShortTimeDirectDtf { is_divided: false }),
        ("granger", Self::Granger),
        ("coherence", Self::Coherence),
        ("imaginary_coherence", Self::ImaginaryCoherence),
        ("partial_coherence", Self::PartialCoherence),
        ("spectrum", Self::Spectrum),
    ];

    pub fn read(fields: &mut Fields) -> Result<Self> {
        fields.pick("measure", Self::ALL)
    }

    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|own| own.1 == self).map_or("", |own| own.0)
    }

    pub fn is_directed(self) -> bool {
        !matches!(
            self,
            Self::Coherence | Self::ImaginaryCoherence | Self::PartialCoherence | Self::Spectrum
        )
    }
}

fn coherence(spectral: &Complex) -> Matrix {
    Matrix::from_fn(spectral.nrows(), spectral.ncols(), |i, j| {
        spectral[(i, j)].norm_sqr() / (spectral[(i, i)].re * spectral[(j, j)].re)
    })
}

fn column_shares(mut powers: Matrix) -> Matrix {
    powers.column_iter_mut().for_each(|mut own| own /= own.sum());
    powers
}

pub(super) struct Spectra {
    measure: Measure,
    rate_hz: f64,
    /// The real and imaginary parts of each lag's delay, with a row a frequency.
    delays: [Matrix; 2],
}

impl Spectra {
    pub fn new(measure: Measure, frequencies_hz: &[f64], rate_hz: f64, most_lags: usize) -> Self {
        let angles = Matrix::from_fn(frequencies_hz.len(), most_lags, |at, lag| {
            -TAU * frequencies_hz[at] * (lag + 1) as f64 / rate_hz
        });
        Self { measure, rate_hz, delays: [angles.map(f64::cos), angles.map(f64::sin)] }
    }

    /// A row a frequency, and a column an edge, in the order of [`super::Network`]. `scales` has the
    /// size of each signal, which the model does not know.
    pub fn of(&self, model: &Var, scales: &[f64]) -> Matrix {
        let (size, lags, noise) = (scales.len(), model.lags(), &model.noise);
        let by_edge = Matrix::from_column_slice(lags, size * size, model.coefficients.as_slice());
        let [real, imaginary] = self.delays.each_ref().map(|own| own.columns(0, lags) * &by_edge);
        let precision = invert_positive(noise.clone()).map_or(noise * 0.0, |own| own.0);
        let (mut spectra, mut inflows) =
            (Matrix::zeros(real.nrows(), size * size), vec![0.0; size]);
        for at in 0..real.nrows() {
            // In each of these matrices, the row is the signal that is driven.
            let system = Complex::from_fn(size, size, |i, j| {
                Complex64::new(
                    f64::from(i == j) - real[(at, i * size + j)],
                    -imaginary[(at, i * size + j)],
                )
            });
            let powers = |own: &Complex| own.map(|value| value.norm_sqr());

            let transfer = || inverse(&system);
            let spectral = |transfer: &Complex| sandwich(&transfer.adjoint(), noise);
            let partial = || coherence(&sandwich(&system, &precision));
            let found = match self.measure {
                Measure::Pdc => column_shares(powers(&system)),
                Measure::GeneralisedPdc => column_shares(
                    system.map_with_location(|i, _, own| own.norm_sqr() / noise[(i, i)]),
                ),
                Measure::Dtf => column_shares(powers(&transfer()).transpose()).transpose(),
                Measure::DirectDtf | Measure::ShortTimeDirectDtf { .. } => {
                    let powers = powers(&transfer());
                    inflows
                        .iter_mut()
                        .zip(powers.row_iter())
                        .for_each(|(sum, own)| *sum += own.sum());
                    powers.component_mul(&partial())
                }
                Measure::Granger => {
                    let transfer = transfer();
                    let spectral = spectral(&transfer);
                    transfer.map_with_location(|i, j, own| {
                        let share = (noise[(j, j)] - noise[(i, j)].powi(2) / noise[(i, i)])
                            * own.norm_sqr()
                            / spectral[(i, i)].re;
                        -(1.0 - share.clamp(0.0, 1.0 - 1e-9)).ln()
                    })
                }
                Measure::Coherence => coherence(&spectral(&transfer())),
                Measure::ImaginaryCoherence => {
                    let spectral = spectral(&transfer());
                    spectral.map_with_location(|i, j, own| {
                        own.im.abs() / (spectral[(i, i)].re * spectral[(j, j)].re).sqrt()
                    })
                }
                Measure::PartialCoherence => partial(),
                Measure::Spectrum => spectral(&transfer()).map_with_location(|i, j, own| {
                    own.norm() * scales[i] * scales[j] * 2.0 / self.rate_hz
                }),
            };
            spectra.row_mut(at).iter_mut().zip(&found).for_each(|(into, own)| *into = *own);
        }
        match self.measure {
            Measure::DirectDtf => {
                spectra.map_with_location(|_, edge, own| own / inflows[edge % size])
            }
            Measure::ShortTimeDirectDtf { is_divided: true } => &spectra / spectra.sum(),
            _ => spectra,
        }
    }
}
