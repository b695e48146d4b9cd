//! How each stream comes in, and how much time each node takes.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::Serialize;
use synloop_core::lsl::Reception;
use synloop_core::runner::Load;
use synloop_core::{Block, Event, Kind, StreamInfo, Time};

use crate::experiment::Outline;
use crate::wiring::Gauge;

const EVERY_S: f64 = 1.0;
/// Rates are measured over so many of those.
const SPAN: usize = 5;

#[derive(Serialize)]
pub struct Stream {
    name: String,
    /// None if it is irregular.
    nominal_hz: Option<f64>,
    rate_hz: Option<f64>,
    age_s: Option<f64>,
    clock_offset_s: Option<f64>,
    /// Whether a node of this run makes it, and so shares its clock.
    is_own: bool,
    #[serde(skip)]
    reception: Reception,
    #[serde(skip)]
    gauge: Option<Gauge>,
    /// How many samples had come by each moment.
    #[serde(skip)]
    counts: VecDeque<(Time, usize)>,
}

#[derive(Serialize)]
pub struct Node {
    name: String,
    /// Of one core.
    share: f64,
    longest_s: f64,
    /// How far its output is behind the EEG.
    delay_s: Option<f64>,
    #[serde(skip)]
    load: Arc<Load>,
}

pub struct Health {
    streams: Vec<Stream>,
    nodes: Vec<Node>,
    measured: Time,
}

impl Stream {
    fn new(name: &str, nominal_hz: Option<f64>, is_own: bool, gauge: Option<Gauge>) -> Self {
        let (rate_hz, age_s, clock_offset_s, reception, counts) = Default::default();
        Self {
            name: name.into(),
            nominal_hz,
            rate_hz,
            age_s,
            clock_offset_s,
            is_own,
            reception,
            gauge,
            counts,
        }
    }

    fn measure_rate(&mut self, now: Time) {
        let Reception { newest: Some(newest), samples, .. } = self.reception else { return };
        // Between its own samples, a regular stream's rate does not depend on where a chunk ends.
        let moment = if self.nominal_hz.is_some() { newest } else { now };
        self.counts.drain(..self.counts.len().saturating_sub(SPAN));
        self.rate_hz = self.counts.front().map(|(then, before)| {
            (samples - before) as f64 / moment.since(*then).as_secs_f64().max(f64::MIN_POSITIVE)
        });
        self.counts.push_back((moment, samples));
    }
}

impl Health {
    pub fn new(
        eeg: Option<&StreamInfo>,
        pipelines: &[Outline],
        loads: Vec<Arc<Load>>,
        gauges: Vec<Gauge>,
    ) -> Self {
        let sampled =
            |info: &StreamInfo, is_own| Stream::new(&info.name, Some(info.rate_hz), is_own, None);
        let made = pipelines.iter().flat_map(|own| &own.output).map(|own| sampled(own, true));
        let marked = gauges.into_iter().map(|own| Stream::new(&own().name, None, false, Some(own)));
        let node = |load: Arc<Load>| Node {
            name: load.name().to_string(),
            share: 0.0,
            longest_s: 0.0,
            delay_s: None,
            load,
        };
        Self {
            streams: eeg
                .map(|own| sampled(own, false))
                .into_iter()
                .chain(marked)
                .chain(made)
                .collect(),
            nodes: loads.into_iter().map(node).collect(),
            measured: Time::ZERO,
        }
    }

    pub fn hear(&mut self, event: &Event) {
        for node in self
            .nodes
            .iter_mut()
            .filter(|own| event.kind == Kind::Notice && event.source == own.name)
        {
            node.delay_s = event.amount("delay").or(node.delay_s);
        }
    }

    pub fn take(&mut self, block: &Block) {
        if let Some(Stream { reception, .. }) =
            self.streams.iter_mut().find(|own| block.stream == own.name)
        {
            reception.samples += block.times.len();
            reception.newest = block.times.last().copied().or(reception.newest);
            reception.clock_offset_s = Some(block.clock_offset_s);
        }
    }

    pub fn tick(&mut self, now: Time) {
        for stream in &mut self.streams {
            stream.gauge.iter().for_each(|gauge| stream.reception = gauge());
            stream.age_s = stream.reception.newest.map(|own| now.secs() - own.secs());
            stream.clock_offset_s = stream.reception.clock_offset_s;
        }
        let passed_s = now.since(self.measured).as_secs_f64();
        if passed_s < EVERY_S {
            return;
        }
        self.measured = now;
        self.streams.iter_mut().for_each(|own| own.measure_rate(now));
        for node in &mut self.nodes {
            let [busy_s, longest_s] = node.load.take().map(|own| own.as_secs_f64());
            (node.share, node.longest_s) = (busy_s / passed_s, longest_s);
        }
    }

    pub fn streams(&self) -> &[Stream] {
        &self.streams
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_that_is_slower_than_it_says_and_then_stops_is_shown_so() {
        let eeg = StreamInfo::new("eeg", 250.0, Vec::new());
        let mut health = Health::new(Some(&eeg), &[], Vec::new(), Vec::new());
        for chunk in 0..300 {
            let times =
                (0..7).map(|at| Time::from_secs(f64::from(7 * chunk + at) / 200.0)).collect();
            health.take(&Block::new("eeg", times, Vec::new()));
            health.tick(Time::from_secs(f64::from(7 * chunk + 8) / 200.0));
        }
        let seen = |health: &Health| {
            [health.streams[0].rate_hz.unwrap(), health.streams[0].age_s.unwrap()]
                .map(super::super::rounded)
        };
        assert_eq!(seen(&health), [200.0, 0.01]);
        (12..20).for_each(|now_s| health.tick(Time::from_secs(now_s.into())));
        assert_eq!(seen(&health), [0.0, 8.505]);
    }
}
