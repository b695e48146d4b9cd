use crate::common::{Lab, bias_and_spread, column};

#[test]
fn the_demo_locks_pulses_and_its_report_can_be_rebuilt() {
    let lab = Lab::new();
    let dir = lab.run("demo")["dir"].as_str().unwrap().to_owned();
    assert!(dir.starts_with("data/sub-demo/"));
    let pulses = lab.table(&format!("{dir}/pulses.tsv"));
    let onsets = column(&pulses, "onset", ("status", "fired"));
    assert!(
        onsets.len() == 100
            && onsets[0] > 30.0
            && onsets.windows(2).all(|pair| pair[1] - pair[0] >= 2.0)
    );
    let (bias, spread) = bias_and_spread(&column(&pulses, "phase", ("status", "fired")));
    assert!(bias.abs() < 10.0 && spread < 30.0, "{bias} {spread}");

    let files = ["events.tsv", "trials.tsv", "pulses.tsv", "report.html"]
        .map(|name| format!("{dir}/{name}"));
    let written = files.each_ref().map(|file| lab.read(file));
    files.iter().for_each(|file| std::fs::remove_file(lab.path(file)).unwrap());
    lab.run(&format!("report {dir}"));
    assert!(files.map(|file| lab.read(&file)) == written);
    assert_eq!(written[3].matches("<svg").count(), 2);
    assert!(!written[3].contains("http") && !written[3].contains("NaN"));
}

#[test]
fn every_built_in_can_be_copied_and_rehearsed_with_its_rig() {
    let lab = Lab::new();
    let listed = lab.run("list");
    let names: Vec<_> = listed["experiments"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["name"].as_str().unwrap())
        .collect();
    assert_eq!(
        names,
        [
            "alpha-tms",
            "attention-log",
            "auditory-attention",
            "five-choice",
            "flanker",
            "flanker-ern",
            "go-nogo",
            "nose-poke"
        ]
    );
    for name in names {
        lab.run(&format!("new my-{name} --from {name}"));
        let file = format!("my-{name}/experiment.yaml");
        lab.write(&file, lab.read(&file).replace("max_pulses: 300", "max_pulses: 3"));
        let run = lab.run(&format!("run {file} --rig my-{name}/rig.yaml --simulate --fast"));
        assert_eq!(run["ending"], "completed");
        assert!(lab.fail(&format!("new my-{name} --from {name}")).contains("exists already"));

        // The recording is enough.
        std::fs::remove_dir_all(lab.path(&format!("my-{name}"))).unwrap();
        assert_eq!(lab.run(&format!("replay {}", run["dir"].as_str().unwrap()))["whole"], true);
    }
}

#[test]
fn text_from_users_stays_text() {
    let lab = Lab::new();
    let task = "format: 1\nname: ../<script>\nstates: {t: {trials: {count: 1, word: ['=1+1<b>']}, states: {s: {after: {1 s: next_trial}}}}}";
    lab.write("task.yaml", task);
    let run = lab.run("run task.yaml --simulate --fast --subject ../../<img>");
    let dir = run["dir"].as_str().unwrap();
    assert!(dir.starts_with("data/sub-_______img_/") && !dir.contains(".."), "{dir}");
    assert_eq!(lab.table(&format!("{dir}/trials.tsv"))[0]["word"], "'=1+1<b>");
    let page = lab.read(&format!("{dir}/report.html"));
    assert!(
        page.contains("&lt;img&gt;")
            && !page.contains("<img")
            && !page.contains("<script")
            && !page.contains("1<b>")
    );
}

#[test]
fn an_experiment_reads_the_same_however_an_editor_saved_it() {
    let lab = Lab::new();
    let text = "format: 1\nname: t\nstates:\n  s:\n    mark: grün\n    after: {1 s: end}\n";
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    for (index, bytes) in
        [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            .iter()
            .enumerate()
    {
        lab.write("task.yaml", bytes);
        lab.run(&format!("run task.yaml --simulate --fast --out {index}"));
        assert_eq!(
            column(&lab.table(&format!("{index}/events.tsv")), "onset", ("trial_type", "grün")),
            [0.0]
        );
    }
    lab.write("task.yaml", text.chars().map(|c| c as u8).collect::<Vec<_>>());
    assert!(lab.fail("run task.yaml --simulate --fast").contains("task.yaml:5"));
}

#[test]
fn the_examples_in_the_manual_run() {
    let lab = Lab::new();
    let manual = include_str!("../../docs/tasks.md");
    let examples: Vec<_> = crate::common::blocks(manual, "yaml")
        .into_iter()
        .filter(|text| text.starts_with("format:"))
        .collect();
    assert!(!examples.is_empty());
    for example in examples {
        lab.write("task.yaml", example);
        assert_eq!(lab.run("check task.yaml")["warnings"], serde_json::json!([]));
        assert_eq!(lab.schema_errors("task.yaml"), 0);
        assert_eq!(lab.run("run task.yaml --simulate --fast")["ending"], "completed");
    }
}
