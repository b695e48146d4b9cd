use std::io::{Read, Write};
use std::time::{Duration, Instant};

use serialport::{SerialPort, TTYPort};
use synloop_devices::trigger_box::{Emulator, Model};

use crate::common::{Lab, column, json, numbers};

#[test]
fn every_trigger_box_keeps_equal_codes_apart_and_ends_at_rest() {
    let lab = Lab::new();
    lab.write(
        "task.yaml",
        "format: 1\nname: t\nstates: {s: {mark: [go, go, uncoded], after: {300 ms: {mark: stop, to: end}}}}",
    );
    for (kind, model) in Model::ALL {
        let high = model.max_code() - 55;
        lab.write(
            "rig.yaml",
            format!(
                "format: 1\nmarkers: {{codes: {{go: 10, stop: {high}}}, box: {{kind: {kind}}}}}"
            ),
        );
        lab.run(&format!("run task.yaml --rig rig.yaml --simulate --fast --out {kind}"));
        let sent_s =
            column(&lab.table(&format!("{kind}/events.tsv")), "onset", ("trial_type", "code"));
        assert!(
            sent_s.len() == 3 && sent_s.windows(2).all(|pair| pair[1] - pair[0] >= 0.016),
            "{kind}: {sent_s:?}"
        );

        let (mut master, slave) = TTYPort::pair().unwrap();
        let mut child = lab
            .command(&format!(
                "run task.yaml --rig rig.yaml --simulate --port trigger_box={}",
                slave.name().unwrap()
            ))
            .spawn()
            .unwrap();
        let (mut emulator, began, mut at, mut byte) =
            (Emulator::new(*model), Instant::now(), Duration::ZERO, [0]);
        loop {
            let running = child.try_wait().unwrap().is_none();
            if master.read(&mut byte).is_ok() {
                // The spacing was judged above, in virtual time. Here this thread may be held up.
                at = began.elapsed().max(at + Duration::from_millis(20));
                master.write_all(&emulator.receive(at, &byte)).unwrap();
            } else if !running {
                break;
            }
        }
        assert!(child.wait().unwrap().success());
        assert_eq!(
            emulator.lines().iter().map(|(_, code)| *code).collect::<Vec<_>>(),
            [10, 0, 10, 0, high, 0],
            "{kind}"
        );
        assert_eq!(emulator.violations(), [""; 0]);
    }
}

#[test]
fn markers_from_pylsl_are_inputs_and_codes_go_back_to_it() {
    let (lab, name) = (Lab::new(), format!("buttons-{}", std::process::id()));
    let task = "format: 1\nname: t\ninputs: [press]\nstates:
  t: {trials: {count: 2}, then: bye, after: {1 min: end}, states: {s: {on: {press: next_trial}}}}
  bye: {after: {500 ms: end}}";
    lab.write("task.yaml", task);
    lab.write("rig.yaml", format!("format: 1\ninputs: {{press: {{stream: {name}, marker: 7}}}}\nmarkers: {{codes: {{press: 300}}}}"));
    let sender = lab
        .peer(&format!("send_markers.py --name {name} --listen synloop-codes 7 8 7"))
        .spawn()
        .unwrap();
    assert_eq!(lab.run("run task.yaml --rig rig.yaml --out run")["trials"], 2);
    let sent = json(&sender.wait_with_output().unwrap());
    assert_eq!(numbers(&sent["heard"]), [300.0, 300.0]);
    let (theirs, ours) = (
        numbers(&sent["stamps"]),
        numbers(&lab.pyxdf("run/recording.xdf")["synloop-markers"]["stamps"]),
    );
    // They were stamped 50 ms before they were sent.
    assert!(
        (ours[0] - theirs[0]).abs() < 0.01 && (ours[1] - theirs[2]).abs() < 0.01,
        "{ours:?} {theirs:?}"
    );
    lab.run("replay run");
}
