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
    timeline: Timeline,
    warnings: Vec<String>,
}

#[derive(Default)]
struct Timeline {
    samples: u64,
    last_stamp_s: Option<f64>,
    last_gap_s: f64,
    gaps_s: f64,
    gaps: usize,
    resets: usize,
}

impl Timeline {
    /// The time of the next sample, from the first.
    fn place(&mut self, stamp_s: f64, rate_hz: f64) -> f64 {
        let missing_s = self
            .last_stamp_s
            .replace(stamp_s)
            .map_or(0.0, |last_s| stamp_s - last_s - 1.0 / rate_hz);
        if missing_s > GAP_S && missing_s.is_finite() {
            (self.last_gap_s, self.gaps_s, self.gaps) =
                (missing_s, self.gaps_s + missing_s, self.gaps + 1);
        } else if missing_s < -GAP_S && -missing_s > std::mem::take(&mut self.last_gap_s) + GAP_S {
            // Further back than the last jump went forward, so the sender's clock was reset.
            (self.gaps_s, self.resets) = (self.gaps_s + GAP_S, self.resets + 1);
        }
        self.samples += 1;
        (self.samples - 1) as f64 / rate_hz + self.gaps_s
    }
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
        let open = |warnings| {
            Cursor::open(path, id).map(|cursor| Self {
                cursor,
                info: header.stream_info(),
                timeline: Timeline::default(),
                warnings,
            })
        };
        // Read through once, so that damage and gaps show before the run and not within it.
        let mut trial = open(Vec::new())?;
        while !trial.read()?.stamps_s.is_empty() {}
        let Timeline { gaps, resets, gaps_s, .. } = trial.timeline;
        if gaps + resets > 0 {
            warnings.push(format!("the stamps have {gaps} jump(s) and {resets} clock reset(s), which are played as {gaps_s:.2} s of gaps"));
        }
        open(warnings)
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
            *stamp_s = self.timeline.place(*stamp_s, self.info.rate_hz);
        }
        Ok(chunk)
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
