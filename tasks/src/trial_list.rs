//! The order of conditions within `trials` or `blocks`.

use synloop_core::document::Yaml;
use synloop_core::{Random, Result, Value};

use crate::expression::{Expression, Scope, Type};

const MAX_COUNT: usize = 1_000_000;
const MAX_CONDITIONS: usize = 100_000;
/// Held back for options of the list itself, so that adding one breaks no experiment.
const RESERVED: [&str; 9] = [
    "order",
    "file",
    "max_run",
    "repeat",
    "until",
    "counterbalance",
    "staircase",
    "jitter",
    "factors",
];

#[derive(Debug)]
pub(crate) struct Factor {
    pub slot: usize,
    /// Each level, with its weight if the levels are not equally frequent.
    levels: Vec<(Value, Option<Expression>)>,
}

#[derive(Debug)]
pub(crate) struct TrialList {
    count: Expression,
    pub factors: Vec<Factor>,
    conditions: usize,
}

impl TrialList {
    /// Reads the list, and makes its factors visible in `scope`.
    pub fn compile(yaml: &Yaml, scope: &mut Scope) -> Result<Self> {
        yaml.entries()?;
        let outside = scope.clone();
        let count = Expression::of(Type::Number, yaml.require("count")?, &outside)?;
        let mut list = Self { count, factors: Vec::new(), conditions: 1 };
        for (key, levels) in yaml.entries()? {
            match key.text()? {
                "count" => continue,
                name if RESERVED.contains(&name) => {
                    return Err(key
                        .error(format!("a factor cannot be named `{name}`"))
                        .remedy("Choose another name."));
                }
                _ => {}
            }
            let levels = read_levels(levels, &outside)?;
            list.conditions *= levels.len();
            if list.conditions > MAX_CONDITIONS {
                return Err(key
                    .error(format!("the factors cross into more than {MAX_CONDITIONS} conditions"))
                    .remedy("Use fewer levels."));
            }
            list.factors.push(Factor { slot: scope.declare(key, levels[0].0.clone())?, levels });
        }
        let weights = list
            .factors
            .iter()
            .flat_map(|factor| &factor.levels)
            .filter_map(|(_, weight)| weight.as_ref());
        if weights.chain([&list.count]).all(|expression| expression.literal().is_some()) {
            // Tried once now, so that a bad count or weight shows before the run.
            list.draw(&[], &mut Random::new(0, ""))?;
        }
        Ok(list)
    }

    /// A shuffled list of conditions. Each comes as often as its weight says, to within one.
    pub fn draw(&self, slots: &[Value], random: &mut Random) -> Result<Vec<usize>> {
        let count = self.count.count(MAX_COUNT, slots, random)?;
        let mut shares = vec![1.0];
        for factor in &self.factors {
            let levels = factor.shares(slots, random)?;
            shares = shares
                .iter()
                .flat_map(|share| levels.iter().map(move |level| share * level))
                .collect();
        }
        // Evenly spaced points with one random start: exact where the shares allow, fair where not.
        let (start, mut reached) = (random.uniform(), 0.0);
        let mut list = Vec::with_capacity(count);
        let last = shares.iter().rposition(|share| *share > 0.0).unwrap_or(0);
        for (condition, share) in shares[..last].iter().enumerate() {
            reached += share * count as f64;
            list.resize(((reached + start) as usize).min(count), condition);
        }
        list.resize(count, last);
        random.shuffle(&mut list);
        Ok(list)
    }

    /// Each factor's slot, with its level in this condition.
    pub fn levels(&self, condition: usize) -> impl Iterator<Item = (usize, &Value)> {
        let mut stride = self.conditions;
        self.factors.iter().map(move |factor| {
            stride /= factor.levels.len();
            (factor.slot, &factor.levels[condition / stride % factor.levels.len()].0)
        })
    }
}

impl Factor {
    fn shares(&self, slots: &[Value], random: &mut Random) -> Result<Vec<f64>> {
        let mut weights = Vec::new();
        for (level, weight) in &self.levels {
            let amount = weight.as_ref().map_or(Ok(1.0), |weight| weight.amount(slots, random))?;
            let all_zero = weights.len() + 1 == self.levels.len()
                && amount + weights.iter().sum::<f64>() == 0.0;
            if let Some(weight) = weight.as_ref().filter(|_| amount < 0.0 || all_zero) {
                return Err(weight
                    .error(format!("the weight of `{level}` is {amount:.3}"))
                    .remedy("No weight may be negative, and one must be above zero."));
            }
            weights.push(amount);
        }
        let total: f64 = weights.iter().sum();
        Ok(weights.iter().map(|weight| weight / total).collect())
    }
}

fn read_levels(yaml: &Yaml, scope: &Scope) -> Result<Vec<(Value, Option<Expression>)>> {
    let written: Vec<_> = if yaml.is_list() {
        yaml.items().iter().map(|level| (level, None)).collect()
    } else if yaml.is_map() {
        yaml.entries()?.iter().map(|(level, weight)| (level, Some(weight))).collect()
    } else {
        Vec::new()
    };
    let Some((first, _)) = written.first() else {
        return Err(yaml
            .error("a factor needs levels")
            .remedy("Write `[left, right]`, or with weights `{go: 0.7, nogo: 0.3}`."));
    };
    let kind = Type::of(&first.value()?);
    let read = |(level, weight): &(&Yaml, Option<&Yaml>)| {
        let value = level.value()?;
        if Type::of(&value) != kind {
            return Err(level
                .error(format!(
                    "`{value}` is {}, but the first level is {}",
                    Type::of(&value).name(),
                    kind.name()
                ))
                .remedy("Give all levels one type. Quotes make any of them text."));
        }
        Ok((value, weight.map(|weight| Expression::of(Type::Number, weight, scope)).transpose()?))
    };
    written.iter().map(read).collect()
}
