use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Result, StreamInfo, Unit, did_you_mean};
use synloop_paradigms::{Band, Estimator, PhaseLock, PhaseSettings};
use synloop_tasks::Params;

use super::Stimulator;
use crate::setup::{PhaseLockSetup, Setup};

/// The one setting of a `pauses` node.
pub(super) fn read_percentile(yaml: &Yaml, params: &Params) -> Result<f64> {
    yaml.allow_keys(&["node", "percentile"])?;
    let setting = yaml.require("percentile")?;
    match params.number(setting)? {
        percent @ 50.0..=100.0 => Ok(percent),
        other => Err(setting
            .error(format!("the percentile cannot be {other}"))
            .remedy("Give a number from 50 to 100; 95 is usual.")),
    }
}

/// A `phase` node as the file gives it, before the EEG is known.
pub(super) struct PhaseNode {
    pub name: String,
    channel: String,
    band_hz: [f64; 2],
    settings: PhaseSettings,
    stimulator: Option<String>,
}

impl PhaseNode {
    pub fn read(
        name: String,
        yaml: &Yaml,
        params: &Params,
        stimulators: &[Stimulator],
    ) -> Result<Self> {
        yaml.allow_keys(&[
            "node",
            "channel",
            "band",
            "target_phase",
            "estimator",
            "calibration",
            "stimulator",
        ])?;
        let band = yaml.require("band")?;
        let [low, high] = band.items() else {
            return Err(band
                .error("a band has two edges")
                .remedy("Write it like `[8 Hz, 13 Hz]`."));
        };
        let band_hz = [params.quantity(low, Unit::Hertz)?, params.quantity(high, Unit::Hertz)?];
        let mut settings = PhaseSettings::new(
            0,
            Band::new(band_hz[0], band_hz[1]).map_err(|error| error.at(band.place()))?,
        );
        if let Some(target) = yaml.get("target_phase") {
            settings.target_deg = params.number(target)?;
        }
        if let Some(calibration) = yaml.get("calibration") {
            settings.calibration = params.duration(calibration)?;
        }
        if let Some(setting) = yaml.get("estimator") {
            let wanted = params.text(setting)?;
            let known = || did_you_mean(&wanted, Estimator::ALL.iter().map(|(name, _)| name));
            let found = Estimator::ALL.iter().find(|(name, _)| *name == wanted);
            settings.estimator = found
                .ok_or_else(|| {
                    setting.error(format!("unknown estimator `{wanted}`")).remedy(known())
                })?
                .1;
        }
        let names: Vec<_> = stimulators.iter().map(|stimulator| &stimulator.name).collect();
        // Left out by mistake, it would shift every pulse by the stimulator's delay.
        let stimulator = if names.is_empty() {
            yaml.get("stimulator")
        } else {
            Some(yaml.require("stimulator")?)
        };
        let stimulator = stimulator
            .map(|name| name.one_of("stimulator", &names))
            .transpose()?
            .map(|at| names[at].clone());
        Ok(Self {
            name,
            channel: params.text(yaml.require("channel")?)?,
            band_hz,
            settings,
            stimulator,
        })
    }

    pub fn resolve(&self, eeg: &StreamInfo) -> Result<PhaseLockSetup> {
        Ok(PhaseLockSetup {
            name: self.name.clone(),
            channel: eeg
                .find_channel(&self.channel)
                .map_err(|error| error.at(self.place("`channel` of ")))?,
            band_hz: self.band_hz,
            target_deg: self.settings.target_deg,
            stimulator: self.stimulator.clone(),
        })
    }

    pub fn build(&self, eeg: &StreamInfo, setup: &Setup) -> Result<PhaseLock> {
        let mut settings = self.settings.clone();
        settings.channel = self.resolve(eeg)?.channel;
        settings.delay =
            self.stimulator.as_ref().map_or(Duration::ZERO, |name| setup.delay_of(name));
        PhaseLock::new(settings, eeg).map_err(|error| error.at(self.place("")))
    }

    fn place(&self, part: &str) -> String {
        format!("{part}the pipeline's node `{}`", self.name)
    }
}
