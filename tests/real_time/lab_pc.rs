//! Tasks in a real window on a virtual display, with real key events.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::common::{Lab, column, json, send_signal};

const WIDTH: usize = 640;
const HEIGHT: usize = 480;
/// It gives 20 pixels to the degree.
const SCREEN: &str = "screen: {width: 32 cm, distance: 57.3 cm, photodiode: 1 deg}";

struct Display<'a> {
    lab: &'a Lab,
    server: Child,
    name: String,
}

/// Red, green and blue.
struct Screenshot(Vec<[u8; 3]>);

impl Screenshot {
    /// So many degrees right of and above the centre.
    fn at(&self, x_deg: f64, y_deg: f64) -> [u8; 3] {
        self.0[(HEIGHT as f64 / 2.0 - 20.0 * y_deg) as usize * WIDTH
            + (WIDTH as f64 / 2.0 + 20.0 * x_deg) as usize]
    }

    /// An arrow is widest just within its head.
    fn arrow(&self, y_deg: f64) -> Option<&'static str> {
        [(-0.3, "left"), (0.3, "right")]
            .into_iter()
            .find(|(x_deg, _)| self.at(*x_deg, y_deg + 0.4) == [255; 3])
            .map(|(_, side)| side)
    }

    fn has(&self, colour: [u8; 3]) -> bool {
        self.0[40 * WIDTH..].iter().filter(|pixel| **pixel == colour).count() > 200
    }
}

impl<'a> Display<'a> {
    fn new(lab: &'a Lab) -> Self {
        let mut command = Command::new("Xvfb");
        command
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                &format!("{WIDTH}x{HEIGHT}x24"),
                "-fbdir",
            ])
            .arg(lab.path(""));
        let mut server = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("scripts/test installs Xvfb");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { lab, server, name: format!(":{number}") }
    }

    fn start(&self, arguments: &str) -> Child {
        let mut command = self.lab.command(arguments);
        command
            .arg("--json")
            .env("DISPLAY", &self.name)
            .env_remove("WAYLAND_DISPLAY")
            .spawn()
            .unwrap()
    }

    fn xdotool(&self, arguments: &str) {
        assert!(
            Command::new("xdotool")
                .args(arguments.split(' '))
                .env("DISPLAY", &self.name)
                .status()
                .unwrap()
                .success()
        );
    }

    /// No window manager gives the window the focus.
    fn focus(&self) {
        self.xdotool("search --sync --name ^synloop$ windowfocus --sync");
    }

    /// Looks until it sees something, and sees the same again, so that the picture was not half drawn.
    fn wait_for<T: PartialEq>(&self, seen: impl Fn(&Screenshot) -> Option<T>) -> T {
        let (began, mut last) = (Instant::now(), None);
        while began.elapsed() < Duration::from_secs(60) {
            let file = std::fs::read(self.lab.path("Xvfb_screen0")).unwrap();
            let pixels = file[file.len() - 4 * WIDTH * HEIGHT..]
                .chunks(4)
                .map(|pixel| [pixel[2], pixel[1], pixel[0]]);
            match seen(&Screenshot(pixels.collect())) {
                Some(found) if last.as_ref() == Some(&found) => return found,
                found => last = found,
            }
            std::thread::sleep(Duration::from_millis(30));
        }
        panic!("the screen never showed it");
    }
}

impl Drop for Display<'_> {
    fn drop(&mut self) {
        // Asked, so that it clears its socket away.
        send_signal(&self.server, "TERM");
        let _ = self.server.wait();
    }
}

#[test]
fn flanker_is_played_by_what_is_on_the_screen() {
    let lab = Lab::new();
    let display = Display::new(&lab);
    lab.write("rig.yaml", format!("format: 1\n{SCREEN}"));
    let run = display.start("run flanker --rig rig.yaml --seed 1 --set blocks=1 --set trials_per_block=8 --set target_duration=1min --set response_window=1min --out run");
    display.wait_for(|screen| {
        (screen.has([255; 3]) && screen.0[0] == [255; 3] && screen.at(10.0, -10.0) == [128; 3])
            .then_some(())
    });
    display.focus();
    display.xdotool("key Return");
    let mut seen = Vec::new();
    for trial in 0..5 {
        let [above, target, below] = display
            .wait_for(|screen| Some([screen.arrow(1.5)?, screen.arrow(0.0)?, screen.arrow(-1.5)?]));
        assert_eq!(above, below);
        let pressed = if (target == "left") == (trial != 2) { "Left" } else { "Right" };
        seen.push([
            target.to_owned(),
            (above == target).to_string(),
            pressed.to_lowercase(),
            (trial != 2).to_string(),
        ]);
        // The first key is held into the next trial, where it repeats, and must not answer that one too.
        match trial {
            0 => display.xdotool(&format!("keydown {pressed}")),
            1 => display.xdotool(&format!("sleep 0.3 keyup Left keyup Right key {pressed}")),
            _ => display.xdotool(&format!("key {pressed}")),
        }
        display.wait_for(|screen| screen.arrow(0.0).is_none().then_some(()));
    }
    display.wait_for(|screen| screen.arrow(0.0));
    display.xdotool("key Escape");
    assert_eq!(json(&run.wait_with_output().unwrap())["ending"], "interrupted");

    let (trials, events) = (lab.table("run/trials.tsv"), lab.table("run/events.tsv"));
    let rows: Vec<_> = trials[..5]
        .iter()
        .map(|row| ["target", "congruent", "response", "correct"].map(|key| row[key].clone()))
        .collect();
    assert_eq!((rows, trials[5]["completed"].as_str()), (seen, "false"));
    for row in &trials[..5] {
        let onset_s = |name: &str, kind: &str| -> f64 {
            events
                .iter()
                .rfind(|event| {
                    event["trial"] == row["trial"]
                        && event["trial_type"] == name
                        && event["kind"] == kind
                })
                .unwrap()["onset"]
                .parse()
                .unwrap()
        };
        assert!(onset_s("show", "presented") > onset_s("session.block.open", "enter"));
        let time_s = onset_s(&row["response"], "input") - onset_s("show", "presented");
        assert!(
            (row["response_time"].parse::<f64>().unwrap() - time_s).abs() < 1e-6
                && row.contains_key("dropped_frame")
        );
    }
    assert_eq!(
        events.iter().filter(|event| event["trial_type"].ends_with("t.released")).count(),
        6,
        "Enter and five arrows"
    );
    assert!(lab.read("run/report.html").contains("no vertical sync"));
    assert_eq!(lab.run("replay run")["whole"], true);
}

#[test]
fn a_click_has_its_place_and_a_sound_its_onset() {
    let lab = Lab::new();
    let display = Display::new(&lab);
    let task = "format: 1\nname: t\ninputs: [click]\nstates:
  s: {show: {shape: circle, color: lime, x: -5 deg, y: 2 deg}, on: {click: beep}}
  beep: {play: {tone: 1 kHz}, after: {1 s: end}}";
    lab.write("task.yaml", task);
    lab.write(
        "rig.yaml",
        format!(
            "format: 1\n{SCREEN}\ninputs: {{click: mouse_left}}\nsound: {{device: 'alsa:null'}}"
        ),
    );
    let run = display.start("run task.yaml --rig rig.yaml --out run");
    display.wait_for(|screen| {
        (screen.at(-5.0, 2.0) == [0, 255, 0] && screen.has([0, 255, 0])).then_some(())
    });
    // As a window manager might. The circle keeps its size, and its place from the new centre.
    display.xdotool("search --name ^synloop$ windowsize 400 480");
    display.wait_for(|screen| {
        (screen.at(-11.85, 2.0) == [0, 255, 0] && screen.at(-10.15, 2.0) == [0, 255, 0])
            .then_some(())
    });
    display.xdotool("mousemove 100 200 sleep 0.1 click 1");
    json(&run.wait_with_output().unwrap());
    let events = lab.table("run/events.tsv");
    let click = &events.iter().find(|event| event["trial_type"] == "click").unwrap()["details"];
    assert!(click.starts_with("x=-4.99") && click.contains("y=1.99"), "{click}");
    let [requested_s, presented_s] = column(&events, "onset", ("trial_type", "play"))[..] else {
        panic!("{events:?}")
    };
    assert!(presented_s - requested_s > 0.0499);
}

#[test]
fn what_is_missing_is_named_with_what_to_do() {
    let lab = Lab::new();
    let output = lab
        .command("run flanker")
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET")
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr)
                .contains("no display to open a window on\n  help: ")
    );
    lab.write(
        "task.yaml",
        "format: 1\nname: t\nstates: {s: {play: {tone: 1 kHz}, after: {1 s: end}}}",
    );
    lab.write("rig.yaml", "format: 1\nsound: {device: gramophone}");
    assert!(lab.fail("run task.yaml --rig rig.yaml").contains("no sound device `gramophone`"));
    assert!(!lab.path("data").exists());
}

#[test]
fn an_attention_log_is_the_same_whichever_keys_were_pressed() {
    let [first, second] =
        ["key q x F5 7 click 1 click 4", "key m Return space Left click 3 click 5"].map(
            |actions| {
                let lab = Lab::new();
                let display = Display::new(&lab);
                lab.write("rig.yaml", format!("format: 1\n{SCREEN}"));
                let run = display.start("run attention-log --rig rig.yaml --seed 1 --out run");
                display.wait_for(|screen| (screen.0[0] == [255; 3]).then_some(()));
                // Outside its window, which has never had the focus. A held key counts once, and the wheel not at all.
                display.xdotool("mousemove 600 450 keydown z sleep 1 keyup z");
                let (keys, clicks) = actions.split_at(actions.find(" click").unwrap());
                [keys, &format!("{} sleep 0.5", clicks.trim())]
                    .into_iter()
                    .for_each(|actions| display.xdotool(actions));
                send_signal(&run, "INT");
                json(&run.wait_with_output().unwrap());

                let inputs: Vec<_> = lab
                    .table("run/events.tsv")
                    .into_iter()
                    .filter(|event| event["kind"] == "input")
                    .map(|event| event["trial_type"].clone())
                    .collect();
                assert_eq!(
                    inputs,
                    ["any_key", "any_key", "any_key", "any_key", "any_key", "any_click"]
                );
                // All that the recording holds of each event, but for its time.
                let log = lab.pyxdf("run/recording.xdf")["synloop-log"]["texts"]
                    .as_array()
                    .unwrap()
                    .clone();
                let log = log
                    .iter()
                    .map(|event| event.as_str().unwrap().split_once(',').unwrap().1.to_owned());
                log.filter(|event| !event.contains("presented") && !event.contains("dropped_frame"))
                    .collect::<Vec<_>>()
            },
        );
    assert_eq!(first, second);
}
