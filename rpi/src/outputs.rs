//! The one place that writes pins. It is told the time, and notes all that it does as events.

use std::sync::Arc;
use std::time::Duration;

use synloop_core::{Event, Kind, Name, Random, Time, Unit, Value};

use crate::dispenser::{Dosing, Move, Portion};
use crate::layout::Layout;
use crate::order::Pattern;
use crate::pins::{Board, Line};

/// Intervals between sync pulses lie within this share of their mean, on either side.
const SYNC_SPREAD: f64 = 0.9;

pub fn pin_event(time: Time, line: &Line, active: bool) -> Event {
    Event::new(time, Kind::Pin, line.name.clone())
        .with("active", active)
        .with("gpio", f64::from(line.gpio))
}

pub fn microlitres(volume_ul: f64) -> Value {
    Value::Quantity(volume_ul, Unit::Microlitre)
}

/// A light or TTL line that a state keeps on, or pulsing.
struct Hold {
    line: usize,
    state: Name,
    pattern: Pattern,
    /// When its present period began.
    began: Option<Time>,
    active: bool,
}

impl Hold {
    fn due(&self) -> Option<Time> {
        Some(self.began? + if self.active { self.pattern.width? } else { self.pattern.period? })
    }

    fn advance(&mut self, now: Time) {
        self.began.get_or_insert(now);
        let Some(due) = self.due().filter(|due| *due <= now) else { return };
        self.active = !self.active;
        if self.active {
            // After a stall the train starts afresh, so that no pulse is made up for or squeezed.
            let slack = self.pattern.width.unwrap_or_default() / 2;
            self.began = Some(if now.since(due) < slack { due } else { now });
        }
    }
}

pub struct Outputs {
    layout: Arc<Layout>,
    board: Board,
    active: Vec<bool>,
    holds: Vec<Hold>,
    dosing: Vec<Dosing>,
    /// When the sync line next changes, and the chance that decides it.
    sync: Option<(Time, Random)>,
    /// What was done and has yet to be told.
    pub events: Vec<Event>,
}

impl Outputs {
    /// Turns every output off.
    pub fn new(layout: Arc<Layout>, board: Board) -> Self {
        let outputs = Self {
            active: vec![false; layout.lines.len()],
            dosing: layout.dispensers.iter().map(|_| Dosing::default()).collect(),
            layout,
            board,
            holds: Vec::with_capacity(16),
            sync: None,
            events: Vec::with_capacity(16),
        };
        outputs.write_all_off();
        outputs
    }

    fn write_all_off(&self) {
        for line in self.layout.lines.iter().filter(|line| line.is_output()) {
            self.board.write(line.gpio, line.level(false));
        }
    }

    pub fn start_sync(&mut self, now: Time, random: Random) {
        // Not at once, which would give all recordings the same first pulse.
        self.sync = Some((now, random));
        self.plan_sync(now, false);
    }

    fn plan_sync(&mut self, now: Time, active: bool) {
        let (Some(sync), Some((next, random))) = (&self.layout.sync, &mut self.sync) else {
            self.sync = None;
            return;
        };
        let mut interval =
            || sync.mean_interval.mul_f64(1.0 + SYNC_SPREAD * (2.0 * random.uniform() - 1.0));
        *next = now + if active { sync.width } else { interval() - sync.width };
    }

    /// It takes effect at the next [`advance`](Self::advance).
    pub fn hold(&mut self, line: usize, state: Name, pattern: Pattern) {
        self.holds.push(Hold { line, state, pattern, began: None, active: true });
    }

    pub fn release(&mut self, state: &str) {
        self.holds.retain(|hold| hold.state != state);
    }

    /// False if too many doses are waiting.
    pub fn dispense(&mut self, dispenser: usize, portion: Portion) -> bool {
        self.dosing[dispenser].queue(portion)
    }

    pub fn is_dosing(&self) -> bool {
        self.dosing.iter().any(|dosing| dosing.due().is_some())
    }

    pub fn due(&self) -> Option<Time> {
        let doses = self.dosing.iter().filter_map(Dosing::due);
        self.holds
            .iter()
            .filter_map(Hold::due)
            .chain(doses)
            .chain(self.sync.as_ref().map(|sync| sync.0))
            .min()
    }

    /// How long until [`advance`](Self::advance) is next needed.
    pub fn idle_for(&self, now: Time, at_most: Duration) -> Duration {
        self.due().map_or(at_most, |due| due.since(now).min(at_most))
    }

    fn set(&mut self, now: Time, index: usize, active: bool) {
        if std::mem::replace(&mut self.active[index], active) != active {
            let line = &self.layout.lines[index];
            self.board.write(line.gpio, line.level(active));
            self.events.push(pin_event(now, line, active));
        }
    }

    /// Writes all that is due.
    pub fn advance(&mut self, now: Time) {
        let layout = self.layout.clone();
        for dispenser in 0..self.dosing.len() {
            self.dose(now, &layout, dispenser);
        }
        self.holds.iter_mut().for_each(|hold| hold.advance(now));
        for (_, line) in layout.lights.iter().chain(&layout.ttls) {
            // The newest has the say, so an inner state can flash what an outer one keeps lit.
            let hold = self.holds.iter().rfind(|hold| hold.line == *line);
            self.set(now, *line, hold.is_some_and(|hold| hold.active));
        }
        if let Some(sync) =
            layout.sync.as_ref().filter(|_| self.sync.as_ref().is_some_and(|own| own.0 <= now))
        {
            let active = !self.active[sync.line];
            self.set(now, sync.line, active);
            self.plan_sync(now, active);
        }
    }

    fn dose(&mut self, now: Time, layout: &Layout, index: usize) {
        let dispenser = &layout.dispensers[index];
        match self.dosing[index].advance(now, dispenser.step_period) {
            None => {}
            Some(Move::Step { active, count, last }) => {
                let line = &layout.lines[dispenser.line];
                self.board.write(line.gpio, line.level(active));
                // A dose has thousands of steps, so its first and last edge stand for them.
                if last {
                    self.events.push(pin_event(now, line, false).with("steps", f64::from(count)));
                } else if count == 1 && active {
                    self.events.push(pin_event(now, line, true));
                }
                self.active[dispenser.line] = !last;
            }
            Some(turn) => {
                let valve = dispenser.step_period.is_none().then_some(&dispenser.line);
                for line in dispenser.held.iter().chain(valve) {
                    self.set(now, *line, turn == Move::Begin);
                }
            }
        }
    }

    /// Turns everything off for good.
    pub fn stop(&mut self, now: Time) {
        self.write_all_off();
        (self.holds, self.sync) = (Vec::new(), None);
        (0..self.active.len()).for_each(|line| self.set(now, line, false));
        for (dosing, dispenser) in self.dosing.iter_mut().zip(&self.layout.dispensers) {
            let missed_ul = dosing.abandon(now);
            if missed_ul > 0.0 {
                let event = Event::new(now, Kind::Reward, dispenser.name.clone());
                self.events.push(
                    event.with("status", "cut_short").with("volume", microlitres(-missed_ul)),
                );
            }
        }
    }
}

impl Drop for Outputs {
    fn drop(&mut self) {
        self.write_all_off();
    }
}
