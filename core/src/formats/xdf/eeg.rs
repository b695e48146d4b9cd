use std::path::Path;

use super::{Cursor, Format, Header, read_headers};
use crate::formats::{EegSource, RATES_HZ};
use crate::{Chunk, Error, Result, StreamInfo};

const SAMPLES_PER_READ: usize = 256;
/// Shorter jumps in the stamps are taken for jitter in their delivery.
const GAP_S: f64 = 0.25;

/// The EEG of an XDF file, evenly spaced at its nominal rate, with its gaps kept.
pub(crate) struct EegReader {
    cursor: Cursor,
    info: StreamInfo,
    samples: u64,
    last_stamp_s: Option<f64>,
    gaps_s: f64,
    warnings: Vec<String>,
}

impl EegReader {
    pub fn open(path: &Path) -> Result<Self> {
        let headers = read_headers(path)?;
        let mut signals = Vec::new();
        for (id, header) in &headers {
            let regular = header.format != Format::Text
                && RATES_HZ.contains(&header.rate_hz)
                && !header.channels.is_empty();
            if regular && Cursor::open(path, *id)?.read_numbers(1, &mut Chunk::default())? == 1 {
                signals.push((*id, header));
            }
        }
        let is_eeg = |header: &Header| header.kind.eq_ignore_ascii_case("eeg");
        let Some(&(id, header)) =
            signals.iter().find(|(_, header)| is_eeg(header)).or(signals.first())
        else {
            let names: Vec<_> = headers
                .iter()
                .map(|(_, header)| format!("`{}` ({})", header.name, header.kind))
                .collect();
            return Err(Error::new(format!(
                "{} holds no regularly sampled signal",
                path.display()
            ))
            .remedy(format!(
                "Choose a recording with EEG. The streams of this one are: {}.",
                names.join(", ")
            )));
        };
        let mut warnings = Vec::new();
        if signals.len() > 1 || !is_eeg(header) {
            warnings.push(format!(
                "of {} sampled streams, `{}` (type `{}`) is taken as the EEG",
                signals.len(),
                header.name,
                header.kind
            ));
        }
        Ok(Self {
            cursor: Cursor::open(path, id)?,
            info: header.stream_info(),
            samples: 0,
            last_stamp_s: None,
            gaps_s: 0.0,
            warnings,
        })
    }
}

impl EegSource for EegReader {
    fn info(&self) -> &StreamInfo {
        &self.info
    }

    fn read(&mut self) -> Result<Chunk> {
        let mut chunk = Chunk::default();
        self.cursor.read_numbers(SAMPLES_PER_READ, &mut chunk)?;
        for stamp_s in &mut chunk.stamps_s {
            let step_s =
                self.last_stamp_s.replace(*stamp_s).map_or(0.0, |last_s| *stamp_s - last_s);
            let missing_s = step_s - 1.0 / self.info.rate_hz;
            if missing_s > GAP_S && missing_s.is_finite() {
                self.gaps_s += missing_s;
            } else if step_s < -GAP_S {
                // The sender's clock was reset. The stamps do not tell for how long it was away.
                self.gaps_s += GAP_S;
            }
            *stamp_s = self.samples as f64 / self.info.rate_hz + self.gaps_s;
            self.samples += 1;
        }
        Ok(chunk)
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
