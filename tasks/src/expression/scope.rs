use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use synloop_core::document::Yaml;
use synloop_core::{Error, Name, Result, Unit, Value, did_you_mean, locked};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Type {
    Bool,
    Number,
    Text,
    Quantity(Unit),
}

impl Type {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Bool(_) => Self::Bool,
            Value::Number(_) => Self::Number,
            Value::Quantity(_, unit) => Self::Quantity(*unit),
            _ => Self::Text,
        }
    }

    /// So much of it, if it is an amount.
    pub fn value(self, amount: f64) -> Value {
        if let Self::Quantity(unit) = self { Value::Quantity(amount, unit) } else { amount.into() }
    }

    pub fn is_amount(self) -> bool {
        matches!(self, Self::Number | Self::Quantity(_))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bool => "true or false",
            Self::Number => "a number with no unit",
            Self::Text => "text",
            Self::Quantity(Unit::Second) => "a duration",
            Self::Quantity(Unit::Hertz) => "a frequency",
            Self::Quantity(Unit::Volt) => "a voltage",
            Self::Quantity(Unit::Degree) => "an angle",
            Self::Quantity(Unit::Metre) => "a length",
            Self::Quantity(Unit::Microlitre) => "a volume",
            Self::Quantity(_) => "a quantity",
        }
    }

    /// Its name, with an example where the spelling matters.
    pub fn describe(self) -> &'static str {
        if let Self::Quantity(unit) = self { unit.describe() } else { self.name() }
    }
}

/// Words that have a meaning in expressions, or are columns that a task may also record.
const RESERVED: [&str; 12] = [
    "and",
    "or",
    "not",
    "true",
    "false",
    "True",
    "False",
    "elapsed",
    "input",
    "accuracy",
    "response",
    "response_time",
];
/// Columns of `trials.tsv` that only the engine fills.
pub(crate) const FIXED_COLUMNS: [&str; 7] =
    ["trial", "block", "part", "onset", "dropped_frame", "paused", "completed"];

/// What is known of a name's value before the run.
#[derive(Debug, Clone)]
pub(crate) enum Known {
    Nothing,
    Constant,
    /// It is a factor with these levels. `note` says why a column that looks numeric is text.
    Levels {
        levels: Vec<Value>,
        note: Option<String>,
    },
}

/// A set of slots that all its copies share.
#[derive(Debug, Default, Clone)]
pub(crate) struct Slots(Arc<Mutex<BTreeSet<usize>>>);

impl Slots {
    pub fn add(&self, slots: impl IntoIterator<Item = usize>) {
        locked(&self.0).extend(slots);
    }

    pub fn has(&self, slot: usize) -> bool {
        locked(&self.0).contains(&slot)
    }
}

/// The names that expressions can use. Each has a slot for its value, which keeps its first type.
#[derive(Debug, Default, Clone)]
pub(crate) struct Scope {
    pub names: Vec<Name>,
    pub initial: Vec<Value>,
    pub known: Vec<Known>,
    /// Factors and the parameters of sub-charts are visible only within their own states.
    pub visible: Vec<usize>,
    /// The slots that any expression reads, here or in a copy of this scope.
    pub used: Slots,
}

impl Scope {
    pub fn add(&mut self, name: &str, value: Value, known: Known) -> usize {
        self.visible.push(self.names.len());
        self.names.push(name.into());
        self.initial.push(value);
        self.known.push(known);
        self.names.len() - 1
    }

    /// Adds a name that the user chose.
    pub fn declare(&mut self, key: &Yaml, value: Value, known: Known) -> Result<usize> {
        self.check_free(key.name()?).map_err(|error| error.at(key.place()))?;
        Ok(self.add(key.name()?, value, known))
    }

    pub fn check_free(&self, name: &str) -> Result<()> {
        if RESERVED.contains(&name)
            || FIXED_COLUMNS.contains(&name)
            || self.visible.iter().any(|&slot| self.names[slot] == name)
        {
            return Err(Error::new(format!("the name `{name}` is taken")).remedy("Choose another."));
        }
        Ok(())
    }

    pub fn find(&self, name: &str) -> Result<(usize, Type)> {
        let slot = self.visible.iter().copied().find(|&slot| self.names[slot] == name).ok_or_else(
            || {
                let choices =
                    did_you_mean(name, self.visible.iter().map(|&slot| &self.names[slot]));
                Error::new(format!("unknown name `{name}`"))
                    .remedy(format!("{choices} For text, write \"{name}\" in quotes."))
            },
        )?;
        Ok((slot, Type::of(&self.initial[slot])))
    }

    /// Points a type error in `expression` at the cell that made one of its columns text.
    pub fn explain(&self, error: Error, expression: &str) -> Error {
        let words: Vec<_> = expression.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let note = self
            .visible
            .iter()
            .filter(|&&slot| words.contains(&self.names[slot].as_str()))
            .find_map(|&slot| match &self.known[slot] {
                Known::Levels { note, .. } => note.as_ref(),
                _ => None,
            });
        match note.filter(|_| error.cause().contains(Type::Text.name())) {
            Some(note) => error.remedy(note),
            None => error,
        }
    }
}
