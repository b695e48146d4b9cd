/// At most so many are kept, and more than half as many.
const MOST_KEPT: usize = 64;

/// The EEG around pulses, each less its mean. The pulse is at the middle sample.
#[derive(Default)]
pub struct Traces {
    pub count: usize,
    /// Some, at even steps through all.
    pub kept: Vec<Vec<f64>>,
    halvings: u32,
    sum: Vec<f64>,
}

impl Traces {
    pub(super) fn add(&mut self, around: &[f64]) {
        let level = around.iter().sum::<f64>() / around.len() as f64;
        let trace = around.iter().map(|sample| sample - level);
        self.sum.resize(around.len(), 0.0);
        self.sum.iter_mut().zip(trace.clone()).for_each(|(sum, own)| *sum += own);
        self.kept.extend(self.count.is_multiple_of(1 << self.halvings).then(|| trace.collect()));
        self.count += 1;
        if self.kept.len() > MOST_KEPT {
            self.kept = std::mem::take(&mut self.kept).into_iter().step_by(2).collect();
            self.halvings += 1;
        }
    }

    /// Of all of them.
    pub fn mean(&self) -> Vec<f64> {
        self.sum.iter().map(|sum| sum / self.count as f64).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_is_of_all_and_those_kept_are_spread_evenly() {
        let mut traces = Traces::default();
        (0..1000).for_each(|at| traces.add(&[7.0, 7.0 + 2.0 * f64::from(at)]));
        assert_eq!(traces.mean(), [-499.5, 499.5]);
        assert!(traces.kept.iter().map(|own| own[1]).eq((0..1000).step_by(16).map(f64::from)));
    }
}
