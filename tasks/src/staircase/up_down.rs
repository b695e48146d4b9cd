//! The transformed up-down method (Levitt 1971).

use synloop_core::Result;

use super::Settings;
use crate::expression::Type;

/// The threshold is the mean of so many reversals at most. An even number has as many peaks as valleys.
const LAST_REVERSALS: usize = 6;

#[derive(Debug, Clone)]
pub(super) struct UpDown {
    /// How many answers in a row move it: wrong ones up, and right ones down.
    needed: [usize; 2],
    /// One for each reversal so far; the last then stays. They are logarithms if it multiplies.
    steps: Vec<f64>,
    multiplies: bool,
    streak: (bool, usize),
    reversed_at: Vec<f64>,
}

impl UpDown {
    pub const KEYS: &[&str] = &["up", "down", "step", "factor"];

    pub fn compile(settings: &Settings, min: f64) -> Result<Self> {
        let needed = |key, default| {
            settings.number(
                key,
                default,
                |count| count >= 1.0 && count.fract() == 0.0,
                "a whole number from 1",
            )
        };
        let (list, multiplies) = match (settings.yaml.get("step"), settings.yaml.get("factor")) {
            (Some(step), None) if !step.items().is_empty() => (step, false),
            (None, Some(factor)) if !factor.items().is_empty() && min > 0.0 => (factor, true),
            _ => {
                return Err(settings
                    .yaml
                    .error("the staircase needs one size of step")
                    .remedy("Give either `step`, or `factor` with a `min` above zero."));
            }
        };
        let step = |setting| match multiplies {
            true => settings
                .amount(setting, Type::Number, |factor| factor > 1.0, "above 1")
                .map(libm::log),
            false => settings.amount(setting, settings.kind, |step| step > 0.0, "above zero"),
        };
        let steps = list.items().iter().map(step).collect::<Result<_>>()?;
        Ok(Self {
            needed: [needed("up", 1.0)? as usize, needed("down", 2.0)? as usize],
            steps,
            multiplies,
            streak: (true, 0),
            reversed_at: Vec::new(),
        })
    }

    /// The next level and the threshold. `turn` is told of each move, and says if it is a reversal.
    pub fn update(
        &mut self,
        level: f64,
        right: bool,
        mut turn: impl FnMut(bool) -> bool,
    ) -> (f64, f64) {
        let [to_scale, from_scale]: [fn(f64) -> f64; 2] =
            if self.multiplies { [libm::log, libm::exp] } else { [|level| level, |level| level] };
        self.streak = (right, if self.streak.0 == right { self.streak.1 + 1 } else { 1 });
        let mut next = level;
        if self.streak.1 == self.needed[usize::from(right)] {
            self.streak.1 = 0;
            if turn(right) {
                self.reversed_at.push(to_scale(level));
            }
            let step = self.steps[self.reversed_at.len().min(self.steps.len() - 1)];
            next = from_scale(to_scale(level) + if right { -step } else { step });
            // What is left of rounding must not keep it from reaching zero.
            if !self.multiplies && next.abs() < 1e-9 * step {
                next = 0.0;
            }
        }
        let count = LAST_REVERSALS.min(self.reversed_at.len() / 2 * 2);
        let mean = self.reversed_at.iter().rev().take(count).sum::<f64>() / count as f64;
        (next, if count == 0 { level } else { from_scale(mean) })
    }
}
