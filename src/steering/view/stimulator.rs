//! An interlock, as its events tell of it.

use std::collections::BTreeMap;

use serde::Serialize;
use synloop_core::{Event, Kind, Name};
use synloop_devices::Interlock;

use crate::setup::StimulatorSetup;

#[derive(Serialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum State {
    Disarmed,
    Armed,
    Fault,
}

#[derive(Serialize)]
struct Refusals {
    count: usize,
    meaning: &'static str,
}

#[derive(Serialize)]
pub struct Stimulator {
    name: String,
    description: Option<String>,
    is_emulated: bool,
    min_interval_s: f64,
    max_pulses: usize,
    pulses_left: usize,
    /// Triggers, shams among them.
    given: usize,
    state: State,
    /// Of a fault, or of a refusal to arm.
    why: Option<String>,
    refusals: BTreeMap<Name, Refusals>,
}

impl Stimulator {
    pub fn new(protocol: &crate::experiment::Stimulator, setup: Option<&StimulatorSetup>) -> Self {
        Self {
            name: protocol.name.clone(),
            description: setup.map(crate::report::describe_stimulator),
            is_emulated: setup.is_some_and(|own| own.port.is_none()),
            min_interval_s: protocol.limits.min_interval.as_secs_f64(),
            max_pulses: protocol.limits.max_pulses,
            pulses_left: protocol.limits.max_pulses,
            given: 0,
            state: State::Disarmed,
            why: None,
            refusals: BTreeMap::new(),
        }
    }

    pub fn hear(&mut self, event: &Event) {
        let message = || event.get("message").map(ToString::to_string);
        let mut spend =
            |pulses: f64| self.pulses_left = self.pulses_left.saturating_sub(pulses as usize);
        match (event.kind, event.name.as_str()) {
            _ if event.source != self.name => {}
            (Kind::Command, "trigger") => spend(event.amount("pulses").unwrap_or(1.0)),
            (Kind::Command, "set_armed") => (self.state, self.why) = (State::Armed, None),
            (Kind::Off, "set_armed") => self.state = State::Disarmed,
            (Kind::Fault, _) if self.state != State::Armed => {
                (self.state, self.why) = (State::Fault, message())
            }
            (Kind::Notice, "not_armed") => self.why = message(),
            (Kind::Pulse, "fired" | "sham") => self.given += 1,
            (Kind::Pulse, status) => {
                spend(f64::from(status == "stray_pulse"));
                let none = Refusals { count: 0, meaning: Interlock::meaning(status) };
                self.refusals.entry(event.name.clone()).or_insert(none).count += 1;
            }
            _ => {}
        }
    }
}
