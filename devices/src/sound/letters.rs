//! Spoken letters that need no files: those whose names are a single vowel.

use std::f64::consts::TAU;

use synloop_core::{Error, Result, did_you_mean};

const VOICES_HZ: [(&str, f64); 2] = [("low", 110.0), ("high", 200.0)];
/// The first three formants of the vowels in "heed", "hawed" and "hod".
const LETTERS_HZ: [(&str, [f64; 3]); 3] =
    [("E", [270.0, 2290.0, 3010.0]), ("O", [570.0, 840.0, 2410.0]), ("R", [730.0, 1090.0, 2440.0])];
const LENGTH_S: f64 = 0.3;
const FADE_S: f64 = 0.04;
const BANDWIDTH_HZ: f64 = 90.0;
const TOP_HZ: f64 = 4000.0;
const RMS: f64 = 0.06;

pub(super) struct Letter {
    pitch_hz: f64,
    formants_hz: [f64; 3],
}

impl Letter {
    /// The letter that a file's name stands for, if it begins with `built-in/`.
    pub fn named(file: &str) -> Result<Option<Self>> {
        if !file.starts_with("built-in/") {
            return Ok(None);
        }
        let all = || {
            VOICES_HZ.iter().flat_map(|&(voice, pitch_hz)| {
                LETTERS_HZ.map(|(letter, formants_hz)| {
                    (format!("built-in/{voice}/{letter}.wav"), Self { pitch_hz, formants_hz })
                })
            })
        };
        let unknown = || {
            Error::new(format!("there is no sound {file}"))
                .remedy(did_you_mean(file, all().map(|(name, _)| name)))
        };
        all().find(|(name, _)| name == file).map(|(_, letter)| Some(letter)).ok_or_else(unknown)
    }

    /// Harmonics of the pitch, shaped by a resonance at each formant. All letters have the same power.
    pub fn frames(&self, rate_hz: f64) -> Vec<[f32; 2]> {
        let resonance = |hz: f64, formant_hz: f64| {
            formant_hz.powi(2) / (formant_hz.powi(2) - hz * hz).hypot(BANDWIDTH_HZ * hz)
        };
        let harmonics = (1..)
            .map(|number| f64::from(number) * self.pitch_hz)
            .take_while(|hz| *hz < TOP_HZ.min(rate_hz / 2.0));
        let harmonics: Vec<_> = harmonics
            .map(|hz| {
                (
                    hz,
                    self.formants_hz
                        .iter()
                        .map(|formant_hz| resonance(hz, *formant_hz))
                        .product::<f64>()
                        / hz,
                )
            })
            .collect();
        let gain = RMS / (harmonics.iter().map(|(_, size)| size * size).sum::<f64>() / 2.0).sqrt();
        let frame = |at: usize| {
            let time_s = at as f64 / rate_hz;
            let fade = (time_s.min(LENGTH_S - time_s) / FADE_S).min(1.0);
            [(fade
                * gain
                * harmonics.iter().map(|(hz, size)| size * (TAU * hz * time_s).sin()).sum::<f64>())
                as f32; 2]
        };
        (0..(LENGTH_S * rate_hz) as usize).map(frame).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_are_equally_loud_and_differ_where_their_formants_do() {
        let [e, o] = ["E", "O"].map(|letter| {
            Letter::named(&format!("built-in/high/{letter}.wav")).unwrap().unwrap().frames(16_000.0)
                [800..4000]
                .to_vec()
        });
        let size_at = |frames: &[[f32; 2]], hz: f64| {
            frames
                .iter()
                .zip(0..)
                .map(|(frame, at)| f64::from(frame[0]) * (TAU * hz * f64::from(at) / 16e3).sin())
                .sum::<f64>()
                .abs()
        };
        for frames in [&e, &o] {
            assert!(
                ((frames.iter().map(|frame| frame[0].powi(2)).sum::<f32>() / 3200.0).sqrt() - 0.06)
                    .abs()
                    < 1e-3
            );
        }
        assert!(
            size_at(&o, 800.0) > 10.0 * size_at(&e, 800.0)
                && size_at(&e, 3000.0) > 10.0 * size_at(&o, 3000.0)
        );
    }
}
