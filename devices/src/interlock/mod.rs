//! The one gate on the way to a stimulator. Any doubt means no pulse, and a recorded reason.

mod gate;
mod monitor;
mod permit;

pub(crate) use permit::Permit;

use std::time::Duration;

use gate::{Gate, Input, State, Turn};
use monitor::{FAULT_AFTER, Monitor};
use statig::prelude::{IntoStateMachineExt, StateMachine};
use synloop_core::{Block, Context, Event, Kind, Name, Node, Result, StreamInfo, Time};

/// A driver's answers to a [`Permit`].
pub(crate) const SENT: &str = "sent";
pub(crate) const EXPIRED: &str = "expired";

#[derive(Debug, Clone, Copy, PartialEq)]
enum Refusal {
    Disarmed,
    TooSoon,
    BudgetSpent,
    Late,
    Busy,
    StaleData,
    FlatData,
    DataGap,
    NotFinite,
    ClockAhead,
}

impl Refusal {
    /// Its status in `pulses.tsv`, and what it means.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Disarmed => ("disarmed", "the stimulator is not armed"),
            Self::TooSoon => ("too_soon", "the minimum interval has not passed"),
            Self::BudgetSpent => ("budget_spent", "all the allowed pulses have been given"),
            Self::Late => ("late", "the moment for the pulse has passed"),
            Self::Busy => ("busy", "the device has not answered the last trigger"),
            Self::StaleData => ("stale_data", "the EEG is stale: samples stopped or came late"),
            Self::FlatData => ("flat_data", "the EEG is flat"),
            Self::DataGap => ("data_gap", "samples are missing from the EEG"),
            Self::NotFinite => ("not_finite", "the EEG holds values that are not finite"),
            Self::ClockAhead => ("clock_ahead", "the EEG is stamped in the future"),
        }
    }
}

/// What an [`Interlock`] enforces.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The shortest time from one pulse to the next.
    pub min_interval: Duration,
    /// The most pulses in one run.
    pub max_pulses: usize,
    /// How old the newest sample may be when a pulse is asked for.
    pub max_data_age: Duration,
    /// How long after its moment a trigger may still leave.
    pub max_lateness: Duration,
}

impl Limits {
    /// These two have no defaults. Data may be 100 ms old, and a trigger 2 ms late.
    pub fn new(min_interval: Duration, max_pulses: usize) -> Self {
        Self {
            min_interval,
            max_pulses,
            max_data_age: Duration::from_millis(100),
            max_lateness: Duration::from_millis(2),
        }
    }
}

#[derive(Clone, Copy)]
struct Attempt {
    wanted: Time,
    data_age: Option<Duration>,
}

/// Grants or refuses each `fire` command, and records every attempt.
///
/// Add it to the graph under the stimulator's name, and the stimulator's driver to the runner under
/// the same name. It starts disarmed. After a fault, only an `arm` command lets it fire again.
pub struct Interlock {
    gate: StateMachine<Gate>,
    limits: Limits,
    delay: Duration,
    monitor: Option<Monitor>,
    armed_at: Time,
    /// Granted, and not yet answered by the driver.
    pending: Option<Attempt>,
}

impl Interlock {
    /// What it signals to a task.
    pub const SIGNALS: &[&str] = &["fired", "refused", "spent", "fault"];
    /// What a task may tell it. Arming is left out, because that is for a person.
    pub const COMMANDS: &[&str] = &["fire", "disarm"];

    /// `delay` is the time from the trigger until the pulse reaches the person.
    pub fn new(limits: Limits, delay: Duration) -> Self {
        let gate = Gate {
            min_interval: limits.min_interval,
            pulses_left: limits.max_pulses,
            ready_at: Time::ZERO,
        };
        Self {
            gate: gate.state_machine(),
            limits,
            delay,
            monitor: None,
            armed_at: Time::ZERO,
            pending: None,
        }
    }

    /// Makes pulses depend on these channels being fresh, alive and unbroken.
    pub fn watching(mut self, eeg: &StreamInfo, channels: &[usize]) -> Self {
        self.monitor = Some(Monitor::new(eeg, channels));
        self
    }

    fn is_live(&self) -> bool {
        matches!(self.gate.state(), State::Armed {} | State::Refractory {})
    }

    /// Gives the gate an input, and tells the log if that armed or disarmed it.
    fn turn(&mut self, input: Input, cx: &mut Context) -> std::result::Result<(), Refusal> {
        let (now, was_live) = (cx.now(), self.is_live());
        let mut turn = Turn { now, verdict: Err(Refusal::Disarmed) };
        self.gate.handle_with_context(&input, &mut turn);
        let notice = |name: &str| {
            Event::new(now, Kind::Notice, name)
                .with("message", format!("{} is {name}", cx.name()).as_str())
        };
        match (input, was_live, self.is_live()) {
            (_, false, true) => {
                self.armed_at = now;
                cx.emit(notice("armed"));
            }
            (Input::Fault(cause), true, false) => {
                let (status, meaning) = cause.words();
                let message =
                    format!("{meaning}, so {} is disarmed until a person arms it again", cx.name());
                cx.emit(Event::new(now, Kind::Fault, status).with("message", message.as_str()));
                cx.emit(Event::new(now, Kind::Signal, "fault"));
            }
            (_, true, false) => cx.emit(notice("disarmed")),
            _ => {}
        }
        cx.wake_at(self.stale_at());
        turn.verdict
    }

    /// When silence becomes a fault. A stream that has yet to begin is not at fault.
    fn stale_at(&self) -> Option<Time> {
        let monitor = self.monitor.as_ref().filter(|_| self.is_live())?;
        Some(monitor.newest?.max(self.armed_at) + FAULT_AFTER)
    }

    fn request(&mut self, wanted: Time, cx: &mut Context) {
        let now = cx.now();
        let monitor = self.monitor.as_ref();
        let attempt = Attempt {
            wanted,
            data_age: monitor.and_then(|monitor| Some(now.since(monitor.newest?))),
        };
        let slack = self.limits.max_lateness.checked_sub(now.since(wanted));
        let doubt = monitor.and_then(|monitor| monitor.doubt(now, self.limits.max_data_age));
        let doubt = doubt
            .or(slack.is_none().then_some(Refusal::Late))
            .or(self.pending.map(|_| Refusal::Busy));
        let _ = self.turn(Input::Tick, cx);
        match self.turn(Input::Request { doubt }, cx) {
            Ok(()) => {
                self.pending = Some(attempt);
                Permit::issue(now, slack.unwrap_or_default(), cx);
            }
            Err(refusal) => self.conclude(attempt, Err(refusal), cx),
        }
    }

    /// Records an attempt, which either left at some time or was refused, and tells the task.
    fn conclude(
        &self,
        attempt: Attempt,
        outcome: std::result::Result<Time, Refusal>,
        cx: &mut Context,
    ) {
        let (status, signal) =
            outcome.map_or_else(|refusal| (refusal.words().0, "refused"), |_| ("fired", "fired"));
        let at = cx.now();
        // The cause of a fault may be long gone, so it must not read as the state of the data now.
        let in_fault = outcome.is_err() && matches!(self.gate.state(), State::Fault { .. });
        let status = Name::from_iter([if in_fault { "fault_" } else { "" }, status]);
        cx.emit(self.pulse(&status, attempt, outcome.ok()));
        cx.emit(Event::new(at, Kind::Signal, signal));
        if self.gate.pulses_left == 0 && self.pending.is_none() {
            cx.emit(Event::new(at, Kind::Signal, "spent"));
        }
    }

    fn pulse(&self, status: &str, attempt: Attempt, sent: Option<Time>) -> Event {
        let mut pulse =
            Event::new(sent.unwrap_or(attempt.wanted) + self.delay, Kind::Pulse, status);
        if let Some(sent) = sent {
            pulse = pulse.with("lateness", sent.since(attempt.wanted));
        }
        attempt.data_age.into_iter().fold(pulse, |pulse, age| pulse.with("data_age", age))
    }
}

impl Node for Interlock {
    fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
        let from_driver = event.kind == Kind::Signal && event.source == *cx.name();
        let (input, outcome) = match (event.command_for(cx.name()), event.name.as_str()) {
            (Some("fire"), _) => {
                self.request(event.time, cx);
                return Ok(());
            }
            (Some("arm"), _) => (Input::Arm, None),
            (Some("disarm"), _) => (Input::Disarm, None),
            (_, SENT) if from_driver => (Input::Answered, Some(Ok(event.time))),
            (_, EXPIRED) if from_driver => (Input::Tick, Some(Err(Refusal::Late))),
            _ => return Ok(()),
        };
        let _ = self.turn(input, cx);
        if let Some(outcome) = outcome
            && let Some(attempt) = self.pending.take()
        {
            self.conclude(attempt, outcome, cx);
        }
        Ok(())
    }

    fn block(&mut self, block: &Block, cx: &mut Context) -> Result<()> {
        let fault = self.monitor.as_mut().and_then(|monitor| monitor.observe(block, cx.now()));
        let _ = self.turn(fault.map_or(Input::Tick, Input::Fault), cx);
        Ok(())
    }

    fn wake(&mut self, _: Time, cx: &mut Context) -> Result<()> {
        let _ = self.turn(Input::Fault(Refusal::StaleData), cx);
        Ok(())
    }

    fn stop(&mut self, cx: &mut Context) -> Result<()> {
        // The run ended between the permit and its answer, so nobody knows whether it went out.
        if let Some(attempt) = self.pending.take() {
            cx.emit(self.pulse("unconfirmed", attempt, None));
        }
        let _ = self.turn(Input::Disarm, cx);
        Ok(())
    }
}
