//! Orders with constraints.

use synloop_core::Random;

/// Bounds the search for an order that may not exist, in levels looked at.
const MAX_WORK: usize = 20_000_000;
const MAX_ATTEMPTS: usize = 200;
const SWAPS_PER_TRIAL: usize = 30;

/// A row of a Williams square, in which each item follows each other equally often. With an odd
/// number of items that takes twice as many rows: the second half are the first, backwards.
pub(super) fn balanced(items: usize, row: usize) -> Vec<usize> {
    let zigzag = |place: usize| if place % 2 == 1 { place.div_ceil(2) } else { items - place / 2 };
    let mut order: Vec<_> = (0..items).map(|place| (zigzag(place) + row) % items).collect();
    if items % 2 == 1 && row >= items {
        order.reverse();
    }
    order
}

/// At most so many trials in a row may share a level.
#[derive(Debug)]
pub(super) struct RunLimit {
    /// By condition.
    levels: Vec<usize>,
    most: usize,
}

impl RunLimit {
    pub fn new(levels: Vec<usize>, most: usize) -> Self {
        Self { levels, most }
    }

    /// How many of these trials, from the first, have the level of this condition.
    fn run<'a>(&self, condition: usize, trials: impl Iterator<Item = &'a usize>) -> usize {
        trials
            .take(self.most + 1)
            .take_while(|&&other| self.levels[other] == self.levels[condition])
            .count()
    }

    fn holds_at(&self, list: &[usize], at: usize) -> bool {
        self.run(list[at], list[..at].iter().rev()) + self.run(list[at], list[at..].iter())
            <= self.most
    }

    /// Whether, with this condition next, each level still has enough other trials to part it.
    fn allows(
        &self,
        condition: usize,
        placed: &[usize],
        left: &[usize],
        total_left: usize,
    ) -> bool {
        let (next, run) = (self.levels[condition], self.run(condition, placed.iter().rev()));
        let fits = |(level, &count): (usize, &usize)| {
            let others = total_left - count;
            if level == next {
                count + run <= self.most * (others + 1)
            } else {
                count <= self.most * others
            }
        };
        run < self.most && left.iter().enumerate().all(fits)
    }
}

/// Rearranges a shuffled list to keep the limits, if an order can be found that does.
pub(super) fn limit_runs(
    mut pool: Vec<usize>,
    limits: &[RunLimit],
    random: &mut Random,
) -> Option<Vec<usize>> {
    if limits.is_empty() {
        return Some(pool);
    }
    let mut work_left = MAX_WORK;
    let mut list = (0..MAX_ATTEMPTS).find_map(|_| {
        random.shuffle(&mut pool);
        build(pool.clone(), limits, &mut work_left)
    })?;
    // Building crowds the commonest level towards the end. Swaps that keep the limits even that out.
    for _ in 0..SWAPS_PER_TRIAL * list.len() {
        let [a, b] = [(); 2].map(|()| (random.uniform() * list.len() as f64) as usize);
        list.swap(a, b);
        if !limits.iter().all(|limit| limit.holds_at(&list, a) && limit.holds_at(&list, b)) {
            list.swap(a, b);
        }
    }
    Some(list)
}

fn build(mut list: Vec<usize>, limits: &[RunLimit], work_left: &mut usize) -> Option<Vec<usize>> {
    let mut left: Vec<_> = limits
        .iter()
        .map(|limit| vec![0; limit.levels.iter().max().map_or(0, |last| last + 1)])
        .collect();
    for (limit, left) in limits.iter().zip(&mut left) {
        list.iter().for_each(|&condition| left[limit.levels[condition]] += 1);
    }
    let levels: usize = left.iter().map(Vec::len).sum();
    for at in 0..list.len() {
        let (placed, pool) = list.split_at(at);
        let allowed = |&condition: &usize| {
            limits
                .iter()
                .zip(&left)
                .all(|(limit, left)| limit.allows(condition, placed, left, pool.len()))
        };
        let found = pool.iter().take(*work_left / levels).position(allowed);
        *work_left = work_left.saturating_sub(levels * found.map_or(pool.len(), |found| found + 1));
        list.swap(at, at + found?);
        limits.iter().zip(&mut left).for_each(|(limit, left)| left[limit.levels[list[at]]] -= 1);
    }
    Some(list)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn over_the_rows_each_item_takes_each_place_and_follows_each_other_equally_often() {
        for items in 1..8 {
            let rows: Vec<_> = (0..2 * items).map(|row| balanced(items, row)).collect();
            for (a, b) in (0..items).flat_map(|a| (0..items).map(move |b| (a, b))) {
                assert_eq!(rows.iter().filter(|row| row[a] == b).count(), 2);
                assert_eq!(
                    rows.iter()
                        .flat_map(|row| row.windows(2))
                        .filter(|pair| *pair == [a, b])
                        .count(),
                    if a == b { 0 } else { 2 }
                );
            }
        }
    }

    #[test]
    fn an_order_is_found_exactly_when_one_exists() {
        let mut random = Random::new(1, "");
        for (common, rare, most) in (1..14).flat_map(|common| {
            (0..=common).flat_map(move |rare| (1..4).map(move |most| (common, rare, most)))
        }) {
            let pool = [vec![0; common], vec![1; rare]].concat();
            let list = limit_runs(pool, &[RunLimit::new(vec![0, 1], most)], &mut random);
            assert_eq!(list.is_some(), common <= most * (rare + 1), "{common} {rare} {most}");
            assert!(
                list.iter().all(|list| list.chunk_by(|a, b| a == b).all(|run| run.len() <= most)
                    && list.iter().sum::<usize>() == rare)
            );
        }
    }

    #[test]
    fn the_rare_level_is_as_common_late_as_early() {
        let (mut random, mut early) = (Random::new(1, ""), 0);
        for _ in 0..50 {
            let list = limit_runs(
                [vec![0; 140], vec![1; 60]].concat(),
                &[RunLimit::new(vec![0, 1], 4)],
                &mut random,
            )
            .unwrap();
            early += list[..100].iter().sum::<usize>();
        }
        assert!((early as f64 / 50.0 - 30.0).abs() < 1.0, "{early}");
    }
}
