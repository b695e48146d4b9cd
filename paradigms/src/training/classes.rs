use serde::{Deserialize, Serialize};
use synloop_core::{Error, Result, did_you_mean};

use crate::pipeline::is_marker;

/// What a decoder is to tell apart.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Classes {
    /// The markers of the trials to detect.
    pub positive: Vec<String>,
    /// Those of the others.
    pub negative: Vec<String>,
    /// The share of negative trials that may pass the threshold.
    pub false_alarms: f64,
}

impl Classes {
    /// One negative trial in ten.
    pub const USUAL_FALSE_ALARMS: f64 = 0.1;

    /// Fails if a class has no marker, or a marker is in both.
    pub fn new(positive: Vec<String>, negative: Vec<String>, false_alarms: f64) -> Result<Self> {
        if positive.is_empty() || negative.is_empty() {
            return Err(
                Error::new("a class has no marker").remedy("Give a positive and a negative one.")
            );
        }
        if let Some(both) = positive
            .iter()
            .find(|own| negative.iter().any(|other| is_marker(own, other) || is_marker(other, own)))
        {
            return Err(Error::new(format!("`{both}` is both positive and negative"))
                .remedy("Give each class markers of its own."));
        }
        if !(0.001..=0.5).contains(&false_alarms) {
            return Err(Error::new(format!("the false-alarm rate cannot be {false_alarms}"))
                .remedy("Give a share from 0.001 to 0.5, such as 0.1 for one trial in ten."));
        }
        Ok(Self { positive, negative, false_alarms })
    }

    /// Whether a marker is of the positive class, if it is of either.
    pub fn label(&self, marker: &str) -> Option<bool> {
        let is_of = |label: &bool| self.markers(*label).iter().any(|own| is_marker(marker, own));
        [true, false].into_iter().find(is_of)
    }

    fn markers(&self, label: bool) -> &[String] {
        if label { &self.positive } else { &self.negative }
    }

    /// A class in words.
    pub fn name(&self, label: bool) -> String {
        self.markers(label).join(", ")
    }

    /// Fails on a marker of a class that is not among these.
    pub fn check_among<'a>(&self, markers: impl Iterator<Item = &'a str>) -> Result<()> {
        let known: std::collections::BTreeSet<_> = markers.collect();
        let is_unknown = |own: &&String| !known.iter().any(|marker| is_marker(marker, own));
        let Some(unknown) = self.positive.iter().chain(&self.negative).find(is_unknown) else {
            return Ok(());
        };
        Err(Error::new(format!("there is no marker `{unknown}`")).remedy(match known.len() {
            0 => "There are no markers at all. `synloop info` tells what a file holds.".into(),
            _ => did_you_mean(unknown, known.iter().take(40)),
        }))
    }
}
