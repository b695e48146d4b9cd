//! The EEG of an export, as BrainVision with its sidecars.

use std::path::{Path, PathBuf};

use serde_json::json;
use synloop_core::formats::{self, BrainVisionWriter, Marker, Timeline};
use synloop_core::recording::Recording;
use synloop_core::{ChannelKind, Result, StreamInfo, Value};

use super::dataset::Dataset;
use super::{Content, Row};
use crate::tables::tsv;

/// Samples can wait this long on their way.
const LONGEST_DELAY_S: f64 = 15.0;
/// No jitter takes a stamp back by this much.
const RESET_S: f64 = 0.5;

enum Origin {
    Run(Box<Recording>),
    File(PathBuf),
}

pub struct Signal {
    origin: Origin,
    info: StreamInfo,
    timeline: Timeline,
    samples: usize,
}

impl Origin {
    /// Gives the values of each block.
    fn read(&self, mut each: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let mut result = Ok(());
        match self {
            Self::Run(recording) => recording
                .read_eeg(|_, block| result = result.clone().and_then(|()| each(&block.values)))?,
            Self::File(path) => {
                let mut source = formats::open_eeg(path)?;
                while let Some(chunk) =
                    Some(source.read()?).filter(|chunk| !chunk.stamps_s.is_empty())
                {
                    each(&chunk.values)?;
                }
            }
        }
        result
    }
}

/// When a sender's clock jumps, its times are wrong until the next measurement of it. A run knows
/// when each sample came, and so can mend them.
fn mended_times_s(recording: &Recording, rate_hz: f64) -> Result<Vec<f64>> {
    let (mut times_s, mut shift_s, mut arrived_before_s) = (Vec::<f64>::new(), 0.0, 0.0);
    recording.read_eeg(|arrived, block| {
        let longest_s = arrived.secs() - std::mem::replace(&mut arrived_before_s, arrived.secs())
            + LONGEST_DELAY_S;
        for time_s in block.times.iter().map(|time| time.secs()) {
            let step_s = times_s.last().map_or(0.0, |last_s| time_s + shift_s - last_s);
            if (step_s - shift_s).abs() < RESET_S {
                shift_s = 0.0;
            } else if !(-RESET_S..longest_s).contains(&step_s) {
                shift_s += 1.0 / rate_hz - step_s;
            }
            times_s.push(time_s + shift_s);
        }
    })?;
    Ok(times_s)
}

impl Signal {
    fn new(origin: Origin, info: StreamInfo, times_s: Vec<f64>) -> Self {
        Self {
            origin,
            samples: times_s.len(),
            timeline: Timeline::fit(times_s, info.rate_hz),
            info,
        }
    }

    /// None if the run has no samples.
    pub fn of_run(recording: Recording) -> Result<Option<Self>> {
        let Some(info) = recording.eeg().cloned() else { return Ok(None) };
        let times_s = mended_times_s(&recording, info.rate_hz)?;
        Ok((!times_s.is_empty())
            .then(|| Self::new(Origin::Run(Box::new(recording)), info, times_s)))
    }

    pub fn of_file(path: &Path) -> Result<(Self, Vec<Marker>)> {
        let (mut source, mut times_s) = (formats::open_eeg(path)?, Vec::new());
        source.warnings().iter().for_each(crate::commands::warn);
        while let Some(chunk) = Some(source.read()?).filter(|chunk| !chunk.stamps_s.is_empty()) {
            times_s.extend(chunk.stamps_s);
        }
        crate::input::check_clock(&*source, source.markers())?;
        Ok((
            Self::new(Origin::File(path.into()), source.info().clone(), times_s),
            source.markers().into(),
        ))
    }

    /// The file has no gaps and runs at its nominal rate, so this also moves each event to its sample.
    pub fn write(
        mut self,
        content: &mut Content,
        stem: &str,
        task: &str,
        line_hz: Option<u8>,
        dataset: &mut Dataset,
    ) -> Result<()> {
        let (rate_hz, length_s) = (self.info.rate_hz, self.samples as f64 / self.info.rate_hz);
        for row in &mut content.events {
            // It has no sample, so no analysis must find it under its own name.
            if self.timeline.is_in_gap(row.onset_s) {
                (row.trial_type, row.is_marker) = (format!("in_gap_{}", row.trial_type), false);
            }
            row.onset_s = (self.timeline.position(row.onset_s) / rate_hz * 1e9).round() / 1e9;
        }
        let gaps: Vec<_> = self.timeline.gaps().map(|gap| gap.0).collect();
        let gap = |sample: &u64| {
            let (duration, more) = (Some(0.0.into()), vec![None; content.more.len()]);
            // MNE keeps filters and epochs from crossing it.
            Row {
                onset_s: *sample as f64 / rate_hz,
                duration,
                trial_type: "BAD_ACQ_SKIP".into(),
                is_marker: false,
                more,
            }
        };
        let rows: Vec<_> = gaps.iter().map(gap).collect();
        content.events.extend(rows);
        content.events.sort_by(|a, b| a.onset_s.total_cmp(&b.onset_s));

        let scales = self.tidy_channels();
        let header = dataset.claim(&format!("{stem}_eeg.vhdr"))?;
        ["eeg", "vmrk"].iter().try_for_each(|extension| {
            dataset.claim(&format!("{stem}_eeg.{extension}")).map(drop)
        })?;
        let mut writer = BrainVisionWriter::create(&header, &self.info)?;
        self.origin.read(|values| {
            writer.write(
                &values
                    .iter()
                    .zip(scales.iter().cycle())
                    .map(|(value, scale)| value * scale)
                    .collect::<Vec<_>>(),
            )
        })?;
        let within = content
            .events
            .iter()
            .filter(|row| row.is_marker && (0.0..length_s - 0.5 / rate_hz).contains(&row.onset_s));
        writer.finish(
            &gaps,
            &within.map(|row| Marker::new(row.onset_s, &row.trial_type)).collect::<Vec<_>>(),
        )?;

        let bids_type = |kind: ChannelKind| {
            if kind == ChannelKind::Trigger { "TRIG".into() } else { kind.name().to_uppercase() }
        };
        let rows = self.info.channels.iter().map(|own| {
            [&own.label, &bids_type(own.kind), own.unit_symbol()]
                .map(|text| Some(Value::from(text)))
                .into()
        });
        dataset.write(&format!("{stem}_channels.tsv"), &tsv(&["name", "type", "units"], rows))?;
        let mut sidecar = json!({
            "TaskName": task,
            "SamplingFrequency": rate_hz,
            "PowerLineFrequency": line_hz.map_or(json!("n/a"), Into::into),
            "EEGReference": "n/a",
            "SoftwareFilters": "n/a",
            "RecordingDuration": length_s,
            "RecordingType": if gaps.is_empty() { "continuous" } else { "discontinuous" },
        });
        use ChannelKind::*;
        for (kind, key) in [
            (Eeg, "EEG"),
            (Eog, "EOG"),
            (Ecg, "ECG"),
            (Emg, "EMG"),
            (Misc, "MISC"),
            (Trigger, "Trigger"),
        ] {
            sidecar[format!("{key}ChannelCount")] =
                self.info.channels.iter().filter(|own| own.kind == kind).count().into();
        }
        dataset.write_json(&format!("{stem}_eeg.json"), &sidecar)
    }

    /// Gives each a label that both files can hold as it is, and voltages in microvolts. Tells what to multiply by.
    fn tidy_channels(&mut self) -> Vec<f64> {
        let (mut seen, mut assumed) = (std::collections::HashSet::new(), 0);
        for (number, channel) in (1..).zip(&mut self.info.channels) {
            channel.label =
                channel.label.replace(|c: char| c.is_control() || c == '"', " ").trim().into();
            if channel.label.starts_with(['=', '+', '-', '@'])
                || channel.label.is_empty()
                || channel.label == "n/a"
            {
                channel.label.insert(0, '_');
            }
            while !seen.insert(channel.label.clone()) {
                channel.label += &format!("-{number}");
            }
            if channel.unit.is_empty()
                && !matches!(channel.kind, ChannelKind::Trigger | ChannelKind::Misc)
            {
                (channel.unit, assumed) = ("microvolts".into(), assumed + 1);
            }
        }
        if assumed > 0 {
            crate::commands::warn(format_args!(
                "{assumed} channel(s) have no unit, and are taken to be in microvolts"
            ));
        }
        self.info.channels.iter_mut().map(|own| own.convert_to_microvolts()).collect()
    }
}
