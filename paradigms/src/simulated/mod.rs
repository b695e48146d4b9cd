//! EEG for rehearsals.

mod patterns;
mod responses;
mod sources;

use std::collections::VecDeque;
use std::time::Duration;

use nalgebra::Matrix2;
use patterns::{LABELS, PATTERNS, Patterns};
use responses::Responses;
use sources::{Blinks, Pink, Rhythm};
use synloop_core::{
    Channel, Chunk, Driver, Event, Kind, Name, Port, Random, Result, StreamInfo, Time,
};

use crate::linalg::{Matrix, add_scaled, columns};

const RATE_HZ: f64 = 500.0;
/// About as often as a research amplifier sends.
const SAMPLES_PER_CHUNK: u64 = 2;

/// What the brain adds to each channel, and what each electrode adds on its own.
const BACKGROUND_UV: f64 = 12.0;
const ELECTRODE_UV: f64 = 2.5;
const ALPHA_HZ: f64 = 10.0;
const MU_HZ: f64 = 11.0;
/// The wave of the temporoparietal junction after a switch of attention. Its size is made up.
const SWITCH_UV: f64 = 25.0;
const SWITCH_S: f64 = 0.6;

/// The pulse's own spike, and then the electrode's slower discharge: each microvolts and a time constant.
const SPIKE: (f64, f64) = (4000.0, 0.004);
const DISCHARGE: (f64, f64) = (1000.0, 0.012);
const ARTIFACT_LASTS: Duration = Duration::from_millis(95);

/// Stands in for an amplifier on a person: a 1/f background, bursts of alpha at Oz and of mu at
/// C3, blinks, the waves that follow the markers `correct`, `error` and `switch`, and artifacts of
/// millivolts where pulses are given.
pub struct SimulatedEeg {
    info: StreamInfo,
    random: Random,
    sample: u64,
    named: Matrix,
    background: Matrix,
    noise: [Pink; 2],
    rhythms: [Rhythm; 2],
    blinks: Blinks,
    responses: Responses,
    last_switch: Option<Time>,
    /// Each stimulator, with the times from its trigger to its pulses.
    stimulators: Vec<(Name, Vec<Duration>)>,
    pulses: VecDeque<Time>,
}

impl SimulatedEeg {
    /// The EEG that follows from this seed.
    pub fn new(seed: u64) -> Result<Self> {
        let channels = LABELS.iter().map(|label| Channel::new(*label, "microvolts")).collect();
        let info = StreamInfo::new("simulated EEG", RATE_HZ, channels);
        let Patterns { named, background } = PATTERNS.as_ref().map_err(Clone::clone)?;
        let measured = ["FCz", "Pz"].map(|label| info.find_channel(label).unwrap_or(0));
        Ok(Self {
            info,
            random: Random::new(seed, "simulated EEG"),
            sample: 0,
            noise: [background.ncols(), LABELS.len()].map(Pink::new),
            rhythms: [ALPHA_HZ, MU_HZ].map(Rhythm::new),
            blinks: Blinks::default(),
            last_switch: None,
            responses: Responses::new(
                seed,
                Matrix2::from_fn(|at, wave| named[(measured[at], 3 + wave)]),
            ),
            named: named.clone(),
            background: background.clone(),
            stimulators: Vec::new(),
            pulses: VecDeque::new(),
        })
    }

    /// Adds an artifact for each pulse of this stimulator, whose train begins `delay` after a trigger.
    pub fn with_artifacts(
        mut self,
        stimulator: &str,
        delay: Duration,
        onsets: &[Duration],
    ) -> Self {
        self.stimulators
            .push((stimulator.into(), onsets.iter().map(|onset| delay + *onset).collect()));
        self
    }

    /// Its rate and channels.
    pub fn info(&self) -> &StreamInfo {
        &self.info
    }

    fn time(sample: u64) -> Time {
        Time::from_secs(sample as f64 / RATE_HZ)
    }

    fn artifact_uv(&mut self, time: Time) -> f64 {
        self.pulses.retain(|pulse| time < *pulse + ARTIFACT_LASTS);
        let artifact_uv = |pulse: &Time| {
            let since_s = time.since(*pulse).as_secs_f64();
            [SPIKE, DISCHARGE].map(|(uv, tau_s)| uv * (-since_s / tau_s).exp()).iter().sum::<f64>()
        };
        self.pulses.iter().filter(|pulse| **pulse <= time).map(artifact_uv).sum()
    }

    fn push_sample(&mut self, values: &mut Vec<f64>) {
        let (time, first) = (Self::time(self.sample), values.len());
        self.sample += 1;
        let [alpha, mu] = self.rhythms.each_mut().map(|rhythm| rhythm.next_uv(&mut self.random));
        let ([early, late], artifact) = (self.responses.next_uv(time), self.artifact_uv(time));
        let switch = self.last_switch.map_or(0.0, |then| {
            SWITCH_UV * sources::bump(time.since(then).as_secs_f64() / SWITCH_S)
        });
        // The artifact is largest under the coil, which lies over the mu rhythm.
        let named =
            [alpha, mu + artifact, self.blinks.next_uv(&mut self.random), early, late, switch];
        values
            .extend(self.noise[1].next(&mut self.random).map(|own| ELECTRODE_UV * own + artifact));
        let background = self.noise[0].next(&mut self.random).map(|own| BACKGROUND_UV * own);
        for (pattern, uv) in
            columns(&self.named).zip(named).chain(columns(&self.background).zip(background))
        {
            add_scaled(&mut values[first..], uv, pattern);
        }
    }
}

impl Driver for SimulatedEeg {
    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        if event.artifact_span().is_some() && event.get("sham") != Some(&true.into()) {
            let own = self.stimulators.iter().filter(|(name, _)| *name == event.source);
            self.pulses.extend(own.flat_map(|(_, after)| after).map(|after| event.time + *after));
        }
        if event.kind == Kind::Mark && event.name == "switch" {
            self.last_switch = Some(event.time);
        }
        if event.kind == Kind::Mark && (event.name == "correct" || event.name == "error") {
            self.responses.add(event.time, event.name == "error");
        }
        Ok(())
    }

    fn due(&self) -> Option<Time> {
        Some(Self::time(self.sample + SAMPLES_PER_CHUNK - 1))
    }

    fn poll(&mut self, port: &mut Port) -> Result<()> {
        let mut chunk = Chunk::default();
        chunk.values.reserve(SAMPLES_PER_CHUNK as usize * LABELS.len());
        for _ in 0..SAMPLES_PER_CHUNK {
            chunk.stamps_s.push(port.clock().stamp(Self::time(self.sample)));
            self.push_sample(&mut chunk.values);
        }
        port.eeg(&chunk.stamps_s, &chunk.values, 0.0);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Band;
    use crate::analytic::analytic;

    fn channel(eeg: &mut SimulatedEeg, label: &str, samples: usize) -> Vec<f64> {
        let mut values = Vec::new();
        (0..samples).for_each(|_| eeg.push_sample(&mut values));
        values
            .into_iter()
            .skip(eeg.info.find_channel(label).unwrap())
            .step_by(LABELS.len())
            .collect()
    }

    #[test]
    fn each_octave_has_equal_power_but_for_alpha() {
        let oz = channel(&mut SimulatedEeg::new(1).unwrap(), "Oz", 60_000);
        let power = |low_hz: f64| {
            let octave = analytic(&oz, RATE_HZ, Band::new(low_hz, 2.0 * low_hz).unwrap());
            octave.iter().map(|value| value.norm_sqr()).sum::<f64>()
        };
        assert!((0.75..1.33).contains(&(power(1.0) / power(25.0))), "{}", power(1.0) / power(25.0));
        assert!(power(7.0) > 10.0 * power(1.0));
    }

    /// The same seed with no responses gives the background, which is taken away.
    #[test]
    fn responses_have_the_published_mean_amplitudes_and_vary() {
        for (label, samples, is_error, published_uv) in [
            ("FCz", 0..47, true, -2.4),
            ("FCz", 0..47, false, 7.3),
            ("Pz", 102..199, true, 11.8),
            ("Pz", 102..199, false, 0.0),
        ] {
            let (mut with, mut without) =
                (SimulatedEeg::new(2).unwrap(), SimulatedEeg::new(2).unwrap());
            let trial = |at: u64| {
                with.responses.add(SimulatedEeg::time(400 * at), is_error);
                let [with, without] = [&mut with, &mut without].map(|own| channel(own, label, 400));
                samples.clone().map(|at| with[at] - without[at]).sum::<f64>() / samples.len() as f64
            };
            let means_uv: Vec<_> = (0..200).map(trial).collect();
            let (mean_uv, spread_uv) = (
                crate::statistics::mean(&means_uv),
                crate::statistics::centre_and_spread(&means_uv).1,
            );
            assert!(
                (mean_uv - published_uv).abs() <= 0.08 * published_uv.abs() + 0.05,
                "{label} {mean_uv}"
            );
            assert!(spread_uv >= 0.25 * published_uv.abs());
        }
    }
}
