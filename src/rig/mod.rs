//! A rig file: what is attached to this machine, under the names that experiments use.

mod markers;
mod participant;

use std::ops::RangeInclusive;
use std::time::Duration;

pub use participant::StreamInput;

use synloop_core::document::Yaml;
use synloop_core::{Error, Result, Unit};
use synloop_devices::Keys;
use synloop_devices::pulsepal::Trigger;
use synloop_devices::screen::Screen;
use synloop_devices::sound::Speakers;
use synloop_tasks::Params;

use crate::experiment::Experiment;
use crate::setup::{Document, StimulatorSetup};

/// No pulse can be timed across more than a few cycles.
const MAX_DELAY_S: f64 = 0.25;

#[derive(Default)]
pub struct Rig {
    pub eeg_stream: Option<String>,
    pub screen: Screen,
    pub speakers: Speakers,
    pub keys: Keys,
    pub stream_inputs: Vec<StreamInput>,
    pub markers: markers::Markers,
    devices: Vec<StimulatorSetup>,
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
        yaml.allow_keys(&["format", "eeg", "screen", "sound", "inputs", "markers", "devices"])?;
        let mut eeg_stream = None;
        if let Some(eeg) = yaml.get("eeg") {
            eeg.allow_keys(&["stream"])?;
            eeg_stream = Some(eeg.require("stream")?.text()?.into());
        }
        let devices =
            yaml.entries_of("devices")?.iter().map(|(name, settings)| read_device(name, settings));
        let (keys, stream_inputs) = participant::read_inputs(&yaml)?;
        Ok(Self {
            eeg_stream,
            screen: yaml
                .get("screen")
                .map(participant::read_screen)
                .transpose()?
                .unwrap_or_default(),
            speakers: yaml
                .get("sound")
                .map(participant::read_speakers)
                .transpose()?
                .unwrap_or_default(),
            keys,
            stream_inputs,
            markers: yaml.get("markers").map(markers::read).transpose()?.unwrap_or_default(),
            devices: devices.collect::<Result<_>>()?,
            file: Some(yaml),
        })
    }

    /// An error that points at a section of the rig, if there is a file.
    pub fn error(&self, cause: String, section: &str) -> Error {
        match &self.file {
            Some(file) => file.get(section).unwrap_or(file).error(cause),
            None => Error::new(cause),
        }
    }

    /// With no rig file, a device has the usual settings. A file must name it, since a misspelt
    /// name would otherwise send the trigger to the wrong output.
    pub fn device(&self, name: &str) -> Result<StimulatorSetup> {
        match (self.devices.iter().find(|device| device.name == name), &self.file) {
            (Some(device), _) => Ok(device.clone()),
            (None, None) => Ok(StimulatorSetup::usual(name)),
            (None, Some(_)) => Err(self
                .error(
                    format!("the rig has no device `{name}`, which the experiment uses"),
                    "devices",
                )
                .remedy(format!("Add `{name}: {{kind: pulsepal}}` under `devices`."))),
        }
    }
}

fn within(setting: &Yaml, amount: f64, allowed: RangeInclusive<f64>, rule: &str) -> Result<f64> {
    if allowed.contains(&amount) {
        Ok(amount)
    } else {
        Err(setting
            .error(format!("this cannot be {}", setting.text()?))
            .remedy(format!("It must be {rule}.")))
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
        within(setting, device.delay_s, 0.0..=MAX_DELAY_S, "250 ms or less")?;
    }
    Ok(device)
}

/// A rig for this experiment, to edit.
pub fn template(experiment: &Experiment) -> String {
    let mut text =
        String::from("format: 1\n\n# The amplifier's LSL stream.\n# eeg: {stream: MyAmplifier}\n");
    if experiment.chart.has_output("show") {
        text += "\n# Measure these, or sizes in degrees will be wrong.\nscreen: {width: 53 cm, distance: 60 cm}\n";
    }
    let mut keys = Keys::default();
    for input in experiment.chart.inputs() {
        keys.bind_by_name(input);
    }
    if !keys.is_empty() {
        text += "\n# Each input of the task, with its key.\ninputs:\n";
        text.extend(keys.iter().map(|(key, input)| format!("  {input}: {key}\n")));
    }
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
