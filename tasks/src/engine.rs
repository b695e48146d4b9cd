use std::sync::Arc;

use synloop_core::{Context, Error, Event, Kind, Node, Result, Time, Value};

use crate::chart::{Action, Chart, ROOT, Round, Target, Transition};
use crate::expression::Expression;

/// More transitions than this at one moment is a loop that takes no time.
const MAX_TRANSITIONS_AT_ONCE: usize = 10_000;

struct Active {
    state: usize,
    entered: Time,
    /// The conditions still to come, if the state has trials or blocks.
    remaining: Vec<usize>,
    /// When its present trial or block began.
    round_began: Option<Time>,
}

struct Timer {
    due: Time,
    depth: usize,
    index: usize,
}

/// Runs a [`Chart`] as a node.
pub struct Task {
    chart: Arc<Chart>,
    machine: Machine,
}

struct Machine {
    slots: Vec<Value>,
    /// The active states, from the root inwards.
    active: Vec<Active>,
    timers: Vec<Timer>,
    /// The time of what caused the present transition. Timers count from it, so delays do not add up.
    time: Time,
    transitions_at_once: usize,
    responded: bool,
}

impl Task {
    /// A task that has not begun.
    pub fn new(chart: Arc<Chart>) -> Self {
        let machine = Machine {
            slots: chart.scope.initial.clone(),
            active: Vec::new(),
            timers: Vec::new(),
            time: Time::ZERO,
            transitions_at_once: 0,
            responded: false,
        };
        Self { chart, machine }
    }

    /// Takes one step at `time`, and then every `when` that holds.
    fn step(
        &mut self,
        time: Time,
        cx: &mut Context,
        work: impl FnOnce(&mut Step) -> Result<()>,
    ) -> Result<()> {
        if time > self.machine.time {
            (self.machine.time, self.machine.transitions_at_once) = (time, 0);
        }
        let mut step = Step { chart: &self.chart, machine: &mut self.machine, cx };
        work(&mut step)?;
        while step.take_when()? {}
        cx.wake_at(self.machine.timers.iter().map(|timer| timer.due).min());
        Ok(())
    }
}

impl Node for Task {
    fn start(&mut self, cx: &mut Context) -> Result<()> {
        self.step(cx.now(), cx, |step| {
            step.push(ROOT);
            step.go(0, Target::State(step.chart.states[ROOT].children[0]))
        })
    }

    fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
        if !matches!(event.kind, Kind::Input | Kind::Signal) {
            return Ok(());
        }
        // A stamp from a clock that runs ahead must not drag the timers along.
        self.step(event.time.min(cx.now()), cx, |step| step.hear(event))
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> Result<()> {
        // At a tie the innermost state goes first, as it does for inputs.
        let timers = self.machine.timers.iter().enumerate();
        let next = timers.min_by_key(|(_, timer)| (timer.due, std::cmp::Reverse(timer.depth)));
        let Some((position, _)) = next else { return Ok(()) };
        let Timer { depth, index, .. } = self.machine.timers.remove(position);
        self.step(due, cx, |step| {
            let transitions = &step.chart.states[step.machine.active[depth].state].after[index].1;
            step.choose(depth, transitions)?
                .map_or(Ok(()), |transition| step.take(depth, transition))
        })
    }

    fn stop(&mut self, cx: &mut Context) -> Result<()> {
        self.step(cx.now(), cx, |step| step.exit_to(0, 0))
    }
}

struct Step<'a, 'b> {
    chart: &'a Chart,
    machine: &'a mut Machine,
    cx: &'a mut Context<'b>,
}

impl<'a> Step<'a, '_> {
    fn hear(&mut self, event: &Event) -> Result<()> {
        if let Some((_, slot)) = self.chart.levels.iter().find(|(level, _)| level.matches(event)) {
            self.machine.slots[*slot] = Value::Bool(event.get("value") == Some(&Value::Bool(true)));
        }
        for depth in (0..self.machine.active.len()).rev() {
            let on = &self.chart.states[self.machine.active[depth].state].on;
            let Some((_, transitions)) = on.iter().find(|(trigger, _)| trigger.matches(event))
            else {
                continue;
            };
            // The first input that a trial takes is its response. Guards can already see its time.
            let trial_began = self
                .trial_began(depth)
                .filter(|_| event.kind == Kind::Input && !self.machine.responded);
            let slot = self.chart.counters.response_time;
            let before = self.machine.slots[slot].clone();
            if let Some(began) = trial_began {
                self.machine.slots[slot] =
                    self.machine.time.since(began.max(self.machine.active[depth].entered)).into();
            }
            let Some(transition) = self.choose(depth, transitions)? else {
                self.machine.slots[slot] = before;
                continue;
            };
            if trial_began.is_some() {
                self.machine.responded = true;
                let response =
                    self.event(Kind::Record, "trial").with("response", event.name.as_str());
                self.cx.emit(response.with("response_time", self.machine.slots[slot].clone()));
            }
            return self.take(depth, transition);
        }
        Ok(())
    }

    /// When the trial began that the state at `depth` is part of.
    fn trial_began(&self, depth: usize) -> Option<Time> {
        let has_trials = |active: &&Active| {
            self.chart.states[active.state]
                .repeat
                .as_ref()
                .is_some_and(|repeat| repeat.round == Round::Trial)
        };
        self.machine.active[..=depth].iter().find(has_trials)?.round_began
    }

    fn take_when(&mut self) -> Result<bool> {
        for depth in (0..self.machine.active.len()).rev() {
            for (condition, transitions) in
                &self.chart.states[self.machine.active[depth].state].when
            {
                self.set_elapsed(depth);
                if condition.holds(&self.machine.slots, self.cx.random())?
                    && let Some(transition) = self.choose(depth, transitions)?
                {
                    return self.take(depth, transition).map(|()| true);
                }
            }
        }
        Ok(false)
    }

    fn choose(
        &mut self,
        depth: usize,
        transitions: &'a [Transition],
    ) -> Result<Option<&'a Transition>> {
        self.set_elapsed(depth);
        for transition in transitions {
            if transition
                .guard
                .as_ref()
                .map_or(Ok(true), |guard| guard.holds(&self.machine.slots, self.cx.random()))?
            {
                return Ok(Some(transition));
            }
        }
        Ok(None)
    }

    fn take(&mut self, depth: usize, transition: &Transition) -> Result<()> {
        self.act(&transition.actions)?;
        transition.target.map_or(Ok(()), |target| self.go(depth, target))
    }

    /// Goes from the state at `depth` to `target`, and onwards from any list that is used up.
    fn go(&mut self, mut depth: usize, mut target: Target) -> Result<()> {
        loop {
            self.count_transition(depth)?;
            let inside = match target {
                Target::End => {
                    self.cx.finish();
                    return self.exit_to(0, depth + 1);
                }
                Target::Next(holder) => {
                    let kept = self
                        .machine
                        .active
                        .iter()
                        .position(|active| active.state == holder)
                        .map_or(0, |at| at + 1);
                    self.exit_to(kept, depth + 1)?;
                    self.close_round(true);
                    self.open_round()
                }
                Target::State(state) => {
                    let holds_target = |active: &Active| {
                        self.chart.lineage(state).skip(1).any(|holder| holder == active.state)
                    };
                    let kept = self.machine.active[..=depth]
                        .iter()
                        .take_while(|active| holds_target(active))
                        .count();
                    self.exit_to(kept, depth + 1)?;
                    self.enter_from(kept, state)?;
                    self.open_round()
                }
            };
            if inside && self.enter_first_children()? {
                return Ok(());
            }
            depth = self.machine.active.len() - 1;
            let then = self.chart.states[self.machine.active[depth].state]
                .repeat
                .as_ref()
                .map_or(&[][..], |repeat| &repeat.then);
            let Some(transition) = self.choose(depth, then)? else { return Ok(()) };
            self.act(&transition.actions)?;
            target = transition.target.unwrap_or(Target::End);
        }
    }

    fn count_transition(&mut self, depth: usize) -> Result<()> {
        self.machine.transitions_at_once += 1;
        if self.machine.transitions_at_once <= MAX_TRANSITIONS_AT_ONCE {
            return Ok(());
        }
        let state = &self.chart.states[self.machine.active[depth].state].path;
        Err(Error::new(format!(
            "the task goes round a loop that takes no time, through the state `{state}`"
        ))
        .remedy("Put a timer longer than 0 s, or an input, into the loop."))
    }

    /// Enters `state`, and first those of its holders that lie deeper than the `kept` active ones.
    fn enter_from(&mut self, kept: usize, state: usize) -> Result<()> {
        if let Some(parent) = self.chart.states[state]
            .parent
            .filter(|&parent| parent != self.machine.active[kept - 1].state)
        {
            self.enter_from(kept, parent)?;
        }
        self.enter(state)
    }

    /// Goes inwards as far as it can. False if it stopped at a list with nothing in it.
    fn enter_first_children(&mut self) -> Result<bool> {
        while let Some(&child) = self
            .machine
            .active
            .last()
            .and_then(|active| self.chart.states[active.state].children.first())
        {
            self.enter(child)?;
            if !self.open_round() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn push(&mut self, state: usize) -> usize {
        self.machine.active.push(Active {
            state,
            entered: self.machine.time,
            remaining: Vec::new(),
            round_began: None,
        });
        self.machine.active.len() - 1
    }

    fn enter(&mut self, id: usize) -> Result<()> {
        let (state, depth) = (&self.chart.states[id], self.push(id));
        self.cx.emit(Event::new(self.machine.time, Kind::Enter, state.path.clone()));
        self.set_elapsed(depth);
        self.act(&state.entry)?;
        for output in &state.outputs {
            let mut on =
                self.event(Kind::On, output.name).with("state", Value::Text(state.path.clone()));
            for (field, expression) in &output.fields {
                on = on.with(*field, expression.value(&self.machine.slots, self.cx.random())?);
            }
            self.cx.emit(on);
        }
        if let Some(repeat) = &state.repeat {
            self.machine.active[depth].remaining =
                repeat.list.draw(&self.machine.slots, self.cx.random())?;
        }
        for (index, (duration, _)) in state.after.iter().enumerate() {
            let due =
                self.machine.time + duration.duration(&self.machine.slots, self.cx.random())?;
            self.machine.timers.push(Timer { due, depth, index });
        }
        Ok(())
    }

    /// Exits all but the outer `kept` states. The transition belongs to the innermost of `deciders`
    /// states; a trial is complete only if that lies within it.
    fn exit_to(&mut self, kept: usize, deciders: usize) -> Result<()> {
        while self.machine.active.len() > kept {
            let depth = self.machine.active.len() - 1;
            let id = self.machine.active[depth].state;
            let state = &self.chart.states[id];
            self.close_round(deciders > depth + 1);
            self.set_elapsed(depth);
            self.act(&state.exit)?;
            for output in &state.outputs {
                self.cx.emit(
                    self.event(Kind::Off, output.name)
                        .with("state", Value::Text(state.path.clone())),
                );
            }
            if id != ROOT {
                self.cx.emit(Event::new(self.machine.time, Kind::Exit, state.path.clone()));
            }
            self.machine.timers.retain(|timer| timer.depth < depth);
            self.machine.active.pop();
        }
        Ok(())
    }

    /// Begins the innermost state's next trial or block, if it has any. False if none is left.
    fn open_round(&mut self) -> bool {
        let Some(active) = self.machine.active.last_mut() else { return false };
        let Some(repeat) = &self.chart.states[active.state].repeat else { return true };
        let Some(condition) = active.remaining.pop() else { return false };
        active.round_began = Some(self.machine.time);
        let counter = match repeat.round {
            Round::Block => self.chart.counters.block,
            Round::Trial => {
                self.machine.responded = false;
                self.machine.slots[self.chart.counters.response_time] =
                    std::time::Duration::ZERO.into();
                self.chart.counters.trial
            }
        };
        let number = self.machine.slots[counter].amount().unwrap_or_default() + 1.0;
        self.machine.slots[counter] = number.into();
        let mut begin =
            self.event(Kind::Begin, repeat.round.name()).with(repeat.round.name(), number);
        for (slot, level) in repeat.list.levels(condition) {
            self.machine.slots[slot] = level.clone();
            begin = begin.with(self.chart.scope.names[slot].clone(), level.clone());
        }
        self.cx.emit(begin);
        true
    }

    fn close_round(&mut self, complete: bool) {
        if let Some(active) = self.machine.active.last_mut()
            && active.round_began.take().is_some()
            && let Some(repeat) = &self.chart.states[active.state].repeat
        {
            self.cx.emit(self.event(Kind::Finish, repeat.round.name()).with("completed", complete));
        }
    }

    fn act(&mut self, actions: &[Action]) -> Result<()> {
        for action in actions {
            let mut value =
                |expression: &Expression| expression.value(&self.machine.slots, self.cx.random());
            let event = match action {
                Action::Set(slot, expression) => {
                    let value = value(expression)?;
                    self.machine.slots[*slot] = value.clone();
                    self.event(Kind::Set, "variable")
                        .with(self.chart.scope.names[*slot].clone(), value)
                }
                Action::Record(column, expression) => {
                    let value = value(expression)?;
                    self.event(Kind::Record, "trial").with(column.clone(), value)
                }
                Action::Mark(expression) => {
                    let text = value(expression)?.to_string();
                    self.event(Kind::Mark, &text)
                }
                Action::Send(command) => {
                    Event::new(self.machine.time, Kind::Command, command.clone())
                }
            };
            self.cx.emit(event);
        }
        Ok(())
    }

    fn set_elapsed(&mut self, depth: usize) {
        self.machine.slots[self.chart.counters.elapsed] =
            self.machine.time.since(self.machine.active[depth].entered).into();
    }

    fn event(&self, kind: Kind, name: &str) -> Event {
        Event::new(self.machine.time, kind, name)
    }
}
