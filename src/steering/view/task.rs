//! Where the task is, and how its trials have gone.

use serde::Serialize;
use serde_json::{Map, Value, json};
use synloop_core::{Event, Kind, Name};

use crate::experiment::{TASK, friendly};
use crate::rack::api::Progress;
use crate::setup::Setup;

const FAULTS_KEPT: usize = 5;

#[derive(Default, Serialize)]
struct Trial {
    response_time_s: Option<f64>,
    correct: Option<bool>,
}

pub struct Task {
    pub progress: Progress,
    active: Vec<Name>,
    block: Option<f64>,
    open: Trial,
    completed: Vec<Trial>,
    /// Those that were changed.
    params: Map<String, Value>,
}

fn flag(event: &Event, key: &str) -> Option<bool> {
    event.get(key).map(|value| *value == true.into())
}

impl Task {
    pub fn new(setup: &Setup, ports: Vec<String>) -> Self {
        let stage = setup.choices.stage.clone();
        Self {
            progress: Progress { pid: std::process::id(), stage, ports, ..Progress::default() },
            active: Vec::new(),
            block: None,
            open: Trial::default(),
            completed: Vec::new(),
            params: Map::new(),
        }
    }

    pub fn hear(&mut self, event: &Event) {
        let progress = &mut self.progress;
        match (event.kind, event.name.as_str()) {
            (Kind::Enter, state) => {
                self.active.push(event.name.clone());
                state.clone_into(&mut progress.state);
            }
            (Kind::Exit, state) => self.active.retain(|own| own != state),
            (Kind::Begin, "block") => self.block = event.amount("block"),
            (Kind::Begin, "trial") => self.open = Trial::default(),
            (Kind::Record, _) => {
                self.open.response_time_s =
                    event.amount("response_time").or(self.open.response_time_s);
                self.open.correct = flag(event, "correct").or(self.open.correct);
            }
            (Kind::Finish, "trial") if flag(event, "completed") == Some(true) => {
                self.completed.push(std::mem::take(&mut self.open));
                progress.trials += 1;
            }
            (Kind::Set, "parameter") => {
                let texts =
                    event.fields().iter().map(|(key, own)| (key.to_string(), friendly(own).into()));
                self.params.extend(texts);
            }
            (Kind::Notice, name @ ("paused" | "resumed")) if event.source == TASK => {
                progress.paused = name == "paused"
            }
            (Kind::Pin, pin) => {
                progress.active_pins.retain(|own| own != pin);
                progress
                    .active_pins
                    .extend(flag(event, "active").filter(|own| *own).map(|_| pin.into()));
            }
            (Kind::Reward, _) => progress.water.note(event),
            (Kind::Fault, _) => {
                progress.faults.drain(..progress.faults.len().saturating_sub(FAULTS_KEPT - 1));
                let message = event.get("message");
                progress
                    .faults
                    .extend(message.map(|own| format!("at {:.0} s, {own}", event.time.secs())));
            }
            _ => {}
        }
    }

    /// With the trials after the first so many.
    pub fn since(&self, trials: usize) -> Value {
        let new = self.completed.get(trials..).unwrap_or_default();
        json!({"active": self.active, "block": self.block, "params": self.params, "trials": new})
    }
}
