use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// The only source of chance in a run.
///
/// The draws are spelled out here, on a generator with a fixed definition, because a recording
/// must replay on every later version and on every processor.
#[derive(Debug, Clone)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The sequence that `user` gets from the run's seed. Adding a user changes no other's draws.
    pub fn new(seed: u64, user: &str) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(crc32fast::hash(user.as_bytes()).into());
        Self(generator)
    }

    /// Uniform from 0 up to, but not including, 1.
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Gaussian, with mean 0 and standard deviation 1.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.uniform())).sqrt();
        radius * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// Positive and skewed to the right, with this mean and standard deviation.
    pub fn lognormal(&mut self, mean: f64, sd: f64) -> f64 {
        if mean <= 0.0 {
            return 0.0;
        }
        let variance = libm::log(1.0 + (sd / mean) * (sd / mean));
        mean * libm::exp(variance.sqrt() * self.normal() - variance / 2.0)
    }

    /// Puts the items in an order that is as likely as any other.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, (self.uniform() * (last + 1) as f64) as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lognormal_draws_have_the_requested_moments() {
        let mut random = Random::new(1, "test");
        let draws: Vec<f64> = (0..50_000).map(|_| random.lognormal(0.4, 0.08)).collect();
        let mean = draws.iter().sum::<f64>() / 5e4;
        let sd = (draws.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / 5e4).sqrt();
        assert!((mean - 0.4).abs() < 0.002 && (sd - 0.08).abs() < 0.002, "{mean} {sd}");
    }

    #[test]
    fn every_order_is_equally_likely() {
        let mut random = Random::new(2, "test");
        let mut counts = std::collections::HashMap::new();
        for _ in 0..12_000 {
            let mut items = [1, 2, 3];
            random.shuffle(&mut items);
            *counts.entry(items).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), 6);
        assert!(counts.values().all(|count| (1850..2150).contains(count)), "{counts:?}");
    }
}
