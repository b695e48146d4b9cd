//! A task written in Rust, with statig, that runs as a node: a light comes on, and waits for a press.
//!
//! `cargo run -p synloop-tasks --example statig_task` rehearses it and replays its recording.

// statig makes its states public, and gives them no documentation.
#![allow(missing_docs)]

use std::time::Duration;

use statig::prelude::*;
use synloop_core::recording::Recording;
use synloop_core::runner::{Graph, Pace, Runner, Stop, replay};
use synloop_core::{Context, Driver, Error, Event, Kind, Node, Port, Time};

const TRIALS: usize = 10;
const PRESS_AFTER: Duration = Duration::from_millis(250);

enum Input {
    Timer,
    Press,
}

/// What a handler knows, and what it asks for. The node passes the requests on, so the chart stays pure.
struct Turn {
    now: Time,
    chance: f64,
    events: Vec<Event>,
    wake: Option<Time>,
}

#[derive(Default)]
struct Reaction {
    trials: usize,
}

#[state_machine(initial = "State::dark()")]
impl Reaction {
    #[action]
    fn wait(context: &mut Turn) {
        context.wake = Some(context.now + Duration::from_secs_f64(1.0 + context.chance));
    }

    #[state(entry_action = "wait")]
    fn dark(context: &mut Turn, event: &Input) -> Outcome<State> {
        if matches!(event, Input::Timer) { Transition(State::lit(context.now)) } else { Handled }
    }

    #[action]
    fn light_on(context: &mut Turn) {
        context.events.push(Event::new(context.now, Kind::On, "light"));
    }

    #[action]
    fn light_off(context: &mut Turn) {
        context.events.push(Event::new(context.now, Kind::Off, "light"));
    }

    #[state(entry_action = "light_on", exit_action = "light_off")]
    fn lit(&mut self, since: &mut Time, context: &mut Turn, event: &Input) -> Outcome<State> {
        let Input::Press = event else { return Handled };
        self.trials += 1;
        context.events.push(
            Event::new(context.now, Kind::Mark, "response").with("time", context.now.since(*since)),
        );
        Transition(State::dark())
    }
}

struct ReactionTask(StateMachine<Reaction>);

impl ReactionTask {
    fn turn(
        &mut self,
        now: Time,
        input: Option<Input>,
        cx: &mut Context,
    ) -> synloop_core::Result<()> {
        let mut turn = Turn { now, chance: cx.random().uniform(), events: Vec::new(), wake: None };
        match input {
            Some(input) => self.0.handle_with_context(&input, &mut turn),
            None => self.0.init_with_context(&mut turn),
        }
        turn.events.into_iter().for_each(|event| cx.emit(event));
        turn.wake.inspect(|due| cx.wake_at(Some(*due)));
        if self.0.trials == TRIALS {
            cx.finish();
        }
        Ok(())
    }
}

impl Node for ReactionTask {
    fn start(&mut self, cx: &mut Context) -> synloop_core::Result<()> {
        self.turn(cx.now(), None, cx)
    }

    fn event(&mut self, event: &Event, cx: &mut Context) -> synloop_core::Result<()> {
        if event.kind == Kind::Input {
            self.turn(event.time, Some(Input::Press), cx)
        } else {
            Ok(())
        }
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> synloop_core::Result<()> {
        self.turn(due, Some(Input::Timer), cx)
    }
}

/// Presses soon after each light.
struct Presser(Option<Time>);

impl Driver for Presser {
    fn observe(&mut self, event: &Event, _: &mut Port) -> synloop_core::Result<()> {
        if event.kind == Kind::On {
            self.0 = Some(event.time + PRESS_AFTER);
        }
        Ok(())
    }

    fn due(&self) -> Option<Time> {
        self.0
    }

    fn poll(&mut self, port: &mut Port) -> synloop_core::Result<()> {
        self.0.take().inspect(|due| port.event(Event::new(*due, Kind::Input, "press")));
        Ok(())
    }
}

fn graph() -> Graph {
    let mut graph = Graph::new(1);
    graph.add("task", ReactionTask(Reaction::default().state_machine()));
    graph
}

fn rehearse() -> synloop_core::Result<Vec<Event>> {
    let folder = tempfile::tempdir().map_err(|error| Error::new(error.to_string()))?;
    let path = folder.path().join("recording.xdf");
    let mut runner = Runner::new(graph(), Pace::Virtual, None);
    runner.add("participant", Box::new(Presser(None)));
    runner.run(&path, "", &Stop::default())?;
    let recording = Recording::open(&path)?;
    replay(graph(), &recording)?;
    recording.events()
}

fn main() -> synloop_core::Result<()> {
    rehearse()?.iter().for_each(|event| println!("{event}"));
    Ok(())
}

#[test]
fn every_response_is_timed() {
    let times_s: Vec<_> =
        rehearse().unwrap().iter().filter_map(|event| event.amount("time")).collect();
    assert_eq!(times_s, [0.25; TRIALS]);
}
