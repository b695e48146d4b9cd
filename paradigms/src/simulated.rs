use std::f64::consts::TAU;

use synloop_core::formats::EegSource;
use synloop_core::{Channel, Chunk, Random, Result, StreamInfo};

const RATE_HZ: f64 = 500.0;
const SAMPLES_PER_READ: usize = 250;

/// Each channel, with its share of the alpha source.
const CHANNELS: [(&str, f64); 8] = [
    ("Fz", 0.15),
    ("C3", 0.3),
    ("Cz", 0.3),
    ("C4", 0.3),
    ("Pz", 0.7),
    ("O1", 0.9),
    ("Oz", 1.0),
    ("O2", 0.9),
];

/// Low-passed noises of equal power, with corners this far apart, add up to a 1/f spectrum.
const CORNERS_HZ: [f64; 6] = [0.1, 0.4, 1.6, 6.4, 25.6, 102.4];
const NOISE_UV: f64 = 5.0;

const ALPHA_HZ: f64 = 10.0;
const ALPHA_WANDER_HZ: f64 = 0.5;
const BURST_UV: f64 = 30.0;
const BETWEEN_BURSTS_UV: f64 = 4.0;
const MEAN_BURST_S: f64 = 1.5;
const BURST_RISE_S: f64 = 0.15;

/// Endless resting EEG: a 1/f background, and bursts of alpha that are strongest at Oz.
pub struct SimulatedEeg {
    info: StreamInfo,
    random: Random,
    sample: u64,
    noise: [[f64; CORNERS_HZ.len()]; CHANNELS.len()],
    bursting: bool,
    amplitude_uv: f64,
    wander: f64,
    phase: f64,
}

/// Moves low-passed noise of unit variance on by one sample.
fn drift(state: &mut f64, corner_hz: f64, random: &mut Random) -> f64 {
    let kept = (-TAU * corner_hz / RATE_HZ).exp();
    *state = kept * *state + (1.0 - kept * kept).sqrt() * random.normal();
    *state
}

impl SimulatedEeg {
    /// The EEG that follows from this seed.
    pub fn new(seed: u64) -> Self {
        let channels =
            CHANNELS.iter().map(|(label, _)| Channel::new(*label, "microvolts")).collect();
        Self {
            info: StreamInfo::new("simulated EEG", RATE_HZ, channels),
            random: Random::new(seed, "simulated EEG"),
            sample: 0,
            noise: Default::default(),
            bursting: false,
            amplitude_uv: BETWEEN_BURSTS_UV,
            wander: 0.0,
            phase: 0.0,
        }
    }

    fn next_alpha_uv(&mut self) -> f64 {
        self.bursting ^= self.random.uniform() < 1.0 / (MEAN_BURST_S * RATE_HZ);
        let goal_uv = if self.bursting { BURST_UV } else { BETWEEN_BURSTS_UV };
        self.amplitude_uv += (goal_uv - self.amplitude_uv) / (BURST_RISE_S * RATE_HZ);
        let frequency_hz =
            ALPHA_HZ + ALPHA_WANDER_HZ * drift(&mut self.wander, 0.5, &mut self.random);
        self.phase = (self.phase + TAU * frequency_hz / RATE_HZ) % TAU;
        self.amplitude_uv * self.phase.cos()
    }
}

impl EegSource for SimulatedEeg {
    fn info(&self) -> &StreamInfo {
        &self.info
    }

    fn read(&mut self) -> Result<Chunk> {
        let mut chunk = Chunk::default();
        for _ in 0..SAMPLES_PER_READ {
            chunk.stamps_s.push(self.sample as f64 / RATE_HZ);
            self.sample += 1;
            let alpha_uv = self.next_alpha_uv();
            for ((_, share), states) in CHANNELS.iter().zip(&mut self.noise) {
                let noise = states
                    .iter_mut()
                    .zip(CORNERS_HZ)
                    .map(|(state, corner_hz)| drift(state, corner_hz, &mut self.random));
                chunk.values.push(share * alpha_uv + NOISE_UV * noise.sum::<f64>());
            }
        }
        Ok(chunk)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Band;
    use crate::analytic::analytic;

    #[test]
    fn each_octave_has_equal_power_but_for_alpha() {
        let mut eeg = SimulatedEeg::new(1);
        let values: Vec<f64> = (0..240).flat_map(|_| eeg.read().unwrap().values).collect();
        let oz: Vec<f64> = values.into_iter().skip(6).step_by(CHANNELS.len()).collect();
        let power = |low_hz: f64| {
            let octave = analytic(&oz, RATE_HZ, Band::new(low_hz, 2.0 * low_hz).unwrap());
            octave.iter().map(|value| value.norm_sqr()).sum::<f64>()
        };
        assert!((0.75..1.33).contains(&(power(1.0) / power(25.0))));
        assert!(power(7.0) > 10.0 * power(1.0));
    }
}
