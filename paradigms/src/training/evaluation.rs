//! What cross-validation found, with all that a report draws.

use serde::{Deserialize, Serialize};

use super::Folds;
use crate::learning::{Classifier, Examples, auc, auc_interval, hit_rates};
use crate::linalg::{Matrix, add_scaled, rows_of};
use crate::pipeline::{Chain, Lack, NodeSummary, main_channels};
use crate::statistics::{mean, rms};

const ROC_STEPS: usize = 100;
const IMAGE_ROWS: usize = 40;

/// One fold's test trials.
pub(super) struct Tested {
    labels: Vec<bool>,
    probabilities: Vec<f64>,
    /// Log odds less those of the training trials. A fold that is rich in one class leaves the
    /// others poor in it, so pooled probabilities would lie below chance.
    evidence: Vec<f64>,
    detected: Vec<bool>,
}

impl Tested {
    pub fn new(classifier: &Classifier, examples: &Examples, false_alarms: f64) -> Self {
        let scores: Vec<_> = examples.epochs.iter().map(|own| classifier.score(own)).collect();
        let threshold = classifier.threshold(false_alarms);
        Self {
            labels: examples.labels.clone(),
            probabilities: scores.iter().map(|own| classifier.probability(*own)).collect(),
            evidence: scores
                .iter()
                .map(|own| classifier.log_odds(*own) - classifier.trained_odds.ln())
                .collect(),
            detected: scores.iter().map(|own| *own > threshold).collect(),
        }
    }
}

/// How a decoder did on trials that it was not fitted on. Pairs have the negative class first.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// How the trials were split.
    pub folds: Folds,
    /// The mean over the folds; or of all trials together, if most folds have only one class.
    pub auc: f64,
    /// Its 95 % interval.
    pub interval: [f64; 2],
    /// Of each fold that has both classes.
    pub fold_aucs: Vec<Option<f64>>,
    /// The hit rate at even steps of the false-alarm rate.
    pub roc: Vec<f64>,
    /// The share of each class that passed the threshold.
    pub detected: [f64; 2],
    /// Each trial's class and probability, in order.
    #[doc(hidden)]
    pub trials: Vec<(bool, f64)>,
    /// The markers that had no epoch: the recording, the time in seconds, and why.
    #[doc(hidden)]
    pub left_out: Vec<(usize, f64, Lack)>,
    /// The signal nodes, as they are in the model.
    pub nodes: Vec<NodeSummary>,
    /// The channels of an epoch.
    pub channels: Vec<String>,
    /// Their unit.
    pub unit: String,
    /// Of its samples, from the marker.
    pub times_s: Vec<f64>,
    /// Each class's average, by channel.
    #[doc(hidden)]
    pub averages: [Vec<Vec<f64>>; 2],
    /// By channel, how the signal changes with a standard deviation of the probability (Haufe et al. 2014).
    #[doc(hidden)]
    pub pattern: Vec<Vec<f64>>,
    /// The channel in which the classes differ most, for its noise.
    #[doc(hidden)]
    pub clearest: usize,
    /// Each class's trials at that channel in order of time, with neighbours averaged if there are many.
    #[doc(hidden)]
    pub images: [Vec<Vec<f64>>; 2],
}

/// A picture needs few digits.
fn rounded(matrix: &Matrix) -> Vec<Vec<f64>> {
    rows_of(&matrix.map(|own| format!("{own:.3e}").parse().unwrap_or(0.0)))
}

fn is_pooled(fold_aucs: &[Option<f64>]) -> bool {
    2 * fold_aucs.iter().flatten().count() <= fold_aucs.len()
}

impl Evaluation {
    pub(super) fn new(
        folds: Folds,
        tested: &[Tested],
        all: &Examples,
        times_s: Vec<f64>,
        chain: &Chain,
    ) -> Self {
        let probabilities: Vec<_> =
            tested.iter().flat_map(|own| own.probabilities.clone()).collect();
        let fold_aucs: Vec<_> =
            tested.iter().map(|own| auc(&own.probabilities, &own.labels)).collect();
        let mut judged: Vec<_> =
            tested.iter().map(|own| (&own.probabilities, &own.labels)).collect();
        let evidence: Vec<_> = tested.iter().flat_map(|own| own.evidence.clone()).collect();
        if is_pooled(&fold_aucs) {
            judged = vec![(&evidence, &all.labels)];
        }
        let area = mean(&judged.iter().filter_map(|own| auc(own.0, own.1)).collect::<Vec<_>>());
        let curves: Vec<_> =
            judged.iter().filter_map(|own| hit_rates(own.0, own.1, ROC_STEPS)).collect();
        let mut roc = vec![0.0; ROC_STEPS + 1];
        curves.iter().for_each(|own| add_scaled(&mut roc, 1.0 / curves.len() as f64, own));
        let detected = [false, true].map(|label| {
            let trials = tested.iter().flat_map(|own| &own.detected).zip(&all.labels);
            trials.filter(|own| *own.0 && *own.1 == label).count() as f64 / all.count(label) as f64
        });

        let ((channels, samples), level) = (all.shape(), mean(&probabilities));
        let deviations: Vec<_> = probabilities.iter().map(|own| own - level).collect();
        let scale = 1.0 / (rms(&deviations).max(1e-100) * deviations.len() as f64);
        let pattern: Matrix =
            all.epochs.iter().zip(&deviations).map(|(epoch, own)| *epoch * (own * scale)).sum();
        let averages = [false, true].map(|label| all.average(label));
        let power: Matrix = all.epochs.iter().map(|own| own.component_mul(own)).sum();
        let contrast = |at: &usize| {
            (averages[1].row(*at) - averages[0].row(*at)).norm_squared()
                / power.row(*at).sum().max(1e-100)
        };
        let edges = all.network.map(|own| own.edge(own.nodes.len(), 0).start);
        let clearest = (0..edges.unwrap_or(channels))
            .max_by(|a, b| contrast(a).total_cmp(&contrast(b)))
            .unwrap_or(0);
        let images = [false, true].map(|label| {
            let own: Vec<_> =
                all.epochs.iter().zip(&all.labels).filter(|own| *own.1 == label).collect();
            let groups: Vec<_> = own.chunks(own.len().div_ceil(IMAGE_ROWS)).collect();
            let cell = |row: usize, at| {
                groups[row].iter().map(|own| own.0[(clearest, at)]).sum::<f64>()
                    / groups[row].len() as f64
            };
            rounded(&Matrix::from_fn(groups.len(), samples, cell))
        });
        let described = &chain.output.channels[..main_channels(&chain.output)];
        Self {
            folds,
            auc: area,
            interval: auc_interval(area, all.count(true), all.count(false)),
            fold_aucs,
            roc,
            detected,
            trials: all.labels.iter().copied().zip(probabilities).collect(),
            left_out: Vec::new(),
            nodes: chain.summaries.clone(),
            channels: described.iter().map(|own| own.label.clone()).collect(),
            unit: described[0].unit_symbol().into(),
            times_s,
            averages: averages.each_ref().map(rounded),
            pattern: rounded(&pattern),
            clearest,
            images,
        }
    }

    /// The share of trials whose class had the higher probability.
    pub fn accuracy(&self) -> f64 {
        mean(
            &self
                .trials
                .iter()
                .map(|(label, own)| f64::from(*label == (*own > 0.5)))
                .collect::<Vec<_>>(),
        )
    }

    /// Whether most folds had only one class.
    pub fn is_pooled(&self) -> bool {
        is_pooled(&self.fold_aucs)
    }

    /// How many trials a class has.
    pub fn count(&self, label: bool) -> usize {
        self.trials.iter().filter(|own| own.0 == label).count()
    }
}
