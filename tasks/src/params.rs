use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Error, Event, Kind, Name, Random, Result, Time, Unit, Value, did_you_mean};

use crate::expression::{DURATION, Expression, Known, Scope, Slots, Type};
use crate::trial_list::plain_levels;

/// The name of the event by which a person changes a parameter.
pub(crate) const PARAMETER: &str = "parameter";
const MAX_COUNT: usize = 1_000_000;

/// An experiment's parameters at the start of a run. They also give the value of any setting that
/// is written as an expression.
#[derive(Debug, Default, Clone)]
pub struct Params {
    pub(crate) scope: Scope,
    seed: u64,
    subject: Option<usize>,
    /// The slots of those that a setting has read once and for all.
    fixed: Slots,
}

impl Params {
    /// Reads `params` and `counterbalance` of an experiment, then applies `KEY=VALUE` changes as
    /// `--set` gives them. The last number in the subject's ID decides what is counterbalanced.
    pub fn new(experiment: &Yaml, changes: &[String], seed: u64, subject: &str) -> Result<Self> {
        let digits =
            subject.rsplit(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty());
        let mut params = Self {
            seed,
            subject: digits.and_then(|digits| digits.parse().ok()),
            ..Self::default()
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
        params.changed(changes)
    }

    /// Applies further `KEY=VALUE` changes.
    #[doc(hidden)]
    pub fn changed(mut self, changes: &[String]) -> Result<Self> {
        for change in changes {
            let (slot, value) =
                self.read(change).map_err(|error| error.at(format!("--set {change}")))?;
            self.scope.initial[slot] = value;
        }
        Ok(self)
    }

    /// Gives the parameters the values of a stage under `training`.
    pub fn at_stage(mut self, experiment: &Yaml, stage: &str) -> Result<Self> {
        for (key, value) in crate::training::stage_named(experiment, stage)?.entries_of("set")? {
            let change = format!("{}={}", key.text()?, value.text()?);
            let (slot, value) = self.read(&change).map_err(|error| error.at(key.place()))?;
            self.scope.initial[slot] = value;
        }
        Ok(self)
    }

    /// The event that makes a `KEY=VALUE` change in a running task. Ask once the experiment has been
    /// read, since a parameter that went into a fixed setting, or into nothing, is refused.
    #[doc(hidden)]
    pub fn live_change(&self, change: &str, now: Time) -> Result<Event> {
        let (slot, value) = self.read(change)?;
        let name = &self.scope.names[slot];
        if self.is_fixed(slot) || !self.scope.used.has(slot) {
            return Err(Error::new(format!(
                "`{name}` is used only as the run begins, so it cannot change now"
            ))
            .remedy("Stop the session, and start another with --set."));
        }
        Ok(Event::new(now, Kind::Set, PARAMETER).with(name.clone(), value))
    }

    /// Notes that this setting is worked out only once.
    pub(crate) fn fix(&self, setting: &Expression) {
        self.fixed.add(setting.slots());
    }

    pub(crate) fn is_fixed(&self, slot: usize) -> bool {
        self.fixed.has(slot)
    }

    pub(crate) fn setting(&self, kind: Type, yaml: &Yaml) -> Result<Expression> {
        Expression::of(kind, yaml, &self.scope).inspect(|setting| self.fix(setting))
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

    fn read(&self, change: &str) -> Result<(usize, Value)> {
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
        Ok((slot, value))
    }

    /// Each parameter with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.scope.names.iter().zip(&self.scope.initial)
    }

    /// A setting that is text, with each `{parameter}` filled in.
    pub fn text(&self, setting: &Yaml) -> Result<String> {
        Ok(Expression::text(setting, &self.scope)
            .inspect(|setting| self.fix(setting))?
            .value(&self.scope.initial, &mut self.random())?
            .to_string())
    }

    /// A setting that is a number with no unit.
    pub fn number(&self, setting: &Yaml) -> Result<f64> {
        self.setting(Type::Number, setting)?.amount(&self.scope.initial, &mut self.random())
    }

    /// A setting that is a whole number, zero or more.
    pub fn count(&self, setting: &Yaml) -> Result<usize> {
        self.setting(Type::Number, setting)?.count(
            MAX_COUNT,
            &self.scope.initial,
            &mut self.random(),
        )
    }

    /// A setting that is a quantity, in its base unit.
    pub fn quantity(&self, setting: &Yaml, unit: Unit) -> Result<f64> {
        self.setting(Type::Quantity(unit), setting)?.amount(&self.scope.initial, &mut self.random())
    }

    /// A setting that is true or false.
    pub fn flag(&self, setting: &Yaml) -> Result<bool> {
        self.setting(Type::Bool, setting)?.holds(&self.scope.initial, &mut self.random())
    }

    /// A setting that is a duration.
    pub fn duration(&self, setting: &Yaml) -> Result<Duration> {
        self.setting(DURATION, setting)?.duration(&self.scope.initial, &mut self.random())
    }

    pub(crate) fn random(&self) -> Random {
        Random::new(self.seed, "settings")
    }
}
