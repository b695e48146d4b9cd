//! The console's run. It is a process of its own, so that no fault of the console can cost a recording.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Child;
use std::sync::{Arc, Mutex, MutexGuard};

use axum::http::StatusCode;
use serde::Serialize;
use serde_json::{Value, json};
use synloop_core::{Error, Result, locked};

use super::catalogue::{Choice, Mode};
use super::runs::Address;
use crate::http::{Served, refuse};
use crate::run_folder::{DATA, RECORDING, RunFolder};
use crate::steering::{Contact, Look, Query, Request};

/// Within the folder of data: the contact and the messages of each run that is going on.
const DESK: &str = ".console";

#[derive(Clone, Serialize)]
pub struct Session {
    /// Tells it from the one before.
    id: String,
    name: String,
    subject: String,
    /// Whether it can be watched. Otherwise it is starting, is in virtual time, or writes its report.
    is_live: bool,
}

#[derive(Clone, Serialize)]
pub struct Ended {
    #[serde(flatten)]
    session: Session,
    /// What `run` printed.
    summary: String,
    error: Option<String>,
    report: Option<Address>,
}

#[derive(Serialize)]
pub struct Status {
    version: &'static str,
    can_start: bool,
    pub session: Option<Session>,
    last: Option<Ended>,
}

struct Running {
    session: Session,
    folder: PathBuf,
    contact: Arc<Contact>,
    /// None if this console did not start it.
    child: Option<Child>,
    is_fast: bool,
    is_stopping: bool,
}

#[derive(Default)]
struct State {
    running: Option<Running>,
    last: Option<Ended>,
}

pub struct Sessions {
    pub can_start: bool,
    state: Mutex<State>,
}

impl Running {
    fn found_at(contact: &Path) -> Self {
        let id = contact.file_stem().unwrap_or_default().to_string_lossy().into();
        let session = Session { id, name: String::new(), subject: String::new(), is_live: false };
        Self {
            session,
            folder: PathBuf::new(),
            contact: Contact::new(contact).into(),
            child: None,
            is_fast: false,
            is_stopping: false,
        }
    }

    /// False if it does not answer.
    fn introduce(&mut self) -> bool {
        let Ok(setup) = self.contact.ask::<Value>(&Request::Look(Look::Setup, Query::default()))
        else {
            return false;
        };
        let text = |key: &str| setup[key].as_str().unwrap_or_default().to_owned();
        (self.session.name, self.session.subject, self.folder) =
            (text("name"), text("subject"), text("folder").into());
        true
    }

    fn printed(&self, extension: &str) -> PathBuf {
        self.contact.file().with_extension(extension)
    }

    fn stop_once_it_listens(&mut self) {
        let (contact, log) = (self.contact.clone(), self.printed("err"));
        if !std::mem::replace(&mut self.is_stopping, true) {
            std::thread::spawn(move || {
                while log.exists() && contact.ask::<Value>(&Request::Stop).is_err() {
                    std::thread::sleep(std::time::Duration::from_millis(10));
                }
            });
        }
    }

    fn conclude(self, has_failed: bool) -> Ended {
        let error = has_failed.then(|| crate::offspring::last_error(&self.printed("err")));
        let has_recording = self.folder.join(RECORDING).exists();
        let summary = fs::read_to_string(self.printed("out")).unwrap_or_default();
        for extension in ["out", "err", "json"] {
            let _ = fs::remove_file(self.printed(extension));
        }
        let _ = self.contact.file().parent().map(fs::remove_dir);
        let summary = summary
            .lines()
            .filter(|line| !line.starts_with("Report:"))
            .collect::<Vec<_>>()
            .join("\n");
        Ended {
            session: self.session,
            summary,
            error,
            report: Address::of(&self.folder).filter(|_| has_recording),
        }
    }
}

impl Sessions {
    pub fn standing() -> Self {
        let files = Path::new(DATA).join(DESK).read_dir().into_iter().flatten().flatten();
        let contacts =
            files.map(|own| own.path()).filter(|own| own.extension() == Some("json".as_ref()));
        let running = contacts
            .map(|own| Running::found_at(&own))
            .find_map(|mut own| own.introduce().then_some(own));
        Self { can_start: true, state: State { running, last: None }.into() }
    }

    pub fn of_run(contact: &Path) -> Self {
        Self {
            can_start: false,
            state: State { running: Some(Running::found_at(contact)), last: None }.into(),
        }
    }

    /// Brought up to date. It asks the run nothing, so a run that hangs holds nobody up.
    fn state(&self) -> MutexGuard<'_, State> {
        let mut state = locked(&self.state);
        let Some(running) = &mut state.running else { return state };
        running.session.is_live = running.contact.file().exists();
        let has_failed = match &mut running.child {
            Some(child) => child.try_wait().ok().flatten().map(|status| !status.success()),
            None => (self.can_start && !running.contact.is_listening())
                .then(|| crate::offspring::has_failed(&running.printed("err"))),
        };
        if let Some(has_failed) = has_failed {
            state.last = state.running.take().map(|own| own.conclude(has_failed));
        }
        state
    }

    pub fn status(&self) -> Status {
        let state = self.state();
        let (session, last) =
            (state.running.as_ref().map(|own| own.session.clone()), state.last.clone());
        Status { version: env!("CARGO_PKG_VERSION"), can_start: self.can_start, session, last }
    }

    pub fn ask(&self, request: &Request) -> Served<Value> {
        let state = locked(&self.state);
        let contact = state.running.as_ref().map(|own| own.contact.clone());
        drop(state);
        match contact {
            Some(contact) => Ok(contact.ask(request)?),
            None => refuse(StatusCode::CONFLICT, "no session is running", "Start one."),
        }
    }

    pub fn start(&self, choice: &Choice) -> Served<Status> {
        let launch = choice.load()?;
        let mut state = self.state();
        if state.running.is_some() {
            return refuse(
                StatusCode::CONFLICT,
                "a session is running",
                "Wait for its end, or stop it.",
            );
        }
        let (name, subject) = (launch.experiment.name, launch.choices.subject);
        let folder =
            RunFolder::fresh(None, &subject, &name, &jiff::Zoned::now())?.path().to_owned();
        let desk = Path::new(DATA).join(DESK);
        crate::files::make_folder(&desk)?;
        let mut running = Running::found_at(&desk.join(crate::checksum::new_token()? + ".json"));
        let contact = format!("--control={}", running.contact.file().display());
        let mut options = vec![format!("--out={}", folder.display())];
        options.extend(match choice.mode {
            Mode::Rehearse => vec!["--simulate".into(), "--disarmed".into(), contact],
            Mode::Fast => vec!["--simulate".into(), "--fast".into()],
            Mode::Run => vec![contact],
        });
        let create = |path: PathBuf| -> Result<File> {
            File::create(&path).map_err(|error| Error::file("create", &path, &error))
        };
        let (out, err) = (create(running.printed("out"))?, create(running.printed("err"))?);
        running.child =
            Some(crate::offspring::start(choice.command("run", &options).stdout(out).stderr(err))?);
        (running.session.name, running.session.subject) = (name, subject);
        (running.folder, running.is_fast) = (folder, choice.mode == Mode::Fast);
        state.running = Some(running);
        drop(state);
        Ok(self.status())
    }

    pub fn stop(&self) -> Served<Value> {
        match &mut self.state().running {
            None => return Ok(json!({})),
            // One in virtual time cannot be asked, and holds nothing but simulated data.
            Some(Running { child: Some(child), is_fast: true, .. }) => {
                let _ = child.kill();
                return Ok(json!({}));
            }
            Some(running @ Running { child: Some(_), .. }) if !running.session.is_live => {
                running.stop_once_it_listens();
                return Ok(json!({}));
            }
            Some(_) => {}
        }
        self.ask(&Request::Stop)
    }
}
