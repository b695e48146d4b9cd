//! Adaptive levels. In both methods a higher level is easier.

mod quest;
mod up_down;

use quest::Quest;
use synloop_core::document::Yaml;
use synloop_core::{Name, Result, Value};
use up_down::UpDown;

use crate::Params;
use crate::expression::{Expression, Known, Scope, Type};

#[derive(Debug, Clone)]
enum Method {
    UpDown(UpDown),
    Quest(Quest),
}

#[derive(Debug, Clone)]
pub(crate) struct Staircase {
    pub name: Name,
    /// The threshold and the number of reversals have the next two slots.
    pub level_slot: usize,
    kind: Type,
    level: f64,
    bounds: [f64; 2],
    method: Method,
    last_was_down: Option<bool>,
    reversals: usize,
}

/// A staircase's settings, of which the levels all have the unit of `start`.
struct Settings<'a> {
    yaml: &'a Yaml,
    params: &'a Params,
    kind: Type,
}

impl Settings<'_> {
    fn amount(
        &self,
        setting: &Yaml,
        kind: Type,
        allowed: impl Fn(f64) -> bool,
        rule: &str,
    ) -> Result<f64> {
        let scope = &self.params.scope;
        let amount = self
            .params
            .setting(kind, setting)?
            .amount(&scope.initial, &mut self.params.random())?;
        if allowed(amount) {
            Ok(amount)
        } else {
            Err(setting
                .error(format!("this cannot be {amount}"))
                .remedy(format!("It must be {rule}.")))
        }
    }

    fn number(
        &self,
        key: &str,
        default: f64,
        allowed: impl Fn(f64) -> bool,
        rule: &str,
    ) -> Result<f64> {
        self.yaml
            .get(key)
            .map_or(Ok(default), |setting| self.amount(setting, Type::Number, allowed, rule))
    }
}

impl Staircase {
    pub fn compile(key: &Yaml, yaml: &Yaml, params: &Params, scope: &mut Scope) -> Result<Self> {
        let is_quest = yaml
            .get("method")
            .map(|method| method.one_of("method", &["up_down", "quest"]))
            .transpose()?
            == Some(1);
        yaml.allow_keys(
            &[
                &["method", "start", "min", "max"][..],
                if is_quest { Quest::KEYS } else { UpDown::KEYS },
            ]
            .concat(),
        )?;
        let start = yaml.require("start")?;
        let kind = Some(Expression::new(start, &params.scope)?.kind)
            .filter(|kind| kind.is_amount())
            .unwrap_or(Type::Number);
        let settings = Settings { yaml, params, kind };
        let min = settings.amount(
            yaml.require("min")?,
            kind,
            |min| min > 0.0 || !is_quest,
            "above zero, as QUEST works in logarithms",
        )?;
        let max = settings.amount(yaml.require("max")?, kind, |max| max > min, "above `min`")?;
        let level = settings.amount(
            start,
            kind,
            |start| (min..=max).contains(&start),
            "between `min` and `max`",
        )?;
        let method = if is_quest {
            Method::Quest(Quest::compile(&settings, level)?)
        } else {
            Method::UpDown(UpDown::compile(&settings, min)?)
        };

        let name = key.name()?;
        let level_slot = scope.declare(key, kind.value(level), Known::Nothing)?;
        scope.add(&format!("{name}.threshold"), kind.value(level), Known::Nothing);
        scope.add(&format!("{name}.reversals"), 0.0.into(), Known::Nothing);
        Ok(Self {
            name: name.into(),
            level_slot,
            kind,
            level,
            bounds: [min, max],
            method,
            last_was_down: None,
            reversals: 0,
        })
    }

    /// Takes the answer at the present level, and gives the new values of its slots.
    pub fn update(&mut self, right: bool) -> [(usize, Value); 3] {
        let mut turn = |down| {
            let reversed = self.last_was_down.replace(down) == Some(!down);
            self.reversals += usize::from(reversed);
            reversed
        };
        let (next, threshold) = match &mut self.method {
            Method::UpDown(up_down) => up_down.update(self.level, right, turn),
            Method::Quest(quest) => {
                turn(right);
                let estimate = quest.update(self.level, right);
                (estimate, estimate)
            }
        };
        self.level = next.clamp(self.bounds[0], self.bounds[1]);
        let values = [
            self.kind.value(self.level),
            self.kind.value(threshold),
            (self.reversals as f64).into(),
        ];
        let mut slots = self.level_slot..;
        values.map(|value| (slots.next().unwrap_or_default(), value))
    }
}
