//! `box start`: the task and the animal's record go to the box, which then needs nothing more.

use std::path::PathBuf;

use hyper::Method;
use synloop_core::{Error, Result};

use super::fleet::{describe, with_warnings};
use super::{RackFile, tally};
use crate::animal::{Keeper, Record};
use crate::commands::Outcome;
use crate::experiment::STAND_IN;
use crate::launch::{Launch, Selection, new_seed};
use crate::rack::api::{self, Status};
use crate::rack::directory::{Directory, Paired, for_each};
use crate::rack::send::Parcel;
use crate::run_folder::DATA;
use crate::setup::TIME_FORMAT;

#[derive(clap::Args)]
pub struct Start {
    /// An experiment file, its folder, or the name of a built-in
    experiment: PathBuf,
    /// Each box, with the ID of the animal in it
    #[arg(value_name = "BOX=ANIMAL", required = true, value_parser = box_and_animal)]
    sessions: Vec<(String, String)>,
    /// Change a parameter, as in --set duration=45min
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Use this stage of training for once [default: each animal's own]
    #[arg(long, value_name = "NAME")]
    stage: Option<String>,
    /// The seed of all chance [default: a new one for each box]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Start even if a box that the animal was in cannot be asked what it earned there
    #[arg(long)]
    anyway: bool,
    #[command(flatten)]
    rack: RackFile,
}

fn box_and_animal(text: &str) -> Result<(String, String), String> {
    let (name, animal) = text.split_once('=').ok_or("write BOX=ANIMAL, as in box1=m07")?;
    Ok((name.into(), api::name(animal)?))
}

impl Start {
    pub fn new(
        experiment: PathBuf,
        sessions: Vec<(String, String)>,
        set: Vec<String>,
        stage: Option<String>,
        rack: RackFile,
    ) -> Self {
        Self { experiment, sessions, set, stage, seed: None, anyway: false, rack }
    }

    pub fn execute(self) -> Result<Outcome> {
        let directory = Directory::read(&self.rack.path())?;
        for (position, (name, animal)) in self.sessions.iter().enumerate() {
            directory.named(name)?;
            if let Some(earlier) =
                self.sessions[..position].iter().find(|own| own.0 == *name || own.1 == *animal)
            {
                return Err(Error::new(format!(
                    "{}={} and {name}={animal} cannot both be",
                    earlier.0, earlier.1
                ))
                .remedy("Name each box and each animal once."));
            }
        }
        let selection = Selection {
            set: self.set.clone(),
            stage: self.stage.clone(),
            ..Selection::of(self.experiment.clone())
        };
        let animals: Vec<_> = self.sessions.iter().map(|own| own.1.as_str()).collect();
        let parcel = Parcel::pack(&Launch::load(selection, STAND_IN)?, &animals)?;
        // Another PC may have run the animal in any of them.
        let statuses = for_each(&directory.boxes, Paired::status);
        let rack: Vec<_> = directory.boxes.iter().zip(&statuses).collect();
        for (silent, _) in rack.iter().filter(|(_, status)| status.is_err()) {
            crate::commands::warn(format_args!(
                "{} does not answer, so what animals earned there lately may not be counted",
                silent.name
            ));
        }
        let start = |(name, animal): &(String, String)| {
            let own = directory.named(name)?;
            rack.iter()
                .filter(|other| other.0.name == *name)
                .try_for_each(|(_, status)| is_idle(status))?;
            let record = self.gather(animal, &directory, &rack)?;
            let news = if record.sessions.is_empty() {
                format!("\n{animal} is new: this is its first session")
            } else {
                String::new()
            };
            let (_, warnings) = parcel.send(own)?;
            own.ask::<Record>(Method::PATCH, &format!("animals/{animal}"), &record)?;
            // Before the request, which may be carried out though its answer is lost.
            Directory::change(&self.rack.path(), |directory| {
                directory.visits.insert(
                    animal.clone(),
                    unheard(directory, animal, &rack).chain([name.clone()]).collect(),
                );
                Ok(())
            })?;
            let (line, json) = describe(&own.ask(
                Method::POST,
                "session",
                &self.request(&parcel.task, name, animal),
            )?);
            Ok((with_warnings(line + &news, &warnings), json))
        };
        Ok(tally(self.sessions.iter().map(|own| &own.0), for_each(&self.sessions, start)))
    }

    fn request(&self, task: &str, name: &str, animal: &str) -> api::Start {
        let now = jiff::Zoned::now();
        api::Start {
            run: format!("{}_{task}_{name}", now.strftime("%Y-%m-%d_%H%M%S")),
            task: task.into(),
            subject: animal.into(),
            started: now.strftime(TIME_FORMAT).to_string(),
            seed: self.seed.unwrap_or_else(new_seed),
            set: self.set.clone(),
            stage: self.stage.clone(),
        }
    }

    /// The animal's record, with all that any box knows of it.
    fn gather(&self, animal: &str, directory: &Directory, rack: &Rack) -> Result<Record> {
        if let Some(name) = unheard(directory, animal, rack).next().filter(|_| !self.anyway) {
            return Err(Error::new(format!("{animal} was in {name}, which does not answer, so its water and stage may be out of date"))
                .remedy("Bring that box back, or add --anyway."));
        }
        let keeper = Keeper::under(DATA.as_ref(), animal);
        let mut record = keeper.read()?;
        for (other, status) in
            rack.iter().filter_map(|(other, status)| Some((other, status.as_ref().ok()?)))
        {
            if status.session.as_ref().is_some_and(|session| session.subject == animal) {
                return Err(Error::new(format!("{animal} is in a session in {}", other.name))
                    .remedy("Check the ID, or stop that session."));
            }
            record.merge(other.get(&format!("animals/{animal}"))?)?;
        }
        keeper.merge(record)
    }
}

type Rack<'a> = [(&'a Paired, &'a Result<Status>)];

fn is_idle(status: &Result<Status>) -> Result<()> {
    let Some(session) = &status.as_ref().map_err(Error::clone)?.session else { return Ok(()) };
    Err(Error::new(format!("the box is running {} for {}", session.task, session.subject))
        .remedy("Wait for its end, or stop it with `synloop box stop`."))
}

/// The boxes that the animal has been in, and that do not answer.
fn unheard(directory: &Directory, animal: &str, rack: &Rack) -> std::vec::IntoIter<String> {
    let mut visited = directory.visits.get(animal).cloned().unwrap_or_default();
    visited
        .retain(|name| rack.iter().any(|(other, status)| other.name == *name && status.is_err()));
    visited.into_iter()
}
