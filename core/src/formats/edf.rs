//! EDF (Kemp et al. 1992) and EDF+ (Kemp and Olivan 2003).

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use super::{EegSource, RATES_HZ};
use crate::{Channel, Chunk, Error, Result, StreamInfo};

const ANNOTATIONS: &str = "EDF Annotations";
const HEADER_BYTES: usize = 256;

struct Signal {
    channel: Channel,
    /// Where its samples begin in a record, counted in samples.
    start: usize,
    samples: usize,
    gain: f64,
    offset: f64,
}

pub(super) struct Reader {
    path: PathBuf,
    file: BufReader<File>,
    info: StreamInfo,
    signals: Vec<Signal>,
    /// The annotation signal, in a file whose records need not follow one another.
    time_keeper: Option<Signal>,
    first_onset_s: Option<f64>,
    record: Vec<u8>,
    record_s: f64,
    records: u64,
    next_record: u64,
    warnings: Vec<String>,
}

fn damaged(path: &Path, what: &str) -> Error {
    Error::new(format!("{} is not valid EDF: {what}", path.display()))
        .remedy("Export or copy the recording again.")
}

/// Headers should be ASCII, but `µV` is common in both UTF-8 and Latin-1.
fn text(field: &[u8]) -> String {
    let text = String::from_utf8(field.to_vec())
        .unwrap_or_else(|_| field.iter().copied().map(char::from).collect());
    text.trim_matches([' ', '\0']).to_owned()
}

fn number(path: &Path, field: &[u8], what: &str) -> Result<f64> {
    let text = text(field);
    let number = text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| {
        damaged(path, &format!("its {what} is `{}`, which is no number", text.escape_debug()))
    })
}

fn read_signals(path: &Path, header: &[u8], count: usize) -> Result<Vec<Signal>> {
    let mut start = 0;
    let signal = |index: usize| {
        // Each field is stored for all signals before the next field begins.
        let field =
            |before: usize, width: usize| &header[before * count + index * width..][..width];
        let mut channel = Channel::new(text(field(0, 16)), text(field(96, 8)));
        let limit = |before, what| match channel.label.as_str() {
            ANNOTATIONS => Ok(0.0),
            label => number(path, field(before, 8), &format!("{what} of `{label}`")),
        };
        let (physical_min, physical_max) =
            (limit(104, "physical minimum")?, limit(112, "physical maximum")?);
        let (digital_min, digital_max) =
            (limit(120, "digital minimum")?, limit(128, "digital maximum")?);
        let samples =
            number(path, field(216, 8), "number of samples in a record")?.clamp(0.0, 1e8) as usize;
        let gain = if digital_max == digital_min {
            1.0
        } else {
            (physical_max - physical_min) / (digital_max - digital_min)
        };
        let scale = channel
            .microvolts_per_unit()
            .inspect(|_| channel.unit = "microvolts".into())
            .unwrap_or(1.0);
        let offset = (physical_min - gain * digital_min) * scale;
        start += samples;
        Ok(Signal { channel, start: start - samples, samples, gain: gain * scale, offset })
    };
    (0..count).map(signal).collect()
}

impl Reader {
    pub fn open(path: &Path) -> Result<Self> {
        let unreadable = |error| Error::file("read", path, &error);
        let file = File::open(path).map_err(unreadable)?;
        let file_bytes = file.metadata().map_err(unreadable)?.len();
        let mut file = BufReader::new(file);
        let mut read_header = |bytes: usize| {
            let mut header = vec![0; bytes];
            file.read_exact(&mut header)
                .map(|()| header)
                .map_err(|_| damaged(path, "it ends within its header"))
        };
        let main = read_header(HEADER_BYTES)?;
        let stated_records = number(path, &main[236..244], "number of records")?;
        let record_s = number(path, &main[244..252], "record duration")?;
        let count = number(path, &main[252..256], "number of signals")?.clamp(0.0, 9999.0) as usize;
        let all = read_signals(path, &read_header(HEADER_BYTES * count)?, count)?;

        let record_bytes = 2 * all.iter().map(|signal| signal.samples as u64).sum::<u64>();
        let data_bytes = file_bytes.saturating_sub((HEADER_BYTES * (count + 1)) as u64);
        let mut records = data_bytes.checked_div(record_bytes).unwrap_or(0);
        let mut warnings = Vec::new();
        if stated_records > records as f64 {
            warnings.push(format!(
                "the file is cut short: it holds {records} of its {stated_records} records"
            ));
        } else if stated_records > 0.0 {
            records = stated_records as u64;
        }

        let (annotations, all): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|signal| signal.channel.label == ANNOTATIONS);
        let sharing =
            |samples: usize| all.iter().filter(|signal| signal.samples == samples).count();
        let samples = all
            .iter()
            .map(|signal| signal.samples)
            .max_by_key(|&samples| (sharing(samples), samples));
        let samples = samples
            .filter(|&samples| samples > 0 && records > 0)
            .ok_or_else(|| damaged(path, "it holds no samples"))?;
        let rate_hz = samples as f64 / record_s;
        if !RATES_HZ.contains(&rate_hz) {
            return Err(damaged(path, &format!("its sample rate would be {rate_hz} Hz")));
        }
        let (signals, others): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|signal| signal.samples == samples);
        if !others.is_empty() {
            let labels: Vec<_> =
                others.iter().map(|signal| signal.channel.label.as_str()).collect();
            warnings.push(format!(
                "channels not sampled at {rate_hz} Hz are left out: {}",
                labels.join(", ")
            ));
        }
        let channels = signals.iter().map(|signal| signal.channel.clone()).collect();
        Ok(Self {
            path: path.into(),
            file,
            info: StreamInfo::new("EEG", rate_hz, channels),
            signals,
            time_keeper: annotations
                .into_iter()
                .next()
                .filter(|_| main[192..].starts_with(b"EDF+D")),
            first_onset_s: None,
            record: vec![0; record_bytes as usize],
            record_s,
            records,
            next_record: 0,
            warnings,
        })
    }

    fn record_onset_s(&mut self) -> Result<f64> {
        let Some(keeper) = &self.time_keeper else {
            return Ok(self.next_record as f64 * self.record_s);
        };
        let annotation = &self.record[2 * keeper.start..][..2 * keeper.samples];
        let onset =
            annotation.split(|&byte| byte == 0x14 || byte == 0x15).next().unwrap_or_default();
        let onset_s = number(&self.path, onset, "onset of a record")?;
        Ok(onset_s - *self.first_onset_s.get_or_insert(onset_s))
    }
}

impl EegSource for Reader {
    fn info(&self) -> &StreamInfo {
        &self.info
    }

    fn read(&mut self) -> Result<Chunk> {
        let mut chunk = Chunk::default();
        if self.next_record == self.records {
            return Ok(chunk);
        }
        self.file
            .read_exact(&mut self.record)
            .map_err(|error| Error::file("read", &self.path, &error))?;
        let onset_s = self.record_onset_s()?;
        for sample in 0..self.signals[0].samples {
            chunk.stamps_s.push(onset_s + sample as f64 / self.info.rate_hz);
            chunk.values.extend(self.signals.iter().map(|signal| {
                let at = 2 * (signal.start + sample);
                f64::from(i16::from_le_bytes([self.record[at], self.record[at + 1]])) * signal.gain
                    + signal.offset
            }));
        }
        self.next_record += 1;
        Ok(chunk)
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
