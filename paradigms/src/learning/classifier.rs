//! One or more scorers as one, with calibrated probabilities.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use synloop_core::{Error, Result};

use super::{Examples, Place, Scorer, auc, blockwise, logistic};
use crate::linalg::{Matrix, Vector, add_scaled};
use crate::pipeline::Pipeline;
use crate::statistics::{mean, median, rms};

/// Scores that tell nothing give the base rate, and are never turned over.
const MIN_SLOPE: f64 = 1e-3;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Classifier {
    /// The median root mean square of the epochs that trained it.
    pub usual_size: f64,
    /// How many positive trials trained it for each negative one.
    pub trained_odds: f64,
    largest_size: Option<f64>,
    /// Each with its weight.
    scorers: Vec<(f64, Scorer)>,
    /// Platt's slope and intercept.
    calibration: [f64; 2],
    /// The scores that negative trials had when they were held out, rising.
    negatives: Vec<f64>,
}

/// The factor that brings an epoch down to the largest size.
fn limiting(epoch: &Matrix, largest_size: Option<f64>) -> f64 {
    largest_size.map_or(1.0, |largest| (largest / rms(epoch.as_slice())).min(1.0))
}

impl Classifier {
    /// Settings, weights and calibration all come from a cross-validation within the examples.
    pub fn fit(pipeline: &Pipeline, examples: &Examples, places: &[Place]) -> Result<Self> {
        let usual_size = median(examples.epochs.iter().map(|own| rms(own.as_slice())));
        let largest_size = pipeline.limit.map(|times| times * usual_size);
        let limited: Vec<_> =
            examples.epochs.iter().map(|own| *own * limiting(own, largest_size)).collect();
        let examples = Examples {
            epochs: limited.iter().collect(),
            labels: examples.labels.clone(),
            ..*examples
        };
        let mut folds = blockwise(places);
        folds.retain(|fold| {
            [false, true].iter().all(|label| examples.subset(&fold.train).count(*label) >= 2)
        });
        let labels: Vec<_> =
            folds.iter().flat_map(|fold| &fold.test).map(|at| examples.labels[*at]).collect();
        if !labels.contains(&true) || !labels.contains(&false) {
            return Err(Error::new(
                "the trials of one class lie too close together to cross-validate",
            )
            .remedy("Record more trials, with both classes spread over the session."));
        }
        let (mut scorers, mut held_out) = (Vec::new(), vec![0.0; labels.len()]);
        for learner in &pipeline.learners {
            let of_fold = |fold: &super::Fold| {
                let scores = |own: &Scorer| {
                    fold.test.iter().map(|at| own.score(examples.epochs[*at])).collect()
                };
                Ok(learner.fit(&examples.subset(&fold.train))?.iter().map(scores).collect())
            };
            let (tried, whole) = rayon::join(
                || folds.par_iter().map(of_fold).collect::<Result<Vec<Vec<Vec<f64>>>>>(),
                || learner.fit(&examples),
            );
            let tried = tried?;
            let judged = whole?.into_iter().enumerate().map(|(setting, scorer)| {
                let scores: Vec<_> = tried.iter().flat_map(|fold| fold[setting].clone()).collect();
                let areas = tried.iter().zip(&folds).filter_map(|(own, fold)| {
                    auc(&own[setting], &examples.subset(&fold.test).labels)
                });
                (mean(&areas.collect::<Vec<_>>()), scores, scorer)
            });
            // Of equals the first is taken, which is the one that is penalised most.
            if let Some((_, scores, scorer)) = judged.rev().max_by(|a, b| a.0.total_cmp(&b.0)) {
                let weight = 1.0 / Vector::from_column_slice(&scores).variance().max(1e-100).sqrt();
                add_scaled(&mut held_out, weight, &scores);
                scorers.push((weight, scorer));
            }
        }
        let calibration = platt(&held_out, &labels);
        let mut negatives: Vec<_> =
            held_out.into_iter().zip(labels).filter(|own| !own.1).map(|own| own.0).collect();
        negatives.sort_by(f64::total_cmp);
        let trained_odds = examples.count(true) as f64 / examples.count(false) as f64;
        Ok(Self { usual_size, trained_odds, largest_size, scorers, calibration, negatives })
    }

    pub fn score(&self, epoch: &Matrix) -> f64 {
        let limited = self.largest_size.map(|_| epoch * limiting(epoch, self.largest_size));
        let epoch = limited.as_ref().unwrap_or(epoch);
        self.scorers.iter().map(|(weight, scorer)| weight * scorer.score(epoch)).sum()
    }

    pub fn edge_weights(&self) -> Option<&Matrix> {
        self.scorers.iter().find_map(|(_, own)| {
            if let Scorer::Edges(own) = own { Some(&own.standard.0) } else { None }
        })
    }

    pub fn probability(&self, score: f64) -> f64 {
        logistic::sigmoid(self.log_odds(score))
    }

    pub fn log_odds(&self, score: f64) -> f64 {
        self.calibration[0] * score + self.calibration[1]
    }

    /// The score that a new negative trial exceeds with at most this chance, as far as there were
    /// trials enough to tell.
    pub fn threshold(&self, false_alarms: f64) -> f64 {
        let allowed = (false_alarms * (self.negatives.len() + 1) as f64) as usize;
        self.negatives.iter().rev().nth(allowed.saturating_sub(1)).copied().unwrap_or(f64::MIN)
    }

    pub fn check(&self, channels: usize, samples: usize) -> Result<()> {
        self.scorers.iter().try_for_each(|(_, scorer)| scorer.check(channels, samples))
    }
}

/// Platt's (1999) targets stop short of 0 and 1, so that few trials never give certainty.
fn platt(scores: &[f64], labels: &[bool]) -> [f64; 2] {
    let target = |label: bool| {
        let count = labels.iter().filter(|own| **own == label).count() as f64;
        (1.0 + if label { count } else { 0.0 }) / (count + 2.0)
    };
    let each = [target(false), target(true)];
    let targets =
        Vector::from_iterator(labels.len(), labels.iter().map(|own| each[usize::from(*own)]));
    match logistic::fit(Matrix::from_row_slice(1, scores.len(), scores), &targets, 1e-6) {
        (slope, intercept) if slope[0] > MIN_SLOPE => [slope[0], intercept],
        _ => [MIN_SLOPE, (targets.mean() / (1.0 - targets.mean())).ln() - MIN_SLOPE * mean(scores)],
    }
}
