//! The meaning of the task language, by the events that small charts give.

mod animals;
mod charts;
mod checks;
mod conditions;
mod generated;
mod pauses;

use std::sync::Arc;

use synloop_core::document::Yaml;
use synloop_core::runner::Graph;
use synloop_core::{Event, Kind, Result, Time};
use synloop_tasks::{Chart, Params, Sheets, Task};

/// The seed is also the subject's number.
fn compile(body: &str, seed: u64, sheets: &mut Sheets) -> Result<Chart> {
    let yaml = Yaml::parse("task.yaml", &format!("format: 1\ninputs: [a, b]\n{body}"))?;
    Chart::compile(&yaml, &Params::new(&yaml, &[], seed, &format!("P{seed}"))?, &[], sheets)
}

fn load(body: &str, seed: u64) -> Result<Graph> {
    let chart = compile(body, seed, &mut Sheets::default())?;
    let mut graph = Graph::new(seed);
    graph.add("task", Task::new(Arc::new(chart)));
    Ok(graph)
}

/// Plays inputs at their times. Every step is taken 3 ms late, as on a busy machine.
fn play(body: &str, seed: u64, inputs: &[(f64, &str)], until_s: f64) -> Result<Vec<Event>> {
    let mut graph = load(body, seed)?;
    graph.start(Time::ZERO)?;
    let mut events = graph.decisions().to_vec();
    let late = |time: Time| time + std::time::Duration::from_millis(3);
    for &(at_s, input) in inputs.iter().chain([&(until_s, "")]) {
        let at = Time::from_secs(at_s);
        while let Some(due) = graph.next_wake().filter(|due| *due < at) {
            graph.wake(late(due))?;
            events.extend_from_slice(graph.decisions());
        }
        graph.event(late(at), &Event::new(at, Kind::Input, input))?;
        events.extend_from_slice(graph.decisions());
    }
    graph.stop(Time::from_secs(until_s))?;
    Ok([&events, graph.decisions()].concat())
}

fn marks(events: &[Event]) -> String {
    let marks = events.iter().filter(|event| event.kind == Kind::Mark);
    marks.map(|event| format!("{}@{}", event.name, event.time.secs())).collect::<Vec<_>>().join(" ")
}

fn field(events: &[Event], kind: Kind, key: &str) -> Vec<String> {
    events
        .iter()
        .filter(|event| event.kind == kind)
        .filter_map(|event| Some(event.get(key)?.to_string()))
        .collect()
}
