use synloop_core::document::Yaml;
use synloop_core::{Error, Name, Result, Unit, Value, did_you_mean};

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
            Self::Quantity(_) => "a quantity",
        }
    }

    /// Its name, with an example where the spelling matters.
    pub fn describe(self) -> &'static str {
        if let Self::Quantity(unit) = self { unit.describe() } else { self.name() }
    }
}

/// Words that have a meaning in expressions or a column in `trials.tsv`.
const RESERVED: [&str; 14] = [
    "and",
    "or",
    "not",
    "true",
    "false",
    "True",
    "False",
    "trial",
    "block",
    "elapsed",
    "onset",
    "response",
    "response_time",
    "completed",
];

/// The names that expressions can use. Each has a slot for its value, which keeps its first type.
#[derive(Debug, Default, Clone)]
pub(crate) struct Scope {
    pub names: Vec<Name>,
    pub initial: Vec<Value>,
    /// Factors are visible only within their own trials.
    pub visible: Vec<usize>,
    /// The first so many slots are parameters, which never change.
    pub constants: usize,
}

impl Scope {
    pub fn add(&mut self, name: &str, value: Value) -> usize {
        self.visible.push(self.names.len());
        self.names.push(name.into());
        self.initial.push(value);
        self.names.len() - 1
    }

    /// Adds a name that the user chose.
    pub fn declare(&mut self, key: &Yaml, value: Value) -> Result<usize> {
        let name = key.name()?;
        if RESERVED.contains(&name) || self.find(name).is_ok() {
            return Err(key.error(format!("the name `{name}` is taken")).remedy("Choose another."));
        }
        Ok(self.add(name, value))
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
}
