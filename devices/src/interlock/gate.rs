//! The interlock's life cycle. It knows nothing of events or EEG: doubts are handed to it.

use std::time::Duration;

use statig::prelude::*;
use synloop_core::Time;

use super::Refusal;

#[derive(Debug, Clone, Copy)]
pub(super) enum Input {
    Arm,
    Disarm,
    Fault(Refusal),
    /// A pulse is asked for. `doubt` is any reason from outside to refuse it.
    Request {
        doubt: Option<Refusal>,
    },
    /// The device has read the trigger. The pulse was no later than this, so the interval counts from here.
    Answered,
    Tick,
}

pub(super) struct Turn {
    pub now: Time,
    /// Stays a refusal unless the armed state grants the request.
    pub verdict: Result<(), Refusal>,
}

pub(super) struct Gate {
    pub min_interval: Duration,
    pub pulses_left: usize,
    /// Kept outside the states, so that disarming and arming cannot shorten the interval.
    pub ready_at: Time,
}

#[state_machine(initial = "State::disarmed()", state(derive(Debug, Clone, PartialEq)))]
impl Gate {
    #[state(superstate = "always")]
    fn disarmed(&mut self, context: &mut Turn, event: &Input) -> Outcome<State> {
        context.verdict = Err(Refusal::Disarmed);
        if matches!(event, Input::Arm) { self.arm(context.now) } else { Super }
    }

    #[state(superstate = "always")]
    fn fault(&mut self, cause: &mut Refusal, context: &mut Turn, event: &Input) -> Outcome<State> {
        context.verdict = Err(*cause);
        if matches!(event, Input::Arm) { self.arm(context.now) } else { Super }
    }

    #[superstate]
    fn always(&mut self, context: &mut Turn, event: &Input) -> Outcome<State> {
        if let Input::Answered = event {
            self.ready_at = context.now + self.min_interval;
        }
        Handled
    }

    #[superstate(superstate = "always")]
    fn live(event: &Input) -> Outcome<State> {
        match event {
            Input::Disarm => Transition(State::disarmed()),
            Input::Fault(cause) => Transition(State::fault(*cause)),
            _ => Super,
        }
    }

    #[state(superstate = "live")]
    fn armed(&mut self, context: &mut Turn, event: &Input) -> Outcome<State> {
        let Input::Request { doubt } = event else { return Super };
        context.verdict = if self.pulses_left == 0 {
            Err(Refusal::BudgetSpent)
        } else {
            doubt.map_or(Ok(()), Err)
        };
        if context.verdict.is_err() {
            return Handled;
        }
        self.pulses_left -= 1;
        self.ready_at = context.now + self.min_interval;
        Transition(State::refractory())
    }

    #[state(superstate = "live")]
    fn refractory(&mut self, context: &mut Turn, event: &Input) -> Outcome<State> {
        context.verdict = Err(Refusal::TooSoon);
        if matches!(event, Input::Tick) { self.arm(context.now) } else { Super }
    }
}

impl Gate {
    fn arm(&self, now: Time) -> Outcome<State> {
        Transition(if now >= self.ready_at { State::armed() } else { State::refractory() })
    }
}
