//! How well scores tell two classes apart.

use crate::statistics::Z_95;

/// The negative and the positive class's scores, each rising.
fn split(scores: &[f64], labels: &[bool]) -> Option<[Vec<f64>; 2]> {
    let classes = [false, true].map(|label| {
        let own = scores.iter().zip(labels).filter(|(_, own)| **own == label);
        let mut own: Vec<_> = own.map(|(score, _)| *score).collect();
        own.sort_by(f64::total_cmp);
        own
    });
    classes.iter().all(|own| !own.is_empty()).then_some(classes)
}

/// The area under the ROC curve, in which a tie counts half. None without both classes.
pub(crate) fn auc(scores: &[f64], labels: &[bool]) -> Option<f64> {
    let [negatives, positives] = split(scores, labels)?;
    let halves = |score: &f64| {
        negatives.partition_point(|own| own < score) + negatives.partition_point(|own| own <= score)
    };
    Some(
        positives.iter().map(halves).sum::<usize>() as f64
            / (2 * negatives.len() * positives.len()) as f64,
    )
}

/// The ROC curve at so many even steps of the false-alarm rate, from 0 to 1.
pub(crate) fn hit_rates(scores: &[f64], labels: &[bool], steps: usize) -> Option<Vec<f64>> {
    let [negatives, positives] = split(scores, labels)?;
    let rate = |step: usize| {
        let threshold =
            negatives.iter().rev().nth(step * negatives.len() / steps).unwrap_or(&f64::MIN);
        1.0 - positives.partition_point(|own| own <= threshold) as f64 / positives.len() as f64
    };
    Some((0..=steps).map(rate).collect())
}

/// Newcombe's (2006) 95 % score interval, which holds near 1 and with few positive trials too.
pub(crate) fn auc_interval(auc: f64, positives: usize, negatives: usize) -> [f64; 2] {
    let (pairs, others) =
        ((positives * negatives) as f64, (positives + negatives) as f64 / 2.0 - 1.0);
    let sd = |own: f64| {
        (own * (1.0 - own) * (1.0 + others * ((1.0 - own) / (2.0 - own) + own / (1.0 + own)))
            / pairs)
            .sqrt()
    };
    [0.0, 1.0].map(|mut outside| {
        let mut inside = auc;
        for _ in 0..50 {
            let middle = (inside + outside) / 2.0;
            *(if (middle - auc).abs() > Z_95 * sd(middle) { &mut outside } else { &mut inside }) =
                middle;
        }
        inside
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use synloop_core::Random;

    #[test]
    fn pairs_are_counted_with_ties_as_halves() {
        let (scores, labels) = ([1.0, 2.0, 2.0, 3.0], [false, false, true, true]);
        assert_eq!(auc(&scores, &labels), Some(3.5 / 4.0));
        assert_eq!(hit_rates(&scores, &labels, 2), Some(vec![0.5, 1.0, 1.0]));
        assert_eq!(auc(&scores, &[true; 4]), None);
    }

    /// Gaussians that lie d apart have an area of Φ(d/√2).
    #[test]
    fn the_interval_holds_the_true_area_95_times_in_100() {
        let mut random = Random::new(1, "coverage");
        for (apart, truth) in [(0.0, 0.5), (2_f64.sqrt(), 0.841_345), (8_f64.sqrt(), 0.977_250)] {
            let labels: Vec<_> = (0..220).map(|at| at < 20).collect();
            let covers = |_: &usize| {
                let scores: Vec<_> =
                    labels.iter().map(|own| random.normal() + apart * f64::from(*own)).collect();
                let [low, high] = auc_interval(auc(&scores, &labels).unwrap(), 20, 200);
                (low..high).contains(&truth)
            };
            let covered = (0..1000).filter(covers).count();
            assert!((930..=995).contains(&covered), "{truth}: {covered}");
        }
    }
}
