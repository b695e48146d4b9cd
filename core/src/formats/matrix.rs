//! Samples that lie in a file as a plain matrix. Those that come as text or compressed are first
//! spooled into one, so that no recording has to fit in memory.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::encoding::Encoding;
use super::{BLOCK_VALUES, Blocks, Samples, Source, Timeline};
use crate::{Error, Result, locked};

/// A file that several readers can use at once.
#[derive(Clone)]
pub(crate) struct Shared {
    file: Arc<Mutex<File>>,
    pub path: PathBuf,
    pub bytes: u64,
}

impl Shared {
    pub fn open(path: &Path) -> Result<Self> {
        Self::of(File::open(path), path)
    }

    fn of(file: io::Result<File>, path: &Path) -> Result<Self> {
        let measured = file.and_then(|file| Ok((file.metadata()?.len(), file)));
        let (bytes, file) = measured.map_err(|error| Error::file("read", path, &error))?;
        Ok(Self { file: Arc::new(Mutex::new(file)), path: path.into(), bytes })
    }

    /// The caller has checked that the file has so many bytes there.
    pub fn read_into(&self, at: u64, count: usize, bytes: &mut Vec<u8>) -> Result<()> {
        bytes.resize(count, 0);
        self.fill(at, bytes)
    }

    pub fn fill(&self, at: u64, bytes: &mut [u8]) -> Result<()> {
        let mut file = locked(&self.file);
        file.seek(SeekFrom::Start(at))
            .and_then(|_| file.read_exact(bytes))
            .map_err(|error| Error::file("read", &self.path, &error))
    }
}

/// A temporary file, which goes with its last reader.
pub(super) struct Spool(BufWriter<File>);

fn no_room(error: io::Error) -> Error {
    Error::file("write into", &std::env::temp_dir(), &error)
}

impl Spool {
    pub fn new() -> Result<Self> {
        tempfile::tempfile().map(|file| Self(BufWriter::new(file))).map_err(no_room)
    }

    pub fn add(&mut self, bytes: &[u8]) -> Result<()> {
        io::Write::write_all(&mut self.0, bytes).map_err(no_room)
    }

    /// Adds all that can be read, and gives the error that ended the reading, if one did.
    pub fn add_all(&mut self, mut source: impl Read) -> Result<Option<io::Error>> {
        let mut bytes = [0; 1 << 12];
        loop {
            match source.read(&mut bytes) {
                Ok(0) => return Ok(None),
                Ok(count) => self.add(&bytes[..count])?,
                Err(error) => return Ok(Some(error)),
            }
        }
    }

    /// Errors will name `path`.
    pub fn finish(self, path: &Path) -> Result<Shared> {
        Shared::of(Ok(self.0.into_inner().map_err(|error| no_room(error.into_error()))?), path)
    }
}

#[derive(Clone)]
pub(super) struct Matrix {
    pub file: Shared,
    pub offset: u64,
    pub encoding: Encoding,
    pub big_endian: bool,
    /// Whether all of one channel comes before the next.
    pub vectorized: bool,
    /// One for each channel.
    pub scales: Vec<f64>,
    pub samples: u64,
    pub timeline: Timeline,
}

impl Matrix {
    /// With as many whole samples as the file holds, one after another.
    pub fn filling(file: Shared, encoding: Encoding, scales: Vec<f64>, rate_hz: f64) -> Self {
        let samples = file.bytes / (scales.len().max(1) * encoding.width()) as u64;
        let timeline = Timeline::regular(rate_hz, samples);
        Self {
            file,
            offset: 0,
            encoding,
            big_endian: false,
            vectorized: false,
            scales,
            samples,
            timeline,
        }
    }

    fn numbers(&self, first: u64, count: usize, out: &mut Vec<f64>) -> Result<()> {
        let (mut bytes, width) = (Vec::new(), self.encoding.width());
        self.file.read_into(self.offset + first * width as u64, count * width, &mut bytes)?;
        if self.big_endian {
            self.encoding.swap(&mut bytes);
        }
        self.encoding.append(&bytes, out);
        Ok(())
    }

    fn block(&self, first: u64, count: usize) -> Result<Samples> {
        let (channels, mut numbers) = (self.scales.len(), Vec::new());
        if self.vectorized {
            let mut rows = Vec::new();
            (0..channels as u64).try_for_each(|channel| {
                self.numbers(channel * self.samples + first, count, &mut rows)
            })?;
            numbers.extend(
                (0..count * channels).map(|at| rows[at % channels * count + at / channels]),
            );
        } else {
            self.numbers(first * channels as u64, count * channels, &mut numbers)?;
        }
        numbers
            .iter_mut()
            .zip(self.scales.iter().cycle())
            .for_each(|(value, scale)| *value *= scale);
        let stamps_s =
            (first..first + count as u64).map(|sample| self.timeline.time_s(sample)).collect();
        Ok(Samples { stamps_s, numbers, ..Samples::default() })
    }
}

impl Source for Matrix {
    fn read(&self, _: usize, _: &mut Vec<String>) -> Result<Blocks> {
        let (own, step) = (self.clone(), (BLOCK_VALUES / self.scales.len()).max(1));
        let firsts = (0..self.samples).step_by(step);
        Ok(Box::new(
            firsts.map(move |first| {
                own.block(first, (own.samples - first).min(step as u64) as usize)
            }),
        ))
    }
}
