//! Records, stages and the day's water.

use crate::common::{Lab, box_rig, mean};

#[test]
fn a_simulated_animal_learns_and_advances_by_the_criteria() {
    let lab = Lab::new();
    let run = lab.run("run five-choice --simulate --fast --days 24 --seed 1 --out weeks");
    assert_eq!(run["stages"]["five-choice"], "baseline");
    let sessions = lab.table("weeks/sessions.tsv");
    let (mut stage, mut days_met, mut accuracies) = (0, 0, Vec::new());
    for (day, session) in (1..).zip(&sessions) {
        assert_eq!(
            session["stage"],
            ["habituation", "stage1", "stage2", "stage3", "stage4", "baseline"][stage]
        );
        let trials = lab.table(&format!("weeks/day-{day:03}/trials.tsv"));
        let outcomes: Vec<_> = trials
            .iter()
            .filter(|trial| trial["completed"] == "true")
            .map(|trial| &trial["outcome"])
            .collect();
        let [correct, incorrect, omitted] = ["correct", "incorrect", "omission"]
            .map(|name| outcomes.iter().filter(|own| **own == name).count() as f64);
        let (all, accuracy) = (outcomes.len() as f64, correct / (correct + incorrect));
        // Table 2 of Akam et al. 2022.
        let met = match stage {
            0 => correct >= 30.0,
            1 => correct >= 30.0 && correct >= 0.4 * all,
            2 => correct >= 40.0 && correct >= 0.5 * all,
            3 | 4 => accuracy >= 0.8 && omitted <= 0.5 * all,
            _ => false,
        };
        accuracies.extend((stage > 0).then_some(accuracy));
        days_met = if met { days_met + 1 } else { 0 };
        if days_met == 2 {
            (stage, days_met) = (stage + 1, 0);
        }
    }
    assert!(
        mean(&accuracies[..3]) + 0.15 < mean(&accuracies[accuracies.len() - 3..]),
        "{accuracies:?}"
    );
    for page in ["weeks/animal.html", "weeks/day-024/report.html"].map(|page| lab.read(page)) {
        assert!(page.contains("aria-label=\"accuracy\"") && !page.contains("NaN"));
    }
    lab.run("replay weeks/day-007");
    assert!(
        lab.fail("run five-choice --simulate --fast --days 2 --out weeks")
            .contains("exists already")
    );
}

#[test]
fn the_days_limit_counts_every_session_and_ends_the_one_that_reaches_it() {
    let lab = Lab::new();
    lab.write("rig.yaml", box_rig().replace("5 ml", "500 ul"));
    let run = |more: &str| {
        lab.run(&format!(
            "run five-choice --rig rig.yaml --simulate --fast --keep-record --subject m1 {more}"
        ))
    };
    let first = run("--seed 1 --set duration=5min --started 2026-03-02T09:00:00+01:00")["measures"]
        ["water"]
        .as_f64()
        .unwrap();
    let second = run("--seed 2 --out second --started 2026-03-02T23:30:00+01:00");
    assert!(
        first > 0.0 && first + second["measures"]["water"].as_f64().unwrap() == 480.0,
        "{first} {second}"
    );
    assert!(
        second["seconds"].as_f64() < Some(1800.0)
            && lab.read("second/report.html").contains("limit of 500 ul")
    );
    assert_eq!(lab.table("second/rewards.tsv").last().unwrap()["status"], "daily_limit");
    assert_eq!(run("--seed 3 --started 2026-03-03T00:30:00+01:00")["measures"]["water"], 480.0);
}

#[test]
fn a_person_can_weigh_and_move_an_animal_and_an_easier_session_does_not_advance_it() {
    let lab = Lab::new();
    assert!(lab.fail("animal show m1").contains("there is no data/sub-m1/animal.json"));
    assert!(lab.fail("animal stage m1 nose-poke ratio").contains("Did you mean `ratio1`"));
    lab.run("animal stage m1 nose-poke ratio1");
    assert_eq!(lab.run("animal weigh m1 24,5g")["weight"], 24.5);
    for (seed, more) in ["", "--set ratio=1", "--stage habituation"].into_iter().enumerate() {
        lab.run(&format!("run nose-poke --simulate --fast --keep-record --subject m1 --seed {seed} --set duration=2h {more}"));
    }
    let sessions = lab.table("data/sub-m1/sessions.tsv");
    let told: Vec<_> = sessions
        .iter()
        .map(|row| ["stage", "criterion_met", "weight"].map(|key| &*row[key]).join(" "))
        .collect();
    assert_eq!(told, ["ratio1 true 24.5", "ratio1 n/a 24.5", "habituation n/a 24.5"]);

    // A rehearsal leaves the record alone unless it is told otherwise.
    lab.run("run nose-poke --simulate --fast --subject m1");
    assert_eq!(lab.run("animal show m1")["sessions"], 3);
    lab.write("data/sub-m1/animal.json", "{\"format\": 1, \"anim");
    assert!(lab.fail("animal weigh m1 25").contains("cannot be read"));
    assert_eq!(lab.read("data/sub-m1/animal.json"), "{\"format\": 1, \"anim");
}

#[test]
fn a_recording_opens_wherever_the_power_cut_it_and_gives_no_more_than_was_earned() {
    let lab = Lab::new();
    lab.run("run five-choice --simulate --fast --seed 1 --set duration=25min --out whole");
    let (bytes, rewards) =
        (std::fs::read(lab.path("whole/recording.xdf")).unwrap(), lab.read("whole/rewards.tsv"));
    let mut counts = Vec::new();
    for cut in (30_000..bytes.len()).step_by(bytes.len() / 23) {
        // The file's length may have reached the disk before its data did.
        lab.write(
            "whole/recording.xdf",
            [&bytes[..cut], &vec![0; if cut % 2 == 0 { 900_000 } else { 0 }]].concat(),
        );
        counts.push(lab.run("report whole")["rewards"].as_u64().unwrap());
        assert!(rewards.starts_with(&lab.read("whole/rewards.tsv")));
        assert_eq!(lab.run("replay whole")["whole"], false);
    }
    assert!(counts.is_sorted() && counts[0] < counts[counts.len() - 1], "{counts:?}");
}

#[test]
fn water_that_cannot_be_counted_stops_the_next_session() {
    let lab = Lab::new();
    let run = "run nose-poke --simulate --fast --keep-record --subject m1";
    lab.run(&format!("{run} --out data/sub-m1/first"));
    let bytes = std::fs::read(lab.path("data/sub-m1/first/recording.xdf")).unwrap();
    lab.write(
        "data/sub-m1/first/recording.xdf",
        [&bytes[..bytes.len() / 2], &[0xEE; 99], &bytes[bytes.len() / 2..]].concat(),
    );
    lab.write("data/sub-m1/.session", "first");
    assert!(lab.fail(run).contains("what m1 earned in its last session is unknown"));
    // One that never got beyond its header gave nothing.
    lab.write("data/sub-m1/first/recording.xdf", &bytes[..500]);
    lab.run(run);
}

#[test]
fn a_run_into_the_animals_own_folder_counts_and_a_real_one_needs_a_name() {
    let lab = Lab::new();
    lab.run("run nose-poke --simulate --fast --keep-record --subject m7 --out data/sub-m7");
    assert_eq!(lab.table("data/sub-m7/sessions.tsv").len(), 1);
    lab.write(
        "task.yaml",
        "format: 1\nname: t\nstates: {s: {after: {1 ms: end}}}\ntraining: {only: {}}",
    );
    assert!(lab.fail("run task.yaml").contains("Give --subject"));
    assert!(!lab.path("data/sub-unnamed").exists());
}
