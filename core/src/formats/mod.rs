//! Recordings of any lab as inputs: XDF, EDF, BDF, BrainVision, EEGLAB and CSV.

mod brainvision;
mod csv;
mod edf;
mod eeg;
mod eeglab;
mod encoding;
mod matrix;
mod playback;
mod stream;
mod timeline;
pub(crate) mod xdf;

use std::fs::File;
use std::io::Read;
use std::path::Path;

#[doc(hidden)]
pub use brainvision::BrainVisionWriter;
pub use eeg::EegSource;
pub use playback::Playback;
pub(crate) use stream::Format;
pub use stream::{Marker, Samples, Stream};
#[doc(hidden)]
pub use timeline::Timeline;
#[doc(hidden)]
pub use xdf::{Repair, XdfWriter, repair};

use crate::{Error, Result};

/// Rates outside these come from a damaged header, and would stall or flood a run.
const RATES_HZ: std::ops::RangeInclusive<f64> = 0.01..=1e6;
/// Far above any amplifier; it keeps a damaged header from claiming all memory.
pub(crate) const MAX_CHANNELS: usize = 65_536;
/// About so many values are read at once.
const BLOCK_VALUES: usize = 1 << 16;

/// A stream's samples, some at a time. No block is empty.
pub type Blocks = Box<dyn Iterator<Item = Result<Samples>> + Send>;

/// What each format has to provide.
trait Source: Send + Sync {
    /// It may add to `warnings` what only the stamps show.
    fn read(&self, stream: usize, warnings: &mut Vec<String>) -> Result<Blocks>;

    /// If it is known without reading the samples again.
    fn sums_of_squares(&self, _stream: usize) -> Option<Vec<f64>> {
        None
    }

    /// The EEG, if it is better read otherwise than as one of the streams, with a warning.
    fn native_eeg(&self) -> Option<Result<(Stream, Blocks, String)>> {
        None
    }
}

/// A recording that has been opened. Its times are seconds from its first sample.
#[non_exhaustive]
pub struct DataFile {
    /// The name of its format.
    pub format: &'static str,
    /// All formats but XDF have one.
    pub streams: Vec<Stream>,
    /// Annotations, triggers and the samples of marker streams, in order of time.
    pub markers: Vec<Marker>,
    /// What a user should know about how it is being read.
    pub warnings: Vec<String>,
    name: String,
    source: Box<dyn Source>,
}

fn damaged(path: &Path, format: &str, what: impl std::fmt::Display) -> Error {
    Error::new(format!("{} is not valid {format}: {what}", path.display()))
        .remedy("Export or copy the recording again.")
}

/// Headers should be ASCII or UTF-8, but a Windows `µ` is common.
fn text(bytes: &[u8]) -> String {
    let fallback = |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    String::from_utf8(bytes.to_vec()).unwrap_or_else(fallback).trim_matches([' ', '\0']).to_owned()
}

impl DataFile {
    /// Knows the format by the content, whatever the name. A file of samples stands for the header beside it.
    pub fn open(path: &Path) -> Result<Self> {
        let mut start = Vec::new();
        File::open(path)
            .and_then(|file| file.take(512).read_to_end(&mut start))
            .map_err(|error| Error::file("read", path, &error))?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let header = match extension.as_str() {
            "eeg" | "dat" | "seg" | "vmrk" => Some(path.with_extension("vhdr")),
            "fdt" => Some(path.with_extension("set")),
            _ => None,
        };
        let mut file = match &start[..] {
            _ if let Some(header) = header.filter(|own| own.is_file()) => {
                return Self::open(&header);
            }
            [b'X', b'D', b'F', b':', ..] | [0x1F, 0x8B, ..] => xdf::open(path),
            _ if edf::begins(&start) => edf::open(path),
            _ if start.starts_with(b"MATLAB") => eeglab::open(path),
            _ if brainvision::begins(&start) => brainvision::open(path),
            _ if ["csv", "tsv", "txt"].contains(&&*extension) || csv::begins(&start) => {
                csv::open(path)
            }
            _ => Err(Error::new(format!("{} is in no format that synloop reads", path.display()))
                .remedy("Give XDF, EDF, BDF, BrainVision (.vhdr), EEGLAB (.set) or CSV.")),
        }?;
        file.markers.sort_by(|a, b| a.onset_s.total_cmp(&b.onset_s));
        file.name = path.display().to_string();
        Ok(file)
    }

    fn new(format: &'static str, streams: Vec<Stream>, source: impl Source + 'static) -> Self {
        let (markers, warnings, name) = Default::default();
        Self { format, streams, markers, warnings, name, source: Box::new(source) }
    }

    /// Adds those that fall within so many seconds of data, as MNE does.
    fn add_markers(&mut self, mut markers: Vec<Marker>, length_s: f64) {
        let (count, sample_s) =
            (markers.len(), self.streams.first().map_or(0.0, |own| 1.0 / own.rate_hz));
        markers.retain(|own| {
            own.onset_s <= length_s && own.onset_s + own.duration_s.max(sample_s) >= 0.0
        });
        if markers.len() < count {
            self.warnings.push(format!(
                "{} event(s) lie outside the data, and are left out",
                count - markers.len()
            ));
        }
        self.markers
            .extend(markers.into_iter().map(|own| Marker { onset_s: own.onset_s.max(0.0), ..own }));
    }

    /// The samples of the stream at this position.
    pub fn read(&self, stream: usize) -> Result<Blocks> {
        if stream >= self.streams.len() {
            return Err(Error::new(format!("{} has no stream {stream}", self.name)));
        }
        self.source.read(stream, &mut Vec::new())
    }

    /// The root mean square of each channel; none for text, or if there are no samples.
    pub fn rms(&self, stream: usize) -> Result<Vec<f64>> {
        let Some(own) =
            self.streams.get(stream).filter(|own| own.format != Format::Text && own.samples > 0)
        else {
            return Ok(Vec::new());
        };
        let add_up = || {
            let mut sums = vec![0.0; own.channels.len()];
            for block in self.read(stream)? {
                for sample in block?.numbers.chunks_exact(own.channels.len()) {
                    sums.iter_mut().zip(sample).for_each(|(sum, value)| *sum += value * value);
                }
            }
            Ok(sums)
        };
        let sums = self.source.sums_of_squares(stream).map_or_else(add_up, Ok)?;
        Ok(sums.iter().map(|sum| (sum / own.samples as f64).sqrt()).collect())
    }
}

/// Opens the EEG of a file, or the stream that `FILE#NAME` names.
pub fn open_eeg(path: &Path) -> Result<Box<dyn EegSource>> {
    let Some((file, name)) =
        path.to_str().and_then(|text| text.rsplit_once('#')).filter(|_| !path.exists())
    else {
        return DataFile::open(path)?.into_eeg();
    };
    DataFile::open(file.as_ref())?.into_signal(Some(name))
}
