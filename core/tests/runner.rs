//! However a run ends, outputs go off, drivers close, and the recording says why and replays.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use synloop_core::recording::Recording;
use synloop_core::runner::{Ending, Graph, Pace, Runner, Stop, replay};
use synloop_core::{
    Block, Channel, Context, Driver, Error, Event, Kind, Node, Port, Result, StreamInfo, Time,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Trouble {
    None,
    NodeError,
    NodePanic,
    DriverError,
    DriverPanic,
    Interrupt,
    Terminate,
}

/// Turns a light on and never off, marks a random number at each tick, and ends at the fifth.
struct Ticker {
    trouble: Trouble,
    ticks: usize,
}

impl Node for Ticker {
    fn start(&mut self, cx: &mut Context) -> Result<()> {
        cx.emit(Event::new(cx.now(), Kind::On, "light"));
        cx.wake_at(Some(cx.now()));
        Ok(())
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> Result<()> {
        self.ticks += 1;
        let draw = cx.random().uniform();
        cx.emit(
            Event::new(due, Kind::Mark, format!("tick {}", self.ticks))
                .with("draw", draw)
                .with("late", cx.now().since(due)),
        );
        cx.wake_at(Some(due + Duration::from_millis(5)));
        if self.ticks == 3 && self.trouble == Trouble::NodeError {
            cx.emit(Event::new(due, Kind::Off, "light"));
        }
        match (self.ticks, self.trouble) {
            (3, Trouble::NodeError) => return Err(Error::new("node broke")),
            (3, Trouble::NodePanic) => panic!("node blew up"),
            (5, _) => cx.finish(),
            _ => {}
        }
        Ok(())
    }
}

struct Lamp {
    trouble: Trouble,
    stop: Stop,
    seen: Arc<Mutex<Vec<String>>>,
}

impl Driver for Lamp {
    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        self.seen.lock().unwrap().push(format!("{} {}", event.kind, event.name));
        match self.trouble {
            _ if event.name != "tick 3" => {}
            Trouble::DriverError => return Err(Error::new("driver broke")),
            Trouble::DriverPanic => panic!("driver blew up"),
            Trouble::Interrupt => self.stop.interrupt.store(true, Ordering::Relaxed),
            Trouble::Terminate => self.stop.terminate.store(true, Ordering::Relaxed),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.seen.lock().unwrap().push("closed".into());
        Ok(())
    }
}

fn ticker(trouble: Trouble, seed: u64) -> Graph {
    let mut graph = Graph::new(seed);
    graph.add("ticker", Ticker { trouble, ticks: 0 });
    graph
}

#[test]
fn every_ending_is_orderly() {
    for pace in [Pace::Virtual, Pace::RealTime] {
        for (trouble, reason, message) in [
            (Trouble::None, "completed", "reached its end"),
            (Trouble::NodeError, "failed", "node broke"),
            (Trouble::NodePanic, "failed", "`ticker` panicked: node blew up"),
            (Trouble::DriverError, "failed", "driver broke"),
            (Trouble::DriverPanic, "failed", "`lamp` panicked: driver blew up"),
            (Trouble::Interrupt, "interrupted", "operator"),
            (Trouble::Terminate, "terminated", "system"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let (path, stop, seen) =
                (folder.path().join("run.xdf"), Stop::default(), Arc::default());
            let mut runner = Runner::new(ticker(trouble, 1), pace, None);
            runner.add(
                "lamp",
                Box::new(Lamp { trouble, stop: stop.clone(), seen: Arc::clone(&seen) }),
            );
            let ending = runner.run(&path, "<setup> & \"more\"", &stop).unwrap();

            assert_eq!(matches!(ending, Ending::Failed(_)), reason == "failed");
            let seen = seen.lock().unwrap();
            assert_eq!(seen[seen.len() - 2..], ["off light", "closed"], "{trouble:?}");
            let node_failed = matches!(trouble, Trouble::NodeError | Trouble::NodePanic);
            assert_eq!(
                seen.contains(&"mark tick 3".into()),
                !node_failed,
                "a failed step must not be acted on"
            );

            let recording = Recording::open(&path).unwrap();
            assert_eq!(recording.setup(), "<setup> & \"more\"");
            let end = recording
                .events()
                .unwrap()
                .into_iter()
                .find(|event| event.kind == Kind::End)
                .unwrap();
            assert_eq!(end.name, reason);
            assert!(end.get("message").unwrap().to_string().contains(message), "{end}");
            assert!(replay(ticker(trouble, 1), &recording).unwrap().whole);
            assert!(replay(ticker(trouble, 2), &recording).unwrap_err().cause().contains("tick 1"));
        }
    }
}

#[test]
fn each_driver_that_fails_to_close_is_heard() {
    struct Stuck(&'static str);
    impl Driver for Stuck {
        fn close(&mut self) -> Result<()> {
            Err(Error::new(format!("{} may still be on", self.0)))
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let mut runner = Runner::new(ticker(Trouble::NodeError, 1), Pace::Virtual, None);
    ["laser", "coil"].into_iter().for_each(|name| runner.add(name, Box::new(Stuck(name))));
    let ending = runner.run(&folder.path().join("run.xdf"), "", &Stop::default()).unwrap();
    let told = "node broke; then laser may still be on; then coil may still be on";
    assert!(matches!(ending, Ending::Failed(error) if error.cause() == told));
}

#[test]
fn a_recording_is_never_overwritten() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), "precious").unwrap();
    assert!(
        Runner::new(ticker(Trouble::None, 1), Pace::Virtual, None)
            .run(file.path(), "", &Stop::default())
            .is_err()
    );
    assert_eq!(std::fs::read(file.path()).unwrap(), b"precious");
}

#[test]
fn a_recording_cut_at_any_byte_replays_as_far_as_it_goes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, cut) = (folder.path().join("run.xdf"), folder.path().join("cut.xdf"));
    Runner::new(ticker(Trouble::None, 1), Pace::Virtual, None)
        .run(&path, "", &Stop::default())
        .unwrap();
    let bytes = std::fs::read(&path).unwrap();
    let mut opened = false;
    for length in 0..=bytes.len() {
        std::fs::write(&cut, &bytes[..length]).unwrap();
        match Recording::open(&cut) {
            Ok(recording) => {
                opened = replay(ticker(Trouble::None, 1), &recording).map(|_| true).unwrap()
            }
            Err(error) => assert!(!opened, "cut at {length}: {error}"),
        }
    }
    assert!(opened);
}

/// Sends one chunk from a clock that is an hour ahead.
struct Amplifier;

impl Driver for Amplifier {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        port.eeg(&[3599.5, 3599.75], &[0.1, 2.0], -3600.0);
        port.end(Ending::EegEnded);
        Ok(())
    }
}

struct Doubler;

impl Node for Doubler {
    fn block(&mut self, block: &Block, cx: &mut Context) -> Result<()> {
        cx.emit_block(
            &block.times,
            &block.values.iter().map(|value| 2.0 * value).collect::<Vec<_>>(),
        );
        Ok(())
    }
}

struct Reporter;

impl Node for Reporter {
    fn block(&mut self, block: &Block, cx: &mut Context) -> Result<()> {
        for (time, values) in block.samples().filter(|_| block.stream == "doubled") {
            cx.emit(Event::new(time, Kind::Mark, "sample").with("value", values[0]));
        }
        Ok(())
    }
}

#[test]
fn samples_reach_nodes_on_the_run_clock_as_the_recording_holds_them() {
    let graph = || {
        let mut graph = Graph::new(0);
        graph.add("doubled", Doubler);
        graph.add("reporter", Reporter);
        graph
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.xdf");
    let mut runner = Runner::new(
        graph(),
        Pace::Virtual,
        Some(StreamInfo::new("eeg", 4.0, vec![Channel::new("Oz", "uV")])),
    );
    runner.add("amplifier", Box::new(Amplifier));
    assert_eq!(runner.run(&path, "", &Stop::default()), Ok(Ending::EegEnded));

    let recording = Recording::open(&path).unwrap();
    let seen: Vec<_> = recording
        .events()
        .unwrap()
        .iter()
        .filter_map(|event| Some((event.time.secs(), event.amount("value")?)))
        .collect();
    assert_eq!(seen, [(-0.5, 2.0 * f64::from(0.1_f32)), (-0.25, 4.0)]);
    assert_eq!(replay(graph(), &recording).unwrap().decisions, 2);
}

struct Restless;

impl Node for Restless {
    fn start(&mut self, cx: &mut Context) -> Result<()> {
        self.wake(Time::ZERO, cx)
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> Result<()> {
        cx.wake_at(Some(due));
        Ok(())
    }
}

#[test]
fn a_node_that_stops_virtual_time_fails_the_run() {
    let (mut graph, folder) = (Graph::new(0), tempfile::tempdir().unwrap());
    graph.add("restless", Restless);
    let ending = Runner::new(graph, Pace::Virtual, None).run(
        &folder.path().join("run.xdf"),
        "",
        &Stop::default(),
    );
    assert!(matches!(ending, Ok(Ending::Failed(error)) if error.cause().contains("stands still")));
}
