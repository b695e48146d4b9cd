//! Power spectral densities by Welch's method, for display.

use std::f64::consts::TAU;
use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlannerScalar};

/// Hann windows of one second, half overlapping.
pub struct Welch {
    rate_hz: f64,
    taper: Vec<f64>,
    fft: Arc<dyn Fft<f64>>,
}

pub struct Spectrum {
    pub step_hz: f64,
    /// One-sided, from 0 Hz.
    pub densities: Vec<f64>,
}

impl Welch {
    pub fn new(rate_hz: f64) -> Self {
        let length = (rate_hz.round() as usize).max(2);
        let taper =
            (0..length).map(|at| 0.5 - 0.5 * (TAU * at as f64 / length as f64).cos()).collect();
        Self { rate_hz, taper, fft: FftPlannerScalar::new().plan_fft_forward(length) }
    }

    /// Not a number if there is less than a window.
    pub fn of(&self, samples: &[f64]) -> Spectrum {
        let length = self.taper.len();
        let (mut densities, mut windows) = (vec![0.0; length / 2], 0.0);
        for window in samples.windows(length).step_by(length / 2) {
            let mean = window.iter().sum::<f64>() / length as f64;
            let tapered =
                window.iter().zip(&self.taper).map(|(own, taper)| ((own - mean) * taper).into());
            let mut bins: Vec<Complex64> = tapered.collect();
            self.fft.process(&mut bins);
            densities.iter_mut().zip(&bins).for_each(|(sum, bin)| *sum += bin.norm_sqr());
            windows += 1.0;
        }
        let scale = windows * self.rate_hz * self.taper.iter().map(|own| own * own).sum::<f64>();
        densities.iter_mut().for_each(|own| *own *= 2.0 / scale);
        Spectrum { step_hz: self.rate_hz / length as f64, densities }
    }
}

impl Spectrum {
    /// The root of the power from one frequency to another, both included.
    pub fn amplitude(&self, [low_hz, high_hz]: [f64; 2]) -> f64 {
        let bins = (low_hz / self.step_hz).round()..=(high_hz / self.step_hz).round();
        let within =
            self.densities.iter().enumerate().filter(|(at, _)| bins.contains(&(*at as f64)));
        (within.map(|(_, own)| own).sum::<f64>() * self.step_hz).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sine_has_its_rms_in_its_own_band_only() {
        for rate_hz in [128.0, 250.0, 333.3] {
            let sine = |at: usize| 900.0 + 20.0 * (TAU * 10.3 * at as f64 / rate_hz).sin();
            let spectrum = Welch::new(rate_hz).of(&(0..1000).map(sine).collect::<Vec<_>>());
            assert!((spectrum.amplitude([8.0, 13.0]) - 20.0 / 2f64.sqrt()).abs() < 0.02);
            assert!(spectrum.amplitude([16.0, 45.0]) < 0.05);
        }
    }
}
