use std::f64::consts::PI;
use std::path::Path;

use synloop_core::{Error, Result};

/// Zero crossings of the sinc on either side.
const SINC_REACH: f64 = 24.0;

/// A mono or stereo file, as left and right at this rate.
pub(super) fn read(path: &Path, rate_hz: f64) -> Result<Vec<[f32; 2]>> {
    let unreadable = |error| match error {
        hound::Error::IoError(error) if error.kind() == std::io::ErrorKind::NotFound => {
            Error::file("read", path, &error)
        }
        error => Error::new(format!("cannot play {}: {error}", path.display()))
            .remedy("Save it as a mono or stereo WAV file, in PCM."),
    };
    let mut reader = hound::WavReader::open(path).map_err(unreadable)?;
    let spec = reader.spec();
    if !(1..=2).contains(&spec.channels) || spec.sample_rate < 1000 {
        return Err(unreadable(hound::Error::Unsupported));
    }
    let full_scale = 2_f32.powi(i32::from(spec.bits_per_sample) - 1);
    let samples: hound::Result<Vec<f32>> = match spec.sample_format {
        hound::SampleFormat::Float => reader.samples().collect(),
        hound::SampleFormat::Int => reader
            .samples()
            .map(|sample| sample.map(|sample: i32| sample as f32 / full_scale))
            .collect(),
    };
    let frames: Vec<_> = samples
        .map_err(unreadable)?
        .chunks_exact(spec.channels.into())
        .map(|frame| [frame[0], frame[frame.len() - 1]])
        .collect();
    Ok(resample(frames, f64::from(spec.sample_rate) / rate_hz))
}

/// With a windowed sinc, which has no delay. `step` is the old rate over the new.
fn resample(frames: Vec<[f32; 2]>, step: f64) -> Vec<[f32; 2]> {
    if step == 1.0 {
        return frames;
    }
    let width = step.max(1.0);
    let frame = |index: usize| {
        let centre = index as f64 * step;
        let around = (centre - SINC_REACH * width).ceil().max(0.0) as usize
            ..((centre + SINC_REACH * width).ceil() as usize).min(frames.len());
        around.fold([0.0; 2], |sum, at| {
            let x = PI * (at as f64 - centre) / width;
            let weight = if x == 0.0 { 1.0 } else { x.sin() / x }
                * (x / SINC_REACH / 2.0).cos().powi(2)
                / width;
            [0, 1].map(|ear| sum[ear] + weight as f32 * frames[at][ear])
        })
    };
    (0..(frames.len() as f64 / step).round() as usize).map(frame).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_keeps_its_pitch_level_and_timing_at_another_rate() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let sine = |at: usize, rate_hz: f64| 0.5 * (2.0 * PI * 3000.0 * at as f64 / rate_hz).sin();
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: 44_100,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut writer = hound::WavWriter::create(file.path(), spec).unwrap();
        (0..4410).for_each(|at| {
            writer.write_sample((sine(at, 44_100.0) * 32_768.0).round() as i16).unwrap()
        });
        writer.finalize().unwrap();
        for rate_hz in [22_050.0, 44_100.0, 48_000.0] {
            let frames = read(file.path(), rate_hz).unwrap();
            assert_eq!(frames.len() as f64, rate_hz / 10.0);
            assert!((100..2000).all(|at| {
                frames[at]
                    .iter()
                    .all(|sample| (f64::from(*sample) - sine(at, rate_hz)).abs() < 1e-3)
            }));
        }
    }
}
