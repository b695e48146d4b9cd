//! One recording as training holds it.

use std::ops::Range;

use synloop_core::{Block, Error, Name, Result, StreamInfo, Time};

use crate::pipeline::{Collected, Front, MAX_SIZE_RATIO, Montage, Pipeline};
use crate::statistics::{correlation, median};

/// Recordings are compared by so many of their first samples.
const COMPARED: usize = 2000;

/// The first values of some channels of a recording, by which a copy of it is known.
#[derive(Clone, Default)]
pub(super) struct Start([Vec<f64>; 16]);

impl Start {
    pub fn push(&mut self, block: &Block) {
        for (_, sample) in block.samples().take(COMPARED - self.0[0].len()) {
            self.0.iter_mut().zip(sample).for_each(|(channel, value)| channel.push(*value));
        }
    }

    /// By most channels that change, since one may be dead, or be a counter that all files share.
    fn is_like(&self, other: &Self) -> bool {
        let length = self.0[0].len().min(other.0[0].len());
        let changes = |own: &[f64]| {
            own.windows(2).take(length - 1).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>()
        };
        let pairs = self
            .0
            .iter()
            .zip(&other.0)
            .filter(|own| length > 10 && own.0.len().min(own.1.len()) >= length);
        let pairs = pairs.map(|(own, other)| (changes(own), changes(other)));
        let lively = pairs.filter(|pair| pair.0.iter().any(|change| change.abs() > 0.0));
        let (alike, unlike): (Vec<_>, Vec<_>) =
            lively.partition(|(own, other)| correlation(own, other) > 0.999);
        alike.len() > unlike.len()
    }
}

/// A recording's markers, and its EEG after the nodes that learn nothing.
pub struct Session {
    name: String,
    pub(super) start: Start,
    front: Option<Front>,
    gaps: Vec<Range<Time>>,
    pub(crate) collected: Collected,
    pub(crate) markers: Vec<(Time, Name)>,
}

impl Session {
    pub(super) fn new(
        name: &str,
        pipeline: &Pipeline,
        montage: &Montage,
        stream: &StreamInfo,
    ) -> Result<Self> {
        let front = Front::new(pipeline, montage, stream)?;
        let collected = Collected::new(&front.chain.output);
        Ok(Self {
            name: name.into(),
            front: Some(front),
            ..Self::of(collected, Vec::new(), Vec::new())
        })
    }

    /// One that takes no more.
    pub(crate) fn of(
        collected: Collected,
        gaps: Vec<Range<Time>>,
        markers: Vec<(Time, Name)>,
    ) -> Self {
        Self { name: String::new(), start: Start::default(), front: None, gaps, collected, markers }
    }

    /// What a user should know about how its EEG is taken.
    pub fn notes(&self) -> &[String] {
        self.front.as_ref().map_or(&[], |own| &own.intake.notes)
    }

    /// Adds samples of the EEG.
    pub fn push(&mut self, block: &Block) {
        self.start.push(block);
        self.front.iter_mut().for_each(|front| self.collected.push(front.process(block).0));
    }

    /// Adds a marker.
    pub fn mark(&mut self, onset: Time, marker: &str) {
        self.markers.push((onset, marker.into()));
    }

    pub(super) fn gaps(&self) -> &[Range<Time>] {
        self.front.as_ref().map_or(&self.gaps, |own| &own.intake.gaps)
    }
}

/// Fails if a recording would be tested on itself, or is in another unit than the first.
pub(super) fn check_together(sessions: &[Session], donors: &[(String, Start)]) -> Result<()> {
    let changes = |session: &Session| {
        let samples =
            || session.collected.blocks().flat_map(Block::samples).map(|own| own.1).take(COMPARED);
        let pairs = samples().zip(samples().skip(1));
        pairs.flat_map(|(a, b)| a.iter().zip(b).map(|(a, b)| b - a)).collect::<Vec<_>>()
    };
    let changes: Vec<_> = sessions.iter().map(changes).collect();
    let size = |at: usize| median(changes[at].iter().map(|own| own.abs()));
    for (at, Session { name, start, .. }) in sessions.iter().enumerate() {
        let others = sessions[..at].iter().map(|own| (&own.name, &own.start));
        if let Some((twin, _)) =
            others.chain(donors.iter().map(|own| (&own.0, &own.1))).find(|own| own.1.is_like(start))
        {
            return Err(Error::new(format!("{name} holds the same EEG as {twin}"))
                .remedy("Give each recording once."));
        }
        let ratio = size(at) / size(0);
        if ratio.is_normal() && !(1.0 / MAX_SIZE_RATIO..MAX_SIZE_RATIO).contains(&ratio) {
            return Err(Error::new(format!(
                "the EEG of {name} is {ratio:.1e} times as large as that of {}",
                sessions[0].name
            ))
            .remedy("Check the units in both files."));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_known_whether_the_first_channel_is_dead_or_a_counter() {
        let start = |first: fn(usize) -> f64, seed| {
            let mut signal = crate::testing::noise(4, 300, seed);
            (0..300).for_each(|at| signal[(0, at)] = first(at));
            let mut start = Start::default();
            start.push(&Block::new("", vec![Time::ZERO; 300], signal.data.into()));
            start
        };
        for first in [|_| 0.0, |at| (at % 128) as f64] {
            assert!(start(first, 1).is_like(&start(first, 1)));
            assert!(!start(first, 1).is_like(&start(first, 2)));
        }
    }
}
