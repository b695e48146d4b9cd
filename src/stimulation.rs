//! What the pulses of a run met in the EEG, judged afterwards.

use std::collections::BTreeMap;

use synloop_core::recording::Recording;
use synloop_core::{Event, Kind, Name, Result, StreamInfo, Time};
use synloop_paradigms::{Band, true_phase_deg};

use crate::setup::{PhaseLockSetup, Setup};

/// Cycles of EEG on either side of a pulse, both for the plot and to be clear of the filter's edge.
const CYCLES_AROUND: f64 = 3.0;

pub struct Pulse {
    pub onset: Time,
    pub status: Name,
    pub stimulator: Name,
    pub lateness_s: Option<f64>,
    pub data_age_s: Option<f64>,
    pub phase_deg: Option<f64>,
}

/// The fired pulses of one phase node.
pub struct Lock {
    pub channel: String,
    pub unit: String,
    pub band_hz: [f64; 2],
    pub target_deg: f64,
    pub phases_deg: Vec<f64>,
    /// The EEG around each pulse, less its mean. The pulse is at the middle sample.
    pub epochs: Vec<Vec<f64>>,
    pub rate_hz: f64,
}

pub struct PhaseError {
    pub bias_deg: f64,
    pub sd_deg: f64,
}

pub struct Stimulation {
    pub pulses: Vec<Pulse>,
    pub locks: Vec<Lock>,
}

impl Stimulation {
    /// How many attempts had each status.
    pub fn statuses(&self) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        self.pulses.iter().for_each(|pulse| *counts.entry(pulse.status.as_str()).or_default() += 1);
        counts
    }

    pub fn analyse(events: &[Event], setup: &Setup, recording: &Recording) -> Result<Self> {
        let pulse = |event: &Event| Pulse {
            onset: event.time,
            status: event.name.clone(),
            stimulator: event.source.clone(),
            lateness_s: event.amount("lateness"),
            data_age_s: event.amount("data_age"),
            phase_deg: None,
        };
        let mut pulses: Vec<_> =
            events.iter().filter(|event| event.kind == Kind::Pulse).map(pulse).collect();
        let mut locks = Vec::new();
        for lock in &setup.phase_locks {
            let aimed = |pulse: &&mut Pulse| {
                pulse.status == "fired" && lock.stimulator.as_deref() == Some(&pulse.stimulator)
            };
            let fired: Vec<_> = pulses.iter_mut().filter(aimed).collect();
            if let Some(eeg) =
                recording.eeg().filter(|eeg| !fired.is_empty() && lock.channel < eeg.channels.len())
            {
                locks.push(Lock::measure(lock, eeg, recording, fired)?);
            }
        }
        Ok(Self { pulses, locks })
    }
}

impl Lock {
    /// Also gives each pulse its true phase, where there is unbroken EEG around it.
    fn measure(
        setup: &PhaseLockSetup,
        eeg: &StreamInfo,
        recording: &Recording,
        fired: Vec<&mut Pulse>,
    ) -> Result<Self> {
        let channel = &eeg.channels[setup.channel];
        let scale = channel.microvolts_per_unit();
        let (mut times, mut samples) = (Vec::new(), Vec::new());
        recording.read_eeg(|block| {
            for (time, values) in
                block.samples().filter(|(_, values)| values[setup.channel].is_finite())
            {
                times.push(time);
                samples.push(values[setup.channel] * scale.unwrap_or(1.0));
            }
        })?;
        let [low_hz, high_hz] = setup.band_hz;
        let reach = (CYCLES_AROUND * eeg.rate_hz / (low_hz * high_hz).sqrt()).ceil() as usize;
        let position = |onset: Time| {
            let before = times.partition_point(|time| *time <= onset).checked_sub(1)?;
            let around = times.get(before.checked_sub(reach)?..before + reach + 2)?;
            let unbroken = !around.windows(2).any(|pair| eeg.is_gap(pair[0], pair[1]));
            unbroken.then(|| {
                before as f64 + (onset.since(times[before]).as_secs_f64() * eeg.rate_hz).min(1.0)
            })
        };
        let (fired, positions): (Vec<_>, Vec<_>) = fired
            .into_iter()
            .filter_map(|pulse| position(pulse.onset).map(|at| (pulse, at)))
            .unzip();
        let phases_deg =
            true_phase_deg(&samples, eeg.rate_hz, Band::new(low_hz, high_hz)?, &positions);
        fired
            .into_iter()
            .zip(&phases_deg)
            .for_each(|(pulse, phase_deg)| pulse.phase_deg = *phase_deg);
        let epoch = |position: &f64| {
            let around = &samples[position.round() as usize - reach..][..=2 * reach];
            let mean = around.iter().sum::<f64>() / around.len() as f64;
            around.iter().map(|sample| sample - mean).collect()
        };
        Ok(Self {
            channel: channel.label.trim_end_matches('.').into(),
            unit: if scale.is_some() {
                "µV".into()
            } else if channel.unit.is_empty() {
                "unit not given".into()
            } else {
                channel.unit.clone()
            },
            band_hz: setup.band_hz,
            target_deg: setup.target_deg,
            phases_deg: phases_deg.into_iter().flatten().collect(),
            epochs: positions.iter().map(epoch).collect(),
            rate_hz: eeg.rate_hz,
        })
    }

    /// The circular mean and standard deviation of the phases about the target.
    pub fn error(&self) -> Option<PhaseError> {
        let errors =
            || self.phases_deg.iter().map(|phase_deg| (phase_deg - self.target_deg).to_radians());
        let (x, y): (f64, f64) = (errors().map(f64::cos).sum(), errors().map(f64::sin).sum());
        let length = (x.hypot(y) / self.phases_deg.len() as f64).min(1.0);
        (self.phases_deg.len() > 1).then(|| PhaseError {
            bias_deg: y.atan2(x).to_degrees(),
            sd_deg: (-2.0 * length.ln()).sqrt().to_degrees(),
        })
    }
}
