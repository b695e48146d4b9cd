//! Which keys and buttons give which of a task's inputs.

use synloop_core::{Error, Name, Result, did_you_mean};

const NAMED: [&str; 16] = [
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
            _ => input,
        };
        self.bind(key, input).is_ok()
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
