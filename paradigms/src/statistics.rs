//! Summaries of many values.

use crate::linalg::dot;

/// A normal error is within this many standard deviations 95 times in 100.
pub(crate) const Z_95: f64 = 1.959_964;

/// The median absolute deviation of a Gaussian is its standard deviation over this.
const MAD_TO_SD: f64 = 1.4826;

/// The value with this share of the others below it; 0 if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    quantile_within(&mut Vec::from_iter(values), share)
}

/// The same, leaving them in another order.
pub(crate) fn quantile_within(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((share * last as f64).round() as usize, f64::total_cmp).1
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

/// The median, and the standard deviation that the deviations from it imply.
pub(crate) fn centre_and_spread(values: &[f64]) -> (f64, f64) {
    let centre = median(values.iter().copied());
    (centre, MAD_TO_SD * median(values.iter().map(|value| (value - centre).abs())))
}

pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

pub(crate) fn rms(values: &[f64]) -> f64 {
    (dot(values, values) / values.len().max(1) as f64).sqrt()
}

/// Zero if either is constant.
pub(crate) fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let [a, b] = [a, b].map(|own| {
        let mean = mean(own);
        own.iter().map(|value| value - mean).collect::<Vec<_>>()
    });
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt().max(f64::MIN_POSITIVE)
}
