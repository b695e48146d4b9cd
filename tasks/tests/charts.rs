//! The meaning of the task language, by the events that small charts give.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use synloop_core::document::Yaml;
use synloop_core::runner::Graph;
use synloop_core::{Event, Kind, Result, Time};
use synloop_tasks::{Chart, Params, Task};

fn load(body: &str, seed: u64) -> Result<Graph> {
    let yaml = Yaml::parse("task.yaml", &format!("format: 1\ninputs: [a, b]\n{body}"))?;
    let chart = Chart::compile(&yaml, &Params::new(&yaml, &[], seed)?, &[])?;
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

#[test]
fn a_transition_acts_then_exits_outwards_then_enters_inwards() {
    let chart = "states:
  p:
    mark: +p
    exit: {mark: -p}
    on: {b: {mark: go, to: q.two}}
    states:
      one: {mark: +one, exit: {mark: -one}, on: {a: one}}
  q:
    mark: +q
    on: {a: first}
    states:
      first: {mark: +first}
      two: {mark: +two, exit: {mark: -two}}";
    let events = play(chart, 0, &[(1.0, "a"), (2.0, "b"), (3.0, "a")], 9.0).unwrap();
    assert_eq!(
        marks(&events),
        "+p@0 +one@0 -one@1 +one@1 go@2 -one@2 -p@2 +q@2 +two@2 -two@3 +first@3"
    );
}

#[test]
fn an_input_goes_to_the_parent_only_when_no_guard_of_the_child_holds() {
    let chart = "variables: {n: 0}
states:
  p:
    on: {a: {mark: parent}}
    states:
      c: {on: {a: {if: n < 2, set: {n: n + 1}, mark: 'child{n}'}}}";
    let events = play(chart, 0, &[(1.0, "a"), (2.0, "a"), (3.0, "a")], 9.0).unwrap();
    assert_eq!(marks(&events), "child1@1 child2@2 parent@3");
}

#[test]
fn timers_do_not_drift_and_end_with_their_state() {
    let chart = "states:
  p:
    after: {100 s: {mark: done, to: end}}
    states:
      tick: {after: {100 ms: tock, 150 ms: {mark: never}}}
      tock: {after: {33 ms: tick}}";
    let events = play(chart, 0, &[], 200.0).unwrap();
    assert_eq!(marks(&events), "done@100");
    let last_tick =
        events.iter().rfind(|event| event.kind == Kind::Enter && event.name == "p.tick").unwrap();
    assert_eq!(last_tick.time, Time::from_secs(751.0 * 0.133));
}

#[test]
fn response_time_counts_from_the_state_that_listens() {
    let chart = "states:
  t:
    trials: {count: 2}
    states:
      wait: {after: {1 s: open}}
      open:
        on: {a: [{if: response_time < 100 ms, mark: fast, to: next_trial}, {to: next_trial}]}
        states: {x: {after: {200 ms: y}}, y: {}}";
    let events = play(chart, 0, &[(0.5, "a"), (1.35, "a"), (2.4, "a")], 9.0).unwrap();
    assert_eq!(field(&events, Kind::Record, "response_time"), ["0.35 s", "0.05 s"]);
    assert_eq!(marks(&events), "fast@2.4");
}

#[test]
fn blocks_hold_trials_and_a_stop_cuts_off_the_last() {
    let chart = "states:
  s:
    blocks: {count: 2}
    then: bye
    states:
      t:
        trials: {count: 2}
        states: {x: {mark: '{block}/{trial}', after: {1 s: next_trial}}}
  bye: {mark: bye}";
    assert_eq!(marks(&play(chart, 0, &[], 9.0).unwrap()), "1/1@0 1/2@1 2/3@2 2/4@3 bye@4");
    assert_eq!(
        field(&play(chart, 0, &[], 1.5).unwrap(), Kind::Finish, "completed"),
        ["true", "false", "false"]
    );
}

#[test]
fn an_empty_list_is_passed_over() {
    let chart = "states:
  t: {trials: {count: 0}, then: bye, states: {x: {mark: x}}}
  bye: {mark: bye}";
    assert_eq!(marks(&play(chart, 0, &[], 1.0).unwrap()), "bye@0");
}

#[test]
fn a_loop_that_takes_no_time_is_an_error() {
    for chart in ["states: {x: {after: {0 s: x}}}", "states: {x: {when: {true: x}}}"] {
        assert!(play(chart, 0, &[], 1.0).unwrap_err().cause().contains("takes no time"));
    }
}

#[test]
fn mistakes_are_found_before_the_run_with_their_place() {
    for (chart, expected) in [
        ("states:\n  wait: {on: {a: wiat}}", "task.yaml:4:18"),
        ("states:\n  wait: {on: {a: wiat}}", "Did you mean `wait`?"),
        ("states: {x: {on: {c: x}}}", "unknown input or signal `c`"),
        ("states: {x: {afer: {1 s: x}}}", "Did you mean `after`?"),
        ("states: {x: {after: {200: x}}}", "such as `2 s`"),
        ("states: {x: {after: {1 s - 2 s: x}}}", "cannot be a duration"),
        ("states: {x: {on: {a: next_trial}}}", "outside any trials"),
        ("states: {x: {record: {n: 1}}}", "outside any trial"),
        ("params: {n: 1}\nstates: {x: {set: {n: 2}}}", "unknown variable `n`"),
        ("states: {x: {on: {a: [x, {if: true, to: end}]}}}", "never be taken"),
        ("states: {x: {trials: {count: 2.5}, states: {y: {}}}}", "cannot be a count"),
        ("states: {x: {trials: {count: 2, k: {a: 2, b: -1}}, states: {y: {}}}}", "weight of `b`"),
        ("states: {w: {on: {a: x.y}}, x: {trials: {count: 2}, states: {y: {}}}}", "have not begun"),
        (
            "states: {x: {trials: {count: 2, k: [1]}, states: {y: {}}}, z: {mark: '{k}'}}",
            "unknown name `k`",
        ),
        ("states: {x: {}}\nsimulate: {x: {press: c, mean: 1 s}}", "unknown input `c`"),
        ("states: {x: {}, x: {}}", "cannot be read"),
        ("states:\n\tx: {}", "Line 4 is indented with a tab"),
        ("states:\n  x:\u{A0}{}\n  y: {}", "Line 4 has a no-break space"),
    ] {
        let error = load(chart, 0).err().expect(chart).to_string();
        assert!(error.contains(expected) && error.contains("help:"), "{chart}\n{error}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn conditions_come_in_their_exact_proportions(seed: u64, tens in 1..8_usize, go in 0..=10_usize) {
        let chart = format!("states:
  t:
    trials: {{count: {}, kind: {{go: {go} / 10, nogo: 1 - {go} / 10}}, side: [l, r]}}
    states: {{x: {{mark: '{{kind}}-{{side}}', after: {{1 s: next_trial}}}}}}", tens * 20);
        let events = play(&chart, seed, &[], 1e3).unwrap();
        for (condition, expected) in [("go-l", go), ("go-r", go), ("nogo-l", 10 - go), ("nogo-r", 10 - go)] {
            prop_assert_eq!(events.iter().filter(|event| event.name == condition).count(), tens * expected);
        }
    }

    #[test]
    fn entries_and_outputs_balance_wherever_the_run_stops(
        inputs in prop::collection::vec((0.0..0.7, prop::sample::select(&["a", "b"][..])), 0..30),
    ) {
        let chart = "states:
  t:
    trials: {count: 9}
    show: {text: frame}
    on: {b: t}
    states:
      open: {on: {a: done}, after: {1 s: next_trial}, states: {x: {show: {text: x}, after: {200 ms: y}}, y: {}}}
      done: {play: {tone: 1 kHz}, after: {300 ms: next_trial}}";
        let mut now = 0.0;
        let inputs: Vec<_> = inputs.into_iter().map(|(wait, input)| { now += wait; (now, input) }).collect();
        let mut open = Vec::new();
        for event in play(chart, 0, &inputs, now + 0.1).unwrap() {
            prop_assert_eq!(&event.source, "task");
            match event.kind {
                Kind::Enter | Kind::On | Kind::Begin => open.push(event.name),
                Kind::Exit | Kind::Off | Kind::Finish => prop_assert_eq!(open.pop(), Some(event.name)),
                _ => {}
            }
        }
        prop_assert!(open.is_empty());
    }
}
