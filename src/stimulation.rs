//! What the pulses of a run met in the EEG, judged afterwards.

use std::collections::BTreeMap;

use synloop_core::recording::Recording;
use synloop_core::{Event, Kind, Name, Result, SampleClock, StreamInfo, Time};
use synloop_paradigms::{Band, bridge_artifact, true_phase_deg};

use crate::setup::{PhaseLockSetup, Setup};

/// Cycles of EEG on either side of a pulse, both for the plot and to be clear of the filter's edge.
const CYCLES_AROUND: f64 = 3.0;

pub struct Pulse {
    pub onset: Time,
    pub status: Name,
    pub stimulator: Name,
    pub node: Option<String>,
    pub condition: Option<String>,
    pub target_deg: Option<f64>,
    pub interval_deg: Option<f64>,
    pub pulses: f64,
    pub lateness_s: Option<f64>,
    pub data_age_s: Option<f64>,
    pub phase_deg: Option<f64>,
}

/// The pulses and shams of one phase node.
pub struct Lock {
    pub channel: String,
    pub unit: String,
    pub band_hz: [f64; 2],
    pub peak_hz: Option<f64>,
    pub rate_hz: f64,
    /// How many artifacts were bridged before the true phase was taken.
    pub bridged: usize,
    pub conditions: Vec<Condition>,
}

#[derive(Default)]
pub struct Condition {
    pub name: String,
    /// If all of its pulses have the same.
    pub target_deg: Option<f64>,
    pub phases_deg: Vec<f64>,
    errors_deg: Vec<f64>,
    /// The EEG around each pulse, less its mean. The pulse is at the middle sample.
    pub epochs: Vec<Vec<f64>>,
}

pub struct PhaseError {
    pub bias_deg: f64,
    pub sd_deg: f64,
}

pub struct Stimulation {
    pub pulses: Vec<Pulse>,
    pub locks: Vec<Lock>,
    /// For each phase node, the share of the time that each gate held pulses back, or none did.
    pub gates: Vec<(String, BTreeMap<String, f64>)>,
}

impl Pulse {
    pub fn is_given(&self) -> bool {
        self.status == "fired" || self.status == "sham"
    }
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
            node: event.get("node").map(ToString::to_string),
            condition: event.get("condition").map(ToString::to_string),
            target_deg: event.amount("target"),
            interval_deg: event.amount("interval"),
            pulses: event.amount("pulses").unwrap_or(1.0),
            lateness_s: event.amount("lateness"),
            data_age_s: event.amount("data_age"),
            phase_deg: None,
        };
        let mut pulses: Vec<_> =
            events.iter().filter(|event| event.kind == Kind::Pulse).map(pulse).collect();
        let mut locks = Vec::new();
        for lock in &setup.phase_locks {
            let aimed =
                |pulse: &&mut Pulse| pulse.is_given() && pulse.node.as_ref() == Some(&lock.name);
            let given: Vec<_> = pulses.iter_mut().filter(aimed).collect();
            let has_channels =
                |eeg: &&StreamInfo| lock.weights.iter().all(|own| own.0 < eeg.channels.len());
            if let Some(eeg) = recording.eeg().filter(|eeg| !given.is_empty() && has_channels(eeg))
            {
                let mut signal = Signal::read(lock, eeg, recording)?;
                locks.push(Lock::measure(lock, eeg, events, &mut signal, given)?);
            }
        }
        let gates = setup
            .phase_locks
            .iter()
            .map(|lock| (lock.name.clone(), gate_shares(events, &lock.name)));
        Ok(Self { pulses, locks, gates: gates.collect() })
    }
}

fn gate_shares(events: &[Event], node: &str) -> BTreeMap<String, f64> {
    let changes = events.iter().filter(|event| event.source == node && event.name == "strong");
    let changes: Vec<_> = changes.chain(events.last()).collect();
    let total_s = changes.last().map_or(0.0, |last| last.time.since(changes[0].time).as_secs_f64());
    let mut shares = BTreeMap::new();
    for pair in changes.windows(2).filter(|_| total_s > 0.0) {
        let gate = pair[0].get("closed_by").map_or("open".into(), ToString::to_string);
        *shares.entry(gate).or_default() +=
            pair[1].time.since(pair[0].time).as_secs_f64() / total_s;
    }
    shares
}

/// A phase node's spatial filter, over the whole recording.
#[derive(Default)]
struct Signal {
    times: Vec<Time>,
    samples: Vec<f64>,
    /// The samples that follow a gap.
    breaks: Vec<usize>,
    unit: String,
}

impl Signal {
    fn read(setup: &PhaseLockSetup, eeg: &StreamInfo, recording: &Recording) -> Result<Self> {
        let (mut signal, mut clock) = (Self::default(), SampleClock::new(eeg));
        let first = setup.weights.first().map(|(channel, _)| &eeg.channels[*channel]);
        let scale = first.and_then(|channel| channel.microvolts_per_unit());
        let unit = first.map(|channel| channel.unit.as_str()).filter(|unit| !unit.is_empty());
        signal.unit = scale.map(|_| "µV").or(unit).unwrap_or("unit not given").into();
        recording.read_eeg(|_, block| {
            for (stamp, values) in block.samples() {
                let tick = clock.tick(stamp);
                let value: f64 =
                    setup.weights.iter().map(|(channel, weight)| weight * values[*channel]).sum();
                signal.breaks.extend(tick.after_gap.then_some(signal.times.len()));
                signal.times.push(tick.time);
                signal.samples.push(value * scale.unwrap_or(1.0));
            }
        })?;
        Ok(signal)
    }

    fn before(&self, time: Time) -> usize {
        self.times.partition_point(|own| *own < time)
    }

    /// A value that is not finite would spoil the whole transform, so it is held over and is a break.
    fn hold_over_holes(&mut self) {
        let mut last =
            self.samples.iter().copied().find(|sample| sample.is_finite()).unwrap_or_default();
        for (at, sample) in self.samples.iter_mut().enumerate() {
            if sample.is_finite() {
                last = *sample;
            } else {
                *sample = last;
                self.breaks.push(at);
            }
        }
        self.breaks.sort_unstable();
    }

    /// The place of a moment, counted in samples, if there is unbroken EEG so far on either side.
    fn position(&self, time: Time, reach: usize, rate_hz: f64) -> Option<f64> {
        let before = self.times.partition_point(|own| *own <= time).checked_sub(1)?;
        let (from, to) = (before.checked_sub(reach)?, before + reach + 2);
        let next_break = self.breaks.get(self.breaks.partition_point(|at| *at <= from));
        (to <= self.times.len() && next_break.is_none_or(|at| *at >= to)).then(|| {
            before as f64 + (time.since(self.times[before]).as_secs_f64() * rate_hz).min(1.0)
        })
    }
}

impl Lock {
    /// Also gives each pulse its true phase, where there is unbroken EEG around it.
    fn measure(
        setup: &PhaseLockSetup,
        eeg: &StreamInfo,
        events: &[Event],
        signal: &mut Signal,
        given: Vec<&mut Pulse>,
    ) -> Result<Self> {
        let calibrated =
            events.iter().rfind(|event| event.source == setup.name && event.name == "calibrated");
        let found = |key| calibrated.and_then(|event| event.amount(key));
        let band_hz =
            [found("low").unwrap_or(setup.band_hz[0]), found("high").unwrap_or(setup.band_hz[1])];
        let (band, mut bridged) = (Band::new(band_hz[0], band_hz[1])?, 0);
        for span in events.iter().filter_map(Event::artifact_span) {
            let span = signal.before(span.start)..signal.before(span.end);
            bridged += usize::from(bridge_artifact(&mut signal.samples, eeg.rate_hz, band, span));
        }
        signal.hold_over_holes();

        let reach =
            (CYCLES_AROUND * eeg.rate_hz / (band_hz[0] * band_hz[1]).sqrt()).ceil() as usize;
        let placed = |pulse: &Pulse| signal.position(pulse.onset, reach, eeg.rate_hz);
        let (given, positions): (Vec<_>, Vec<_>) =
            given.into_iter().filter_map(|pulse| placed(pulse).map(|at| (pulse, at))).unzip();
        let phases_deg = true_phase_deg(&signal.samples, eeg.rate_hz, band, &positions);
        let mut conditions = Vec::<Condition>::new();
        for ((pulse, position), phase_deg) in given.into_iter().zip(positions).zip(phases_deg) {
            pulse.phase_deg = phase_deg;
            let Some((phase_deg, target_deg)) = phase_deg.zip(pulse.target_deg) else { continue };
            let name = pulse
                .condition
                .clone()
                .filter(|name| name != "phase")
                .unwrap_or(format!("{target_deg}°"));
            let at = conditions.iter().position(|own| own.name == name).unwrap_or_else(|| {
                conditions.push(Condition {
                    name,
                    target_deg: Some(target_deg),
                    ..Condition::default()
                });
                conditions.len() - 1
            });
            let around = &signal.samples[position.round() as usize - reach..][..=2 * reach];
            conditions[at].add(phase_deg, target_deg, around);
        }
        conditions.sort_by(|a, b| (a.name.len(), &a.name).cmp(&(b.name.len(), &b.name)));
        conditions.sort_by_key(|own| !own.name.ends_with('°'));
        let label =
            |(channel, _): &(usize, f64)| eeg.channels[*channel].label.trim_end_matches('.');
        let mut channel: String = setup.weights.first().map(label).unwrap_or_default().into();
        if setup.weights.len() > 1 {
            channel += &format!(" and {} more", setup.weights.len() - 1);
        }
        let unit = std::mem::take(&mut signal.unit);
        Ok(Self {
            channel,
            unit,
            band_hz,
            peak_hz: found("peak"),
            rate_hz: eeg.rate_hz,
            bridged,
            conditions,
        })
    }

    /// Over all conditions, each pulse about its own target.
    pub fn error(&self) -> Option<PhaseError> {
        PhaseError::of(self.conditions.iter().flat_map(|own| &own.errors_deg))
    }
}

impl Condition {
    fn add(&mut self, phase_deg: f64, target_deg: f64, around: &[f64]) {
        let mean = around.iter().sum::<f64>() / around.len() as f64;
        self.target_deg = self.target_deg.filter(|own_deg| *own_deg == target_deg);
        self.phases_deg.push(phase_deg);
        self.errors_deg.push(phase_deg - target_deg);
        self.epochs.push(around.iter().map(|sample| sample - mean).collect());
    }

    pub fn error(&self) -> Option<PhaseError> {
        PhaseError::of(self.errors_deg.iter())
    }
}

impl PhaseError {
    /// The circular mean and standard deviation.
    pub fn of<'a>(errors_deg: impl Iterator<Item = &'a f64>) -> Option<Self> {
        let turns: Vec<_> = errors_deg.map(|error_deg| error_deg.to_radians().sin_cos()).collect();
        let (y, x) =
            turns.iter().fold((0.0, 0.0), |sum: (f64, f64), own| (sum.0 + own.0, sum.1 + own.1));
        let length = (x.hypot(y) / turns.len() as f64).min(1.0);
        (turns.len() > 1).then(|| Self {
            bias_deg: y.atan2(x).to_degrees(),
            sd_deg: (-2.0 * length.ln()).sqrt().to_degrees(),
        })
    }
}
