//! What an operator can do to a run. Each action becomes an event, so it is recorded and replayed.

use serde::{Deserialize, Serialize};
use synloop_core::{Error, Event, Kind, Result, Time, did_you_mean};
use synloop_tasks::Params;

use super::{Helm, locked};
use crate::experiment::TASK;
use crate::launch::Launch;

const MAX_NOTE_CHARACTERS: usize = 2000;

#[derive(Serialize, Deserialize)]
#[serde(tag = "action", rename_all = "snake_case", deny_unknown_fields)]
pub enum Action {
    Pause {},
    Resume {},
    Note {
        text: String,
    },
    Switch {
        pipeline: String,
        stage: usize,
        on: bool,
    },
    /// The run's time on the page as the operator was asked, and as they said yes.
    Arm {
        stimulator: String,
        page: u32,
        asked_s: f64,
        seen_s: f64,
    },
    /// Every stimulator.
    Disarm {},
    Poke {
        port: String,
    },
}

/// Gives the error that the experiment would have with these changes, if any.
type Trial = Box<dyn Fn(&[String]) -> Result<()> + Send>;

/// Lets a parameter change only if the whole experiment would load with it.
pub struct Judge {
    params: Params,
    trial: Trial,
    so_far: Vec<String>,
}

impl Judge {
    pub fn of(launch: &Launch) -> Self {
        let again = launch.again();
        let trial = move |changes: &[String]| {
            let changed = again(&|choices| choices.set.extend_from_slice(changes))?;
            changed.findings.errors.into_iter().next().map_or(Ok(()), Err)
        };
        Self {
            params: launch.experiment.params.clone(),
            trial: Box::new(trial),
            so_far: Vec::new(),
        }
    }

    pub(super) fn allow(&mut self, changes: &[String], now: Time) -> Result<Vec<Event>> {
        let events =
            changes.iter().map(|own| self.params.live_change(own, now)).collect::<Result<_>>()?;
        let all = [&self.so_far[..], changes].concat();
        (self.trial)(&all)?;
        self.so_far = all;
        Ok(events)
    }
}

impl Helm {
    fn command(&self, target: &str, verb: &str) -> Event {
        Event::new(self.inbox.now(), Kind::Command, format!("{target}.{verb}"))
    }

    fn notice(&self, name: &str, message: &str) -> Event {
        Event::new(self.inbox.now(), Kind::Notice, name).with("message", message)
    }

    pub(super) fn act(&self, action: Action) -> Result<()> {
        let send = |event| self.inbox.event(event);
        match action {
            Action::Pause {} => send(self.command(TASK, "pause")),
            Action::Resume {} => send(self.command(TASK, "resume")),
            Action::Note { text } => match text.trim().chars().count() {
                1..=MAX_NOTE_CHARACTERS => send(self.notice("note", text.trim())),
                count => {
                    return Err(Error::new(format!("the note has {count} characters"))
                        .remedy(format!("Write from 1 to {MAX_NOTE_CHARACTERS}.")));
                }
            },
            Action::Switch { pipeline, stage, on } => {
                let node = locked(&self.view).switchable(&pipeline, stage)?;
                let message =
                    format!("{node} in {pipeline} is switched {}", if on { "on" } else { "off" });
                let switch = self.command(&pipeline, "switch").with("stage", stage as f64);
                send(switch.with("on", on).with("message", message.as_str()));
            }
            Action::Arm { stimulator, page, asked_s, seen_s } => {
                if !self.stimulators.contains(&stimulator) {
                    return Err(Error::new(format!("the run has no stimulator `{stimulator}`"))
                        .remedy(did_you_mean(&stimulator, &self.stimulators)));
                }
                let arm = self.command(&stimulator, "arm").with(super::lease::LEASED, true);
                self.lease
                    .grant(page, [asked_s, seen_s].map(Time::from_secs), arm.time, || send(arm))?;
            }
            Action::Disarm {} => self.lease.revoke(self.inbox.now(), || {
                self.stimulators.iter().for_each(|name| send(self.command(name, "disarm")))
            }),
            Action::Poke { port } => {
                let nose = self.nose.as_ref().ok_or_else(|| {
                    Error::new("only an emulated box can be poked")
                        .remedy("Start one with --simulate.")
                })?;
                nose.poke_now(&port)?;
                send(self.notice("poke", &format!("the operator poked {port}")));
            }
        }
        Ok(())
    }
}
