//! Reads the fields of an output's event.

use std::ops::RangeInclusive;

use synloop_core::{Error, Event, Result, Value, did_you_mean};

pub(crate) fn text(event: &Event, key: &str) -> Option<String> {
    event.get(key).map(Value::to_string)
}

/// In the field's base unit.
pub(crate) fn amount(
    event: &Event,
    key: &str,
    default: f64,
    allowed: RangeInclusive<f64>,
) -> Result<f64> {
    match event.get(key) {
        Some(value) => value.amount().filter(|amount| allowed.contains(amount)).ok_or_else(|| {
            Error::new(format!("`{key}` cannot be {value}")).remedy(format!(
                "Keep it from {} to {}.",
                allowed.start(),
                allowed.end()
            ))
        }),
        None => Ok(default),
    }
}

pub(crate) fn choice<T: Copy>(event: &Event, key: &str, known: &[(&str, T)]) -> Result<Option<T>> {
    let find = |text: String| {
        let unknown = || {
            Error::new(format!("unknown {key} `{text}`"))
                .remedy(did_you_mean(&text, known.iter().map(|(name, _)| name)))
        };
        known.iter().find(|(name, _)| *name == text).map(|(_, value)| *value).ok_or_else(unknown)
    };
    text(event, key).map(find).transpose()
}

/// The one thing among those that an output may be.
pub(crate) fn only<T>(candidates: impl IntoIterator<Item = Option<T>>, keys: &str) -> Result<T> {
    let mut given = candidates.into_iter().flatten();
    given.next().filter(|_| given.next().is_none()).ok_or_else(|| {
        Error::new(format!("exactly one of {keys} is needed"))
            .remedy("For several at once, write a list.")
    })
}
