use std::any::TypeId;
use std::fmt;
use std::ops::Range;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::{Name, Time, Unit, Value};

/// What sort of thing happened.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// The participant acted: a key, a poke.
    Input,
    /// A decoder or device says something that a task can react to, as `source.name`.
    Signal,
    /// A request to a decoder or device, named `target.verb`.
    Command,
    /// A state became active.
    Enter,
    /// A state ended.
    Exit,
    /// An output began. It lasts until the `Off` with the same name and `state` field.
    On,
    /// An output ended.
    Off,
    /// What was asked for earlier has reached the participant or the amplifier.
    Presented,
    /// A `trial` or `block` began; the fields are its number and factors.
    Begin,
    /// A `trial` or `block` ended; `completed` is false if it was cut off.
    Finish,
    /// The fields go into the present trial's row.
    Record,
    /// The fields are the new values of variables, or of a `parameter` that a person changed.
    Set,
    /// A marker for EEG analysis.
    Mark,
    /// An attempt to stimulate; the name is `fired`, or why not.
    Pulse,
    /// A pin of a box was read or written; `active` is its new state.
    Pin,
    /// A valve or pump was asked for a reward; `volume` is what that adds to the animal's total.
    Reward,
    /// What a node's slow work came to; see [`Context::work`](crate::Context::work).
    Result,
    /// Something that the operator should know, with a `message` field.
    Notice,
    /// Something went wrong, with a `message` field.
    Fault,
    /// The run ended; the name is the reason.
    End,
}

/// Something that happened at one moment.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Event {
    /// When it happened.
    #[serde(rename = "time_ns")]
    pub time: Time,
    /// The node or driver that it came from. The runner fills this in.
    pub source: Name,
    /// What sort of thing it is.
    pub kind: Kind,
    /// Which one: the state, the input, the marker.
    pub name: Name,
    #[serde(default, skip_serializing_if = "SmallVec::is_empty")]
    fields: SmallVec<[(Name, Value); 8]>,
    #[serde(skip)]
    pub(crate) seal: Option<TypeId>,
}

impl Event {
    /// An event with no fields.
    pub fn new(time: Time, kind: Kind, name: impl Into<Name>) -> Self {
        let (source, fields) = Default::default();
        Self { time, source, kind, name: name.into(), fields, seal: None }
    }

    /// Says that what was asked for at `requested` took effect at `time`.
    pub fn presented(time: Time, name: &str, requested: Time) -> Self {
        Self::new(time, Kind::Presented, name)
            .with("requested", Value::Quantity(requested.secs(), Unit::Second))
    }

    /// When a presented output was asked for.
    pub fn requested(&self) -> Option<Time> {
        self.amount("requested").filter(|_| self.kind == Kind::Presented).map(Time::from_secs)
    }

    /// Says that stimulation may disturb the EEG from `time` on, for so long.
    pub fn artifact(time: Time, lasts: Duration) -> Self {
        Self::new(time, Kind::Signal, "artifact").with("lasts", lasts)
    }

    /// The times of the samples to hold out, if this tells of an artifact.
    pub fn artifact_span(&self) -> Option<Range<Time>> {
        let lasts =
            (self.kind == Kind::Signal && self.name == "artifact").then(|| self.get("lasts"));
        Some(self.time..self.time + lasts??.duration()?)
    }

    /// Adds a field. Up to eight need no allocation. A number that is not finite becomes text, since the log has no such numbers.
    pub fn with(mut self, key: impl Into<Name>, value: impl Into<Value>) -> Self {
        let value = match value.into() {
            own if own.amount().is_some_and(|amount| !amount.is_finite()) => {
                Value::Text(own.into_text())
            }
            own => own,
        };
        self.fields.push((key.into(), value));
        self
    }

    /// The fields, in the order in which they were added.
    pub fn fields(&self) -> &[(Name, Value)] {
        &self.fields
    }

    /// One field.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.fields.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// One numeric field, in its base unit.
    pub fn amount(&self, key: &str) -> Option<f64> {
        self.get(key)?.amount()
    }

    /// What a command asks of `target`, if it is one and is for that target.
    pub fn command_for(&self, target: &str) -> Option<&str> {
        let (to, verb) = self.name.split_once('.')?;
        (self.kind == Kind::Command && to == target).then_some(verb)
    }

    /// Whether it was emitted by [`Context::emit_sealed`](crate::Context::emit_sealed) with this type.
    pub fn is_sealed_by<Seal: 'static>(&self) -> bool {
        self.seal == Some(TypeId::of::<Seal>())
    }

    /// Its text on the marker stream, if EEG analysis would want it there.
    pub fn marker(&self) -> Option<&str> {
        match self.kind {
            Kind::Mark | Kind::Input => Some(&self.name),
            Kind::Presented if self.name == "show" || self.name == "play" => Some(&self.name),
            Kind::Pulse if self.name == "fired" => Some("pulse"),
            Kind::Pulse if self.name == "sham" => Some("sham"),
            Kind::Reward if self.amount("volume") > Some(0.0) => Some("reward"),
            _ => None,
        }
    }
}

/// Seals are not recorded, so they take no part.
impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        (self.time, self.kind) == (other.time, other.kind)
            && (&self.source, &self.name, &self.fields)
                == (&other.source, &other.name, &other.fields)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} {} at {} s", self.source, self.kind, self.name, self.time.secs())?;
        self.fields.iter().try_for_each(|(key, value)| write!(f, ", {key} = {value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_that_are_not_finite_survive_the_log() {
        let event = Event::new(Time::ZERO, Kind::Mark, "m")
            .with("a", f64::NAN)
            .with("b", Value::Quantity(f64::NEG_INFINITY, Unit::Volt));
        let read: Event = serde_json::from_str(&serde_json::to_string(&event).unwrap()).unwrap();
        assert_eq!([read.get("a"), read.get("b")], [Some(&"NaN".into()), Some(&"-inf V".into())]);
    }
}
