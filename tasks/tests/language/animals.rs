//! Groups of inputs, rewards, live changes, measures and stages.

use std::sync::Arc;

use synloop_core::document::Yaml;
use synloop_core::runner::Graph;
use synloop_core::{Event, Kind, Name, Result, Time, Value};
use synloop_tasks::{Chart, Params, Sheets, Task, Training};

fn read(body: &str) -> Result<(Params, Chart, Training)> {
    let yaml = Yaml::parse("task.yaml", &format!("format: 1\n{body}"))?;
    let params = Params::new(&yaml, &[], 1, "1")?;
    let chart = Chart::compile(&yaml, &params, &[], &mut Sheets::in_folder(".".as_ref()))?;
    let training = Training::compile(&yaml, &chart, &params)?;
    Ok((params, chart, training))
}

/// Each step is an input, or a change if it has a `=`.
fn play(body: &str, steps: &[(f64, &str)]) -> Vec<Event> {
    let ((params, chart, _), mut graph) = (read(body).unwrap(), Graph::new(1));
    graph.add("task", Task::new(Arc::new(chart)));
    graph.start(Time::ZERO).unwrap();
    let mut events = graph.decisions().to_vec();
    for &(at_s, step) in steps {
        let at = Time::from_secs(at_s);
        while let Some(due) = graph.next_wake().filter(|due| *due < at) {
            graph.wake(due).unwrap();
            events.extend_from_slice(graph.decisions());
        }
        let event = if step.contains('=') {
            params.live_change(step, at).unwrap()
        } else {
            Event::new(at, Kind::Input, step)
        };
        graph.event(at, &event).unwrap();
        events.extend_from_slice(graph.decisions());
    }
    events
}

#[test]
fn a_group_takes_what_its_members_own_transitions_leave() {
    let body = "inputs: [c, {side: [a, b]}]
states: {s: {on: {a: {if: elapsed > 3 s, mark: own}, side: {mark: '{input}'}, side.released: {mark: out}}}}";
    let events = play(body, &[(1.0, "a"), (2.0, "b"), (2.5, "c"), (3.0, "b.released"), (4.0, "a")]);
    assert_eq!(crate::marks(&events), "a@1 b@2 out@3 own@4");
}

#[test]
fn a_change_reaches_running_timers_rewards_conditions_and_sub_charts() {
    let body = "params: {wait: 10 s, drop: 20 ul, over: false}
charts: {give: {params: {volume: 1 ul}, reward: {water: volume}, after: {1 s: done}}}
states:
  all:
    when: {over: last}
    states:
      first: {after: {wait: second}}
      second: {mark: second, use: give, with: {volume: 2 * drop}, then: first}
  last: {mark: last}";
    let events = play(body, &[(1.0, "wait=3 s"), (5.0, "drop=0.03 ml"), (8.5, "over=true")]);
    assert_eq!(crate::marks(&events), "second@3 second@7 last@8.5");
    assert_eq!(crate::field(&events, Kind::Command, "volume"), ["40 ul", "60 ul"]);
}

#[test]
fn a_change_reaches_into_sub_charts_that_are_running_unless_they_have_used_it_up() {
    let body = "params: {wait: 10 s, drop: 20 ul, rounds: 5}
charts:
  give: {params: {dose: 1 ul, after_s: 1 s}, after: {after_s: {reward: {water: dose}, to: done}}}
  session:
    params: {volume: 1 ul, pause: 1 s, count: 1}
    trials: {count: count}
    states: {t: {mark: t, use: give, with: {dose: 2 * volume, after_s: pause}, then: next_trial}}
states: {s: {use: session, with: {volume: drop, pause: wait, count: rounds}}}";
    let events = play(body, &[(1.0, "wait=3 s"), (5.0, "drop=30 ul"), (7.0, "wait=3 s")]);
    assert_eq!(crate::marks(&events), "t@0 t@3 t@6");
    assert_eq!(crate::field(&events, Kind::Command, "volume"), ["40 ul", "60 ul"]);
    assert!(read(body).unwrap().0.live_change("rounds=2", Time::ZERO).is_err());
}

#[test]
fn measures_take_staircases_and_the_engines_columns_but_not_the_names_of_a_sessions_own() {
    let task = "staircases: {gap: {start: 5, min: 1, max: 9, step: 1}}
states: {s: {trials: {count: 3}, states: {t: {after: {1 s: next_trial}}}}}\n";
    let measures = "measures: {level: {mean: gap, where: {part: test, paused: false}}}";
    let trial = |gap: f64, part: &str| {
        vec![(Name::from("gap"), Value::from(gap)), ("part".into(), part.into())]
    };
    let paused = [trial(9.0, "test"), vec![("paused".into(), true.into())]].concat();
    let trials = [trial(8.0, "practice"), trial(4.0, "test"), trial(3.0, "test"), paused];
    let training = read(&format!("{task}{measures}")).unwrap().2;
    assert_eq!(
        training.measure(&trials.each_ref().map(|own| &own[..]), 0.0)[2].1,
        Some(3.5.into())
    );
    assert!(read(&format!("{task}measures: {{duration: {{mean: gap}}}}")).is_err());
}

#[test]
fn a_rule_cannot_use_what_a_simulated_participant_never_hears() {
    let task = |name: &str| {
        format!(
            "inputs: [a]\nstates: {{s: {{on: {{a: end}}}}}}\nsimulate: {{s: {{if: {name} < 1, press: a, mean: 1 s}}}}"
        )
    };
    assert!(read(&task("skill")).is_ok() && read(&task("trial")).is_ok());
    assert!(read(&task("accuracy")).is_err_and(|error| error.cause().contains("`accuracy`")));
}

#[test]
fn a_parameter_that_was_used_once_and_for_all_cannot_change() {
    let (params, ..) = read(
        "params: {n: 4, p: 0.5, first: 1, level: 5, free: 1 s}
variables: {v: first}
staircases: {gap: {start: level, min: 1, max: 9, step: 1}}
states: {s: {trials: {count: n, kind: {x: p, y: 1 - p}}, states: {t: {after: {free: next_trial}}}}}",
    )
    .unwrap();
    let allowed = ["n=2", "p=0.1", "first=2", "level=2", "free=2 s"]
        .map(|change| params.live_change(change, Time::ZERO).is_ok());
    assert_eq!(allowed, [false, false, false, false, true]);
}

const MEASURED: &str = "params: {p: 1}
states: {s: {trials: {side: [l, r]}, states: {t: {record: {hit: true, licks: 1}, after: {1 s: next_trial}}}}}
measures:
  hits: {count: {hit: true}}
  left_hits: {count: {hit: true, side: l}}
  share: left_hits / hits
  licks: {sum: licks}
  latency: {mean: response_time, where: {hit: true}}
training:
  easy: {set: {p: 2}, advance: share >= 0.5 and latency < 1.6 s and water > 0.01 ml, days: 2}
  hard: {}";

#[test]
fn measures_come_from_the_rows_and_one_that_is_undefined_meets_no_criterion() {
    let training = read(MEASURED).unwrap().2;
    let row = |text: &str| -> Vec<(Name, Value)> {
        ["side", "hit", "licks", "response_time"]
            .into_iter()
            .map(Name::from)
            .zip(text.split(' ').map(Value::parse))
            .collect()
    };
    let rows = ["l true 3 1s", "r true 4 2s", "l false 1 9s", "r false 0"].map(row);
    for (rows, expected, met) in
        [(&rows[..], "4,40 ul,2,1,0.5,8,1.5 s", true), (&rows[2..], "2,40 ul,0,0,-,1,-", false)]
    {
        let measures = training.measure(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>(), 40.0);
        let shown: Vec<_> = measures
            .iter()
            .map(|own| own.1.as_ref().map_or("-".into(), Value::to_string))
            .collect();
        assert_eq!(
            (shown.join(","), training.stages()[0].is_met(&measures)),
            (expected.into(), met)
        );
    }
}

#[test]
fn mistakes_in_measures_and_stages_are_named() {
    for (old, new, expected) in [
        ("{sum: licks}", "{sum: lick}", "unknown column `lick`"),
        ("{sum: licks}", "{sum: side}", "this measure is text"),
        ("side: l}}", "side: l, licks: many}}", "`licks` is never `many`"),
        ("share >=", "shares >=", "unknown name `shares`"),
        ("1.6 s", "1.6", "duration"),
        ("{p: 2}", "{p: 2 s}", "`p` cannot be `2 s`"),
        ("hard: {}", "hard: {advance: hits > 1}", "none to advance to"),
    ] {
        let error = read(&MEASURED.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(expected) && error.contains("at task.yaml:"), "{error}");
    }
}

#[test]
fn a_task_names_no_file_outside_its_folder_and_no_output_that_it_has_not_listed() {
    for file in ["../Cargo.toml", "/etc/hostname", "src/../../Cargo.toml"] {
        let listed =
            read(&format!("states: {{s: {{trials: {{file: {file}}}, states: {{t: {{}}}}}}}}"));
        let shown =
            read(&format!("params: {{f: {file}}}\nstates: {{s: {{show: {{image: '{{f}}'}}}}}}"))
                .unwrap()
                .1;
        for error in [listed.unwrap_err(), shown.check(".".as_ref()).errors.remove(0)] {
            assert!(error.cause().contains("outside the experiment's folder"), "{error}");
        }
    }
    let chart = read(
        "outputs: {light: [l1]}\nstates: {s: {trials: {n: [1, 2]}, states: {t: {light: 'l{n}', reward: {water: 1 ul}}}}}",
    );
    let errors = chart.unwrap().1.check(".".as_ref()).errors;
    assert_eq!(
        errors.iter().map(|error| error.cause()).collect::<Vec<_>>(),
        ["unknown light `l2`", "unknown reward `water`"]
    );
}
