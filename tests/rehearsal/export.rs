//! `export`, judged by the BIDS validator and mne-bids.

use serde_json::{Value, json};

use crate::common::{Lab, assert_close, column, json, numbers, public_data};

fn validated(lab: &Lab, root: &str) -> Value {
    let read = lab.ask(&format!("read_bids.py {root}"));
    assert!(read["errors"] == json!([]) && read["files"].as_u64() > Some(5), "{}", read["errors"]);
    read["eeg"].clone()
}

fn onsets_of(recording: &Value, text: &str) -> Vec<f64> {
    let texts = recording["texts"].as_array().unwrap();
    numbers(&recording["onsets"])
        .into_iter()
        .zip(texts)
        .filter(|own| own.1 == text)
        .map(|own| own.0)
        .collect()
}

#[test]
fn runs_with_and_without_eeg_make_one_valid_dataset() {
    let lab = Lab::new();
    lab.run("run alpha-tms --simulate --fast --seed 1 --set max_pulses=5 --subject P-01 --out tms");
    lab.run("run go-nogo --simulate --fast --set trials=10 --subject P-01 --started 2026-03-02T09:00:00+01:00 --out first");
    lab.run("run go-nogo --simulate --fast --set trials=20 --subject P-01 --out second");
    lab.run(
        "run five-choice --simulate --fast --set duration=2min --subject =../../up --out mouse",
    );
    for run in ["tms", "first", "second", "mouse"] {
        lab.run(&format!("export {run} --out bids --line-frequency 50"));
    }
    let (eeg, recorded) = (
        &validated(&lab, "bids")[0],
        lab.pyxdf("tms/recording.xdf").into_values().find(|own| own["type"] == "EEG").unwrap(),
    );
    assert_eq!(
        [&eeg["channels"], &eeg["rate"], &eeg["samples"]],
        [&recorded["labels"], &recorded["rate"], &recorded["samples"]]
    );
    assert_close(&numbers(&eeg["rms"]), &numbers(&recorded["rms"]), 1e-5, "rms");
    assert_close(
        &onsets_of(eeg, "pulse_fired"),
        &column(&lab.table("tms/pulses.tsv"), "onset", ("status", "fired")),
        1e-7,
        "pulses",
    );

    assert_eq!(lab.table("bids/sub-P01/beh/sub-P01_task-gonogo_run-2_beh.tsv").len(), 20);
    let events = lab.table("bids/sub-P01/beh/sub-P01_task-gonogo_run-1_events.tsv");
    assert_eq!(
        events.iter().filter(|row| ["go", "nogo"].contains(&&*row["trial_type"])).count(),
        10
    );
    assert_eq!(
        lab.read("bids/participants.tsv"),
        "participant_id\tsource_id\nsub-P01\tP-01\nsub-up\t'=../../up\n"
    );
    assert!(lab.fail("export first --out bids").contains("already"));
    assert!(lab.fail("export first --out bids --subject P_01").contains("would both be sub-P01"));
    assert!(lab.fail("export first --out bids --subject ../..").contains("cannot be a BIDS label"));
    lab.run("export first --session 1");
    validated(&lab, "first/bids");
}

#[test]
fn events_keep_their_samples_across_a_gap() {
    let lab = Lab::new();
    let row = |at: u32| {
        format!(
            "{},{},{},{}\n",
            f64::from(at) / 100.0,
            at % 7,
            at % 5,
            if at % 400 == 50 { "@go" } else { "" }
        )
    };
    lab.write(
        "in.csv",
        "time,=Fz (mV),ECG (mV),marker\n".to_owned()
            + &(0..1000).filter(|at| !(300..340).contains(at)).map(row).collect::<String>(),
    );
    assert!(lab.fail("export in.csv").contains("Give --subject"));
    lab.run("export in.csv --subject 1 --task rest");
    let eeg = &validated(&lab, "bids")[0];
    assert_eq!(
        [&eeg["channels"], &eeg["types"]],
        [&json!(["_=Fz", "ECG"]), &json!(["eeg", "ecg"])]
    );
    assert_eq!(
        (onsets_of(eeg, "'@go"), onsets_of(eeg, "BAD_ACQ_SKIP")),
        (vec![0.5, 4.1, 8.1], vec![3.0])
    );
    assert_close(&numbers(&eeg["rms"])[1..], &[6_000_000_f64.sqrt()], 1e-6, "microvolts");
}

#[test]
fn a_labs_own_file_is_exported_with_its_triggers() {
    let Some(path) = public_data("formats/edf/test_bdf_stim_channel.bdf") else { return };
    let lab = Lab::new();
    lab.import(&path, "in.bdf");
    lab.run("export in.bdf --subject 1 --task oddball");
    let (eeg, theirs) =
        (&validated(&lab, "bids")[0], json(&lab.peer("read_any.py in.bdf").output().unwrap()));
    assert_close(&numbers(&eeg["onsets"]), &numbers(&theirs[0]["onsets"]), 1e-6, "onsets");
    assert_close(
        &numbers(&eeg["rms"])[..3],
        &numbers(&theirs[0]["streams"]["EEG"]["rms"])[..3],
        1e-6,
        "rms",
    );
    assert_eq!(eeg["types"], json!(["eeg", "eeg", "eeg", "stim"]));
}

#[test]
fn markers_are_not_exported_beside_a_clock_that_goes_back() {
    let lab = Lab::new();
    let row = |at: usize| {
        format!("{},{},{}\n", (at % 1000) as f64 / 100.0, at % 7, u8::from(at % 1000 == 500))
    };
    lab.write("twice.csv", "time,Cz,marker\n".to_owned() + &(0..2000).map(row).collect::<String>());
    assert!(
        lab.fail("export twice.csv --subject 1 --task rest --out bids").contains("clock jumps")
    );
}
