use synloop_tasks::Sheets;

use crate::compile;

fn findings(chart: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Left.png"), "").unwrap();
    let findings = compile(chart, 0, &mut Sheets::default()).unwrap().check(folder.path());
    findings.errors.iter().chain(&findings.warnings).map(ToString::to_string).collect()
}

#[test]
fn each_flaw_is_found_once() {
    for (chart, expected) in [
        (
            "states: {p: {trials: {count: 1}, states: {x: {on: {a: next_trial}}}}, test: {states: {y: {}}}}",
            "`test` is never reached\n  at task.yaml:3:",
        ),
        ("states: {x: {on: {a: y, b: end}}, y: {on: {a: {mark: m}}}}", "`y` has no way out"),
        ("states: {x: {on: {a: y}}, y: {on: {a: x}}}", "never ends"),
        (
            "states: {x: {after: {0 s: y}, on: {a: end}}, y: {after: {0 s: x}}}",
            "`x` is in a loop that takes no time",
        ),
        (
            "states: {x: {when: {trial > 0: y}, on: {a: end}}, y: {when: {trial > 0: x}}}",
            "`x` is in a loop that takes no time",
        ),
        (
            "states: {t: {trials: {side: [Left, Right]}, states: {x: {show: {image: '{side}.png'}, on: {a: end}}}}}",
            "no image file Right.png\n",
        ),
        (
            "outputs: {reward: [water]}\nvariables: {v: 1 ul}\nstates: {x: {reward: {watr: v}, on: {a: end}}}",
            "unknown reward `watr`",
        ),
        ("states: {x: {show: {image: Lft.png}, on: {a: end}}}", "Did you mean `Left.png`?"),
    ] {
        let found = findings(chart);
        assert!(found.len() == 1 && found[0].contains(expected), "{chart}\n{found:#?}");
    }
}

#[test]
fn sound_charts_pass() {
    for chart in [
        "states: {p: {on: {a: end}, states: {x: {}}}}",
        "states: {p: {parallel: {light: {}, keys: {on: {a: end}}}}}",
        "states: {x: {when: {trial > 0: y}, on: {a: end}}, y: {when: {not trial > 0: x}}}",
        "variables: {n: 0}\nstates: {x: {set: {n: n + 1}, when: {n < 5: x}, on: {a: end}}}",
        "states: {s: {blocks: {count: 2, break: r}, states: {x: {on: {a: next_block}}, r: {on: {a: next_block}}}}}",
    ] {
        assert_eq!(findings(chart), [""; 0], "{chart}");
    }
}

#[test]
fn pictures_hold_every_transition_as_text() {
    let chart = compile("variables: {w: 'x'}\nstates:\n  x:\n    on:\n      a: {if: w == '<b>', to: y}\n  y: {after: {1 s: end}}", 0, &mut Sheets::default()).unwrap();
    let mermaid = chart.to_mermaid();
    assert!(
        mermaid.contains("s1 -->|\"a #91;w == #39;#60;b#62;#39;#93;\"| s2")
            && mermaid.contains("s2 -->|\"after 1 s\"| finish"),
        "{mermaid}"
    );
    assert!(chart.to_svg().contains("&#60;b&#62;") && !chart.to_svg().contains("<b>"));
}
