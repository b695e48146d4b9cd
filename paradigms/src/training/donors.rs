//! Trials of other people, which a new person's decoder starts from.

use serde::{Deserialize, Serialize};
use synloop_core::{Block, Error, Result, StreamInfo, Time};

use super::session::Start;
use super::{Session, Trainer};
use crate::DonorAnatomy;
use crate::imaging::Projection;
use crate::learning::{Examples, Fold, Folding, Place};
use crate::linalg::Stored;
use crate::pipeline::{Intake, Montage, Pipeline, Stage};

/// Each trial has its recording, its class and its epoch, as the new person's pipeline gives that.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Pool(pub(super) Vec<(usize, bool, Stored)>);

impl Pool {
    pub(super) fn of(examples: &Examples, places: &[Place]) -> Self {
        let trials = places.iter().zip(&examples.labels).zip(&examples.epochs);
        Self(
            trials
                .map(|((place, label), epoch)| (place.recording, *label, Stored((*epoch).clone())))
                .collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of the recording that comes after its own.
    pub(super) fn recordings(&self) -> usize {
        self.0.last().map_or(0, |own| own.0.saturating_add(1))
    }

    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        self.0.iter().map(|own| Place { recording: own.0, span: Time::ZERO..Time::ZERO })
    }

    /// Folds over the trials that follow its own, each of which trains on all of its own too.
    pub(super) fn with(&self, folding: Folding, places: &[Place]) -> Vec<Fold> {
        let after = |trials: Vec<usize>| trials.into_iter().map(|at| at + self.0.len());
        let fold = |Fold { train, test }| Fold {
            train: (0..self.0.len()).chain(after(train)).collect(),
            test: after(test).collect(),
        };
        folding(&places[self.0.len()..]).into_iter().map(fold).collect()
    }
}

/// A donor's recording, while it is read.
pub struct Donor {
    name: String,
    start: Start,
    intake: Intake,
    projection: Projection,
    projected: Block,
    session: Session,
}

impl Donor {
    /// Adds samples of their EEG.
    pub fn push(&mut self, block: &Block) {
        self.start.push(block);
        let (block, gaps) = self.intake.process(block);
        self.projected.clear();
        self.projection.process(block, &mut self.projected);
        // So that the pipeline sees the gaps that were bridged here.
        let width = self.projected.values.len() / block.times.len().max(1);
        for (time, sample) in
            block.times.iter().zip(self.projected.values.chunks_exact_mut(width.max(1)))
        {
            if gaps
                .get(gaps.partition_point(|gap| gap.end < *time))
                .is_some_and(|gap| gap.start < *time)
            {
                sample.fill(f64::NAN);
            }
        }
        self.session.push(&self.projected);
    }

    /// Adds a marker.
    pub fn mark(&mut self, onset: Time, marker: &str) {
        self.session.mark(onset, marker);
    }

    /// What a user should know about how their EEG is taken.
    pub fn notes(&self) -> impl Iterator<Item = &String> {
        self.intake.notes.iter().chain(&self.projection.warnings)
    }
}

impl Trainer {
    /// An empty recording of someone else, with any channels and rate. Errors call it `name`.
    #[doc(hidden)]
    pub fn donor(&self, name: &str, stream: &StreamInfo, anatomy: &DonorAnatomy) -> Result<Donor> {
        let (steps, decoder) = (&self.pipeline.steps, &self.pipeline.name);
        let transfer = steps.first().and_then(|own| own.recipe.transfer()).ok_or_else(|| {
            Error::new(format!("`{decoder}` takes no donors")).remedy("Its first signal node must be `transfer`. `region` has that, and `rest-task` with --set transfer=true.")
        })?;
        if let Some(step) = steps.get(self.pipeline.fixed_steps()) {
            return Err(Error::new(format!(
                "`{}` needs a calibration, and a decoder with donors has none",
                step.kind
            ))
            .remedy("Switch that node, or its calibration, off."));
        }
        let intake = Intake::new(&Montage::choose(&Pipeline::new(""), stream)?, stream)?;
        let mut own = self.montage.stream();
        own.rate_hz = stream.rate_hz;
        let projection = transfer.projection(&own, &intake.output, anatomy)?;
        Ok(Donor {
            name: name.into(),
            start: Start::default(),
            intake,
            projection,
            projected: Block::default(),
            session: self.session(name, &own)?,
        })
    }

    /// Takes in its trials, and tells how many there are.
    pub fn add(&mut self, Donor { name, start, session, .. }: Donor) -> Result<usize> {
        self.donors.push((name, start));
        self.classes.check_among(session.markers.iter().map(|own| own.1.as_str()))?;
        let (before, recording) = (self.pool.0.len(), self.pool.recordings());
        for (_, epoch) in self.clean(&[session], Vec::new())?.epochs {
            let trial = self.classes.label(&epoch.marker).zip(epoch.signal.ok());
            self.pool.0.extend(trial.map(|(label, signal)| (recording, label, Stored(signal))));
        }
        Ok(self.pool.0.len() - before)
    }
}
