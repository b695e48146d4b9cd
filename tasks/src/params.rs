use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Error, Name, Random, Result, Unit, Value, did_you_mean};

use crate::expression::{DURATION, Expression, Known, Scope, Type};
use crate::trial_list::plain_levels;

const MAX_COUNT: usize = 1_000_000;

/// An experiment's parameters, fixed for the run. They also give the value of any setting that
/// is written as an expression.
#[derive(Debug, Default, Clone)]
pub struct Params {
    pub(crate) scope: Scope,
    seed: u64,
    subject: Option<usize>,
}

impl Params {
    /// Reads `params` and `counterbalance` of an experiment, then applies `KEY=VALUE` changes as
    /// `--set` gives them. The last number in the subject's ID decides what is counterbalanced.
    pub fn new(experiment: &Yaml, changes: &[String], seed: u64, subject: &str) -> Result<Self> {
        let digits =
            subject.rsplit(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty());
        let mut params = Self {
            scope: Scope::default(),
            seed,
            subject: digits.and_then(|digits| digits.parse().ok()),
        };
        for (key, value) in experiment.entries_of("params")? {
            params.scope.declare(key, value.value()?, Known::Constant)?;
        }
        let mut groups: usize = 1;
        for (key, yaml) in experiment.entries_of("counterbalance")? {
            let levels = plain_levels(yaml)?;
            let level = params.turn(key, groups.saturating_mul(levels.len()))? / groups;
            params.scope.declare(key, levels[level].clone(), Known::Constant)?;
            groups = groups.saturating_mul(levels.len());
        }
        for change in changes {
            params.change(change).map_err(|error| error.at(format!("--set {change}")))?;
        }
        Ok(params)
    }

    /// The subject's place in a cycle of so many, in which subject 1 comes first.
    pub(crate) fn turn(&self, setting: &Yaml, cycle: usize) -> Result<usize> {
        let subject = self.subject.ok_or_else(|| {
            setting
                .error("counterbalancing needs the subject's number")
                .remedy("Give --subject an ID with a number, such as 07 or P12.")
        })?;
        Ok(subject.checked_sub(1).unwrap_or(cycle - 1) % cycle)
    }

    fn change(&mut self, change: &str) -> Result<()> {
        let (key, text) = change
            .split_once('=')
            .ok_or_else(|| Error::new("a value is missing").remedy("Write KEY=VALUE."))?;
        let key = key.trim();
        let unknown = |_| {
            Error::new(format!("unknown parameter `{key}`"))
                .remedy(did_you_mean(key, &self.scope.names))
        };
        let (slot, kind) = self.scope.find(key).map_err(unknown)?;
        let value = if kind == Type::Text { text.into() } else { Value::parse(text) };
        if Type::of(&value) != kind {
            return Err(Error::new(format!("`{key}` cannot be `{text}`")).remedy(format!(
                "Give {}. The default is `{}`.",
                kind.describe(),
                self.scope.initial[slot]
            )));
        }
        self.scope.initial[slot] = value;
        Ok(())
    }

    /// Each parameter with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.scope.names.iter().zip(&self.scope.initial)
    }

    /// A setting that is text, with each `{parameter}` filled in.
    pub fn text(&self, setting: &Yaml) -> Result<String> {
        Ok(Expression::text(setting, &self.scope)?
            .value(&self.scope.initial, &mut self.random())?
            .to_string())
    }

    /// A setting that is a number with no unit.
    pub fn number(&self, setting: &Yaml) -> Result<f64> {
        Expression::of(Type::Number, setting, &self.scope)?
            .amount(&self.scope.initial, &mut self.random())
    }

    /// A setting that is a whole number, zero or more.
    pub fn count(&self, setting: &Yaml) -> Result<usize> {
        Expression::of(Type::Number, setting, &self.scope)?.count(
            MAX_COUNT,
            &self.scope.initial,
            &mut self.random(),
        )
    }

    /// A setting that is a quantity, in its base unit.
    pub fn quantity(&self, setting: &Yaml, unit: Unit) -> Result<f64> {
        Expression::of(Type::Quantity(unit), setting, &self.scope)?
            .amount(&self.scope.initial, &mut self.random())
    }

    /// A setting that is a duration.
    pub fn duration(&self, setting: &Yaml) -> Result<Duration> {
        Expression::of(DURATION, setting, &self.scope)?
            .duration(&self.scope.initial, &mut self.random())
    }

    pub(crate) fn random(&self) -> Random {
        Random::new(self.seed, "settings")
    }
}
