//! `alpha-tms`, trains and `doctor`, on simulated EEG with emulated devices.

use crate::common::{Lab, bias_and_spread, column};

const TRAINS: &str = include_str!("../../docs/examples/trains.yaml");

fn rig(lab: &Lab, pulsepal: &str, kind: &str) {
    let devices = format!(
        "pulsepal: {{kind: pulsepal, {pulsepal}}}, tms: {{kind: {kind}, trigger: pulsepal}}"
    );
    lab.write("rig.yaml", format!("format: 1\ndevices: {{{devices}}}"));
}

#[test]
fn a_mu_protocol_with_controls_runs_through_each_tms_unit_and_replays() {
    for (kind, estimator) in [
        ("magpro", "learned"),
        ("magstim_200", "kalman"),
        ("magstim_bistim", "echt"),
        ("magstim_rapid", "autoregressive"),
    ] {
        let lab = Lab::new();
        rig(&lab, "sham_output: 2", kind);
        let settings = [
            "channel=C3",
            "neighbours=FC1,FC5,CP1,CP5",
            "around_peak=2Hz",
            "target_phase=0,180,random,sham",
            "min_interval=4s",
            "max_pulses=32",
            "intensity=110",
            "motor_threshold=50",
            &format!("estimator={estimator}"),
        ];
        lab.run(&format!(
            "run alpha-tms --simulate --fast --seed 1 --rig rig.yaml --out run --set {}",
            settings.join(" --set ")
        ));
        let mut pulses = lab.table("run/pulses.tsv");
        pulses.retain(|row| row["status"] != "not_ready");
        let count = |status: &str, condition: &str| {
            pulses
                .iter()
                .filter(|row| row["status"] == status && row["condition"] == condition)
                .count()
        };
        assert_eq!(
            [
                count("fired", "phase"),
                count("fired", "random"),
                count("sham", "sham"),
                pulses.len()
            ],
            [16, 8, 8, 32],
            "{kind}"
        );
        let errors_deg: Vec<f64> = pulses
            .iter()
            .map(|row| row["phase"].parse::<f64>().unwrap() - row["target"].parse::<f64>().unwrap())
            .collect();
        let (bias, spread) = bias_and_spread(&errors_deg);
        assert!(bias.abs() < 10.0 && spread < 25.0, "{estimator}: {bias} {spread}");
        assert!(lab.read("run/report.html").contains("24 artifacts were first replaced"));
        assert_eq!(lab.run("replay run")["pulses"], 24);
    }
}

#[test]
fn simulated_artifacts_of_millivolts_change_no_decision() {
    let onsets = |settings: &str| {
        let lab = Lab::new();
        let fixed = "--seed 1 --out run --set min_interval=150ms --set max_pulses=60";
        lab.run(&format!("run alpha-tms --simulate --fast {fixed} {settings}"));
        let rms = lab.pyxdf("run/recording.xdf")["simulated EEG"]["rms"][6].as_f64().unwrap();
        assert!(rms > 100.0, "resting EEG alone has 20 µV, and this has only {rms}");
        column(&lab.table("run/pulses.tsv"), "onset", ("stimulator", "pulsepal"))
    };
    // Shams have no artifact, and are treated alike in all else.
    let all_real = onsets("");
    assert_eq!(all_real, onsets("--set target_phase=0,sham"));
    assert_ne!(
        onsets("--set artifact=0ms"),
        onsets("--set artifact=0ms --set target_phase=0,sham")
    );
}

#[test]
fn a_pulse_has_a_condition_only_if_it_answers_its_own_decoders_signal() {
    let task = "format: 1
name: t
params: {targets: '0'}
pipeline: {alpha: {node: phase, channel: Oz, band: [8 Hz, 13 Hz], target_phase: '{targets}', stimulator: a}}
stimulators: {a: {min_interval: 1 s, max_pulses: 9}, b: {min_interval: 1 s, max_pulses: 9}}
states:
  calibrate: {send: alpha.calibrate, on: {alpha.calibrated: other}}
  other: {on: {alpha.at_phase: {send: b.fire, to: timed}}}
  timed: {after: {1234 ms: {send: a.fire, to: over}}}
  over: {after: {1 s: end}}";
    for (targets, expected) in [("0", ["off_signal", "fired"]), ("0,sham", ["off_signal"; 2])] {
        let lab = Lab::new();
        lab.write("task.yaml", task);
        lab.run(&format!(
            "run task.yaml --simulate --fast --seed 1 --set targets={targets} --out run"
        ));
        let pulses = lab.table("run/pulses.tsv");
        assert_eq!(pulses.iter().map(|row| &row["status"]).collect::<Vec<_>>(), expected);
        assert!(pulses.iter().all(|row| row["condition"] == "n/a"));
    }
}

#[test]
fn trains_keep_to_the_stated_limits() {
    let lab = Lab::new();
    lab.write("trains.yaml", TRAINS);
    rig(&lab, "output: 3", "magpro");
    assert_eq!(lab.schema_errors("trains.yaml"), 0);
    let run = |settings: &str| {
        lab.run(&format!("run trains.yaml --rig rig.yaml --simulate --fast {settings}"))["pulses"]
            .clone()
    };
    assert_eq!(run(""), serde_json::json!({"fired": 5}));
    assert_eq!(run("--set rate=20Hz --set pulses=32"), serde_json::json!({"fired": 3}));
    // Trains that are 20 s apart count as one, which is too long, so three are refused for each that is given.
    assert_eq!(run("--set pause=20s"), serde_json::json!({"fired": 5, "train_limit": 12}));
    for (settings, expected) in [
        ("--set rate=20Hz --set pulses=33", "allow 1.6s"),
        ("--set rate=20Hz --set pulses=32 --set intensity=111", "allow 1s"),
        ("--set rate=11Hz", "allow 1.6s"),
        ("--set rate=26Hz --set pulses=2", "allow none"),
        ("--set intensity=131", "allow nothing at 131 %"),
        ("--set intensity=0", "which is not stated"),
    ] {
        let message = lab.fail(&format!("check trains.yaml {settings}"));
        assert!(
            message.contains(expected) && message.contains("trains.yaml:"),
            "{settings}: {message}"
        );
    }
    lab.write(
        "bare.yaml",
        TRAINS.split("    train_limits").next().unwrap().to_owned() + "states: {s: {}}",
    );
    lab.write("short.yaml", TRAINS.replace("gap: 60 s", "gap: 60 ms"));
    assert!(lab.fail("check short.yaml").contains("1 s or more"));
    assert!(lab.fail("check bare.yaml").contains("a train needs limits"));
}

#[test]
fn a_protocol_does_not_load_without_an_interval_and_a_budget() {
    let lab = Lab::new();
    for key in ["min_interval", "max_pulses"] {
        let lines: Vec<_> = TRAINS.lines().filter(|line| !line.contains(key)).collect();
        lab.write("task.yaml", lines.join("\n"));
        assert!(lab.fail("run task.yaml --simulate --fast").contains(key));
    }
}

#[test]
fn doctor_finds_the_delay_of_a_simulated_rig() {
    let lab = Lab::new();
    rig(&lab, "delay: 13.3 ms", "magstim_rapid");
    let found = lab.run("doctor --rig rig.yaml --simulate --fast --loopback Cz");
    assert!((found["loopback"]["delay"].as_f64().unwrap() - 0.0133).abs() < 0.0005, "{found}");
    assert!(
        found["loopback"]["found"] == 20
            && found["coil_celsius"]["tms"] == 22.0
            && found["eeg"]["gaps"] == 0,
        "{found}"
    );
    assert!(!lab.path("data").exists());
}

#[test]
fn doctor_tells_of_every_port_that_fails() {
    let lab = Lab::new();
    lab.write(
        "rig.yaml",
        "format: 1
markers: {codes: {go: 1}, box: {kind: brainproducts, port: absent-1}}
devices:
  one: {kind: pulsepal, port: absent-2}
  two: {kind: pulsepal, port: absent-3}
  tms: {kind: magstim_rapid, port: absent-4, trigger: three}
  three: {kind: pulsepal, port: left-alone}",
    );
    let message = lab.fail("doctor --rig rig.yaml");
    assert!(
        (1..=4).all(|port| message.matches(&format!("absent-{port}")).count() == 1),
        "{message}"
    );
    assert!(!message.contains("left-alone"), "{message}");
    let typo = lab.fail("doctor --rig rig.yaml --port on=x");
    assert!(typo.contains("Did you mean `one`") && !typo.contains("absent-3"), "{typo}");
    assert!(lab.fail("doctor --pins 22,23,24,25").contains("Give --rig"));
}

#[test]
fn doctor_gives_no_delay_from_too_few_triggers() {
    let lab = Lab::new();
    let Some(recording) = crate::common::public_data("rest/eegmmidb/S001R02.edf") else { return };
    lab.import(&recording, "minute.edf");
    let message = lab.fail("doctor --simulate --fast --eeg minute.edf --loopback O1 --pulses 200");
    assert!(message.contains("of 200 triggers were given"), "{message}");
}

#[test]
fn a_long_run_is_judged_in_stretches_as_scipy_judges_it_whole() {
    let Some(path) = crate::common::public_data("rest/eegmmidb/S001R02.edf") else { return };
    let (lab, once) = (Lab::new(), std::fs::read(path).unwrap());
    // The same minute ten times over, without its last second of padding.
    let number = |at: std::ops::Range<usize>| {
        str::from_utf8(&once[at]).unwrap().trim().parse::<usize>().unwrap()
    };
    let (head, records) = once.split_at(number(184..192));
    let mut long = [head, &records[..records.len() / number(236..244) * 60].repeat(10)].concat();
    long[192..244].copy_from_slice(format!("{:44}{:8}", "", "600").as_bytes());
    lab.write("long.edf", long);
    lab.run("run alpha-tms --simulate --fast --eeg long.edf --set channel=O1 --set max_pulses=1000 --out run");
    let ours = crate::common::column(&lab.table("run/pulses.tsv"), "phase", ("status", "fired"));
    let theirs = crate::common::numbers(
        &lab.ask("true_phase.py long.edf --channel O1 --pulses run/pulses.tsv")["errors_deg"],
    );
    assert!(ours.len() > 100 && ours.len() == theirs.len(), "{} {}", ours.len(), theirs.len());
    let apart_deg =
        ours.iter().zip(theirs).map(|(own, other)| ((own - other + 540.0) % 360.0 - 180.0).abs());
    assert!(apart_deg.fold(0.0, f64::max) < 1.0);
}
