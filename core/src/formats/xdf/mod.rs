//! XDF 1.0, the file format of Lab Streaming Layer.

mod cursor;
mod eeg;
mod header;
mod writer;

pub(crate) use cursor::{Cursor, read_headers};
pub(super) use eeg::EegReader;
pub(crate) use header::{Format, Header};
pub(crate) use writer::Writer;

pub(super) const MAGIC: &[u8] = b"XDF:";

const FILE_HEADER: u16 = 1;
const STREAM_HEADER: u16 = 2;
const SAMPLES: u16 = 3;
const CLOCK_OFFSET: u16 = 4;
const BOUNDARY: u16 = 5;
const STREAM_FOOTER: u16 = 6;

/// The content of a samples chunk, sample after sample: numbers or texts, by the stream's format.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Samples {
    pub stamps_s: Vec<f64>,
    pub numbers: Vec<f64>,
    pub texts: Vec<String>,
}
