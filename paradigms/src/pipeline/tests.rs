use std::f64::consts::TAU;

use synloop_core::{Block, Event, Kind, Random, Time};

use super::{KINDS, Lack, Pipeline, Processor, is_marker};
use crate::linalg::Matrix;
use crate::testing::{
    LABELS, RATE_HZ, around, background, block_of, bumps, calibrated, stream, through,
};

const SIGNAL_NODES: [&str; 29] = [
    "channels, drop: Cz",
    "butterworth, high_pass: 1 Hz, low_pass: 30 Hz",
    "notch, at: 50 Hz",
    "fir, high_pass: [0.5 Hz, 2 Hz]",
    "fir, low_pass: [20 Hz, 30 Hz], phase: minimum",
    "resample, rate: 100 Hz",
    "resample, rate: 200 Hz, phase: minimum",
    "reference, to: [T7, T8]",
    "bad_channels, also: Cz",
    "asr",
    "asr, directions: worst",
    "ssp",
    "ica",
    "recentre",
    "transfer, weighting: mixture, region: hand-lh",
    "orica",
    "sources, regions: hand",
    "sources, regions: hand, method: minimum_norm, noise: calibration",
    "sources, regions: hand, method: lcmv, leakage: corrected",
    "sources, regions: hand, method: peb, groups: 70, block: 1 s, gives: [regions, cleaned, artifacts, fit]",
    "welch",
    "morlet",
    "sources, regions: hand, method: fitted",
    "connectivity, max_order: 2, every: 150 ms, resolution: 20 Hz, measure: sddtf",
    "connectivity, order: 2, every: 150 ms, resolution: 20 Hz, fit: kalman, measure: granger",
    "transfer_entropy, from: Fz, to: Cz, given: Pz, window: 300 ms, lags: [0 s, 20 ms], surrogates: 2",
    "threshold, above: 60, levels: percentiles, of: each, channels: [Fz, Cz], gives: all",
    "threshold, above: 3, below: -3",
    "epochs, span: [-0.2 s, 0.6 s], baseline: [-0.2 s, 0 s]",
];

fn part(block: &Block, samples: std::ops::Range<usize>) -> Block {
    let width = block.values.len() / block.times.len();
    Block::new(
        "eeg",
        block.times[samples.clone()].into(),
        block.values[samples.start * width..samples.end * width].into(),
    )
}

#[test]
fn no_node_depends_on_how_its_input_is_cut_or_on_when_markers_come() {
    for (kind, _) in KINDS.iter().take_while(|(kind, _)| *kind != "limit") {
        assert!(SIGNAL_NODES.iter().any(|own| own.starts_with(kind)), "{kind} is not tested");
    }
    let signal = background(20, 1) + around("Fp1", 0.5) * bumps(20 * 128, 3.0, 0.3) * 300.0;
    let (stream, block) = (stream(&LABELS, RATE_HZ), block_of(&signal, RATE_HZ));
    for node in SIGNAL_NODES {
        let outputs = [0, 3, 200].map(|longest| {
            let (mut processor, mut random) =
                (calibrated(&[node], &stream, &block), Random::new(longest, node));
            let (mut output, mut done, mut marked) = (Block::default(), 0, 0);
            while done < signal.ncols() {
                let length = if longest == 0 {
                    signal.ncols()
                } else {
                    (random.uniform() * longest as f64) as usize
                };
                let end = (done + length).min(signal.ncols());
                while marked < 15
                    && (marked as f64) < end as f64 / RATE_HZ + 6.0 * random.uniform() - 4.0
                {
                    processor.mark(Time::from_secs(1.003 + marked as f64), "go");
                    marked += 1;
                }
                processor
                    .push(&part(&block, done..end))
                    .samples()
                    .for_each(|(time, own)| output.push(time, own));
                done = end;
            }
            (output, processor.take_epochs())
        });
        assert!(
            outputs[0].0.times.len() > 100 && outputs[0].0.values.iter().all(|own| own.is_finite()),
            "{node}"
        );
        assert_eq!(outputs[0].1.len(), if node.starts_with("epochs") { 15 } else { 0 });
        assert!(outputs[0] == outputs[1] && outputs[0] == outputs[2], "{node}");
    }
}

#[test]
fn a_burst_keeps_its_time_through_every_delay() {
    let burst = |at: usize| (at as f64 / 500.0 - 8.0, 10.0);
    let signal = Matrix::from_fn(2, 8000, |_, at| {
        (-(burst(at).0 / 0.4).powi(2)).exp() * (TAU * burst(at).1 * burst(at).0).cos()
    });
    for (node, least_delay_s) in [
        ("butterworth, high_pass: 1 Hz, low_pass: 20 Hz", 0.02),
        ("butterworth, low_pass: 15 Hz, order: 7", 0.04),
        ("fir, high_pass: [0.1 Hz, 1 Hz]", 1.8),
        ("fir, low_pass: [20 Hz, 25 Hz], phase: minimum", 0.02),
        ("resample, rate: 128 Hz", 0.078),
        ("resample, rate: 64 Hz, phase: minimum", 0.015),
        ("asr", 0.34),
        ("welch, bands: {alpha: [8 Hz, 13 Hz]}, window: 1 s, every: 20 ms", 0.49),
        ("morlet, bands: {alpha: [8 Hz, 13 Hz]}, every: 20 ms", 0.3),
    ] {
        let mut processor =
            Processor::new(&Pipeline::of(&[node]).unwrap(), &stream(&["C3", "C4"], 500.0)).unwrap();
        assert!(processor.delay_s() > least_delay_s, "{node}: {}", processor.delay_s());
        let output = processor.push(&block_of(&signal, 500.0));
        let energy: f64 = output.samples().map(|(_, own)| own[0] * own[0]).sum();
        let middle_s =
            output.samples().map(|(time, own)| time.secs() * own[0] * own[0]).sum::<f64>() / energy;
        assert!((middle_s - 8.0).abs() < 0.0015, "{node}: {middle_s}");
    }
}

#[test]
fn a_sine_has_half_its_squared_amplitude_as_power_in_its_own_band_alone() {
    let sine =
        Matrix::from_fn(1, 1280, |_, at| 5000.0 + 20.0 * (TAU * 10.0 * at as f64 / RATE_HZ).sin());
    for node in [
        "welch, bands: {a: [8 Hz, 13 Hz], b: [25 Hz, 30 Hz]}",
        "morlet, bands: {a: [9.9 Hz, 10.1 Hz], b: [25 Hz, 30 Hz]}",
    ] {
        for powers in through(&[node], &sine).0.column_iter() {
            assert!((powers[0] - 200.0).abs() < 0.1 && powers[1] < 0.1, "{node}: {powers}");
        }
    }
}

#[test]
fn epochs_lie_exactly_around_their_markers_and_those_with_missing_samples_say_so() {
    let mut ramp = block_of(&Matrix::from_fn(1, 30 * 128, |_, at| at as f64 / RATE_HZ), RATE_HZ);
    ramp.values[20 * 128..20 * 128 + 3].fill(f64::NAN);
    ramp.values[24 * 128..25 * 128].fill(0.0);
    let pipeline = Pipeline::of(&["epochs, span: [-0.25 s, 0.5 s], markers: [go, 2]"]).unwrap();
    let mut processor = Processor::new(&pipeline, &stream(&["Cz"], RATE_HZ)).unwrap();
    for (onset_s, marker) in [
        (0.1, "go"),
        (5.003, "go"),
        (6.0, "other"),
        (7.0, "2.0"),
        (9.8, "go"),
        (12.0, "go"),
        (19.9, "go"),
        (24.3, "go"),
        (29.9, "go"),
    ] {
        processor.mark(Time::from_secs(onset_s), marker);
    }
    processor.push(&part(&ramp, 0..1280));
    processor.push(&part(&ramp, 1290..30 * 128));
    processor.finish();
    let epochs = processor.take_epochs();
    let (gap, none) = (Some(Lack::Gap), Some(Lack::NoData));
    assert_eq!(
        epochs.iter().map(|own| own.lack()).collect::<Vec<_>>(),
        [none, None, None, gap, None, gap, gap, none]
    );
    let samples = &epochs[1].channels()[0];
    assert!(
        samples.len() == 96
            && samples
                .iter()
                .enumerate()
                .all(|(at, own)| (own - 4.753 - at as f64 / RATE_HZ).abs() < 1e-8)
    );
    assert_eq!(processor.gaps(), 3);
    assert!(
        is_marker("Stimulus/S  2", "2")
            && is_marker("Comment/go", "go")
            && !is_marker("Response/R  2", "2")
    );
    assert!(
        is_marker("Stimulus/S  1", "S1")
            && !is_marker("Stimulus/S 11", "S1")
            && !is_marker("nontarget", "target")
    );
}

#[test]
fn what_cannot_work_is_refused_before_any_sample_with_its_place() {
    for (nodes, cause) in [
        (
            &["resample, rate: 64 Hz", "notch, at: 50 Hz"][..],
            "50 Hz is not below half the signal's rate of 64 Hz",
        ),
        (&["welch", "asr"], "needs EEG, and is given values in µV²"),
        (&["reference, to: M1"], "no channel `M1`"),
        (&["channels, keep: Cz", "asr"], "several EEG channels"),
        (&["ssp, of: heartbeat"], "no channel in which to look for heartbeat"),
        (&["lda"], "`lda` cannot come here"),
        (&["asr, cutof: 5"], "Did you mean `cutoff`?"),
        (&["fir, low_pass: [50 Hz, 45 Hz]"], "the lower first"),
        (&["fir, high_pass: [0.001 Hz, 0.002 Hz]"], "taps"),
        (&["butterworth, high_pass: 30 Hz, low_pass: 1 Hz"], "nothing would pass"),
    ] {
        let built =
            Pipeline::of(nodes).and_then(|own| Processor::new(&own, &stream(&LABELS, RATE_HZ)));
        let message = built.err().unwrap().to_string();
        assert!(
            message.contains(cause)
                && message.contains("help: ")
                && message.contains(nodes[nodes.len() - 1]),
            "{message}"
        );
    }
}

#[test]
fn flat_missing_and_huge_values_never_give_a_panic_or_a_value_that_is_not_finite() {
    let stream = stream(&LABELS, RATE_HZ);
    for (spoiled, value) in
        [(0..1, f64::NAN), (0..19, f64::INFINITY), (0..19, 0.0), (3..5, 3e38), (2..3, 9e11)]
    {
        let mut signal = background(24, 2);
        signal.view_range_mut(spoiled, 1000..2500).fill(value);
        let block = block_of(&signal, RATE_HZ);
        for node in SIGNAL_NODES {
            assert!(
                calibrated(&[node], &stream, &block)
                    .push(&block)
                    .values
                    .iter()
                    .all(|own| own.is_finite()),
                "{node}"
            );
        }
    }
}

#[test]
fn a_pipeline_that_was_written_down_reads_back_the_same() {
    for node in SIGNAL_NODES.into_iter().chain([r#"reference, to: 'a "b" {c}'"#]) {
        let pipeline = Pipeline::of(&[node]).unwrap();
        let again: Pipeline =
            serde_json::from_str(&serde_json::to_string(&pipeline).unwrap()).unwrap();
        assert_eq!(again.lines(), pipeline.lines());
    }
}

#[test]
fn a_stage_that_is_off_gives_its_input_at_the_same_times_and_comes_back_as_if_never_off() {
    let (stream, block) = (stream(&LABELS, RATE_HZ), block_of(&background(20, 1), RATE_HZ));
    let switch = |is_on: bool| {
        Event::new(Time::ZERO, Kind::Command, "own.switch").with("stage", 0.0).with("on", is_on)
    };
    for node in [
        "fir, high_pass: [2 Hz, 6 Hz]",
        "notch, at: 10 Hz",
        "bad_channels, also: Cz",
        "asr, cutoff: 1",
    ] {
        let always = calibrated(&[node], &stream, &block).push(&block).clone();
        let (mut processor, mut output) = (calibrated(&[node], &stream, &block), Block::default());
        for first in (0..block.times.len()).step_by(10) {
            processor.obey("own", &switch(!(500..1500).contains(&first)));
            processor
                .push(&part(&block, first..first + 10))
                .samples()
                .for_each(|(time, own)| output.push(time, own));
        }
        assert_eq!(output.times, always.times, "{node}");
        let mut bypassed = 0;
        for ((time, sample), (_, usual)) in output.samples().zip(always.samples()) {
            match (time.secs() * RATE_HZ).round() as usize {
                at @ 500..1400 => {
                    assert_eq!(
                        sample,
                        &block.values[at * LABELS.len()..][..LABELS.len()],
                        "{node}"
                    );
                    bypassed += usize::from(sample != usual);
                }
                1400..1500 => {}
                _ => assert_eq!(sample, usual, "{node}"),
            }
        }
        assert!(bypassed > 100, "{node}");
    }
    let mut processor = calibrated(&["sources, regions: hand"], &stream, &block);
    processor.obey("own", &switch(false));
    assert_eq!(
        processor.push(&block).clone(),
        *calibrated(&["sources, regions: hand"], &stream, &block).push(&block)
    );
}
