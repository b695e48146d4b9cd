//! `record` and `play` against pylsl, pyxdf and MNE-LSL.

use std::collections::HashMap;
use std::process::Child;

use serde_json::{Value, json};

use crate::common::{Lab, Process, eventually, json, numbers, send_signal, unshare_arguments};

const FORMATS: [&str; 7] = ["float32", "double64", "string", "int8", "int16", "int32", "int64"];

fn by_name(read: Value) -> HashMap<String, Value> {
    read["streams"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| (own["name"].as_str().unwrap().into(), own.clone()))
        .collect()
}

fn finish(child: Child) -> Value {
    json(&child.wait_with_output().unwrap())
}

fn samples_so_far(lab: &Lab, file: &str, name: &str) -> u64 {
    let info: Option<Value> = serde_json::from_slice(
        &lab.command(&format!("info {file} --json")).output().unwrap().stdout,
    )
    .ok();
    let streams = info.and_then(|info| info["streams"].as_array().cloned()).unwrap_or_default();
    streams
        .iter()
        .filter(|own| own["name"] == name)
        .map(|own| own["samples"].as_u64().unwrap())
        .sum()
}

#[test]
fn every_format_goes_from_pylsl_into_a_file_and_back_to_pylsl() {
    let lab = Lab::new();
    let streams = FORMATS.map(|format| format!("{format}:{format}")).join(" ");
    let sender = lab.peer(&format!("send_counts.py {streams} --seconds 2")).spawn().unwrap();
    let listed = eventually("the streams", || {
        Some(by_name(lab.run("streams"))).filter(|found| found.len() == 7)
    });
    assert!(
        FORMATS
            .iter()
            .all(|name| listed[*name]["format"] == *name && listed[*name]["rate"] == 100.0)
    );
    let recorder = lab.command("record --require int8 --out all.xdf --json").spawn().unwrap();
    let began_s = finish(sender)["began"].as_f64().unwrap();
    send_signal(&recorder, "INT");
    assert!(
        by_name(finish(recorder)).values().all(|own| own["samples"] == 200 && own["dropped"] == 0)
    );
    lab.pyxdf("all.xdf");
    let recorded = by_name(lab.ask("read_counts.py all.xdf"));
    assert_eq!(recorded["int64"]["samples"][199], json!([(1_i64 << 62) + 200, -99]));
    assert_eq!(
        [&recorded["string"]["samples"][7], &recorded["int8"]["samples"][105]],
        [&json!(["é 7", ""]), &json!([5, -5])]
    );

    let listener = lab.peer(&format!("read_counts.py {}", FORMATS.join(" "))).spawn().unwrap();
    lab.run("play all.xdf --wait");
    let played = by_name(finish(listener));
    for name in FORMATS {
        let [recorded, played] = [&recorded[name], &played[name]];
        let (stamps_s, again_s) = (numbers(&recorded["stamps"]), numbers(&played["stamps"]));
        assert!(
            (0..)
                .zip(&stamps_s)
                .all(|(count, own_s)| (own_s - began_s - f64::from(count) / 100.0).abs() < 0.001),
            "{name}"
        );
        assert!(again_s.windows(2).all(|pair| (pair[1] - pair[0] - 0.01).abs() < 1e-4), "{name}");
        assert_eq!(
            [&played["samples"], &played["maker"], &recorded["maker"]],
            [&recorded["samples"], &json!("R & D"), &json!("R & D")],
            "{name}"
        );
    }
}

#[test]
fn mne_lsl_reads_a_played_file_with_its_types_units_and_events() {
    let lab = Lab::new();
    lab.ask("write_formats.py");
    let _player = Process(lab.command("play edfio.bdf --name cap --loop").spawn().unwrap());
    let read = lab.ask("read_mne_lsl.py cap");
    assert_eq!(
        [&read["channels"], &read["types"]],
        [&json!(["Fz", "Cz", "VEOG"]), &json!(["eeg", "eeg", "eog", "stim"])]
    );
    assert_eq!(
        [&read["powers_of_ten"], &read["codes"], &read["rate"]],
        [&json!([-6, -6, -6]), &json!([7, 12]), &json!(200.0)]
    );
    assert!((800.0..901.0).contains(&read["largest"].as_f64().unwrap()), "{read}");
}

#[test]
fn a_sender_whose_clock_is_an_hour_ahead_lines_up() {
    let lab = Lab::new();
    let shifted =
        [&["unshare"], unshare_arguments(), &["--time", "--monotonic", "3600", "--fork"]].concat();
    let sender =
        lab.through(&shifted, &lab.peer("send_counts.py ahead:int32 --seconds 6")).spawn().unwrap();
    let recorder = lab.command("record --require ahead --out a.xdf --json").spawn().unwrap();
    let began_s = finish(sender)["began"].as_f64().unwrap() - 3600.0;
    send_signal(&recorder, "TERM");
    finish(recorder);
    let stamps_s = numbers(&by_name(lab.ask("read_counts.py a.xdf"))["ahead"]["stamps"]);
    let worst_s = (0..)
        .zip(&stamps_s)
        .map(|(count, own_s)| (own_s - began_s - f64::from(count) / 100.0).abs())
        .fold(0.0, f64::max);
    assert!(stamps_s.len() == 600 && worst_s < 0.001, "{worst_s}");
}

#[test]
fn a_late_stream_is_picked_up_and_goes_on_in_the_same_stream_after_a_restart() {
    let lab = Lab::new();
    let recorder = lab.command("record --out late --json").spawn().unwrap();
    eventually("the file", || lab.path("late/recording.xdf").exists().then_some(()));
    lab.ask("send_counts.py amp:float32 --seconds 2 --skip 50 70");
    lab.ask("send_counts.py amp:float32 --seconds 1");
    lab.ask("send_counts.py amp:float32 --seconds 1 --rate 50");
    send_signal(&recorder, "INT");
    let summary = finish(recorder);
    let counts: Vec<_> = summary["streams"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| json!([own["rate"], own["samples"], own["dropped"].as_u64() > Some(50)]))
        .collect();
    assert_eq!(counts, [json!([100.0, 280, true]), json!([50.0, 50, false])]);
    let notes = by_name(lab.ask("read_counts.py late/recording.xdf"))["synloop-notes"]["samples"]
        .to_string();
    assert!(
        ["missing about 20", "was lost", "is sending again", "to 50.0 Hz"]
            .iter()
            .all(|note| notes.contains(note)),
        "{notes}"
    );
}

#[test]
fn a_connection_that_the_sender_has_forgotten_is_made_again() {
    let lab = Lab::new();
    let script = "PATH=$PATH:/usr/sbin:/sbin; ip link set lo up && exec \"$@\"";
    let apart = [&["unshare"], unshare_arguments(), &["--net", "sh", "-c", script, "sh"]].concat();
    let mut sender = lab.peer("forget_reader.py");
    sender.arg(env!("CARGO_BIN_EXE_synloop")).args(["record", "--out", "a.xdf", "--json"]);
    json(&lab.through(&apart, &sender).output().unwrap());
    let recorded = by_name(lab.ask("read_counts.py a.xdf"));
    assert_eq!(
        recorded["amp"]["samples"],
        json!((0..200).map(|count| [count]).collect::<Vec<_>>())
    );
    let notes = recorded["synloop-notes"]["samples"].to_string();
    assert!(notes.contains("was lost") && notes.contains("is sending again"), "{notes}");
}

/// The files are watched as they grow, so the test does not depend on when the kill falls.
#[test]
fn a_killed_recorder_or_run_leaves_a_file_that_opens() {
    let lab = Lab::new();
    let _sender = Process(lab.peer("send_counts.py amp:float32 --rate 500").spawn().unwrap());
    lab.write("task.yaml", "format: 1\nname: t\nstates: {s: {trials: {count: 9999}, states: {t: {after: {50 ms: next_trial}}}}}");
    for (command, file) in [
        ("record --require amp --out k.xdf", "k.xdf"),
        ("run task.yaml --simulate --eeg lsl:amp --out run", "run/recording.xdf"),
    ] {
        let mut child = lab.command(command).spawn().unwrap();
        let seen = eventually("samples", || {
            Some(samples_so_far(&lab, file, "amp")).filter(|count| *count > 700)
        });
        child.kill().unwrap();
        child.wait().unwrap();
        lab.run(&format!("repair {file} --out {seen}-{}.xdf", file.len()));
        let kept = by_name(lab.ask(&format!("read_counts.py {seen}-{}.xdf", file.len())));
        let counts: Vec<_> = kept["amp"]["samples"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| own[0].as_f64().unwrap())
            .collect();
        assert!(
            counts.len() as u64 >= seen && counts.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
        );
    }
    assert!(lab.run("report run")["trials"].as_u64() > Some(10));
}

#[test]
fn a_small_disk_is_refused_and_one_that_fills_ends_the_recording_aloud() {
    let lab = Lab::new();
    let _sender = Process(lab.peer("send_counts.py amp:double64 --rate 1000").spawn().unwrap());
    std::fs::create_dir(lab.path("disk")).unwrap();
    let on_disk = |script: &str, arguments: &str| {
        let wrapper =
            [&["unshare"], unshare_arguments(), &["--mount", "sh", "-c", script, "sh"]].concat();
        let output = lab.through(&wrapper, &lab.command(arguments)).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    };
    for arguments in
        ["record --require amp --out disk/a.xdf", "run flanker --simulate --fast --out disk/run"]
    {
        assert!(
            on_disk("mount -t tmpfs -o size=5m none disk && exec \"$@\"", arguments)
                .contains("has 5 MB free")
        );
    }
    let filling = "mount -t tmpfs -o size=40m none disk
        \"$@\" & until [ -n \"$(find disk -size +20k)\" ] || ! kill -0 $!; do sleep 0.1; done
        cat /dev/zero > disk/filler; wait $!; status=$?; cp disk/a.xdf .; exit $status";
    assert!(on_disk(filling, "record --require amp --out disk/a.xdf").contains("the disk is full"));
    assert!(lab.pyxdf("a.xdf")["amp"]["samples"].as_u64() > Some(500));
}
