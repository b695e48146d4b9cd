use synloop_core::Random;

use crate::linalg::{Eigen, Matrix, covariance};
use crate::statistics::correlation;
use crate::testing::{LABELS, around, background, bumps, noise, through};

/// The share of an artifact's power that is left, counting what was lost of the signal as left too.
fn left(
    output: &Matrix,
    clean: &Matrix,
    artifact: &Matrix,
    samples: std::ops::Range<usize>,
) -> f64 {
    let part =
        |own: &Matrix| own.view((0, samples.start), (LABELS.len(), samples.len())).into_owned();
    (part(output) - part(clean)).norm_squared() / part(artifact).norm_squared()
}

#[test]
fn asr_takes_out_bursts_and_leaves_the_rest_untouched_whatever_the_rank() {
    let count = LABELS.len();
    let average = Matrix::identity(count, count).add_scalar(-1.0 / count as f64);
    let twelve = Eigen::of(covariance(&noise(count, 12, 5))).power(0.0);
    for directions in ["principal", "worst"] {
        for projection in [Matrix::identity(count, count), average.clone(), twelve.clone()] {
            let clean = &projection * background(80, 1);
            // The first is in the calibration too; the second comes later, outside its subspace.
            let mut artifact =
                projection * around("Fp1", 0.5) * bumps(clean.ncols(), 10.0, 0.4) * 400.0;
            let mut late = artifact.view_mut((7, 128 * 70), (1, 100));
            late += noise(1, 100, 2) * 200.0;
            let (output, _) =
                through(&[&format!("asr, directions: {directions}")], &(&clean + &artifact));
            assert!(left(&output, &clean, &artifact, 0..128 * 60) < 0.05, "{directions}");
            assert!(left(&output, &clean, &artifact, 128 * 69..128 * 72) < 0.05, "{directions}");
            assert_eq!(output.columns(128 * 37, 128 * 6), clean.columns(128 * 37, 128 * 6));
        }
    }
}

#[test]
fn a_gap_in_the_calibration_does_not_make_clean_eeg_look_loud() {
    let mut signal = background(80, 1);
    signal.columns_mut(128 * 15, 128 * 30).fill(f64::NAN);
    let (output, notes) = through(&["asr"], &signal);
    assert!(notes.contains("calibrated on 30 s"), "{notes}");
    assert_eq!(output.columns(128 * 60, 128 * 19), signal.columns(128 * 60, 128 * 19));
}

#[test]
fn flat_noisy_and_unrelated_channels_are_named_and_rebuilt() {
    let clean = background(60, 3);
    assert_eq!(through(&["bad_channels"], &clean), (clean.clone(), "no channel is bad".into()));
    let mut spoiled = clean.clone();
    spoiled.row_mut(3).fill(7.0);
    spoiled.row_mut(10).copy_from(&(clean.row(10) + noise(1, clean.ncols(), 4) * 80.0));
    spoiled.row_mut(13).copy_from(&background(60, 9).row(13));
    let (output, notes) = through(&["bad_channels"], &spoiled);
    assert_eq!(
        notes,
        "F3 is flat, and is interpolated; C4 is noisy, and is interpolated; P3 is unlike its neighbours, and is interpolated"
    );
    let [output, clean] = [output, clean].map(|own| own.transpose());
    for at in [3, 10, 13] {
        assert!(correlation(output.column(at).as_slice(), clean.column(at).as_slice()) > 0.95);
    }
}

#[test]
fn blinks_and_heartbeats_are_taken_out_by_projection_and_by_ica() {
    let clean = background(60, 6).insert_row(LABELS.len(), 0.0) + noise(20, 128 * 60, 7) * 0.1;
    let blinks = around("Fp1", 0.5).insert_row(19, 0.0) * bumps(clean.ncols(), 3.1, 0.3) * 300.0;
    let sides = (around("T7", 0.8) - around("T8", 0.8)).insert_row(19, 10.0);
    let beats = sides * bumps(clean.ncols(), 0.83, 0.06) * 150.0;
    for (node, artifact, note) in [
        ("ssp, of: blinks", &blinks, "19 events of blinks in Fp"),
        ("ssp, of: heartbeat", &beats, "72 events of heartbeat in ECG"),
        ("ica, reject: blinks", &blinks, "rejected: 1 (blinks)"),
        ("ica, reject: heartbeat", &beats, "rejected: 1 (heartbeat)"),
        ("ica, reject: 1", &beats, "rejected: 1 (named)"),
    ] {
        let (output, notes) = through(&[node], &(&clean + artifact));
        assert!(notes.contains(note), "{node}: {notes}");
        assert!(left(&output, &clean, artifact, 0..clean.ncols()) < 0.1, "{node}");
    }
    assert!(through(&["ssp"], &clean).1.ends_with("so nothing is taken out"));
}

#[test]
fn extended_infomax_unmixes_peaked_and_flat_sources() {
    let mut random = Random::new(8, "sources");
    let sources = Matrix::from_fn(6, 8000, |row, at| match row {
        0 => (at as f64 * 0.7).sin(),
        1 | 2 => random.uniform() - 0.5,
        _ => random.normal() * random.normal(),
    });
    let mixing = noise(6, 6, 9);
    let (sphering, _) = Eigen::of(covariance(&(&mixing * &sources))).sphering(6);
    let (unmixing, has_settled) = super::infomax::unmixing(&(&sphering * &mixing * &sources));
    let found = (unmixing * sphering * mixing * &sources).transpose();
    for source in sources.transpose().column_iter() {
        let best =
            found.column_iter().map(|own| correlation(own.as_slice(), source.as_slice()).abs());
        assert!(has_settled && best.fold(0.0, f64::max) > 0.995);
    }
}

#[test]
fn recursive_ica_follows_blinks_whose_pattern_changes_where_a_fixed_one_cannot() {
    let (clean, moved) = (background(240, 10), 128 * 80);
    let course = bumps(clean.ncols(), 2.3, 0.3) * 300.0;
    let mut blinks = around("Fp1", 0.5) * &course;
    blinks
        .columns_range_mut(moved..)
        .copy_from(&(around("Fp2", 0.6) * course.columns_range(moved..)));
    let [fixed, following] =
        ["ica", "orica, memory: 20 s"].map(|own| through(&[own], &(&clean + &blinks)).0);
    let shares = [
        (&following, 0..moved),
        (&following, 128 * 200..128 * 240),
        (&fixed, 128 * 200..128 * 240),
    ]
    .map(|(output, samples)| left(output, &clean, &blinks, samples));
    assert!(shares[0] < 0.1 && shares[1] < 0.1 && shares[2] > 0.3, "{shares:?}");
}

#[test]
fn recentring_takes_away_how_each_person_mixes_their_sources() {
    let signal = background(120, 11);
    let popped = signal.map_with_location(|_, at, own| if at < 100 { 1e3 * own } else { own });
    assert!(through(&["recentre"], &popped).0.columns_range(128 * 60..).amax() > 1.0);
    for mixed in
        [signal.clone(), (Matrix::identity(19, 19) + 0.1 * noise(19, 19, 12)) * &signal * 50.0]
    {
        let output = through(
            &["recentre, window: 4 s"],
            &(mixed.clone() + noise(19, mixed.ncols(), 13) * mixed.amax() / 8.0),
        )
        .0;
        assert!(
            (covariance(&output.columns_range(128 * 60..).into_owned()) - Matrix::identity(19, 19))
                .amax()
                < 0.12
        );
    }
}
