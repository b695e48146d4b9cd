//! Which keys and buttons give which of a task's inputs.

use synloop_core::{Error, Name, Result, did_you_mean};

/// These two are heard in every program, and never tell which key or button it was.
pub(crate) const ANY_KEY: &str = "any_key";
pub(crate) const ANY_CLICK: &str = "any_click";

const DIGITS: [&str; 10] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const NAMED: [&str; 18] = [
    "left",
    "right",
    "up",
    "down",
    "space",
    "enter",
    "tab",
    "backspace",
    "shift",
    "control",
    "pageup",
    "pagedown",
    "mouse_left",
    "mouse_middle",
    "mouse_right",
    "touch",
    ANY_KEY,
    ANY_CLICK,
];

/// Keys, mouse buttons and touch, each bound to inputs.
#[derive(Debug, Default, Clone)]
pub struct Keys(Vec<(Name, Name)>);

impl Keys {
    /// Binds a key: one character, `f1` to `f12`, or a name such as `space` or `mouse_left`.
    pub fn bind(&mut self, key: &str, input: &str) -> Result<()> {
        let key = key.to_lowercase();
        let is_function_key = key
            .strip_prefix('f')
            .and_then(|number| number.parse().ok())
            .is_some_and(|number: u8| (1..=12).contains(&number));
        if key.chars().count() != 1 && !is_function_key && !NAMED.contains(&key.as_str()) {
            let choices = did_you_mean(&key, NAMED);
            return Err(Error::new(format!("unknown key `{key}`")).remedy(format!(
                "{choices} Or give one character, or f1 to f12. Escape always ends the run."
            )));
        }
        self.0.push((key.into(), input.into()));
        Ok(())
    }

    /// Binds an input that is named for a key to that key, `start` to Enter and `respond` to Space.
    /// False if it is none of these.
    pub fn bind_by_name(&mut self, input: &str) -> bool {
        let key = match input {
            "start" => "enter",
            "respond" => "space",
            _ => DIGITS
                .iter()
                .position(|word| *word == input)
                .map_or(input, |digit| &"0123456789"[digit..=digit]),
        };
        self.bind(key, input).is_ok()
    }

    /// Whether keys or clicks in other programs count.
    pub fn watch_all_programs(&self) -> bool {
        self.0.iter().any(|(key, _)| key == ANY_KEY || key == ANY_CLICK)
    }

    /// Whether no key is bound.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each key, with the input that it gives.
    pub fn iter(&self) -> impl Iterator<Item = &(Name, Name)> {
        self.0.iter()
    }
}
