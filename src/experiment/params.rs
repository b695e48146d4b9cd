//! An experiment's parameters, as they are shown to people.

use serde_json::json;
use synloop_core::{Time, Value};
use synloop_tasks::Params;

pub fn param_texts(params: &Params) -> serde_json::Map<String, serde_json::Value> {
    params.iter().map(|(key, value)| (key.to_string(), value.to_string().into())).collect()
}

/// The comment at the end of a parameter's line.
fn hint<'a>(name: &str, text: &'a str) -> Option<&'a str> {
    let lines = text.lines().skip_while(|line| !line.starts_with("params:")).skip(1);
    let mut lines = lines.take_while(|line| !line.starts_with(char::is_alphabetic));
    let rest = lines
        .find_map(|line| line.trim_start().strip_prefix(name)?.strip_prefix(':'))?
        .trim_start();
    let quote = rest.chars().next().filter(|own| "\"'".contains(*own));
    let rest = quote.map_or(Some(rest), |quote| Some(rest[1..].split_once(quote)?.1))?;
    Some(rest.split_once(" #")?.1.trim())
}

/// `133 ms` reads better than `0.133 s`.
pub fn friendly(value: &Value) -> String {
    let in_unit = |symbol, per_s: f64| {
        let text =
            format!("{} {symbol}", (value.duration()?.as_secs_f64() * per_s * 1e3).round() / 1e3);
        (Value::parse(&text) == *value).then_some(text)
    };
    let text = value.duration().and_then(|own| match own.as_millis() {
        1..1000 => in_unit("ms", 1e3),
        whole @ 120_000.. if whole % 60_000 == 0 => in_unit("min", 1.0 / 60.0),
        _ => None,
    });
    text.unwrap_or_else(|| value.to_string())
}

/// For a form. `text` is the experiment's file.
pub fn describe_params(params: &Params, text: &str) -> serde_json::Value {
    let describe = |(name, value): (&synloop_core::Name, &Value)| {
        json!({
            "name": name,
            "value": friendly(value),
            "is_flag": matches!(value, Value::Bool(_)),
            "is_live": params.live_change(&format!("{name}={value}"), Time::ZERO).is_ok(),
            "hint": hint(name, text),
        })
    };
    params.iter().map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_is_the_comment_on_the_parameter_s_own_line() {
        let text = "name: x\nparams:\n  gap: 1 s  # between trials\n\n  ink: \"a #f00\"\n  word: 'it' # shown\nstates:\n  size: {} # no\n";
        assert_eq!(
            ["gap", "ink", "word", "size"].map(|name| hint(name, text)),
            [Some("between trials"), None, Some("shown"), None]
        );
    }

    #[test]
    fn a_duration_is_shown_in_its_usual_unit_and_means_the_same() {
        for text in ["133 ms", "16.7 ms", "2.5 s", "90 s", "30 min", "0 s", "20 ul", "0.7"] {
            assert_eq!(Value::parse(&friendly(&Value::parse(text))), Value::parse(text));
        }
        assert_eq!(
            ["0.133 s", "1800 s"].map(|own| friendly(&Value::parse(own))),
            ["133 ms", "30 min"]
        );
    }
}
