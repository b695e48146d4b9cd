//! The interlock, stepped by hand with a driver that answers at once.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use synloop_core::runner::Graph;
use synloop_core::{Block, Channel, Context, Event, Kind, Node, Result, StreamInfo, Time};
use synloop_devices::{Interlock, Limits, TrainLimits};

const SAMPLE: Duration = Duration::from_millis(4);

#[derive(Debug, Clone, Copy)]
enum Act {
    /// So many milliseconds of good EEG, of flat EEG, of NaN, or of nothing.
    Good(u32),
    Flat(u32),
    NotFinite(u32),
    Silence(u32),
    /// Asks for a pulse that was due so many milliseconds ago.
    Fire(u64),
    Arm,
    Disarm,
}
use Act::*;

struct Bench {
    graph: Graph,
    now: Time,
    log: Vec<Event>,
    triggers: Vec<Time>,
}

impl Bench {
    fn new(max_pulses: usize) -> Self {
        let eeg = StreamInfo::new("eeg", 250.0, vec![Channel::new("Oz", "uV")]);
        let mut limits = Limits::new(Duration::from_secs(1), max_pulses);
        limits.artifact = Duration::from_millis(32);
        let interlock = Interlock::new(limits, Duration::from_millis(8));
        let mut graph = Graph::new(0);
        graph.add("tms", interlock.watching(&eeg, &[0], None));
        Self { graph, now: Time::ZERO, log: Vec::new(), triggers: Vec::new() }
    }

    fn tell(&mut self, event: &Event) {
        self.graph.event(self.now, event).unwrap();
        self.log.extend_from_slice(self.graph.decisions());
        if self.graph.decisions().iter().any(|event| event.name == "trigger") {
            self.triggers.push(self.now);
            let mut sent = Event::new(self.now, Kind::Signal, "sent");
            sent.source = "tms".into();
            self.tell(&sent);
        }
    }

    fn pass(&mut self, milliseconds: u32, sample: impl Fn(f64) -> Option<f64>) {
        for _ in 0..milliseconds / 4 {
            self.now = self.now + SAMPLE;
            if self.graph.next_wake().is_some_and(|due| due <= self.now) {
                self.graph.wake(self.now).unwrap();
                self.log.extend_from_slice(self.graph.decisions());
            }
            if let Some(value) = sample(self.now.secs()) {
                self.graph
                    .block(self.now, &Block::new("eeg", vec![self.now], vec![value]))
                    .unwrap();
                self.log.extend_from_slice(self.graph.decisions());
            }
        }
    }

    fn act(&mut self, act: Act) {
        match act {
            Good(ms) => self.pass(ms, |time_s| Some(20.0 * (61.0 * time_s).sin())),
            Flat(ms) => self.pass(ms, |_| Some(77.0)),
            NotFinite(ms) => self.pass(ms, |_| Some(f64::NAN)),
            Silence(ms) => self.pass(ms, |_| None),
            Fire(late_ms) => self.tell(&Event::new(
                self.now - Duration::from_millis(late_ms),
                Kind::Command,
                "tms.fire",
            )),
            Arm => self.tell(&Event::new(self.now, Kind::Command, "tms.arm")),
            Disarm => self.tell(&Event::new(self.now, Kind::Command, "tms.disarm")),
        }
    }

    fn statuses(&self) -> String {
        self.log
            .iter()
            .filter(|event| event.kind == Kind::Pulse)
            .map(|event| event.name.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

#[test]
fn each_doubt_refuses_a_pulse_by_name() {
    let fire = Fire(0);
    for (acts, expected) in [
        (
            &[Good(100), fire, Arm, fire, Good(996), fire, Good(4), fire, Good(1000), fire][..],
            "disarmed fired too_soon fired budget_spent",
        ),
        (&[Arm, Good(100), fire, Disarm, Arm, fire], "fired too_soon"),
        (&[Arm, Good(100), Fire(3), Fire(2)], "late fired"),
        (&[Arm, fire, Good(100), Silence(104), fire], "stale_data stale_data"),
        (&[Arm, Silence(2000), fire, Good(100), fire], "stale_data fired"),
        (&[Arm, Good(100), Silence(40), Good(100), fire, Good(404), fire], "data_gap fired"),
        (&[Arm, Good(100), NotFinite(4), Good(100), fire, Good(404), fire], "not_finite fired"),
        (
            &[Arm, Good(100), Flat(60), fire, Good(100), fire, Good(404), fire],
            "flat_data flat_data fired",
        ),
        (&[Arm, Good(100), Flat(12), Good(100), fire, Good(404), fire], "clipped_data fired"),
        (&[Arm, Good(100), NotFinite(504), Good(900), fire], "fault_not_finite"),
        (&[Arm, Good(100), fire, Flat(536), Good(504), fire], "fired fired"),
        (&[Arm, Good(100), Silence(500), Good(5000), fire, Arm, fire], "fault_stale_data fired"),
        (
            &[Arm, Good(100), Flat(600), Good(5000), fire, Disarm, fire, Arm, fire],
            "fault_flat_data fault_flat_data fired",
        ),
    ] {
        let mut bench = Bench::new(2);
        acts.iter().for_each(|act| bench.act(*act));
        assert_eq!(bench.statuses(), expected, "{acts:?}");
    }
}

#[test]
fn no_pulse_follows_the_end_of_a_run_that_still_waits_for_a_driver() {
    struct Ender;
    impl Node for Ender {
        fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
            if event.name == "quit" {
                cx.finish();
            }
            Ok(())
        }
    }
    for wait_ms in [0, 100] {
        let mut bench = Bench::new(9);
        bench.graph.add("task", Ender);
        [Good(1000), Arm, Good(1000), Fire(0), Good(2000)]
            .into_iter()
            .for_each(|act| bench.act(act));
        bench.tell(&Event::new(bench.now, Kind::Input, "quit"));
        [Good(wait_ms), Fire(0), Arm, Fire(0)].into_iter().for_each(|act| bench.act(act));
        assert_eq!(bench.statuses(), "fired disarmed disarmed");
    }
}

#[test]
fn an_onset_includes_the_delay() {
    let mut bench = Bench::new(1);
    [Arm, Good(100), Fire(1)].into_iter().for_each(|act| bench.act(act));
    let pulse = bench.log.iter().find(|event| event.kind == Kind::Pulse).unwrap();
    assert_eq!((pulse.time.secs(), pulse.amount("lateness")), (0.108, Some(0.001)));
}

#[test]
fn a_trigger_with_no_answer_is_recorded_as_unconfirmed() {
    let mut bench = Bench::new(1);
    [Arm, Good(100)].into_iter().for_each(|act| bench.act(act));
    bench.graph.event(bench.now, &Event::new(bench.now, Kind::Command, "tms.fire")).unwrap();
    bench.graph.stop(bench.now).unwrap();
    assert!(bench.graph.decisions().iter().any(|event| event.name == "unconfirmed"));
}

#[test]
fn pulses_within_the_gap_are_one_train_that_ends_at_its_limit() {
    let mut limits = Limits::new(Duration::from_millis(100), 99);
    let trains = limits.trains.insert(TrainLimits::new(Duration::from_secs(3)));
    trains.allow(1.0, Duration::from_secs(4));
    trains.allow(5.0, Duration::from_millis(600));
    for (pauses_ms, expected) in [
        // Three pulses at 5 Hz are 0.6 s long, and a fourth must wait for the gap.
        (&[0, 200, 200, 200, 2796, 4][..], "fired fired fired train_limit train_limit fired"),
        (&[0, 1000, 1000, 1000, 1000], "fired fired fired fired train_limit"),
        // No limit covers 10 Hz, and one quick pulse makes a slow train a fast one.
        (&[0, 100, 900, 200], "fired train_limit fired train_limit"),
    ] {
        let mut bench = Bench { graph: Graph::new(0), ..Bench::new(0) };
        bench.graph.add("tms", Interlock::new(limits.clone(), Duration::ZERO));
        bench.act(Arm);
        pauses_ms
            .iter()
            .flat_map(|pause_ms| [Silence(*pause_ms), Fire(0)])
            .for_each(|act| bench.act(act));
        assert_eq!(bench.statuses(), expected);
    }
}

#[test]
fn pulses_in_quick_succession_cannot_hide_a_flat_signal() {
    let eeg = StreamInfo::new("eeg", 250.0, vec![Channel::new("Oz", "uV")]);
    let interlock = Interlock::new(Limits::new(Duration::from_millis(100), 99), Duration::ZERO);
    let mut bench = Bench { graph: Graph::new(0), ..Bench::new(0) };
    bench.graph.add("tms", interlock.watching(&eeg, &[0], None));
    [Arm, Good(100), Fire(0), Flat(100), Fire(0), Flat(100), Fire(0)]
        .into_iter()
        .for_each(|act| bench.act(act));
    assert_eq!(bench.statuses(), "fired held_out flat_data");
}

#[test]
fn its_own_stream_disarms_it_by_being_lost_or_changing_its_rate() {
    for (signal, stream, expected) in [
        ("lost", "eeg", "fault_stale_data"),
        ("rate_changed", "eeg", "fault_rate_changed"),
        ("lost", "pedal", "fired"),
    ] {
        let mut bench = Bench::new(1);
        [Arm, Good(100)].into_iter().for_each(|act| bench.act(act));
        bench.tell(&Event::new(bench.now, Kind::Signal, signal).with("stream", stream));
        bench.act(Fire(0));
        assert_eq!(bench.statuses(), expected);
    }
}

#[test]
fn a_stray_pulse_is_part_of_the_train_that_follows() {
    let mut limits = Limits::new(Duration::from_millis(100), 99);
    limits.trains = Some(TrainLimits::new(Duration::from_secs(3)));
    let mut bench = Bench { graph: Graph::new(0), ..Bench::new(0) };
    bench.graph.add("tms", Interlock::new(limits, Duration::ZERO).through("unit", 0));
    for name in ["state", "discharged"] {
        let mut report = Event::new(bench.now, Kind::Signal, name);
        report.source = "unit".into();
        bench.tell(&report);
    }
    [Arm, Silence(1000), Fire(0), Silence(2000), Fire(0)]
        .into_iter()
        .for_each(|act| bench.act(act));
    assert_eq!(bench.statuses(), "stray_pulse train_limit fired");
}

#[test]
fn the_late_answer_to_a_recalled_trigger_does_not_confirm_the_next() {
    let mut bench = Bench::new(9);
    [Arm, Good(100)].into_iter().for_each(|act| bench.act(act));
    let (first, fire) = (bench.now, |now| Event::new(now, Kind::Command, "tms.fire"));
    let report = |bench: &mut Bench, mut event: Event| {
        event.source = "tms".into();
        bench.tell(&event);
    };
    let withheld = |now, why| Event::new(now, Kind::Signal, "withheld").with("why", why);
    bench.graph.event(first, &fire(first)).unwrap();
    report(&mut bench, withheld(first, "unconfirmed"));
    [Good(1200), Arm].into_iter().for_each(|act| bench.act(act));
    let now = bench.now;
    bench.graph.event(now, &fire(now)).unwrap();
    report(&mut bench, Event::new(first, Kind::Signal, "sent"));
    report(&mut bench, withheld(now, "busy"));
    assert_eq!(bench.statuses(), "unconfirmed busy");
}

fn any_act() -> impl Strategy<Value = Act> {
    prop_oneof![
        5 => (4..900_u32).prop_map(Good),
        1 => (4..700_u32).prop_map(Flat),
        1 => (4..50_u32).prop_map(NotFinite),
        1 => (4..700_u32).prop_map(Silence),
        6 => (0..4_u64).prop_map(Fire),
        3 => Just(Arm),
        1 => Just(Disarm),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_schedule_breaks_a_limit_or_goes_unrecorded(acts in prop::collection::vec(any_act(), 1..80)) {
        let mut bench = Bench::new(3);
        bench.act(Good(4));
        let (mut may_be_armed, mut data_may_be_good) = (false, true);
        for act in &acts {
            let before = bench.triggers.len();
            bench.act(*act);
            match *act {
                Arm => may_be_armed = true,
                // The first 40 ms after a pulse are held out.
                Disarm | Flat(548..) | Silence(504..) => may_be_armed = false,
                Good(_) => data_may_be_good = true,
                Flat(100..) | NotFinite(44..) | Silence(104..) => data_may_be_good = false,
                _ => {}
            }
            prop_assert!(bench.triggers.len() == before || matches!(act, Fire(0..=2)) && may_be_armed && data_may_be_good);
        }
        prop_assert!(bench.triggers.len() <= 3);
        prop_assert!(bench.triggers.windows(2).all(|pair| pair[1].since(pair[0]) >= Duration::from_secs(1)));
        prop_assert_eq!(bench.statuses().split_whitespace().count(), acts.iter().filter(|act| matches!(act, Fire(_))).count());
    }
}
