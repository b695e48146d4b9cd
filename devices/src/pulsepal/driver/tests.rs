//! The driver, judged by the volts that the emulator makes of its bytes.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::{Arc, Mutex};

use synloop_core::runner::{Ending, Graph, Pace, Runner, Stop};
use synloop_core::{Context, Node};

use super::*;
use crate::pulsepal::Edge;
use crate::{Interlock, Limits, Operator};

/// The run begins this long after the device is plugged in.
const RUN_START: Duration = Duration::from_secs(10);

struct Bench {
    emulator: Arc<Mutex<Emulator>>,
    replies: VecDeque<u8>,
    now: Duration,
}

impl Link for Bench {
    fn send(&mut self, command: &[u8]) -> io::Result<()> {
        self.replies.extend(self.emulator.lock().unwrap().receive(self.now, command));
        Ok(())
    }

    fn send_at(&mut self, now: Time, command: &[u8]) -> io::Result<()> {
        self.now = RUN_START + now.since(Time::ZERO);
        self.send(command)
    }

    fn receive(&mut self, reply: &mut [u8]) -> io::Result<()> {
        self.replies.read_exact(reply)
    }

    fn waiting(&mut self) -> io::Result<usize> {
        Ok(self.replies.len())
    }

    fn pause(&mut self, duration: Duration) {
        self.now += duration;
    }
}

/// Asks for a pulse each second. It also forges orders, and repeats each real one.
struct Pest;

impl Node for Pest {
    fn start(&mut self, cx: &mut Context) -> Result<()> {
        cx.wake_at(Some(Time::from_secs(1.0)));
        Ok(())
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> Result<()> {
        let forged = Event::new(due, Kind::Command, "trigger").with("valid_for", RUN_START);
        cx.emit(forged.clone());
        cx.emit_sealed(forged, Pest);
        cx.emit(Event::new(due, Kind::Command, "tms.fire"));
        cx.wake_at(Some(due + Duration::from_secs(1)));
        if due.secs() == 3.0 {
            cx.finish();
        }
        Ok(())
    }

    fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
        if event.name == "trigger" {
            cx.emit(event.clone());
        }
        Ok(())
    }
}

/// Every change of voltage from when the driver connects, at 1 s.
fn edges_of_a_run(emulator: Emulator, violations: &[&str]) -> Vec<Edge> {
    let (emulator, connected) = (Arc::new(Mutex::new(emulator)), Duration::from_secs(1));
    let link = Bench { emulator: emulator.clone(), replies: VecDeque::new(), now: connected };
    let known_violations = emulator.lock().unwrap().violations().len();
    let mut graph = Graph::new(0);
    graph.add("tms", Interlock::new(Limits::new(Duration::from_secs(2), 9), Duration::ZERO));
    // Even under the interlock's own name.
    graph.add("tms", Pest);
    let mut runner = Runner::new(graph, Pace::Virtual, None);
    let trigger = Trigger::new(2, 3.3, Duration::from_millis(2)).unwrap();
    runner.add("tms", Box::new(PulsePal::connect("tms", Box::new(link), trigger).unwrap()));
    runner.add("operator", Box::new(Operator::new(&[("tms".into(), true)], false)));
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        runner.run(&folder.path().join("run.xdf"), "", &Stop::default()),
        Ok(Ending::Completed)
    );

    let mut emulator = emulator.lock().unwrap();
    // Nothing is left linked to a trigger input.
    emulator.trigger_input(2 * RUN_START, 1, true);
    assert_eq!(&emulator.violations()[known_violations..], violations);
    emulator.edges(3 * RUN_START).iter().filter(|edge| edge.at > connected).copied().collect()
}

#[test]
fn only_the_interlock_fires_and_each_pulse_is_whole() {
    for build in [5, 20, 21] {
        let edges = edges_of_a_run(Emulator::new(build), &[]);
        assert_eq!(edges.len(), 4, "build {build}: {edges:?}");
        for (pulse, asked_s) in edges.chunks(2).zip([1, 3]) {
            let latency = pulse[0].at - RUN_START - Duration::from_secs(asked_s);
            assert!(
                latency <= Duration::from_micros(150)
                    && pulse[1].at - pulse[0].at == Duration::from_millis(2)
            );
            assert!(
                pulse[0].output == 2
                    && (pulse[0].volts - 3.3).abs() < 0.08
                    && pulse[1].volts.abs() < 0.08,
                "{pulse:?}"
            );
        }
    }
}

#[test]
fn what_another_program_left_running_is_stopped_with_no_stray_pulse() {
    let mut emulator = Emulator::new(21);
    // Output 1 loops, output 3 plays with a second trigger latched, and output 4 holds 3.3 V.
    emulator.receive(
        Duration::from_millis(500),
        &[0xD5, 0x52, 1, 1, 0xD5, 0x4D, 4, 0xD5, 0x4F, 4, 0x3D, 0xAA],
    );
    emulator.receive(Duration::from_millis(600), &[0xD5, 0x4D, 4]);
    // Stalling the stray trains for a moment is the price of making their restart harmless.
    let edges = edges_of_a_run(emulator, &["op 73 stalls running trains, which is not emulated"]);
    assert!(edges.iter().all(|edge| edge.output == 2 || edge.volts.abs() < 0.01), "{edges:?}");
    assert!(edges.iter().any(|edge| edge.output == 4));
}
