//! Says when to fire, so that a pulse arrives at a chosen phase of a rhythm.

mod history;
mod learned;

use std::f64::consts::TAU;
use std::time::Duration;

use history::{Bin, History};
use learned::Learned;
use rustfft::num_complex::Complex64;
use synloop_core::{Block, Context, Error, Event, Kind, Name, Node, Result, StreamInfo, Time};

use crate::Band;

const BINS_PER_CYCLE: f64 = 25.0;
const WINDOW_CYCLES: f64 = 5.0;
const HORIZONS_PER_CYCLE: f64 = 12.0;
/// Forecasts go further than is accurate, so that old data leads to an attempt that the interlock
/// refuses with a reason, and not to silence.
const REACH_S: f64 = 0.5;
const MIN_CALIBRATION_WINDOWS: f64 = 10.0;

/// A way to forecast the phase.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Estimator {
    /// A linear predictor, learned from the person's own calibration data.
    Learned,
}

impl Estimator {
    /// Each estimator, with its name in experiment files.
    pub const ALL: &[(&str, Self)] = &[("learned", Self::Learned)];
}

/// What a [`PhaseLock`] aims at.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PhaseSettings {
    /// The channel's position in the EEG.
    pub channel: usize,
    /// The rhythm.
    pub band: Band,
    /// 0 is the peak, 90 the falling flank and 180 the trough.
    pub target_deg: f64,
    /// How much EEG to learn from.
    pub calibration: Duration,
    /// From the decision to fire until the pulse reaches the person.
    pub delay: Duration,
    /// How to forecast.
    pub estimator: Estimator,
}

impl PhaseSettings {
    /// Aims at the peak with no delay, after 30 s of calibration.
    pub fn new(channel: usize, band: Band) -> Self {
        Self {
            channel,
            band,
            target_deg: 0.0,
            calibration: Duration::from_secs(30),
            delay: Duration::ZERO,
            estimator: Estimator::Learned,
        }
    }
}

/// What an estimator learns from, and the shape of what it must forecast. Lengths are in bins.
struct Calibration {
    rate_hz: f64,
    band: Band,
    window: usize,
    horizons: usize,
    horizon_step: usize,
    stretches: Vec<Vec<f64>>,
}

trait Forecaster: Send {
    /// The analytic signal, `horizon` steps after the window's last bin.
    fn forecast(&self, window: &[f64], horizon: usize) -> Complex64;
}

enum Stage {
    Idle,
    Calibrating { began: Option<Time> },
    Tracking { forecaster: Box<dyn Forecaster>, threshold: f64 },
}

/// Calibrates on command, and then signals `at_phase` once a cycle while the rhythm is `strong`:
/// above its median amplitude in the calibration.
pub struct PhaseLock {
    settings: PhaseSettings,
    stream: Name,
    history: History,
    calibration: Calibration,
    stage: Stage,
    strong: bool,
    newest: Time,
    /// Keeps one cycle from being signalled twice, as forecasts shift.
    not_before: Time,
}

fn is_flat(window: &[f64]) -> bool {
    window.iter().all(|sample| *sample == window[0])
}

impl PhaseLock {
    /// What it signals.
    pub const SIGNALS: &[&str] = &["calibrated", "at_phase"];
    /// What it keeps up to date.
    pub const LEVELS: &[&str] = &["strong"];
    /// What it can be told.
    pub const COMMANDS: &[&str] = &["calibrate"];

    /// A node for this stream, if the settings suit it.
    pub fn new(settings: PhaseSettings, eeg: &StreamInfo) -> Result<Self> {
        let band = settings.band;
        if settings.channel >= eeg.channels.len() {
            return Err(Error::new(format!("the EEG has only {} channels", eeg.channels.len())));
        }
        if eeg.rate_hz < 4.0 * band.high_hz() {
            return Err(Error::new(format!(
                "EEG at {} Hz is too slow for a rhythm of up to {} Hz",
                eeg.rate_hz,
                band.high_hz()
            ))
            .remedy(format!("Sample at {} Hz or more.", 4.0 * band.high_hz())));
        }
        let shortest_s =
            (MIN_CALIBRATION_WINDOWS * WINDOW_CYCLES / band.centre_hz() + REACH_S * 2.0).ceil();
        if settings.calibration.as_secs_f64() < shortest_s {
            return Err(Error::new(format!(
                "a calibration of {} s is too short to learn from",
                settings.calibration.as_secs_f64()
            ))
            .remedy(format!("Give it at least {shortest_s} s; 30 s is usual.")));
        }
        let samples_per_bin = (eeg.rate_hz / (BINS_PER_CYCLE * band.centre_hz())).round().max(1.0);
        let rate_hz = eeg.rate_hz / samples_per_bin;
        let cycle_bins = rate_hz / band.centre_hz();
        let horizon_step = (cycle_bins / HORIZONS_PER_CYCLE).round().max(1.0);
        let calibration = Calibration {
            rate_hz,
            band,
            window: (WINDOW_CYCLES * cycle_bins).round() as usize,
            horizons: ((settings.delay.as_secs_f64() + REACH_S) * rate_hz / horizon_step).ceil()
                as usize
                + 2,
            horizon_step: horizon_step as usize,
            stretches: Vec::new(),
        };
        let history = History::new(eeg.clone(), samples_per_bin as usize, calibration.window);
        Ok(Self {
            settings,
            stream: eeg.name.clone(),
            history,
            calibration,
            stage: Stage::Idle,
            strong: false,
            newest: Time::ZERO,
            not_before: Time::ZERO,
        })
    }

    fn step_s(&self) -> f64 {
        self.calibration.horizon_step as f64 / self.calibration.rate_hz
    }

    fn amplitude(&self, forecaster: &dyn Forecaster, window: &[f64]) -> f64 {
        forecaster
            .forecast(window, (self.settings.delay.as_secs_f64() / self.step_s()).round() as usize)
            .norm()
    }

    fn calibrate_on(&mut self, bin: &Bin, cx: &mut Context) -> Result<()> {
        let Stage::Calibrating { began } = &mut self.stage else { return Ok(()) };
        match self.calibration.stretches.last_mut().filter(|_| !bin.after_break) {
            Some(stretch) => stretch.push(bin.mean),
            None => self.calibration.stretches.push(vec![bin.mean]),
        }
        if bin.centre.since(*began.get_or_insert(bin.centre)) < self.settings.calibration {
            return Ok(());
        }
        let fitted = match self.settings.estimator {
            Estimator::Learned => Learned::fit(&self.calibration),
        };
        let forecaster = fitted.ok_or_else(|| {
            Error::new("the calibration failed: too much of the EEG was flat, not finite or broken by gaps")
                .remedy("Check the electrode and the amplifier's stream, and run again.")
        })?;
        let stretches = std::mem::take(&mut self.calibration.stretches);
        let windows = stretches.iter().flat_map(|stretch| {
            stretch.windows(self.calibration.window).step_by(self.calibration.horizon_step)
        });
        let mut amplitudes: Vec<_> = windows
            .filter(|window| !is_flat(window))
            .map(|window| self.amplitude(&forecaster, window))
            .collect();
        let middle = amplitudes.len() / 2;
        let threshold = *amplitudes.select_nth_unstable_by(middle, f64::total_cmp).1;
        self.stage = Stage::Tracking { forecaster: Box::new(forecaster), threshold };
        cx.emit(Event::new(bin.centre, Kind::Signal, "calibrated"));
        Ok(())
    }

    fn update_strong(&mut self, time: Time, cx: &mut Context) {
        let strong = match (&self.stage, self.history.window()) {
            (Stage::Tracking { forecaster, threshold }, Some(window)) => {
                self.amplitude(forecaster.as_ref(), window) > *threshold
            }
            _ => false,
        };
        if std::mem::replace(&mut self.strong, strong) != strong {
            cx.emit(Event::new(time, Kind::Signal, "strong").with("value", strong));
        }
    }

    /// When to fire for the next cycle that can still be met. Each block replaces the plan, so the
    /// one that comes due rests on the newest samples that there can be.
    fn plan(&self, now: Time) -> Option<Time> {
        let Stage::Tracking { forecaster, .. } = &self.stage else { return None };
        let window = self.history.window().filter(|_| self.strong)?;
        let earliest = now.max(self.not_before);
        let first = ((earliest + self.settings.delay).since(self.newest).as_secs_f64()
            / self.step_s()) as usize;
        let from_target = Complex64::cis(-self.settings.target_deg.to_radians());
        let offset = |horizon| (forecaster.forecast(window, horizon) * from_target).arg();
        let mut offsets = (first..self.calibration.horizons).map(offset);
        let mut before = offsets.next()?;
        for (horizon, after) in (first..).zip(offsets) {
            if before <= 0.0 && after > 0.0 && after - before < TAU / 2.0 {
                let ahead_s = (horizon as f64 + before / (before - after)) * self.step_s();
                // Whole microseconds, so that a processor's last bit does not upset a replay.
                let due = self.newest + Duration::from_micros((ahead_s * 1e6).round() as u64)
                    - self.settings.delay;
                if due >= earliest {
                    return Some(due);
                }
            }
            before = after;
        }
        None
    }
}

impl Node for PhaseLock {
    fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
        if event.command_for(cx.name()) == Some("calibrate") {
            self.stage = Stage::Calibrating { began: None };
            self.calibration.stretches.clear();
            self.update_strong(event.time, cx);
            cx.wake_at(None);
        }
        Ok(())
    }

    fn block(&mut self, block: &Block, cx: &mut Context) -> Result<()> {
        if block.stream != self.stream {
            return Ok(());
        }
        for (time, values) in block.samples() {
            let bin = self.history.push(time, values[self.settings.channel]);
            if let Some(bin) = &bin {
                self.newest = bin.centre;
                self.calibrate_on(bin, cx)?;
            }
            if bin.is_some() || self.history.window().is_none() {
                self.update_strong(time, cx);
            }
        }
        cx.wake_at(self.plan(cx.now()));
        Ok(())
    }

    fn wake(&mut self, due: Time, cx: &mut Context) -> Result<()> {
        cx.emit(Event::new(due, Kind::Signal, "at_phase"));
        self.not_before = due + Duration::from_secs_f64(0.5 / self.settings.band.centre_hz());
        cx.wake_at(self.plan(cx.now()));
        Ok(())
    }
}
