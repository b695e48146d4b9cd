//! An animal's record. Entries are only ever added, and all else follows from them, so the copies
//! on two boxes and a PC can be merged in any order.

mod keeper;
mod session;

pub use keeper::Keeper;
use serde::{Deserialize, Serialize};
pub use session::Session;
use synloop_core::{Error, Result};

use crate::files::Versioned;

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    format: u32,
    pub animal: String,
    pub sessions: Vec<Session>,
    pub weights: Vec<Weight>,
    pub moves: Vec<Move>,
}

impl Versioned for Record {
    const FORMAT: u32 = 1;
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Weight {
    pub at: String,
    pub grams: f64,
}

/// A person put the animal at a stage.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub at: String,
    pub task: String,
    pub stage: String,
}

#[derive(Debug, PartialEq)]
pub struct Standing {
    pub stage: String,
    /// The latest training days in a row on which the stage's criterion was met.
    pub days_met: usize,
}

/// The local date of a moment.
pub fn day_of(at: &str) -> &str {
    at.split('T').next().unwrap_or(at)
}

fn instant(at: &str) -> Option<jiff::Timestamp> {
    at.parse().ok()
}

impl Record {
    pub fn new(animal: &str) -> Self {
        Self {
            format: Self::FORMAT,
            animal: animal.into(),
            sessions: Vec::new(),
            weights: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// Of two accounts of one session, the longer is kept.
    pub fn add_session(&mut self, session: Session) {
        match self.sessions.iter_mut().find(|own| own.is_same_as(&session)) {
            Some(own) if own.seconds < session.seconds => *own = session,
            Some(_) => {}
            None => {
                let order = |own: &Session| (instant(&own.started), own.seed);
                let place = self.sessions.partition_point(|own| order(own) <= order(&session));
                self.sessions.insert(place, session);
            }
        }
    }

    pub fn merge(&mut self, other: Self) -> Result<()> {
        if other.format != Self::FORMAT {
            return Err(Error::new(format!(
                "a record of {} has format {}",
                other.animal, other.format
            ))
            .remedy("Use the same version of synloop on the PC and the boxes."));
        }
        if other.animal != self.animal {
            return Err(Error::new(format!(
                "`{}` and `{}` would share one record",
                other.animal, self.animal
            ))
            .remedy(
                "Spell the ID as before, or give the animals IDs that differ in letters or digits.",
            ));
        }
        other.sessions.iter().try_for_each(|session| self.admit(session.simulated))?;
        other.sessions.into_iter().for_each(|session| self.add_session(session));
        self.weights.extend(other.weights);
        self.weights.sort_by(|a, b| {
            (instant(&a.at).cmp(&instant(&b.at))).then(a.grams.total_cmp(&b.grams))
        });
        self.weights.dedup();
        self.moves.extend(other.moves);
        self.moves.sort_by_key(|own| (instant(&own.at), own.task.clone(), own.stage.clone()));
        self.moves.dedup();
        Ok(())
    }

    /// A rehearsal must not advance a real animal, or use up its water.
    pub fn admit(&self, simulated: bool) -> Result<()> {
        if self.sessions.iter().all(|session| session.simulated == simulated) {
            return Ok(());
        }
        let kind = if simulated { "real" } else { "simulated" };
        Err(Error::new(format!(
            "the record of {} holds {kind} sessions, and the two kinds are never mixed",
            self.animal
        ))
        .remedy("Give the simulated animal an ID of its own."))
    }

    /// What it earned in sessions that began on the day of this moment.
    pub fn water_on_ul(&self, at: &str) -> f64 {
        let that_day = self.sessions.iter().filter(|own| day_of(&own.started) == day_of(at));
        that_day.fold(0.0, |sum, own| sum + own.water.water_ul)
    }

    pub fn weight_on_g(&self, at: &str) -> Option<f64> {
        self.weights.iter().rfind(|own| day_of(&own.at) == day_of(at)).map(|own| own.grams)
    }

    pub fn rewards_in(&self, task: &str) -> usize {
        self.sessions.iter().filter(|own| own.task == task).map(|own| own.water.rewards).sum()
    }

    pub fn tasks(&self) -> Vec<&str> {
        let mut tasks = Vec::new();
        for task in
            self.sessions.iter().map(|own| &own.task).chain(self.moves.iter().map(|own| &own.task))
        {
            tasks.extend(Some(task.as_str()).filter(|task| !tasks.contains(task)));
        }
        tasks
    }

    /// None if it has yet to begin the task's training.
    pub fn standing(&self, task: &str) -> Option<Standing> {
        let moved = self.moves.iter().rfind(|own| own.task == task);
        let since = moved.and_then(|own| instant(&own.at));
        let (mut stage, mut days) = (moved.map(|own| &own.stage), Vec::<(&str, bool)>::new());
        let days_met = |days: &[(&str, bool)]| days.iter().rev().take_while(|day| day.1).count();
        for session in
            self.sessions.iter().filter(|own| own.task == task && instant(&own.started) >= since)
        {
            let Some((criterion, at)) = session.criterion.as_ref().zip(session.stage.as_ref())
            else {
                continue;
            };
            if *stage.get_or_insert(at) != at {
                continue;
            }
            // A day counts if any of its sessions does, so a false start costs nothing.
            match days.last_mut().filter(|day| day.0 == day_of(&session.started)) {
                Some(day) => day.1 |= criterion.met,
                None => days.push((day_of(&session.started), criterion.met)),
            }
            if days_met(&days) >= criterion.days {
                (stage, days) = (Some(&criterion.next), Vec::new());
            }
        }
        stage.map(|stage| Standing { stage: stage.clone(), days_met: days_met(&days) })
    }
}

#[cfg(test)]
mod tests;
