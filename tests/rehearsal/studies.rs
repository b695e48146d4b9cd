//! `process` over many files.

use std::path::Path;

use crate::common::{Lab, eventually, json};

fn lab_with_runs(count: usize) -> Lab {
    let lab = Lab::new();
    for seed in 1..=count {
        lab.run(&format!("run alpha-tms --simulate --fast --seed {seed} --set max_duration=12s --out raw/sub-0{seed}"));
    }
    lab
}

fn statuses(answer: &serde_json::Value) -> Vec<&str> {
    answer["files"].as_array().unwrap().iter().map(|own| own["status"].as_str().unwrap()).collect()
}

#[test]
fn a_batch_goes_past_a_bad_file_and_resumes_after_a_kill_with_the_same_results() {
    let lab = lab_with_runs(3);
    let batch = "process clean raw/sub-01 raw/sub-02 bad.edf raw/sub-03 --out all";
    lab.write("bad.edf", "no recording");
    let mut killed = lab.command(&format!("{batch} --jobs 1")).spawn().unwrap();
    eventually("the first result", || lab.path("all/sub-01/report.html").exists().then_some(()));
    killed.kill().and_then(|()| killed.wait()).unwrap();
    let written = |name| lab.path(name).metadata().unwrap().modified().unwrap();
    let first = written("all/sub-01/report.html");
    std::fs::create_dir_all(lab.path("all/sub-03/.unfinished")).unwrap();
    lab.write("all/sub-03/.unfinished/recording.xdf", "half of one");

    let output = lab.command(batch).arg("--json").output().unwrap();
    let answer = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        (output.status.code(), statuses(&answer)[0], statuses(&answer)[2]),
        (Some(1), "kept", "failed")
    );
    assert_eq!(written("all/sub-01/report.html"), first);
    lab.run("process clean raw/sub-03 --out alone");
    let bytes = |name| std::fs::read(lab.path(name)).unwrap();
    assert!(bytes("all/sub-03/recording.xdf") == bytes("alone/recording.xdf"));
    assert_eq!(statuses(&lab.run(&batch.replace("bad.edf ", ""))), ["kept"; 3]);

    std::fs::create_dir(lab.path("more")).unwrap();
    std::fs::copy(lab.path("raw/sub-03/recording.xdf"), lab.path("more/sub-03.xdf")).unwrap();
    for deleted in ["recording.xdf", "report.html"] {
        std::fs::remove_file(lab.path("all/sub-02").join(deleted)).unwrap();
    }
    let more = lab.run(&batch.replace("bad.edf", "more/sub-03.xdf"));
    assert_eq!(statuses(&more), ["kept", "done", "done", "kept"]);
    assert!(lab.path("all/more_sub-03").exists() && !lab.path("all/raw_sub-01").exists());

    assert!(
        lab.fail("process clean raw/sub-01 --each --set cutoff=20 --out all")
            .contains("other settings")
    );
    std::fs::copy(lab.path("raw/sub-02/recording.xdf"), lab.path("raw/sub-01/recording.xdf"))
        .unwrap();
    assert!(lab.fail("process clean raw/sub-01 --each --out all").contains("another recording"));
}

#[test]
fn the_job_array_of_the_manual_does_a_whole_study() {
    let lab = lab_with_runs(2);
    lab.write("study.sbatch", include_str!("../../docs/examples/study/study.sbatch"));
    lab.write("recordings.txt", "raw/sub-01\nraw/sub-02\n");
    let folder = Path::new(env!("CARGO_BIN_EXE_synloop")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    for task in ["2", "1", "2"] {
        let mut job = lab.confined("bash");
        job.arg("study.sbatch").current_dir(lab.path("")).env("PATH", &path);
        json(&job.env("SLURM_ARRAY_TASK_ID", task).output().unwrap());
    }
    let [one, two] = ["01", "02"].map(|id| lab.table(&format!("regions/sub-{id}/regions.tsv")));
    assert!(one.len() == 68 && one != two);
}
