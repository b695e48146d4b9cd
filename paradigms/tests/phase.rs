//! The phase node on signals whose phase is known in closed form.

use std::f64::consts::TAU;
use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use synloop_core::runner::Graph;
use synloop_core::{Block, Channel, Event, Kind, Random, Result, StreamInfo, Time};
use synloop_paradigms::{Band, PhaseLock, PhaseSettings};

const DELAY: Duration = Duration::from_millis(8);

/// A rhythm that wanders between 9.5 and 10.5 Hz.
fn phase(time_s: f64) -> f64 {
    TAU * 10.0 * time_s + 2.0 * (TAU * 0.25 * time_s).sin()
}

fn rhythm(rate_hz: f64, seconds: f64) -> Vec<f64> {
    let mut random = Random::new(1, "noise");
    let sample = |at| {
        let time_s = at as f64 / rate_hz;
        9000.0 + (20.0 + 8.0 * (2.1 * time_s).sin()) * phase(time_s).cos() + 2.0 * random.normal()
    };
    (0..(seconds * rate_hz) as usize).map(sample).collect()
}

/// Feeds chunks of these sizes in turn, each when its last sample is due.
fn track(samples: &[f64], rate_hz: f64, target_deg: f64, sizes: &[usize]) -> Result<Vec<Event>> {
    let mut settings = PhaseSettings::new(0, Band::new(8.0, 13.0)?);
    (settings.calibration, settings.delay, settings.target_deg) =
        (Duration::from_secs(10), DELAY, target_deg);
    let mut graph = Graph::new(0);
    graph.add(
        "alpha",
        PhaseLock::new(settings, &StreamInfo::new("eeg", rate_hz, vec![Channel::new("Oz", "uV")]))?,
    );
    graph.event(Time::ZERO, &Event::new(Time::ZERO, Kind::Command, "alpha.calibrate"))?;
    let (mut events, mut start) = (Vec::new(), 0);
    for size in sizes.iter().cycle() {
        let end = (start + size).min(samples.len());
        let times: Vec<_> = (start..end).map(|at| Time::from_secs(at as f64 / rate_hz)).collect();
        let Some(&now) = times.last() else { break };
        while let Some(due) = graph.next_wake().filter(|due| *due <= now) {
            graph.wake(due)?;
            events.extend_from_slice(graph.decisions());
        }
        graph.block(now, &Block::new("eeg", times, samples[start..end].to_vec()))?;
        events.extend_from_slice(graph.decisions());
        start = end;
    }
    Ok(events)
}

fn onsets_s(events: &[Event]) -> Vec<f64> {
    events
        .iter()
        .filter(|event| event.name == "at_phase")
        .map(|event| (event.time + DELAY).secs())
        .collect()
}

#[test]
fn pulses_arrive_at_the_target_at_any_rate() {
    for (rate_hz, target_deg, chunk) in
        [(160.0, 0.0, 1), (500.0, 180.0, 10), (1024.0, -90.0, 7), (5000.0, 45.0, 50)]
    {
        let onsets =
            onsets_s(&track(&rhythm(rate_hz, 20.0), rate_hz, target_deg, &[chunk]).unwrap());
        assert!(onsets.len() > 30, "{rate_hz} Hz: {} cycles", onsets.len());
        assert!(
            onsets.windows(2).all(|pair| pair[1] - pair[0] > 0.08),
            "a cycle was signalled twice"
        );
        for onset_s in onsets {
            let error_deg =
                (phase(onset_s).to_degrees() - target_deg + 180.0).rem_euclid(360.0) - 180.0;
            assert!(error_deg.abs() < 20.0, "{rate_hz} Hz: {error_deg} degrees off at {onset_s} s");
        }
    }
}

#[test]
fn later_samples_change_no_earlier_decision() {
    let original = rhythm(250.0, 20.0);
    let mut changed = original.clone();
    changed[15 * 250..].reverse();
    let [original, changed] =
        [original, changed].map(|samples| track(&samples, 250.0, 0.0, &[1]).unwrap());
    let before = |events: &[Event]| {
        events.iter().filter(|event| event.time.secs() < 15.0).cloned().collect::<Vec<_>>()
    };
    assert!(before(&original).len() > 10);
    assert_eq!(before(&original), before(&changed));
    assert_ne!(original, changed);
}

#[test]
fn a_value_that_is_not_finite_silences_one_window_and_spoils_nothing() {
    let mut samples = rhythm(250.0, 20.0);
    let clean = onsets_s(&track(&samples, 250.0, 0.0, &[1]).unwrap());
    let broken_s = clean[3];
    samples[(broken_s * 250.0) as usize] = f64::NAN;
    samples[1000] = f64::INFINITY;
    let onsets = onsets_s(&track(&samples, 250.0, 0.0, &[1]).unwrap());
    let in_window = |onset_s: &f64| (broken_s + 0.02..broken_s + 0.48).contains(onset_s);
    assert!(clean.iter().any(in_window) && !onsets.iter().any(in_window));
    assert!(onsets.len() + 15 > clean.len());
}

#[test]
fn a_flat_calibration_is_an_error() {
    assert!(track(&[3.0; 3000], 250.0, 0.0, &[1]).unwrap_err().cause().contains("flat"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// `at_phase` is left out: a pulse cannot use samples that have not arrived.
    #[test]
    fn what_is_computed_from_samples_does_not_depend_on_their_chunks(sizes in prop::collection::vec(1..200_usize, 1..9)) {
        let computed = |sizes: &[usize]| {
            let mut events = track(&rhythm(500.0, 16.0), 500.0, 0.0, sizes).unwrap();
            events.retain(|event| event.name != "at_phase");
            events
        };
        prop_assert!(computed(&[1]).len() > 3);
        prop_assert_eq!(computed(&sizes), computed(&[1]));
    }
}
