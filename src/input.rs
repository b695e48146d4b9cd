//! A recording as the input of a pipeline. Its samples and markers are those that a run would see.

use std::path::Path;

use synloop_core::formats::{self, EegSource, Marker};
use synloop_core::recording::Recording;
use synloop_core::{Block, Error, Event, Kind, Result, StreamInfo, Time};
use synloop_paradigms::Pauses;

use crate::run_folder::file_of;

pub struct Input {
    source: Box<dyn EegSource>,
    /// In place of its own markers.
    switches: Option<Vec<Marker>>,
    sum: crc32fast::Hasher,
}

/// Fails if, in what was read so far, markers and samples have come apart.
pub fn check_clock(source: &dyn EegSource, markers: &[Marker]) -> Result<()> {
    source.reset_at_s().filter(|_| !markers.is_empty()).map_or(Ok(()), |at_s| {
            Err(Error::new(format!("the recording's clock jumps at {at_s:.1} s, so its markers cannot be matched to the EEG"))
                .remedy("Split the file there, and give the parts."))
        })
}

impl Input {
    /// A file, `FILE#STREAM`, or the folder of a run.
    pub fn open(path: &Path) -> Result<Self> {
        let path = &file_of(path);
        let of_run = Recording::open(path).ok().and_then(Recording::into_eeg);
        Ok(Self {
            source: of_run.unwrap_or_else(|| formats::open_eeg(path))?,
            switches: None,
            sum: Default::default(),
        })
    }

    pub fn info(&self) -> &StreamInfo {
        self.source.info()
    }

    pub fn markers(&self) -> &[Marker] {
        self.switches.as_deref().unwrap_or(self.source.markers())
    }

    /// If it has no switches of attention, they are found in the pauses between its markers. Tells how many.
    pub fn mark_switches(&mut self) -> Option<usize> {
        const PERCENTILE: f64 = 95.0;
        let markers =
            Some(self.markers()).filter(|all| all.iter().all(|own| own.text != Pauses::MARKER))?;
        let actions: Vec<_> = markers
            .iter()
            .map(|own| Event::new(Time::from_secs(own.onset_s), Kind::Input, "action"))
            .collect();
        let found = Pauses::review(&actions, PERCENTILE)?;
        let switches = found.off_task().map(|(time, _)| Marker::new(time.secs(), Pauses::MARKER));
        Some(self.switches.insert(switches.collect()).len())
    }

    pub fn warnings(&self) -> &[String] {
        self.source.warnings()
    }

    pub fn samples(&self) -> u64 {
        self.source.samples()
    }

    pub fn check_clock(&self) -> Result<()> {
        check_clock(&*self.source, self.markers())
    }

    /// Reads what is left, and gives a checksum of all its channels, samples and markers.
    pub fn checksum(mut self) -> Result<u32> {
        while !self.read()?.times.is_empty() {}
        let channels = self
            .source
            .info()
            .channels
            .iter()
            .map(|own| format!("{} {} {}", own.label, own.unit, own.kind.name()));
        let markers =
            self.source.markers().iter().map(|own| format!("{} {}", own.onset_s, own.text));
        channels.chain(markers).for_each(|own| self.sum.update(own.as_bytes()));
        Ok(self.sum.finalize())
    }

    /// Empty only at the end.
    pub fn read(&mut self) -> Result<Block> {
        let mut chunk = self.source.read()?;
        if !self.info().double_precision {
            chunk.values.iter_mut().for_each(|value| *value = f64::from(*value as f32));
        }
        let numbers = chunk.stamps_s.iter().chain(&chunk.values);
        self.sum.update(&numbers.flat_map(|own| own.to_le_bytes()).collect::<Vec<_>>());
        let times = chunk.stamps_s.into_iter().map(Time::from_secs).collect();
        Ok(Block::new(self.info().name.clone(), times, chunk.values))
    }
}
