//! The rack, as tiles. Commands go to the agents as those of `synloop box` do.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use hyper::Method;
use serde::Deserialize;
use serde_json::{Value, json};
use synloop_core::{Error, locked};

use crate::commands::boxes::{self, RackFile};
use crate::http::Served;
use crate::rack::api::{self, Status};
use crate::rack::directory::{Directory, Paired};
use crate::steering::Action;

/// Each request costs a box a handshake. An emulated one is asked more often, so that its lights can be followed.
const ASK_EVERY: [Duration; 2] = [Duration::from_millis(1000), Duration::from_millis(150)];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sessions {
    experiment: PathBuf,
    /// Each box with its animal.
    animals: Vec<(String, String)>,
    #[serde(default)]
    set: Vec<String>,
    stage: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Boxes {
    names: Vec<String>,
}

impl Boxes {
    /// To the commands, none stands for all.
    fn names(&self) -> Served<&[String]> {
        let names = Some(&self.names[..]).filter(|own| !own.is_empty());
        Ok(names.ok_or_else(|| Error::new("no box is named").remedy("Choose at least one."))?)
    }
}

#[derive(Default)]
struct Known {
    /// The last that came, and when.
    status: Option<(Status, Instant)>,
    error: Option<String>,
    /// None while a request is out.
    asked: Option<Instant>,
}

pub struct Rack {
    file: RackFile,
    known: Arc<Mutex<HashMap<String, Known>>>,
}

impl Rack {
    pub fn new(file: PathBuf) -> Self {
        Self { file: RackFile::at(file), known: Arc::default() }
    }

    /// Each on a thread, so that a box that is silent holds up no other.
    fn refresh(&self, paired: Paired) {
        let known = self.known.clone();
        std::thread::spawn(move || {
            let status = paired.status();
            let mut known = locked(&known);
            let own = known.entry(paired.name).or_default();
            (own.asked, own.error) =
                (Some(Instant::now()), status.as_ref().err().map(Error::to_string));
            own.status = status.ok().map(|status| (status, Instant::now())).or(own.status.take());
        });
    }

    /// What is known now. Boxes are asked only while somebody looks.
    pub fn tiles(&self) -> Served<Value> {
        let directory = Directory::read(&self.file.path())?;
        let mut known = locked(&self.known);
        let tile = |paired: Paired| {
            let is_new = !known.contains_key(&paired.name);
            let own = known.entry(paired.name.clone()).or_default();
            let every =
                ASK_EVERY[usize::from(own.status.as_ref().is_some_and(|own| own.0.simulated))];
            if is_new || own.asked.take_if(|at| at.elapsed() > every).is_some() {
                self.refresh(paired.clone());
            }
            let (status, age_s) = own
                .status
                .as_ref()
                .map(|(status, at)| (status, at.elapsed().as_secs_f64()))
                .unzip();
            json!({"name": paired.name, "status": status, "age_s": age_s, "error": own.error})
        };
        Ok(directory.boxes.into_iter().map(tile).collect())
    }

    pub fn start(&self, sessions: Sessions) -> Served<Value> {
        let Sessions { experiment, animals, set, stage } = sessions;
        animals
            .iter()
            .try_for_each(|(_, animal)| api::name(animal).map(drop))
            .map_err(Error::new)?;
        Ok(boxes::Start::new(experiment, animals, set, stage, self.file.clone()).execute()?.json)
    }

    pub fn stop(&self, chosen: &Boxes) -> Served<Value> {
        Ok(boxes::stop(&self.file, chosen.names()?)?.json)
    }

    pub fn collect(&self, chosen: &Boxes) -> Served<Value> {
        Ok(boxes::collect(&self.file, chosen.names()?, false)?.json)
    }

    pub fn act(&self, name: &str, action: &Action) -> Served<Status> {
        Ok(Directory::read(&self.file.path())?.named(name)?.ask(
            Method::POST,
            "session/actions",
            action,
        )?)
    }
}
