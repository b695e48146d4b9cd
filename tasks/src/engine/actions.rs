use synloop_core::{Event, Kind, Name, Result, Value};

use super::Step;
use crate::chart::Action;

impl Step<'_, '_> {
    pub(super) fn act(&mut self, state: usize, actions: &[Action]) -> Result<()> {
        for action in actions {
            match action {
                Action::Set(slot, expression) => {
                    let value = self.value(state, expression)?;
                    self.set(*slot, value);
                }
                // A transition of the list's own state can be taken during its break.
                Action::Record(..) if self.trial_began(state).is_none() => {}
                Action::Record(column, expression) => {
                    let value = self.value(state, expression)?;
                    if column == "correct" {
                        self.score(value == Value::Bool(true));
                    }
                    self.record(column, value);
                }
                Action::Mark(expression) => {
                    let text = self.value(state, expression)?.to_string();
                    self.cx.emit(self.event(Kind::Mark, &text));
                }
                Action::Send(command) => {
                    self.cx.emit(Event::new(self.machine.time, Kind::Command, command.clone()))
                }
                Action::Update(index, right) => {
                    let right = self.holds(state, right)?;
                    let staircase = &self.chart.staircases[*index];
                    if self.trial_began(state).is_some() {
                        self.record(
                            &staircase.name,
                            self.machine.slots[staircase.level_slot].clone(),
                        );
                    }
                    for (slot, value) in self.machine.staircases[*index].update(right) {
                        self.set(slot, value);
                    }
                }
            }
        }
        Ok(())
    }

    fn set(&mut self, slot: usize, value: Value) {
        self.machine.slots[slot] = value.clone();
        self.cx.emit(
            self.event(Kind::Set, "variable").with(self.chart.scope.names[slot].clone(), value),
        );
    }

    fn record(&mut self, column: &Name, value: Value) {
        self.cx.emit(self.event(Kind::Record, "trial").with(column.clone(), value));
    }

    /// A later verdict on the same trial replaces the earlier, as it does in the table.
    fn score(&mut self, correct: bool) {
        let score = &mut self.machine.score;
        match score.verdict.replace(correct) {
            Some(earlier) => score.correct -= usize::from(earlier),
            None => score.scored += 1,
        }
        score.correct += usize::from(correct);
        self.machine.slots[self.chart.counters.accuracy] =
            (score.correct as f64 / score.scored as f64).into();
    }
}
