//! A rig file: what is attached to this machine, under the names that experiments use.

use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Result, Unit};
use synloop_devices::pulsepal::Trigger;
use synloop_tasks::Params;

use crate::experiment::Experiment;
use crate::setup::{Document, StimulatorSetup};

/// No pulse can be timed across more than a few cycles.
const MAX_DELAY_S: f64 = 0.25;

#[derive(Default)]
pub struct Rig {
    pub eeg_stream: Option<String>,
    devices: Vec<StimulatorSetup>,
    /// Where `devices` is or would be, if there is a file.
    file: Option<Yaml>,
}

impl StimulatorSetup {
    /// The delay is the allowance of published closed-loop setups; a lab should measure its own.
    fn usual(name: &str) -> Self {
        Self {
            name: name.into(),
            port: None,
            output: 1,
            volts: 5.0,
            width_s: 0.001,
            delay_s: 0.008,
        }
    }

    pub fn trigger(&self) -> Result<Trigger> {
        Trigger::new(
            self.output,
            self.volts,
            Duration::try_from_secs_f64(self.width_s).unwrap_or_default(),
        )
    }
}

impl Rig {
    pub fn load(source: &Document) -> Result<Self> {
        let yaml = source.parse()?;
        yaml.allow_keys(&["format", "eeg", "devices"])?;
        let mut eeg_stream = None;
        if let Some(eeg) = yaml.get("eeg") {
            eeg.allow_keys(&["stream"])?;
            eeg_stream = Some(eeg.require("stream")?.text()?.into());
        }
        let devices =
            yaml.entries_of("devices")?.iter().map(|(name, settings)| read_device(name, settings));
        Ok(Self { eeg_stream, devices: devices.collect::<Result<_>>()?, file: Some(yaml) })
    }

    /// With no rig file, a device has the usual settings. A file must name it, since a misspelt
    /// name would otherwise send the trigger to the wrong output.
    pub fn device(&self, name: &str) -> Result<StimulatorSetup> {
        match (self.devices.iter().find(|device| device.name == name), &self.file) {
            (Some(device), _) => Ok(device.clone()),
            (None, None) => Ok(StimulatorSetup::usual(name)),
            (None, Some(file)) => Err(file
                .get("devices")
                .unwrap_or(file)
                .error(format!("the rig has no device `{name}`, which the experiment uses"))
                .remedy(format!("Add `{name}: {{kind: pulsepal}}` under `devices`."))),
        }
    }
}

fn read_device(name: &Yaml, yaml: &Yaml) -> Result<StimulatorSetup> {
    yaml.allow_keys(&["kind", "port", "output", "voltage", "width", "delay"])?;
    yaml.require("kind")?.one_of("kind of device", &["pulsepal"])?;
    let (mut device, plain) = (StimulatorSetup::usual(name.name()?), Params::default());
    for (key, setting) in yaml.entries()? {
        match key.text()? {
            "port" => device.port = Some(setting.text()?.into()),
            "output" => device.output = plain.count(setting)?,
            "voltage" => device.volts = plain.quantity(setting, Unit::Volt)?,
            "width" => device.width_s = plain.duration(setting)?.as_secs_f64(),
            "delay" => device.delay_s = plain.duration(setting)?.as_secs_f64(),
            _ => {}
        }
        device.trigger().map_err(|error| error.at(setting.place()))?;
        if device.delay_s > MAX_DELAY_S {
            return Err(setting
                .error("this delay is too long to aim across")
                .remedy("Give 250 ms or less."));
        }
    }
    Ok(device)
}

/// A rig for this experiment, to edit.
pub fn template(experiment: &Experiment) -> String {
    let mut text =
        String::from("format: 1\n\n# The amplifier's LSL stream.\n# eeg: {stream: MyAmplifier}\n");
    if !experiment.stimulators.is_empty() {
        text += "\ndevices:\n";
    }
    for stimulator in &experiment.stimulators {
        let StimulatorSetup { name, output, volts, width_s, delay_s, .. } =
            StimulatorSetup::usual(&stimulator.name);
        let (width_ms, delay_ms) = (width_s * 1e3, delay_s * 1e3);
        text += &format!(
            "  {name}:
    kind: pulsepal
    # port: /dev/ttyACM0             # or COM3
    output: {output}
    voltage: {volts} V
    width: {width_ms} ms
    delay: {delay_ms} ms                      # amplifier plus stimulator: measure yours
"
        );
    }
    text
}
