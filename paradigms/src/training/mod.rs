//! From recordings with markers to a tested model.

mod classes;
mod donors;
mod evaluation;
mod model;
mod session;

pub use classes::Classes;
pub use donors::Donor;
pub use evaluation::Evaluation;
pub use model::Model;
pub use session::Session;

use std::ops::Range;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use synloop_core::{Block, Error, Result, StreamInfo, Time};

use crate::learning::{Classifier, Examples, Fold, Place, blockwise, by_recording};
use crate::pipeline::{Chain, Epoch, Epocher, Learned, Montage, Pipeline};

/// With fewer trials of a class, a fold's folds have nothing to learn from.
const MIN_TRIALS: usize = 10;
/// Filters carry a sample on for some seconds, so calibration data keeps so far from test trials.
const MARGIN_S: f64 = 5.0;

/// Which trials are tested together.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Folds {
    /// Each fifth of all trials in turn.
    Blocks,
    /// Each recording in turn.
    Files,
    /// All of the new person's, who then gives the model none.
    NewPerson,
    /// Each donor in turn. This is what is left if the new person has too few trials.
    Donors,
}

/// A decoder with the EEG that it is for.
#[derive(Clone)]
pub struct Trainer {
    pipeline: Pipeline,
    classes: Classes,
    montage: Montage,
    pool: donors::Pool,
    /// Those that were read just now, each with its name.
    donors: Vec<(String, session::Start)>,
}

/// Stretches of samples, each with its session.
type Stretches = Vec<(usize, Range<usize>)>;

/// The epochs as they are after one calibration.
struct Cleaned {
    calibration: Stretches,
    learned: Vec<Learned>,
    epochs: Vec<(usize, Epoch)>,
}

fn chosen(places: &[Place], trials: &[usize]) -> Vec<Place> {
    trials.iter().map(|at| places[*at].clone()).collect()
}

impl Trainer {
    /// `stream` decides the model's channels and rate. Other recordings are adapted to it.
    pub fn new(pipeline: Pipeline, classes: Classes, stream: &StreamInfo) -> Result<Self> {
        pipeline.check_decoder()?;
        Ok(Self {
            montage: Montage::choose(&pipeline, stream)?,
            pipeline,
            classes,
            pool: Default::default(),
            donors: Vec::new(),
        })
    }

    /// An empty session for EEG of this kind. Errors call it `name`.
    pub fn session(&self, name: &str, stream: &StreamInfo) -> Result<Session> {
        Session::new(name, &self.pipeline, &self.montage, stream)
    }

    pub(crate) fn processor(&self, stream: &StreamInfo) -> Result<crate::Processor> {
        crate::Processor::adapted(&self.pipeline, &self.montage, stream)
    }

    /// The first samples that lie outside the test trials.
    fn calibration(&self, sessions: &[Session], tested: &[Place], folds: Folds) -> Stretches {
        let mut wanted = self.pipeline.calibration_samples(sessions[0].collected.stream.rate_hz);
        let mut stretches = Vec::new();
        for (at, session) in sessions.iter().enumerate() {
            let mut own = tested.iter().filter(|own| own.recording == at);
            let (first, all) = (own.next(), session.collected.len());
            let before = |time: Time, by_s| session.collected.count_before(time.shifted(by_s));
            let kept_out = match first.zip(own.next_back().or(first)) {
                Some(_) if folds == Folds::Files => 0..all,
                Some((first, last)) => {
                    before(first.span.start, -MARGIN_S)..before(last.span.end, MARGIN_S)
                }
                None => all..all,
            };
            for free in [0..kept_out.start, kept_out.end..all] {
                let taken = free.len().min(wanted);
                wanted -= taken;
                stretches.extend((taken > 0).then_some((at, free.start..free.start + taken)));
            }
        }
        stretches
    }

    fn clean(&self, sessions: &[Session], calibration: Stretches) -> Result<Cleaned> {
        let steps = &self.pipeline.steps[self.pipeline.fixed_steps()..];
        let (stream, mut data) = (&sessions[0].collected.stream, Block::default());
        calibration.iter().for_each(|(at, samples)| {
            sessions[*at].collected.copy(samples.clone(), sessions[*at].gaps(), &mut data)
        });
        let learned = Chain::learn(steps, stream, data)?;
        let cut = |(at, session): (usize, &Session)| {
            let (mut chain, mut epochs) = (Chain::new(steps, stream)?, Vec::new());
            chain.adopt(&learned)?;
            let mut epocher = self.epocher(&chain)?;
            let markers = session.markers.iter().filter(|own| self.classes.label(&own.1).is_some());
            markers.for_each(|(onset, marker)| epocher.mark(*onset, marker));
            session.collected.blocks().for_each(|own| {
                epocher.push(chain.process(own, session.gaps()), session.gaps(), &mut epochs)
            });
            epocher.finish(&mut epochs);
            Ok(epochs.into_iter().map(|own| (at, own)).collect())
        };
        let epochs: Vec<Vec<_>> =
            sessions.par_iter().enumerate().map(cut).collect::<Result<_>>()?;
        Ok(Cleaned { calibration, learned, epochs: epochs.concat() })
    }

    fn epocher(&self, chain: &Chain) -> Result<Epocher> {
        Epocher::new(
            self.pipeline.epochs.as_ref().ok_or_else(crate::linalg::misfit)?,
            &chain.output,
        )
    }

    fn check_counts(&self, examples: &Examples, lacking: usize) -> Result<()> {
        let Some(label) = [true, false].into_iter().find(|own| examples.count(*own) < MIN_TRIALS)
        else {
            return Ok(());
        };
        let lacking = if lacking > 0 {
            format!("; {lacking} more had gaps or no EEG")
        } else {
            String::new()
        };
        Err(Error::new(format!(
            "there are too few trials of `{}`: {}, beside {} of `{}`{lacking}",
            self.classes.name(label),
            examples.count(label),
            examples.count(!label),
            self.classes.name(!label)
        ))
        .remedy(format!("Each class needs at least {MIN_TRIALS}, and 30 are better. Record more, or give more files.")))
    }

    /// The donors' trials, and then the whole ones of these.
    fn examples<'a>(&'a self, cleaned: &'a Cleaned, chain: &'a Chain) -> Examples<'a> {
        let own = cleaned
            .epochs
            .iter()
            .filter_map(|(_, own)| own.signal.as_ref().ok().zip(self.classes.label(&own.marker)));
        let (epochs, labels) =
            self.pool.0.iter().map(|(_, label, epoch)| (&epoch.0, *label)).chain(own).unzip();
        let network = chain.summaries.last().and_then(|own| own.network.as_ref());
        Examples {
            epochs,
            labels,
            rate_hz: chain.output.rate_hz,
            channels: &chain.output.channels,
            network,
        }
    }

    /// With how they were made, which is not as asked if there are only donors to test.
    fn folds(&self, all: &Examples, places: &[Place], split: Folds) -> Result<(Folds, Vec<Fold>)> {
        let own: Vec<_> = (self.pool.0.len()..places.len()).collect();
        let has_enough =
            [false, true].iter().all(|label| all.subset(&own).count(*label) >= MIN_TRIALS);
        let folds = match split {
            Folds::NewPerson | Folds::Donors if self.pool.is_empty() => {
                return Err(Error::new("there are no donors")
                    .remedy("Name their recordings with --donors."));
            }
            _ if !has_enough || split == Folds::Donors => {
                let folding = if self.pool.recordings() > 1 { by_recording } else { blockwise };
                return Ok((Folds::Donors, folding(&places[..self.pool.0.len()])));
            }
            Folds::NewPerson => {
                return Ok((
                    split,
                    vec![Fold { train: (0..self.pool.0.len()).collect(), test: own }],
                ));
            }
            Folds::Files => self.pool.with(by_recording, places),
            _ => self.pool.with(blockwise, places),
        };
        if folds.len() < 2 {
            return Err(Error::new("only one file has trials, so none can be left out")
                .remedy("Give more files, or use --cv blocks."));
        }
        Ok((split, folds))
    }

    fn check_sessions(&self, sessions: &[Session]) -> Result<()> {
        if sessions.is_empty() {
            return Err(
                Error::new("there is no recording to train on").remedy("Give at least one.")
            );
        }
        if self.pool.is_empty() {
            self.classes.check_among(
                sessions.iter().flat_map(|own| &own.markers).map(|own| own.1.as_str()),
            )?;
        }
        session::check_together(sessions, &self.donors)
    }

    /// Fits on one part of the fold with this number, and scores the other.
    fn test(
        &self,
        number: usize,
        fold: &Fold,
        examples: &Examples,
        places: &[Place],
    ) -> Result<evaluation::Tested> {
        let trained = examples.subset(&fold.train);
        if let Some(label) = [true, false].into_iter().find(|own| trained.count(*own) < 2) {
            let name = self.classes.name(label);
            return Err(Error::new(format!("fold {number} holds nearly all trials of `{name}`, which leaves none to learn from"))
                .remedy("Each class must come in several files, or with --cv blocks all through the recording."));
        }
        let classifier = Classifier::fit(&self.pipeline, &trained, &chosen(places, &fold.train))?;
        Ok(evaluation::Tested::new(
            &classifier,
            &examples.subset(&fold.test),
            self.classes.false_alarms,
        ))
    }

    /// Cross-validates, then fits on all trials. `progress` hears how many fits are done, of how many.
    pub fn train(
        &self,
        sessions: &[Session],
        asked: Folds,
        progress: impl Fn(usize, usize),
    ) -> Result<Model> {
        self.check_sessions(sessions)?;
        let whole = self.clean(sessions, self.calibration(sessions, &[], asked))?;
        let mut chain = Chain::new(&self.pipeline.steps, &self.montage.stream())?;
        let mut learned = vec![Learned::default(); self.pipeline.fixed_steps()];
        learned.extend(whole.learned.iter().cloned());
        chain.adopt(&learned)?;
        let (epocher, all) = (self.epocher(&chain)?, self.examples(&whole, &chain));
        self.pool
            .0
            .iter()
            .try_for_each(|own| own.2.sized(epocher.channels, epocher.offsets_s.len()).map(drop))?;
        let lacking: Vec<_> = whole
            .epochs
            .iter()
            .filter_map(|(at, own)| Some((*at, own.onset.secs(), own.lack()?)))
            .collect();
        self.check_counts(&all, lacking.len())?;

        let place = |(at, own): &(usize, Epoch)| {
            let [start, end] = epocher.span(own.onset);
            own.signal.is_ok().then(|| Place {
                recording: self.pool.recordings().saturating_add(*at),
                span: start..end,
            })
        };
        let places: Vec<_> =
            self.pool.places().chain(whole.epochs.iter().filter_map(place)).collect();
        let (split, folds) = self.folds(&all, &places, asked)?;
        let test = |(done, fold): (usize, &Fold)| {
            progress(done, folds.len() + 1);
            let calibration = self.calibration(sessions, &chosen(&places, &fold.test), split);
            let own = (calibration != whole.calibration)
                .then(|| self.clean(sessions, calibration))
                .transpose()?;
            self.test(
                done + 1,
                fold,
                &self.examples(own.as_ref().unwrap_or(&whole), &chain),
                &places,
            )
        };
        let tested: Vec<_> = folds.iter().enumerate().map(test).collect::<Result<_>>()?;
        progress(folds.len(), folds.len() + 1);
        let taken: Vec<_> =
            (0..if asked == Folds::NewPerson { self.pool.0.len() } else { places.len() }).collect();
        let classifier =
            Classifier::fit(&self.pipeline, &all.subset(&taken), &chosen(&places, &taken))?;
        let judged = all.subset(&folds.iter().flat_map(|own| own.test.clone()).collect::<Vec<_>>());
        let mut evaluation =
            Evaluation::new(split, &tested, &judged, epocher.offsets_s.clone(), &chain);
        evaluation.left_out = lacking;
        let pool = if self.pool.is_empty() {
            Default::default()
        } else {
            donors::Pool::of(&all.subset(&taken), &places)
        };
        Ok(Model::new(Self { pool, ..self.clone() }, learned, classifier, evaluation))
    }
}

#[cfg(test)]
mod tests;
