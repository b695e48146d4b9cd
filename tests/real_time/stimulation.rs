//! pylsl on loopback, and the Pulse Pal emulator behind a pseudo-terminal.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::common::{Lab, bias_and_spread, column, json, numbers, public_data, send_signal};
use serialport::{SerialPort, TTYPort};
use synloop_devices::pulsepal::{Edge, Emulator};

/// Fires every 300 ms with no EEG, with an output on all the while.
const OPEN_LOOP: &str = "format: 1
name: open-loop
stimulators: {pulsepal: {min_interval: 200 ms, max_pulses: 100, max_lateness: 100 ms}}
states:
  on_screen:
    show: {text: hello}
    trials: {count: 100}
    states: {wait: {after: {300 ms: {send: pulsepal.fire, to: next_trial}}}}";

struct Device {
    path: String,
    unplugged: Arc<AtomicBool>,
    /// While this is set it reads no commands, as when someone is in its menu.
    in_menu: Arc<AtomicBool>,
    thread: JoinHandle<Vec<Edge>>,
}

impl Device {
    fn plug_in() -> Self {
        let (inheritable, slave) = TTYPort::pair().unwrap();
        // A child that inherited this end would keep the device plugged in. The clone is not passed on.
        let mut master = inheritable.try_clone_native().unwrap();
        drop(inheritable);
        let (path, unplugged) = (slave.name().unwrap(), Arc::new(AtomicBool::new(false)));
        let in_menu = Arc::new(AtomicBool::new(false));
        let (flag, blocked) = (unplugged.clone(), in_menu.clone());
        let thread = std::thread::spawn(move || {
            let (_held_open, mut emulator, began, mut bytes) =
                (slave, Emulator::new(21), Instant::now(), [0; 512]);
            let mut at = Duration::ZERO;
            while !flag.load(Ordering::Relaxed) {
                let count = master.read(&mut bytes).unwrap_or(0);
                while blocked.load(Ordering::Relaxed) {
                    std::thread::sleep(Duration::from_millis(10));
                }
                for byte in &bytes[..count] {
                    // Spaced as on a wire, in case this thread was held up and reads two commands at once.
                    at = began.elapsed().max(at + Duration::from_micros(87));
                    master.write_all(&emulator.receive(at, &[*byte])).unwrap();
                }
            }
            assert_eq!(emulator.violations(), [""; 0]);
            emulator.edges(began.elapsed() + Duration::from_secs(60)).to_vec()
        });
        Self { path, unplugged, in_menu, thread }
    }

    /// When each pulse began. All must be 5 V for 1 ms on output 1, and end at 0 V.
    fn unplug(self) -> Vec<f64> {
        self.unplugged.store(true, Ordering::Relaxed);
        let onset = |pulse: &[Edge]| {
            assert!(
                pulse[0].output == 1
                    && (pulse[0].volts - 5.0).abs() < 0.01
                    && pulse[1].volts.abs() < 0.01,
                "{pulse:?}"
            );
            assert_eq!(pulse[1].at - pulse[0].at, Duration::from_millis(1));
            pulse[0].at.as_secs_f64()
        };
        self.thread.join().unwrap().chunks(2).map(onset).collect()
    }
}

/// Starts the open loop, and gives a function that waits for a line of its progress.
fn start_open_loop(lab: &Lab, device: &Device, flags: &str) -> (Child, impl FnMut(&str) + use<>) {
    lab.write("task.yaml", OPEN_LOOP);
    let mut command = lab.command(&format!(
        "run task.yaml --simulate --port pulsepal={} --out run {flags}",
        device.path
    ));
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    (child, move |wanted: &str| {
        assert!(lines.any(|line| line.unwrap().contains(wanted)), "no line had `{wanted}`")
    })
}

#[test]
fn pylsl_drives_pulses_until_it_stalls_and_the_run_replays() {
    let lab = Lab::new();
    let recording =
        public_data("rest/eegmmidb/S001R02.edf").inspect(|path| lab.import(path, "rest.edf"));
    let (name, file) = (
        format!("amplifier-{}", std::process::id()),
        if recording.is_some() { "--file rest.edf" } else { "" },
    );
    let sender = lab
        .peer(&format!("send_eeg.py --name {name} {file} --seconds 26 --stall-at 21 --stall-for 2"))
        .spawn()
        .unwrap();
    let listener = lab.peer("read_markers.py --name synloop-markers --seconds 60").spawn().unwrap();
    let device = Device::plug_in();
    let settings =
        "--set channel=O1 --set calibration=10s --set min_interval=500ms --set max_duration=1min";
    let run = lab.run(&format!(
        "run alpha-tms --eeg lsl:{name} --port pulsepal={} --arm {settings} --out run",
        device.path
    ));
    let (at_device, sent) = (device.unplug(), json(&sender.wait_with_output().unwrap()));

    let (pulses, events) = (lab.table("run/pulses.tsv"), lab.table("run/events.tsv"));
    let onsets = column(&pulses, "onset", ("status", "fired"));
    assert!(onsets.len() >= 5 && onsets.len() == at_device.len(), "{pulses:?}");
    assert!(onsets.windows(2).all(|pair| pair[1] - pair[0] >= 0.5));
    assert_eq!(lab.run("replay run")["pulses"], run["pulses"]["fired"]);

    let streams = lab.pyxdf("run/recording.xdf");
    assert_eq!(streams[&name]["samples"], sent["samples"]);
    let stamps = numbers(&streams["synloop-markers"]["stamps"]);
    let heard = json(&listener.wait_with_output().unwrap());
    assert_eq!(
        heard["markers"]
            .as_array()
            .unwrap()
            .iter()
            .map(|marker| marker["stamp"].as_f64().unwrap())
            .collect::<Vec<_>>(),
        stamps
    );

    // From here on, times count from the sender's first sample.
    let into_file: Vec<_> =
        stamps.iter().map(|stamp| stamp - sent["t0"].as_f64().unwrap()).collect();
    assert!(into_file.iter().all(|onset_s| *onset_s < 21.0 + 0.1 + 0.01), "{into_file:?}");
    let fault_s = column(&events, "onset", ("trial_type", "stale_data")).pop().unwrap()
        + into_file[0]
        - onsets[0];
    assert!((21.0..23.0).contains(&fault_s), "{fault_s}");
    assert_eq!(
        pulses.last().unwrap()["status"],
        "fault_stale_data",
        "data came back, but nobody armed again"
    );

    if recording.is_some() {
        lab.write(
            "shifted.tsv",
            into_file.iter().fold("onset\tstatus\n".to_owned(), |text, onset| {
                format!("{text}{onset}\tfired\n")
            }),
        );
        let (bias, spread) = bias_and_spread(&numbers(
            &lab.ask("true_phase.py rest.edf --channel O1 --pulses shifted.tsv")["errors_deg"],
        ));
        assert!(bias.abs() < 30.0 && spread < 50.0, "{bias} {spread}");
    }
}

#[test]
fn ctrl_c_and_sigterm_end_a_run_in_good_order() {
    for (signal, reason, status) in [("INT", "interrupted", 0), ("TERM", "terminated", 1)] {
        let (lab, device) = (Lab::new(), Device::plug_in());
        let (mut child, mut wait_for) = start_open_loop(&lab, &device, "--arm");
        wait_for("pulse 2");
        send_signal(&child, signal);
        assert_eq!(child.wait().unwrap().code(), Some(status));

        assert_eq!(
            device.unplug().len(),
            column(&lab.table("run/pulses.tsv"), "onset", ("status", "fired")).len()
        );
        let events = lab.table("run/events.tsv");
        assert_eq!(column(&events, "onset", ("trial_type", reason)).len(), 1);
        assert!(column(&events, "duration", ("trial_type", "show"))[0] >= 0.6);
        assert_eq!(lab.table("run/trials.tsv").last().unwrap()["completed"], "false");
        assert!(lab.pyxdf("run/recording.xdf").values().all(|stream| stream["has_footer"] == true));
        assert_eq!(lab.run("replay run")["whole"], true);
    }
}

#[test]
fn a_real_port_waits_for_a_person_to_arm_it() {
    let (lab, device) = (Lab::new(), Device::plug_in());
    let (mut child, mut wait_for) = start_open_loop(&lab, &device, "");
    let mut keyboard = child.stdin.take().unwrap();
    for (shown, typed) in
        [("no pulse: disarmed", "arm"), ("pulse 1", "disarm"), ("no pulse: disarmed", "stop")]
    {
        wait_for(shown);
        writeln!(keyboard, "{typed}").unwrap();
    }
    assert!(child.wait().unwrap().success());
    let mut statuses: Vec<_> =
        lab.table("run/pulses.tsv").into_iter().map(|row| row["status"].clone()).collect();
    assert_eq!(device.unplug().len(), statuses.iter().filter(|status| *status == "fired").count());
    statuses.dedup();
    assert_eq!(statuses, ["disarmed", "fired", "disarmed"]);
    lab.run("replay run");
}

#[test]
fn a_killed_run_can_be_reported_and_replayed() {
    let (lab, device) = (Lab::new(), Device::plug_in());
    let (mut child, mut wait_for) = start_open_loop(&lab, &device, "--arm");
    wait_for("pulse 5");
    child.kill().unwrap();
    child.wait().unwrap();
    device.unplug();
    assert!(lab.run("report run")["trials"].as_u64().unwrap() >= 2);
    assert!(lab.read("run/report.html").contains("cut short"));
    assert_eq!(lab.run("replay run")["whole"], false);
}

#[test]
fn an_unplugged_device_ends_the_run_with_the_reason() {
    let (lab, device) = (Lab::new(), Device::plug_in());
    let (mut child, mut wait_for) = start_open_loop(&lab, &device, "--arm");
    wait_for("pulse 1");
    device.unplug();
    wait_for("cannot trigger `pulsepal`");
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!(lab.table("run/pulses.tsv").last().unwrap()["status"], "unconfirmed");
    lab.run("replay run");
}

#[test]
fn triggers_do_not_pile_up_in_a_device_that_reads_none() {
    let (lab, device) = (Lab::new(), Device::plug_in());
    let (mut child, mut wait_for) = start_open_loop(&lab, &device, "--arm");
    wait_for("pulse 1");
    device.in_menu.store(true, Ordering::Relaxed);
    wait_for("no pulse: busy");
    std::thread::sleep(Duration::from_secs(1));
    device.in_menu.store(false, Ordering::Relaxed);
    wait_for("it does not answer");
    assert_eq!(child.wait().unwrap().code(), Some(1));
    let pulses = lab.table("run/pulses.tsv");
    assert_eq!(column(&pulses, "onset", ("status", "unconfirmed")).len(), 1);
    assert_eq!(device.unplug().len(), column(&pulses, "onset", ("status", "fired")).len() + 1);
}
