use super::EegSource;
use crate::runner::Ending;
use crate::{Chunk, Driver, Event, Kind, Port, Result, Time};

/// About as often as a research amplifier sends.
const CHUNK_S: f64 = 0.004;

/// Stands in for an amplifier: each sample arrives once its time has come, and the run ends with
/// the last. The first sample is the start of the run. The source's markers come as marks.
pub struct Playback {
    source: Box<dyn EegSource>,
    buffer: Chunk,
    /// Of the present chunk, on the run's clock.
    stamps_s: Vec<f64>,
    played: usize,
    chunk_samples: usize,
    marked: usize,
}

impl Playback {
    /// Plays this source.
    pub fn new(source: Box<dyn EegSource>) -> Self {
        let chunk_samples = ((CHUNK_S * source.info().rate_hz) as usize).max(1);
        Self {
            source,
            buffer: Chunk::default(),
            stamps_s: Vec::new(),
            played: 0,
            chunk_samples,
            marked: 0,
        }
    }

    fn next_samples(&self) -> std::ops::Range<usize> {
        self.played..(self.played + self.chunk_samples).min(self.buffer.stamps_s.len())
    }

    fn refill(&mut self, port: &mut Port) -> Result<()> {
        if self.next_samples().is_empty() {
            (self.buffer, self.played) = (self.source.read()?, 0);
            if self.buffer.stamps_s.is_empty() {
                port.end(Ending::EegEnded);
            }
        }
        Ok(())
    }
}

impl Driver for Playback {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        self.refill(port)
    }

    fn due(&self) -> Option<Time> {
        self.buffer.stamps_s[self.next_samples()].last().copied().map(Time::from_secs)
    }

    fn poll(&mut self, port: &mut Port) -> Result<()> {
        let (samples, channels) = (self.next_samples(), self.source.info().channels.len());
        let stamp = |seconds: &f64| port.clock().stamp(Time::from_secs(*seconds));
        self.stamps_s.clear();
        self.stamps_s.extend(self.buffer.stamps_s[samples.clone()].iter().map(stamp));
        port.eeg(
            &self.stamps_s,
            &self.buffer.values[samples.start * channels..samples.end * channels],
            0.0,
        );
        let until_s = self.buffer.stamps_s[samples.end - 1] + 0.5 / self.source.info().rate_hz;
        for marker in
            self.source.markers()[self.marked..].iter().take_while(|own| own.onset_s <= until_s)
        {
            port.event(Event::new(
                Time::from_secs(marker.onset_s),
                Kind::Mark,
                marker.text.as_str(),
            ));
            self.marked += 1;
        }
        self.played = samples.end;
        self.refill(port)
    }
}
