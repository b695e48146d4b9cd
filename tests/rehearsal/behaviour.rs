use crate::common::{Lab, Row, column, mean};

#[test]
fn flanker_gives_400_balanced_trials_with_a_congruency_effect() {
    let lab = Lab::new();
    lab.run("run flanker --simulate --fast --seed 1 --out run");
    let trials = lab.table("run/trials.tsv");
    assert_eq!(trials.len(), 400);
    for block in trials.chunks(40) {
        assert_eq!(
            block
                .iter()
                .filter(|row| row["congruent"] == "true" && row["target"] == "left")
                .count(),
            10
        );
    }
    assert!(
        trials.iter().all(|row| (row["response"] == row["target"]) == (row["correct"] == "true"))
    );
    let time_s = |congruent| mean(&column(&trials, "response_time", ("congruent", congruent)));
    assert!(time_s("false") - time_s("true") > 0.02);

    let events = lab.table("run/events.tsv");
    assert!(
        column(&events, "duration", ("trial_type", "session.block.flankers"))
            .iter()
            .all(|lead_s| *lead_s == 0.1)
    );
    for row in &trials[..40] {
        let shown = events.iter().filter(|event| {
            event["trial"] == row["trial"] && event["details"].contains("open.target")
        });
        let angles: Vec<_> =
            shown.map(|event| event["details"].rsplit('=').next().unwrap()).collect();
        let [arrow, opposite] =
            if row["target"] == "left" { ["180 deg", "0 deg"] } else { ["0 deg", "180 deg"] };
        let flanker = if row["congruent"] == "true" { arrow } else { opposite };
        assert_eq!(angles, [flanker, flanker, arrow]);
    }

    let markers = &lab.pyxdf("run/recording.xdf")["synloop-markers"];
    assert_eq!(
        markers["texts"].as_array().unwrap().iter().filter(|text| *text == "incongruent").count(),
        200
    );
    assert_eq!(markers["has_footer"], true);
    assert_eq!(
        lab.run("replay run")["transitions"],
        events.iter().filter(|row| row["kind"] == "enter").count()
    );
}

/// ERP CORE's figures, each to about three standard errors.
#[test]
fn the_simulated_participant_has_the_published_errors_and_times() {
    let lab = Lab::new();
    lab.run("run flanker --simulate --fast --seed 2 --set blocks=100 --out run");
    let (correct, errors): (Vec<_>, Vec<_>) =
        lab.table("run/trials.tsv").into_iter().partition(|row| row["correct"] == "true");
    let times_s = |rows: &[Row], congruent| column(rows, "response_time", ("congruent", congruent));
    for (measured, published, tolerance) in [
        (times_s(&errors, "true").len() as f64 / 2000.0, 0.028, 0.011),
        (times_s(&errors, "false").len() as f64 / 2000.0, 0.196, 0.027),
        (mean(&times_s(&correct, "true")), 0.365, 0.005),
        (mean(&times_s(&correct, "false")), 0.427, 0.005),
        (mean(&times_s(&errors, "false")), 0.335, 0.009),
    ] {
        assert!((measured - published).abs() < tolerance, "{measured} against {published}");
    }
}

#[test]
fn go_nogo_scores_responses_and_withholding() {
    let lab = Lab::new();
    lab.run("run go-nogo --simulate --fast --seed 1 --set trials=100 --set go_probability=0.8 --out run");
    let trials = lab.table("run/trials.tsv");
    assert_eq!((trials.len(), trials.iter().filter(|row| row["kind"] == "go").count()), (100, 80));
    for row in &trials {
        assert_eq!(
            row["correct"] == "true",
            (row["kind"] == "go") == (row["response_time"] != "n/a"),
            "{row:?}"
        );
    }
    let low_tones = lab
        .table("run/events.tsv")
        .iter()
        .filter(|row| row["details"].ends_with("tone=300 Hz"))
        .count();
    assert!(low_tones > 0);
    assert_eq!(low_tones, trials.iter().filter(|row| row["correct"] == "false").count());
}

#[test]
fn the_seed_decides_the_run() {
    let lab = Lab::new();
    let [first, again, other] = [("a", 5), ("b", 5), ("c", 6)].map(|(out, seed)| {
        lab.run(&format!("run flanker --simulate --fast --set blocks=1 --seed {seed} --out {out}"));
        lab.read(&format!("{out}/events.tsv"))
    });
    assert!(first == again && first != other);
}

#[test]
fn auditory_attention_counts_the_letter_on_the_cued_side() {
    let lab = Lab::new();
    lab.run("run auditory-attention --simulate --fast --seed 1 --set blocks=2 --out run");
    let (trials, events) = (lab.table("run/trials.tsv"), lab.table("run/events.tsv"));
    assert_eq!(trials.len(), 40);
    for row in &trials {
        let letters: Vec<_> = events
            .iter()
            .filter(|event| event["trial"] == row["trial"] && event["trial_type"] == "play")
            .collect();
        let onset_s = |letter: usize| letters[letter]["onset"].parse::<f64>().unwrap();
        assert!(letters.len() == 12 && (onset_s(6) - onset_s(4) - 0.4 - 0.6).abs() < 1e-6);
        // A sound that reaches the right ear later is heard on the left.
        let on_left = |half| (row["side"] == "left") != (half == 1 && row["cue"] == "switch");
        let is_counted = |(at, letter): &(usize, &&Row)| {
            letter["details"].ends_with(if on_left(at / 6) {
                "E.wav; ear_delay=0.0003 s"
            } else {
                "E.wav; ear_delay=-0.0003 s"
            })
        };
        let count = letters.iter().enumerate().filter(is_counted).count();
        assert_eq!(row["count"], count.to_string());
        assert_eq!(
            row["correct"] == "true",
            row["response"] == ["zero", "one", "two", "three"][count.min(3)]
        );
    }
    assert!(
        lab.fail("check auditory-attention --set left_voice=mine")
            .contains("no sound file mine/E.wav")
    );
}

#[test]
fn the_attention_log_marks_one_pause_in_twenty_live_and_afterwards() {
    let lab = Lab::new();
    lab.run("run attention-log --simulate --fast --seed 1 --set duration=20min --out run");
    let (events, afterwards) = (lab.table("run/events.tsv"), lab.table("run/switches.tsv"));
    let pauses = events.iter().filter(|event| event["kind"] == "input").count() - 1;
    assert!(pauses > 1000 && afterwards.len().abs_diff(pauses / 20) <= 1);
    let live = column(&events, "onset", ("trial_type", "attention_switch"));
    let agreed =
        afterwards.iter().filter(|row| live.contains(&row["onset"].parse().unwrap())).count();
    assert!(
        5 * agreed > 4 * afterwards.len().max(live.len()),
        "{agreed} of {} and {}",
        afterwards.len(),
        live.len()
    );
}
