use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use synloop_core::{Kind, Time};

use crate::{field, load, marks, play};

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
        (
            "states: {x: {trials: {count: 2, k: [red]}, states: {y: {when: {k == 'Red': end}}}}}",
            "Did you mean \"red\"?",
        ),
        (
            "states: {x: {trials: {count: 2, k: [red]}, states: {y: {record: {k: 1}}}}}",
            "filled in for you",
        ),
        ("states: {x: {trials: {cuont: 2}, states: {y: {}}}}", "Did you mean `count`?"),
        (
            "states: {x: {trials: {count: 9, k: {a: 8, b: 1}, max_run: 2}, states: {y: {}}}}",
            "no order",
        ),
        ("states: {x: {parallel: {l: {on: {a: r}}, r: {}}}}", "another region"),
        ("states: {x: {on: {a: done}}}", "outside any sub-chart"),
        ("charts: {c: {use: c}}\nstates: {x: {use: c}}", "uses itself"),
        ("charts: {c: {on: {a: x}}}\nstates: {x: {use: c}}", "unknown state `x`"),
        (
            "charts: {c: {params: {n: 1}}}\nstates: {x: {use: c, with: {m: 2}}}",
            "unknown parameter `m`",
        ),
        (
            "staircases: {s: {start: 2, min: 0, max: 1, step: 1}}\nstates: {x: {}}",
            "between `min` and `max`",
        ),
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
}

#[test]
fn regions_each_hear_an_input_and_the_parent_waits_for_all() {
    let chart = "states:
  both:
    then: bye
    on: {b: {mark: parent}}
    parallel:
      left: {states: {x: {on: {a: y}}, y: {mark: y, on: {a: done}}}}
      right: {states: {tick: {on: {a: {mark: heard}}, after: {5 s: done}}}}
  bye: {mark: bye}";
    let events = play(chart, 0, &[(1.0, "a"), (2.0, "b"), (3.0, "a"), (4.0, "a")], 9.0).unwrap();
    assert_eq!(marks(&events), "y@1 heard@1 parent@2 heard@3 heard@4 bye@5");
}

#[test]
fn leaving_one_region_for_the_outside_ends_them_all() {
    let chart = "states:
  both:
    parallel:
      left: {exit: {mark: -left}, on: {a: out}}
      right: {exit: {mark: -right}, on: {a: {mark: never}}, after: {2 s: {mark: never}}}
  out: {mark: out, on: {a: {mark: never}}}";
    assert_eq!(marks(&play(chart, 0, &[(1.0, "a")], 9.0).unwrap()), "-right@1 -left@1 out@1");
}

#[test]
fn practice_repeats_a_sub_chart_with_breaks_until_it_goes_well() {
    let chart = "charts:
  task:
    params: {length: 9, label: none}
    trials: {count: length}
    states:
      x: {mark: '{label}', on: {a: {record: {correct: true}, to: next_trial}, b: {record: {correct: false}, to: next_trial}}}
states:
  intro: {pages: {text: [one, two], next: a, back: b}, then: practice}
  practice:
    blocks: {count: 5, until: accuracy >= 0.75, break: again}
    then: test
    states:
      try: {use: task, with: {length: 2, label: 'try{block}'}}
      again: {mark: 'got{accuracy}', after: {100 ms: next_block}}
  test: {use: task, with: {length: 1}}";
    let inputs: Vec<_> = "a b a a  a b  a a  a"
        .split_whitespace()
        .enumerate()
        .map(|(at, input)| (at as f64 + 1.0, input))
        .collect();
    let events = play(chart, 0, &inputs, 20.0).unwrap();
    assert_eq!(field(&events, Kind::On, "text"), ["one", "two", "one", "two"]);
    assert_eq!(marks(&events), "try1@4 try1@5 got0.5@6 try2@6.1 try2@7 none@8");
    assert_eq!(
        field(&events, Kind::Begin, "part"),
        ["practice", "practice", "practice", "practice", "test"]
    );
}

#[test]
fn a_press_that_only_leaves_a_mark_or_follows_the_verdict_is_no_response() {
    let chart = "states:
  t:
    trials: {count: 2}
    states:
      wait: {on: {b: {mark: early}}, after: {1 s: open}}
      open: {on: {a: next_trial}, after: {1 s: missed}}
      missed: {record: {correct: false}, on: {b: next_trial}}";
    let events = play(chart, 0, &[(0.5, "b"), (1.25, "a"), (5.0, "b")], 9.0).unwrap();
    assert_eq!(field(&events, Kind::Record, "response_time"), ["0.25 s"]);
}

#[test]
fn subjects_take_their_turns() {
    let chart = "counterbalance: {hand: [l, r], colour: [red, blue]}
states:
  s:
    mark: '{hand}-{colour}'
    blocks: {kind: [w, x, y, z], order: counterbalanced}
    states: {b: {mark: '{kind}', after: {0 s: next_block}}}";
    let of = |subject| marks(&play(chart, subject, &[], 1.0).unwrap()).replace("@0", "");
    assert_eq!(
        [1, 2, 3, 4, 5].map(of),
        ["l-red w x z y", "r-red x y w z", "l-blue y z x w", "r-blue z w y x", "l-red w x z y"]
    );
}

/// The levels that a staircase tests, and its threshold at the end.
fn staircase(settings: &str, count: usize, right: &str, seed: u64) -> (Vec<String>, f64) {
    let chart = format!(
        "staircases:\n  level: {{{settings}}}\nstates:
  t:
    trials: {{count: {count}}}
    states:
      x:
        update:
          level: {right}
        after: {{1 s: next_trial}}"
    );
    let events = play(&chart, seed, &[], 1e4).unwrap();
    (
        field(&events, Kind::Record, "level"),
        events.iter().rev().find_map(|event| event.amount("level.threshold")).unwrap(),
    )
}

#[test]
fn up_down_follows_its_rule() {
    let (levels, threshold) = staircase(
        "start: 50 ms, min: 10 ms, max: 1 s, step: [20 ms, 10 ms]",
        10,
        "level > 25 ms",
        0,
    );
    assert_eq!(
        levels.join(" ").replace(" s", ""),
        "0.05 0.05 0.03 0.03 0.01 0.02 0.03 0.03 0.02 0.03"
    );
    assert!((threshold - 0.025).abs() < 1e-12);
}

/// The observer is right with probability 0.5 + level / 2, up to a level of 1.
#[test]
fn staircases_settle_where_theory_says() {
    let mean = |settings: &str, count| {
        (0..40)
            .map(|seed| staircase(settings, count, "uniform(0, 1) < 0.5 + level / 2", seed).1)
            .sum::<f64>()
            / 40.0
    };
    // Two down and one up finds 70.7 % (Levitt 1971).
    let up_down = mean("start: 0.9, min: 0.01, max: 1, factor: [1.3, 1.1]", 300);
    assert!((up_down - 0.414).abs() < 0.05, "{up_down}");
    let quest = mean("method: quest, start: 0.3, min: 0.01, max: 1, slope: 1.5, target: 0.8", 200);
    assert!((quest - 0.6).abs() < 0.05, "{quest}");
}

#[test]
fn factors_stay_balanced_where_the_count_fits_no_whole_crossing() {
    let chart = "states:
  t:
    trials: {count: 20, soa: [1, 2, 3, 4, 5], cue: [w, x, y, z], side: [l, r]}
    states: {x: {after: {1 s: next_trial}}}";
    for seed in 0..20 {
        let events = play(chart, seed, &[], 99.0).unwrap();
        for (factor, level, expected) in [("soa", "1", 4), ("cue", "w", 5), ("side", "l", 10)] {
            assert_eq!(
                field(&events, Kind::Begin, factor).iter().filter(|own| *own == level).count(),
                expected
            );
        }
    }
}

#[test]
fn a_region_that_is_done_hears_nothing_more() {
    let chart = "states:
  both:
    parallel:
      slow: {after: {3 s: done}}
      answer: {on: {a: {mark: pressed, to: done}}, after: {2 s: {mark: missed, to: done}}}";
    assert_eq!(marks(&play(chart, 0, &[(1.0, "a"), (1.5, "a")], 9.0).unwrap()), "pressed@1");
}
