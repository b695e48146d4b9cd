//! What files and LSL have in common.

use std::collections::HashMap;

use crate::{Channel, StreamInfo};

/// How a stream's values are stored or sent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Float32,
    Double64,
    Text,
    Int8,
    Int16,
    Int32,
    Int64,
}

impl Format {
    const ALL: [Self; 7] = [
        Self::Float32,
        Self::Double64,
        Self::Text,
        Self::Int8,
        Self::Int16,
        Self::Int32,
        Self::Int64,
    ];

    /// As LSL and XDF spell it.
    pub(crate) fn name(self) -> &'static str {
        ["float32", "double64", "string", "int8", "int16", "int32", "int64"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }
}

/// A stream of any format, regular or not.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Stream {
    /// Its name.
    pub name: String,
    /// Its LSL type, such as `EEG` or `Markers`.
    pub kind: String,
    /// The format of its values.
    pub(crate) format: Format,
    /// The nominal rate; 0 if it has none.
    pub rate_hz: f64,
    /// Its channels.
    pub channels: Vec<Channel>,
    /// How many samples a file has of it.
    pub samples: u64,
    /// What synloop says of the run, in `desc/synloop`.
    pub(crate) run: Option<String>,
    /// Its whole description, if it came with one.
    pub(crate) xml: Option<String>,
}

impl Stream {
    pub(crate) fn new(
        name: &str,
        kind: &str,
        format: Format,
        rate_hz: f64,
        channels: Vec<Channel>,
    ) -> Self {
        Self {
            name: name.into(),
            kind: kind.into(),
            format,
            rate_hz,
            channels,
            samples: 0,
            run: None,
            xml: None,
        }
    }

    pub(crate) fn irregular(name: &str, kind: &str, format: Format, labels: &[&str]) -> Self {
        Self::new(
            name,
            kind,
            format,
            0.0,
            labels.iter().map(|label| Channel::new(*label, "").of_type(kind)).collect(),
        )
    }

    pub(crate) fn of_eeg(eeg: &StreamInfo) -> Self {
        let format = if eeg.double_precision { Format::Double64 } else { Format::Float32 };
        Self::new(&eeg.name, "EEG", format, eeg.rate_hz, eeg.channels.clone())
    }

    /// The one stream of a file that has no others. Labels that repeat are numbered, as MNE does.
    pub(super) fn sole(rate_hz: f64, mut channels: Vec<Channel>, samples: u64) -> Self {
        let mut counts = HashMap::<String, [usize; 2]>::new();
        channels.iter().for_each(|own| counts.entry(own.label.clone()).or_default()[0] += 1);
        for channel in &mut channels {
            if let Some([_, seen]) = counts.get_mut(&channel.label).filter(|own| own[0] > 1) {
                channel.label += &format!("-{seen}");
                *seen += 1;
            }
        }
        Self { samples, ..Self::new("EEG", "EEG", Format::Float32, rate_hz, channels) }
    }

    /// Whether its samples could carry on from those of `other`.
    pub(crate) fn has_shape_of(&self, other: &Self) -> bool {
        (self.rate_hz, self.format, &self.channels)
            == (other.rate_hz, other.format, &other.channels)
    }

    pub(crate) fn is_signal(&self) -> bool {
        self.format != Format::Text
            && super::RATES_HZ.contains(&self.rate_hz)
            && !self.channels.is_empty()
    }

    /// Whether its samples are events.
    pub(crate) fn is_markers(&self) -> bool {
        let kind = self.kind.to_lowercase();
        let says_so =
            ["marker", "event", "stim", "trigger"].iter().any(|word| kind.starts_with(word));
        kind != "log"
            && (self.format == Format::Text
                || self.rate_hz == 0.0 && (says_so || self.channels.len() == 1))
    }

    pub(crate) fn stream_info(&self) -> StreamInfo {
        let mut info = StreamInfo::new(&self.name, self.rate_hz, self.channels.clone());
        info.double_precision =
            matches!(self.format, Format::Double64 | Format::Int32 | Format::Int64);
        info
    }
}

/// Samples of one stream: all channels of the first, then of the second, and so on.
#[derive(Debug, Default, Clone, PartialEq)]
#[non_exhaustive]
pub struct Samples {
    /// A stamp for each sample.
    pub stamps_s: Vec<f64>,
    /// The values of any format but text.
    pub numbers: Vec<f64>,
    /// Those of [`Format::Int64`] once more, since `numbers` rounds the largest.
    pub(crate) integers: Vec<i64>,
    /// The values of a stream of text.
    pub texts: Vec<String>,
}

impl Samples {
    pub(crate) fn clear(&mut self) {
        self.stamps_s.clear();
        self.numbers.clear();
        self.integers.clear();
        self.texts.clear();
    }

    /// The first channel of each sample, as text.
    pub(crate) fn first_texts(&self) -> impl Iterator<Item = (f64, String)> {
        let channels = self.texts.len().max(self.numbers.len()) / self.stamps_s.len().max(1);
        self.stamps_s.iter().enumerate().map(move |(sample, stamp_s)| {
            let at = sample * channels;
            let number = || {
                self.integers
                    .get(at)
                    .map(i64::to_string)
                    .or_else(|| self.numbers.get(at).map(f64::to_string))
            };
            (*stamp_s, self.texts.get(at).cloned().or_else(number).unwrap_or_default())
        })
    }
}

/// An event of a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Marker {
    /// When it began.
    pub onset_s: f64,
    /// How long it lasted; often 0.
    pub duration_s: f64,
    /// Its description, or a trigger's number.
    pub text: String,
}

impl Marker {
    /// A marker with no duration.
    pub fn new(onset_s: f64, text: impl Into<String>) -> Self {
        Self { onset_s, duration_s: 0.0, text: text.into() }
    }

    pub(super) fn lasting(self, duration_s: f64) -> Self {
        Self { duration_s: if duration_s.is_finite() { duration_s.max(0.0) } else { 0.0 }, ..self }
    }
}
