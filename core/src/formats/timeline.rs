//! When each sample of a recording was taken: straight lines through its stamps, broken at its gaps.

/// Stamps that come late catch up within this time. After a loss they never do.
const CATCH_UP_S: f64 = 1.0;
/// A new estimate of the sender's clock moves stamps by less than this.
const MIN_GAP_S: f64 = 0.0005;
/// A step of this size needs no more proof.
const SURE_S: f64 = 0.25;

#[derive(Debug, Clone, Copy)]
struct Stretch {
    first: u64,
    start_s: f64,
    period_s: f64,
}

/// The times of a regularly sampled stream, free of jitter. No line is drawn across a gap.
#[derive(Debug, Clone)]
pub struct Timeline {
    stretches: Vec<Stretch>,
    samples: u64,
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The step from one stamp to the next, if nearly all are the same.
pub(super) fn even_step_s(stamps_s: &[f64]) -> Option<f64> {
    let steps_s = || stamps_s.windows(2).take(100_000).map(|pair| pair[1] - pair[0]);
    let alike =
        |step_s: f64| steps_s().filter(|own_s| (own_s - step_s).abs() < 1e-3 * step_s).count();
    median(steps_s()).filter(|step_s| 10 * alike(*step_s) > 9 * steps_s().count())
}

/// The first sample of each stretch but the first.
fn breaks(stamps_s: &[f64], period_s: f64, window: usize, is_even: bool) -> Vec<usize> {
    let late_s = |at: usize| stamps_s[at] - at as f64 * period_s;
    let earliest = |start: usize| (start..start + window).map(late_s).fold(f64::INFINITY, f64::min);
    let floors: Vec<_> = (0..stamps_s.len() / window).map(|at| earliest(at * window)).collect();
    let wander_s = median(floors.windows(2).map(|pair| (pair[1] - pair[0]).abs()))
        .filter(|_| floors.len() > 3 && !is_even);
    let least_s = (0.75 * period_s).max(MIN_GAP_S).max(SURE_S.min(3.0 * wander_s.unwrap_or(0.0)));
    let mut breaks = vec![];
    for at in 1..stamps_s.len() {
        let step_s = late_s(at) - late_s(at - 1);
        // The backlog of a long stall takes as many samples to make it up.
        let after = at..stamps_s
            .len()
            .min(at.saturating_add(window).saturating_add((step_s / period_s) as usize));
        let before = at.saturating_sub(window).max(breaks.last().copied().unwrap_or(0))..at;
        let stays_above =
            |level_s: f64| after.clone().all(|later| late_s(later) > level_s + least_s);
        let usual_s = || median(before.clone().map(late_s)).unwrap_or(0.0);
        let is_loss = step_s > least_s
            && (step_s > SURE_S || after.len() >= window / 2)
            && stays_above(late_s(at - 1))
            && stays_above(usual_s());
        // A stamp that is alone in being far ahead is followed by a step back that is no reset.
        let went_back = step_s < -SURE_S - period_s
            && late_s(at) < usual_s() - SURE_S
            && after.clone().all(|later| late_s(later) < late_s(at - 1) - SURE_S);
        if is_loss {
            // Samples that were merely late just before a loss had no time to catch up.
            let jitter_s = |end: usize| {
                (end.saturating_sub(2 * window) + 1..end)
                    .map(|own| late_s(own - 1) - late_s(own))
                    .fold(0.0, f64::max)
            };
            let is_jitter = |last: &mut usize| {
                at - *last < window / 4
                    && late_s(*last) - late_s(*last - 1) <= 2.0 * jitter_s(*last)
            };
            while breaks.pop_if(is_jitter).is_some() {}
        }
        breaks.extend((is_loss || went_back).then_some(at));
    }
    breaks
}

impl Timeline {
    pub(super) fn regular(rate_hz: f64, samples: u64) -> Self {
        Self {
            stretches: vec![Stretch { first: 0, start_s: 0.0, period_s: 1.0 / rate_hz }],
            samples,
        }
    }

    /// From a stamp for each sample. Any that is not finite is taken to follow the one before.
    pub fn fit(mut stamps_s: Vec<f64>, rate_hz: f64) -> Self {
        let mut last_s =
            stamps_s.iter().copied().find(|stamp_s| stamp_s.abs() < 1e15).unwrap_or(0.0);
        for stamp_s in &mut stamps_s {
            last_s = if stamp_s.abs() < 1e15 { *stamp_s } else { last_s + 1.0 / rate_hz };
            *stamp_s = last_s;
        }
        let window = ((CATCH_UP_S * rate_hz) as usize).max(4);
        let spans = stamps_s.iter().step_by(window).zip(stamps_s.iter().step_by(window).skip(1));
        // The nominal rate can be far off. Single steps tell the true one best if they are even, since
        // frequent losses would lengthen every span.
        let even_s = even_step_s(&stamps_s);
        let spanned_s = || {
            median(spans.map(|(a, b)| (b - a) / window as f64))
                .filter(|_| stamps_s.len() > 3 * window)
        };
        let period_s = even_s
            .or_else(spanned_s)
            .filter(|own_s| *own_s > 0.01 / rate_hz)
            .unwrap_or(1.0 / rate_hz);
        let edges: Vec<_> = [0]
            .into_iter()
            .chain(breaks(&stamps_s, period_s, window, even_s.is_some()))
            .chain([stamps_s.len()])
            .collect();
        let stretch = |edges: &[usize]| {
            let own = &stamps_s[edges[0]..edges[1]];
            let (origin_s, count) = (own.first().copied().unwrap_or(0.0), own.len().max(1) as f64);
            let middle = (count - 1.0) / 2.0;
            // What is left once the usual period is taken out is small, and so adds up exactly.
            let rests = || {
                own.iter().enumerate().map(|(at, stamp_s)| {
                    (at as f64 - middle, stamp_s - origin_s - at as f64 * period_s)
                })
            };
            let slope =
                rests().map(|(x, y)| x * y).sum::<f64>() / (count * (count * count - 1.0) / 12.0);
            let slope =
                if own.len() > 2 * window && slope.abs() < period_s / 2.0 { slope } else { 0.0 };
            let start_s = origin_s + rests().map(|(_, y)| y).sum::<f64>() / count - slope * middle;
            Stretch { first: edges[0] as u64, start_s, period_s: period_s + slope }
        };
        Self { stretches: edges.windows(2).map(stretch).collect(), samples: stamps_s.len() as u64 }
    }

    /// When this sample was taken.
    pub(crate) fn time_s(&self, sample: u64) -> f64 {
        let own = self.stretches[self.stretches.partition_point(|own| own.first <= sample) - 1];
        own.start_s + (sample - own.first) as f64 * own.period_s
    }

    /// Where a moment lies, counted in samples. One within a gap lies at the gap's end.
    pub fn position(&self, time_s: f64) -> f64 {
        let next = self.stretches.partition_point(|own| own.start_s <= time_s).max(1);
        let own = self.stretches[next - 1];
        let position = own.first as f64 + (time_s - own.start_s) / own.period_s;
        self.stretches.get(next).map_or(position, |next| position.min(next.first as f64))
    }

    /// Whether a moment lies between two stretches, with no sample near it.
    pub fn is_in_gap(&self, time_s: f64) -> bool {
        let next = self.stretches.partition_point(|own| own.start_s - own.period_s / 2.0 <= time_s);
        self.stretches
            .get(next)
            .is_some_and(|own| next > 0 && time_s > self.time_s(own.first - 1) + own.period_s)
    }

    /// The first sample after each gap, with the time that is missing. That is negative where the clock went back.
    pub fn gaps(&self) -> impl Iterator<Item = (u64, f64)> {
        self.stretches.windows(2).map(|pair| {
            (pair[1].first, pair[1].start_s - self.time_s(pair[1].first - 1) - pair[0].period_s)
        })
    }

    /// The measured rate, with the gaps left out.
    pub(super) fn rate_hz(&self) -> f64 {
        let ends = self.stretches.iter().skip(1).map(|own| own.first).chain([self.samples]);
        self.samples as f64
            / self
                .stretches
                .iter()
                .zip(ends)
                .map(|(own, end)| (end - own.first) as f64 * own.period_s)
                .sum::<f64>()
    }

    pub(super) fn shift(&mut self, by_s: f64) {
        self.stretches.iter_mut().for_each(|own| own.start_s += by_s);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    /// Each case has a rate, samples to a chunk, how late a chunk can be, and how many samples go missing.
    #[test]
    fn jitter_goes_and_gaps_stay() {
        for (rate_hz, chunk, late_s, lost) in [
            (1000.0, 1, 0.0, 1),
            (500.0, 1, 0.002, 3),
            (250.0, 8, 0.012, 10),
            (30_000.0, 300, 0.003, 300),
            (100.0, 5, 0.02, 900),
        ] {
            for seed in 0..if rate_hz > 1000.0 { 4 } else { 60 } {
                let (mut random, count) =
                    (Random::new(seed, "late"), 30 * rate_hz as usize / chunk * chunk);
                let delays_s: Vec<_> =
                    (0..count / chunk).map(|_| late_s * random.uniform()).collect();
                let cut = (count / 3 + (random.uniform() * rate_hz) as usize) / chunk * chunk;
                // The amplifier's clock is 0.1 % fast.
                let true_s = |at: usize| {
                    500.0 + (at + if at < cut { 0 } else { lost }) as f64 / rate_hz / 1.001
                };
                let timeline = Timeline::fit(
                    (0..count).map(|at| true_s(at) + delays_s[at / chunk]).collect(),
                    rate_hz,
                );
                let gaps: Vec<_> = timeline.gaps().map(|gap| gap.0 as usize).collect();
                assert_eq!(gaps, [cut], "{rate_hz} Hz, seed {seed}");
                for at in [0, cut - 1, cut, count - 1] {
                    let time_s = timeline.time_s(at as u64);
                    assert!(
                        (time_s - true_s(at) - late_s / 2.0).abs() <= 0.15 * late_s + 1e-9,
                        "{rate_hz} Hz, seed {seed}, {at}"
                    );
                    assert!((timeline.position(time_s) - at as f64).abs() < 1e-3);
                }
            }
        }
    }

    #[test]
    fn frequent_losses_are_all_kept_and_a_wrong_rate_is_put_right() {
        let lossy = Timeline::fit(
            (0..4000).map(|at| f64::from(at + at / 200 * 25) / 250.0).collect(),
            250.0,
        );
        assert!(lossy.gaps().count() == 19 && lossy.gaps().all(|gap| (gap.1 - 0.1).abs() < 1e-9));
        assert_eq!([0.79, 0.85, 0.9].map(|time_s| lossy.is_in_gap(time_s)), [false, true, false]);
        let slow = Timeline::fit(
            (0..7500).map(|at| f64::from(at) / 125.0 + f64::from(at % 3) * 1e-3).collect(),
            500.0,
        );
        assert!((slow.rate_hz() - 125.0).abs() < 0.01 && slow.gaps().count() == 0);
    }

    #[test]
    fn chunks_with_one_stamp_and_a_stall_that_is_made_up_are_no_gaps() {
        let shared = (0..5000).map(|at| f64::from(at / 125) / 2.0).collect();
        let stalled = (0..5000)
            .map(|at| f64::from(if (900..1300).contains(&at) { 1300 } else { at }) / 250.0)
            .collect();
        assert_eq!(
            [shared, stalled].map(|stamps_s| Timeline::fit(stamps_s, 250.0).gaps().count()),
            [0, 0]
        );
    }
}
