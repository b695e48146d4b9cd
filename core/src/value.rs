use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

/// A name or other short text. Cloning it never allocates.
pub type Name = smol_str::SmolStr;

/// The base unit of a quantity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Unit {
    /// A duration.
    #[serde(rename = "s")]
    Second,
    /// A frequency.
    #[serde(rename = "Hz")]
    Hertz,
    /// A voltage.
    #[serde(rename = "V")]
    Volt,
    /// An angle: of view, or of rotation.
    #[serde(rename = "deg")]
    Degree,
    /// A length.
    #[serde(rename = "m")]
    Metre,
    /// A volume.
    #[serde(rename = "ul")]
    Microlitre,
}

/// Each symbol with its base unit, and the multiplier and divisor that lead to it. Dividing makes
/// `133 ms` the very same number as `0.133 s`.
const SYMBOLS: [(&str, Unit, f64, f64); 26] = [
    ("s", Unit::Second, 1.0, 1.0),
    ("ms", Unit::Second, 1.0, 1e3),
    ("us", Unit::Second, 1.0, 1e6),
    ("µs", Unit::Second, 1.0, 1e6),
    ("μs", Unit::Second, 1.0, 1e6),
    ("min", Unit::Second, 60.0, 1.0),
    ("h", Unit::Second, 3600.0, 1.0),
    ("Hz", Unit::Hertz, 1.0, 1.0),
    ("kHz", Unit::Hertz, 1e3, 1.0),
    ("V", Unit::Volt, 1.0, 1.0),
    ("mV", Unit::Volt, 1.0, 1e3),
    ("uV", Unit::Volt, 1.0, 1e6),
    ("µV", Unit::Volt, 1.0, 1e6),
    ("μV", Unit::Volt, 1.0, 1e6),
    ("deg", Unit::Degree, 1.0, 1.0),
    ("m", Unit::Metre, 1.0, 1.0),
    ("cm", Unit::Metre, 1.0, 1e2),
    ("mm", Unit::Metre, 1.0, 1e3),
    ("ul", Unit::Microlitre, 1.0, 1.0),
    ("uL", Unit::Microlitre, 1.0, 1.0),
    ("µl", Unit::Microlitre, 1.0, 1.0),
    ("µL", Unit::Microlitre, 1.0, 1.0),
    ("μl", Unit::Microlitre, 1.0, 1.0),
    ("μL", Unit::Microlitre, 1.0, 1.0),
    ("ml", Unit::Microlitre, 1e3, 1.0),
    ("mL", Unit::Microlitre, 1e3, 1.0),
];

impl Unit {
    /// Every symbol that may follow a number.
    pub fn symbols() -> impl Iterator<Item = &'static str> {
        SYMBOLS.iter().map(|entry| entry.0)
    }

    /// What such a quantity is, for messages.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Second => "a duration with its unit, such as `2 s` or `200 ms`",
            Self::Hertz => "a frequency with its unit, such as `10 Hz`",
            Self::Volt => "a voltage with its unit, such as `5 V`",
            Self::Degree => "an angle with its unit, such as `2 deg`",
            Self::Metre => "a length with its unit, such as `60 cm`",
            Self::Microlitre => "a volume with its unit, such as `20 ul` or `1.5 ml`",
        }
    }

    fn symbol(self) -> &'static str {
        SYMBOLS.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }
}

/// A parameter, a variable, or a field of an event.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// True or false.
    Bool(bool),
    /// A finite number with no unit.
    Number(f64),
    /// Text.
    Text(Name),
    /// A finite amount of a base unit.
    Quantity(f64, Unit),
}

impl Value {
    /// Reads `true`, `0.7` or `200 ms` as such, and anything else as text.
    pub fn parse(text: &str) -> Self {
        let trimmed = text.trim();
        let number = |digits: &str| digits.trim().parse::<f64>().ok().filter(|n| n.is_finite());
        let digits = trimmed.trim_end_matches(char::is_alphabetic);
        match trimmed {
            "true" | "True" | "TRUE" => Some(Self::Bool(true)),
            "false" | "False" | "FALSE" => Some(Self::Bool(false)),
            _ if digits == trimmed => number(digits).map(Self::Number),
            _ => number(digits).and_then(|n| Self::quantity(n, &trimmed[digits.len()..])),
        }
        .unwrap_or_else(|| Self::Text(text.into()))
    }

    /// So many of the unit with this symbol, if there is one.
    pub fn quantity(amount: f64, symbol: &str) -> Option<Self> {
        let (_, unit, times, over) = SYMBOLS.iter().find(|entry| entry.0 == symbol)?;
        let amount = amount * times / over;
        amount.is_finite().then_some(Self::Quantity(amount, *unit))
    }

    /// As it is displayed. Short texts need no allocation.
    pub fn into_text(self) -> Name {
        match self {
            Self::Text(text) => text,
            other => smol_str::format_smolstr!("{other}"),
        }
    }

    /// The number, or the amount in the base unit.
    pub fn amount(&self) -> Option<f64> {
        match self {
            Self::Number(amount) | Self::Quantity(amount, _) => Some(*amount),
            _ => None,
        }
    }

    /// The duration, if it is one and is not negative.
    pub fn duration(&self) -> Option<Duration> {
        match self {
            Self::Quantity(seconds, Unit::Second) => Duration::try_from_secs_f64(*seconds).ok(),
            _ => None,
        }
    }
}

/// Thirteen digits hold hours to the nanosecond, and hide that 0.1 + 0.2 is not quite 0.3.
fn tidy(amount: f64) -> f64 {
    smol_str::format_smolstr!("{amount:.12e}").parse().unwrap_or(amount)
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => write!(f, "{value}"),
            Self::Number(value) => write!(f, "{}", tidy(*value)),
            Self::Text(value) => write!(f, "{value}"),
            Self::Quantity(amount, unit) => write!(f, "{} {}", tidy(*amount), unit.symbol()),
        }
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<&str> for Value {
    fn from(value: &str) -> Self {
        Self::Text(value.into())
    }
}

impl From<Duration> for Value {
    fn from(value: Duration) -> Self {
        Self::Quantity(value.as_secs_f64(), Unit::Second)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_are_read_with_their_units() {
        for (text, value) in [
            ("133 ms", Value::Quantity(0.133, Unit::Second)),
            ("2min", Value::Quantity(120.0, Unit::Second)),
            ("1 kHz", Value::Quantity(1000.0, Unit::Hertz)),
            ("5 \u{3BC}V", Value::Quantity(5e-6, Unit::Volt)),
            ("5 \u{B5}V", Value::Quantity(5e-6, Unit::Volt)),
            ("-90", Value::Number(-90.0)),
            ("True", Value::Bool(true)),
            ("O1", "O1".into()),
            ("inf", "inf".into()),
            ("3 apples", "3 apples".into()),
        ] {
            assert_eq!(Value::parse(text), value);
            let json = serde_json::to_string(&value).unwrap();
            assert_eq!(serde_json::from_str::<Value>(&json).unwrap(), value);
        }
    }
}
