//! A pause by the operator: the task's time stands still, its outputs are off, and it takes no input.

use synloop_core::{Event, Kind, Result, Time};

use super::Step;
use crate::chart::ROOT;

/// The names of the notices by which a task tells of it. An interlock disarms at the first.
pub(crate) const PAUSED: &str = "paused";
pub(crate) const RESUMED: &str = "resumed";

pub(super) struct Pause {
    since: Time,
    /// The latest of each signal and release, since a state may be waiting for one that comes only once.
    held: Vec<Event>,
}

impl Pause {
    pub fn hold(&mut self, event: &Event) {
        if event.kind == Kind::Signal || event.name.ends_with(".released") {
            self.held.retain(|own| (&own.source, &own.name) != (&event.source, &event.name));
            self.held.push(event.clone());
        }
    }
}

impl Step<'_, '_> {
    fn active_states(&self) -> Vec<usize> {
        (0..self.chart.states.len()).filter(|id| self.machine.active[*id].is_some()).collect()
    }

    pub(super) fn pause(&mut self) {
        if self.machine.pause.is_some() {
            return;
        }
        let active = self.active_states();
        if active.iter().any(|id| self.trial_began(*id).is_some()) {
            self.cx.emit(self.event(Kind::Record, "trial").with(PAUSED, true));
        }
        active.into_iter().rev().for_each(|id| self.end_outputs(id));
        self.machine.pause = Some(Pause { since: self.machine.time, held: Vec::new() });
        self.cx.emit(self.event(Kind::Notice, PAUSED).with("message", "the task is paused"));
    }

    pub(super) fn resume(&mut self) -> Result<()> {
        let Some(Pause { since, held }) = self.machine.pause.take() else { return Ok(()) };
        let lasted = self.machine.time.since(since);
        let notice = self.event(Kind::Notice, RESUMED).with("message", "the task goes on");
        self.cx.emit(notice.with("after", lasted));
        self.machine.timers.iter_mut().for_each(|timer| timer.due = timer.due + lasted);
        for active in self.machine.active.iter_mut().flatten() {
            let moments = active.presented.iter_mut().chain(&mut active.round_began);
            moments.chain([&mut active.entered]).for_each(|own| *own = *own + lasted);
        }
        self.active_states().into_iter().try_for_each(|id| self.begin_outputs(id))?;
        for event in &held {
            self.offer(ROOT, event, self.machine.visits)?;
            self.settle()?;
        }
        Ok(())
    }
}
