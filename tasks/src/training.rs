//! What is measured of a session, and when that takes an animal to its next stage.

use synloop_core::document::Yaml;
use synloop_core::{Error, Name, Random, Result, Unit, Value, did_you_mean};

use crate::chart::Action;
use crate::expression::{DURATION, Expression, Known, Scope, Type};
use crate::{Chart, Params};

type Cells = [(Name, Value)];

#[derive(Debug)]
enum Measure {
    Count(Vec<(Name, Value)>),
    Total { column: Name, is_mean: bool, filter: Vec<(Name, Value)> },
    Derived(Expression),
}

/// One step of an animal's training.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stage {
    /// Its key under `training`.
    pub name: Name,
    /// On how many training days in a row its criterion must be met.
    pub days: usize,
    /// The parameters that it sets.
    pub sets: Vec<Name>,
    advance: Option<Expression>,
}

/// The `measures` and `training` of an experiment.
#[derive(Debug)]
pub struct Training {
    /// `trials`, `water`, and then the measures.
    scope: Scope,
    measures: Vec<Measure>,
    stages: Vec<Stage>,
}

pub(crate) fn stage_named<'a>(experiment: &'a Yaml, name: &str) -> Result<&'a Yaml> {
    let stages = experiment.entries_of("training")?;
    let names = stages.iter().map(|(key, _)| key.name()).collect::<Result<Vec<_>>>()?;
    let position = names.iter().position(|own| *own == name).ok_or_else(|| {
        Error::new(format!("the task has no stage `{name}`")).remedy(did_you_mean(name, &names))
    })?;
    Ok(&stages[position].1)
}

/// The columns of `trials.tsv`, each with a value of its type.
fn columns(chart: &Chart) -> Vec<(Name, Value)> {
    let recorded =
        chart.states.iter().flat_map(|state| state.actions()).filter_map(|action| match action {
            Action::Record(name, value) => Some((name.clone(), zero(value.kind))),
            _ => None,
        });
    let lists = chart.states.iter().filter_map(|state| state.repeat.as_ref());
    let factors = lists.flat_map(|repeat| repeat.list.slots());
    let factors =
        factors.map(|slot| (chart.scope.names[slot].clone(), chart.scope.initial[slot].clone()));
    let levels = chart
        .staircases
        .iter()
        .map(|own| (own.name.clone(), chart.scope.initial[own.level_slot].clone()));
    let usual = [
        ("trial", Type::Number),
        ("block", Type::Number),
        ("part", Type::Text),
        ("response", Type::Text),
        ("response_time", DURATION),
        ("paused", Type::Bool),
        ("dropped_frame", Type::Bool),
    ];
    let usual = usual.into_iter().map(|(name, kind)| (name.into(), zero(kind)));
    let mut columns: Vec<(Name, Value)> =
        usual.chain(recorded).chain(factors).chain(levels).collect();
    columns.sort_by(|a, b| a.0.cmp(&b.0));
    columns.dedup_by(|a, b| a.0 == b.0);
    columns
}

fn zero(kind: Type) -> Value {
    match kind {
        Type::Bool => false.into(),
        Type::Text => "".into(),
        amount => amount.value(0.0),
    }
}

fn column<'a>(yaml: &Yaml, columns: &'a Cells) -> Result<&'a (Name, Value)> {
    let names: Vec<_> = columns.iter().map(|own| &own.0).collect();
    Ok(&columns[yaml.one_of("column", &names)?])
}

fn read_filter(entries: &[(Yaml, Yaml)], columns: &Cells) -> Result<Vec<(Name, Value)>> {
    let condition = |(key, wanted): &(Yaml, Yaml)| {
        let (name, example) = column(key, columns)?;
        let kind = Type::of(example);
        let value = if kind == Type::Text { wanted.text()?.into() } else { wanted.value()? };
        if Type::of(&value) != kind {
            return Err(wanted
                .error(format!("`{name}` is never `{value}`"))
                .remedy(format!("Give {}.", kind.describe())));
        }
        Ok((name.clone(), value))
    };
    entries.iter().map(condition).collect()
}

impl Measure {
    /// With a value of its type.
    fn read(yaml: &Yaml, scope: &Scope, columns: &Cells) -> Result<(Self, Value)> {
        let (measure, example) = if !yaml.is_map() {
            let expression = Expression::new(yaml, scope)?;
            let example = zero(expression.kind);
            (Self::Derived(expression), example)
        } else if yaml.get("count").is_some() {
            yaml.allow_keys(&["count"])?;
            (Self::Count(read_filter(yaml.entries_of("count")?, columns)?), 0.0.into())
        } else {
            let is_mean = yaml.get("sum").is_none();
            yaml.allow_keys(if is_mean {
                &["count", "mean", "sum", "where"]
            } else {
                &["sum", "where"]
            })?;
            let (name, example) =
                column(yaml.require(if is_mean { "mean" } else { "sum" })?, columns)?;
            let filter = read_filter(yaml.entries_of("where")?, columns)?;
            (Self::Total { column: name.clone(), is_mean, filter }, example.clone())
        };
        if example.amount().is_none() {
            return Err(yaml
                .error(format!("this measure is {}", Type::of(&example).name()))
                .remedy("Make it a number or a quantity."));
        }
        Ok((measure, example))
    }
}

impl Training {
    /// What a table of sessions has before the measures.
    #[doc(hidden)]
    pub const SESSION_COLUMNS: [&str; 8] =
        ["started", "task", "stage", "box", "duration", "ending", "weight", "criterion_met"];

    /// Reads both sections; either can be absent.
    pub fn compile(experiment: &Yaml, chart: &Chart, params: &Params) -> Result<Self> {
        let (mut scope, mut measures, columns) = (Scope::default(), Vec::new(), columns(chart));
        scope.add("trials", 0.0.into(), Known::Nothing);
        scope.add("water", Value::Quantity(0.0, Unit::Microlitre), Known::Nothing);
        for (key, yaml) in experiment.entries_of("measures")? {
            let name = key.name()?;
            if scope.find(name).is_ok() || Self::SESSION_COLUMNS.contains(&name) {
                return Err(key
                    .error(format!("`{name}` is measured already"))
                    .remedy("Choose another name."));
            }
            let (measure, example) = Measure::read(yaml, &scope, &columns)?;
            scope.add(name, example, Known::Nothing);
            measures.push(measure);
        }
        let (entries, mut stages) = (experiment.entries_of("training")?, Vec::new());
        for (position, (key, yaml)) in entries.iter().enumerate() {
            yaml.allow_keys(&["set", "advance", "days"])?;
            params.clone().at_stage(experiment, key.name()?)?;
            if let Some(advance) = yaml.get("advance").filter(|_| position + 1 == entries.len()) {
                return Err(advance
                    .error("the last stage has none to advance to")
                    .remedy("Add a stage, or take `advance` away."));
            }
            let days = yaml.get("days").map_or(Ok(1), |days| match params.count(days)? {
                0 => {
                    Err(days.error("a criterion takes at least one day").remedy("Give 1 or more."))
                }
                count => Ok(count),
            });
            let sets = yaml.entries_of("set")?.iter().map(|(key, _)| key.text().map(Name::from));
            stages.push(Stage {
                name: key.name()?.into(),
                days: days?,
                sets: sets.collect::<Result<_>>()?,
                advance: yaml
                    .get("advance")
                    .map(|own| Expression::of(Type::Bool, own, &scope))
                    .transpose()?,
            });
        }
        Ok(Self { scope, measures, stages })
    }

    /// In the order of training.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// `trials`, `water` and each measure of a session with these completed trials. One that is
    /// undefined, such as a share of nothing, has no value.
    pub fn measure(&self, trials: &[&Cells], water_ul: f64) -> Vec<(Name, Option<Value>)> {
        let mut values = vec![
            Some((trials.len() as f64).into()),
            Some(Value::Quantity(water_ul, Unit::Microlitre)),
        ];
        let matching = |filter: &Cells| -> Vec<&Cells> {
            trials
                .iter()
                .copied()
                .filter(|cells| filter.iter().all(|wanted| has(cells, wanted)))
                .collect()
        };
        for (measure, example) in self.measures.iter().zip(&self.scope.initial[2..]) {
            values.push(match measure {
                Measure::Count(filter) => Some((matching(filter).len() as f64).into()),
                Measure::Derived(expression) => evaluate(expression, &values),
                Measure::Total { column, is_mean, filter } => {
                    let cells =
                        matching(filter).into_iter().flatten().filter(|cell| cell.0 == *column);
                    let amounts: Vec<_> = cells.filter_map(|cell| cell.1.amount()).collect();
                    let divisor = if *is_mean { amounts.len() as f64 } else { 1.0 };
                    let amount = amounts.iter().fold(0.0, |sum, amount| sum + amount) / divisor;
                    amount.is_finite().then(|| Type::of(example).value(amount))
                }
            });
        }
        self.scope.names.iter().cloned().zip(values).collect()
    }
}

/// The engine writes these flags only where there is something to tell.
fn has(cells: &Cells, wanted: &(Name, Value)) -> bool {
    match cells.iter().find(|cell| cell.0 == wanted.0) {
        Some(cell) => cell.1 == wanted.1,
        None => ["paused", "dropped_frame"].contains(&&*wanted.0) && wanted.1 == false.into(),
    }
}

fn evaluate(expression: &Expression, values: &[Option<Value>]) -> Option<Value> {
    expression.slots().iter().try_for_each(|slot| values.get(*slot)?.as_ref().map(drop))?;
    let slots: Vec<_> = values.iter().map(|value| value.clone().unwrap_or(0.0.into())).collect();
    expression.value(&slots, &mut Random::new(0, "")).ok()
}

impl Stage {
    /// Its criterion as it was written, if it has one.
    pub fn criterion(&self) -> Option<&str> {
        self.advance.as_ref().map(|advance| advance.source.as_str())
    }

    /// Whether a session with these [measures](Training::measure) meets the criterion. It does not
    /// if one that the criterion names is undefined.
    pub fn is_met(&self, measures: &[(Name, Option<Value>)]) -> bool {
        let values: Vec<_> = measures.iter().map(|measure| measure.1.clone()).collect();
        self.advance.as_ref().and_then(|advance| evaluate(advance, &values)) == Some(true.into())
    }
}
