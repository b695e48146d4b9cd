//! QUEST (Watson and Pelli 1983), testing at the mean of the posterior (King-Smith et al. 1994).

use synloop_core::Result;

use super::Settings;

const GRID_POINTS: usize = 801;
const GRID_REACH_SDS: f64 = 4.0;

#[derive(Debug, Clone)]
pub(super) struct Quest {
    slope: f64,
    guess: f64,
    lapse: f64,
    /// Scales the Weibull function so that it has the target's height at the threshold.
    at_threshold: f64,
    /// Each candidate for log10 of the threshold, with its probability.
    posterior: Vec<(f64, f64)>,
}

impl Quest {
    pub const KEYS: &[&str] = &["sd", "slope", "guess", "lapse", "target"];

    pub fn compile(settings: &Settings, start: f64) -> Result<Self> {
        let sd = settings.number(
            "sd",
            1.0,
            |sd| sd > 0.0 && sd <= 5.0,
            "above 0 and at most 5, in log10 units",
        )?;
        let slope = settings.number(
            "slope",
            3.5,
            |slope| slope > 0.0 && slope <= 20.0,
            "above 0 and at most 20",
        )?;
        let guess = settings.number(
            "guess",
            0.5,
            |guess| (0.0..0.8).contains(&guess),
            "from 0 to below 0.8",
        )?;
        let lapse = settings.number(
            "lapse",
            0.01,
            |lapse| lapse > 0.0 && lapse <= 0.1,
            "above 0 and at most 0.1",
        )?;
        let target = settings.number(
            "target",
            0.82,
            |target| target > guess && target < 1.0 - lapse,
            "between `guess` and 1 less `lapse`",
        )?;
        let prior = |point: usize| {
            let z = GRID_REACH_SDS * (2.0 * point as f64 / (GRID_POINTS - 1) as f64 - 1.0);
            (libm::log10(start) + z * sd, libm::exp(-z * z / 2.0))
        };
        let at_threshold = -libm::log(1.0 - (target - guess) / (1.0 - guess - lapse));
        Ok(Self {
            slope,
            guess,
            lapse,
            at_threshold,
            posterior: (0..GRID_POINTS).map(prior).collect(),
        })
    }

    /// The new estimate of the threshold.
    pub fn update(&mut self, level: f64, right: bool) -> f64 {
        for (threshold, probability) in &mut self.posterior {
            let seen = -libm::expm1(
                -self.at_threshold * libm::exp10(self.slope * (libm::log10(level) - *threshold)),
            );
            let p_right = self.guess + (1.0 - self.guess - self.lapse) * seen;
            // The floor keeps one surprising answer from ruling every candidate out.
            *probability *= if right { p_right.max(1e-12) } else { 1.0 - p_right };
        }
        let total: f64 = self.posterior.iter().map(|(_, probability)| probability).sum();
        self.posterior.iter_mut().for_each(|(_, probability)| *probability /= total);
        libm::exp10(
            self.posterior.iter().map(|(threshold, probability)| threshold * probability).sum(),
        )
    }
}
