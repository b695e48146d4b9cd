//! EEG files as inputs.

mod edf;
mod playback;
pub(crate) mod xdf;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use playback::Playback;

use crate::{Chunk, Error, Result, StreamInfo};

/// EEG that exists already or can be computed, read a little at a time.
pub trait EegSource: Send {
    /// Its rate and channels.
    fn info(&self) -> &StreamInfo;

    /// The next samples, stamped in seconds from the first. They are none only at the end.
    fn read(&mut self) -> Result<Chunk>;

    /// What a user should know about how it is being read.
    fn warnings(&self) -> &[String] {
        &[]
    }
}

/// Opens an EDF, EDF+ or XDF file, by its content and whatever its name.
pub fn open(path: &Path) -> Result<Box<dyn EegSource>> {
    let mut start = Vec::new();
    File::open(path)
        .and_then(|file| file.take(8).read_to_end(&mut start))
        .map_err(|error| Error::file("read", path, &error))?;
    if start.starts_with(xdf::MAGIC) {
        Ok(Box::new(xdf::EegReader::open(path)?))
    } else if start.trim_ascii() == b"0" {
        Ok(Box::new(edf::Reader::open(path)?))
    } else {
        Err(Error::new(format!("{} is not an EDF or XDF file", path.display()))
            .remedy("Export the recording as EDF or EDF+, as MNE and EEGLAB can."))
    }
}

/// Rates outside these come from a damaged header, and would stall or flood a run.
const RATES_HZ: std::ops::RangeInclusive<f64> = 0.01..=1e6;
