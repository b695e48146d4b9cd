//! Each session is a `synloop run` of its own, which needs neither the network nor the agent.

use std::fs::{self, File};
use std::path::Path;
use std::process::Child;
use std::sync::{Arc, MutexGuard};
use std::time::{Duration, Instant};

use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use synloop_core::{Error, Result, locked};

use super::{Agent, SESSION_RIG, Served, check_name, refuse, runs, tasks};
use crate::animal::Keeper;
use crate::files::{self, Keep, Versioned};
use crate::rack::api::{Ended, Progress, Running, Start, Status};
use crate::rig::Rig;
use crate::run_folder::{DATA, RECORDING};
use crate::say;
use crate::steering::{Action, Contact, Request, Unanswered};

/// The session holds it as its standard input, so the lock lasts exactly as long as the process,
/// whose ID it holds.
const LOCK: &str = "session.lock";
const CONTACT: &str = "session-contact.json";
const LATEST: &str = "session.json";
const LOG: &str = "session.log";
/// A session may have streams to find as it starts, and a report to write as it ends.
const PATIENCE: Duration = Duration::from_secs(40);
const POLL: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
struct Latest {
    format: u32,
    start: Start,
}

impl Versioned for Latest {
    const FORMAT: u32 = 1;
}

pub(super) fn is_running_in(folder: &Path) -> bool {
    File::open(folder.join(LOCK)).is_ok_and(|lock| lock.try_lock_shared().is_err())
}

fn is_running() -> bool {
    is_running_in(".".as_ref())
}

fn latest() -> Option<Start> {
    files::read_json::<Latest>(LATEST.as_ref()).ok()?.map(|latest| latest.start)
}

pub(super) fn running() -> Option<Start> {
    is_running().then(latest)?
}

fn wait_until(condition: impl Fn() -> bool) -> bool {
    let began = Instant::now();
    while !condition() {
        if began.elapsed() > PATIENCE {
            return false;
        }
        std::thread::sleep(POLL);
    }
    true
}

fn progress() -> Option<Progress> {
    Contact::new(CONTACT).ask(&Request::Progress).ok()
}

fn tell(request: &Request) -> Result<serde_json::Value, Unanswered> {
    Contact::new(CONTACT).ask(request)
}

impl Agent {
    pub(super) fn take_turn(&self) -> MutexGuard<'_, ()> {
        locked(&self.turn)
    }

    pub(super) fn session(&self) -> Option<Running> {
        let Start { run, task, subject, .. } = running()?;
        Some(Running { run, task, subject, progress: progress() })
    }

    pub(super) fn status(&self) -> Status {
        let session = self.session();
        let last = || {
            let Start { subject, started, seed, .. } = latest()?;
            let record = Keeper::under(DATA.as_ref(), &subject).read().ok()?;
            let session = record
                .sessions
                .into_iter()
                .rfind(|own| own.started == started && own.seed == seed)?;
            Some(Ended { subject, session })
        };
        Status {
            name: self.name.clone(),
            version: env!("CARGO_PKG_VERSION").into(),
            simulated: self.simulate,
            tasks: tasks::names(),
            last: session.is_none().then(last).flatten(),
            session,
        }
    }

    /// Turns the outputs off the moment that the session's process is gone, in case it was killed.
    pub(super) fn watch(self: &Arc<Self>, child: Option<Child>) {
        let agent = self.clone();
        std::thread::spawn(move || {
            match child {
                Some(mut child) => drop(child.wait()),
                None => drop(File::open(LOCK).and_then(|lock| lock.lock_shared())),
            }
            let _turn = agent.take_turn();
            if let Some(error) =
                (!is_running()).then(|| agent.clear_up_in(".".as_ref()).err()).flatten()
            {
                say(format_args!("error: the outputs could not be turned off: {error}"));
            }
        });
    }

    fn spawn(&self, start: &Start, folder: &Path) -> Result<Child> {
        self.clear_up_in(".".as_ref())?;
        if let Some(rig) = self.rig()? {
            Rig::load(&rig)?;
            files::replace(SESSION_RIG.as_ref(), Keep::Safe, |file| {
                file.write_all(rig.text.as_bytes())
            })?;
        }
        // Left by a session that was killed. Its port may be another program's by now.
        let _ = fs::remove_file(CONTACT);
        let lock = files::lockable(LOCK.as_ref())?;
        lock.set_len(0).map_err(|error| Error::file("write", LOCK.as_ref(), &error))?;
        files::write_json(
            LATEST.as_ref(),
            Keep::Safe,
            &Latest { format: Latest::FORMAT, start: start.clone() },
        )?;
        lock.lock().map_err(|error| Error::file("lock", LOCK.as_ref(), &error))?;
        let log = || {
            let log = File::create(LOG)?;
            Ok((log.try_clone()?, log))
        };
        let (out, err) = log().map_err(|error| Error::file("create", LOG.as_ref(), &error))?;
        let mut command = crate::offspring::command();
        command.arg("run").arg(tasks::folder(&start.task)).arg("--out").arg(folder);
        let Start { subject, seed, started, set, stage, .. } = start;
        // Joined by `=`, so that no value can pass for an option.
        command.args([
            format!("--subject={subject}"),
            format!("--seed={seed}"),
            format!("--started={started}"),
            format!("--control={CONTACT}"),
            format!("--box-name={}", self.name),
            "--keep-record".into(),
        ]);
        command.args(set.iter().map(|change| format!("--set={change}")));
        command.args(stage.iter().map(|stage| format!("--stage={stage}")));
        command.args(self.rig.iter().flat_map(|rig| ["--rig".as_ref(), rig.as_os_str()]));
        command.args(self.simulate.then_some("--simulate"));
        let child = crate::offspring::start(command.stdin(lock).stdout(out).stderr(err))?;
        // Without it, only a session that hangs cannot be ended.
        let _ = fs::write(LOCK, child.id().to_string());
        Ok(child)
    }

    pub(super) fn start(self: &Arc<Self>, start: &Start) -> Served<Status> {
        let folder = runs::folder(&start.subject, &start.run)?;
        {
            let _turn = self.take_turn();
            tasks::require(check_name(&start.task)?)?;
            match (running(), folder.exists()) {
                (Some(own), _) if own == *start => {}
                (None, true) if latest().as_ref() == Some(start) => {}
                (Some(own), _) => {
                    let cause = format!("the box is running {} for {}", own.task, own.subject);
                    return refuse(
                        StatusCode::CONFLICT,
                        cause,
                        "Wait for its end, or stop it with `synloop box stop`.",
                    );
                }
                (None, true) => {
                    return refuse(
                        StatusCode::CONFLICT,
                        "there is a run of that name",
                        "Give another.",
                    );
                }
                (None, false) => self.watch(Some(self.spawn(start, &folder)?)),
            }
        }
        wait_until(|| !is_running() || progress().is_some());
        let status = self.status();
        let has_failed = status.last.as_ref().is_some_and(|last| last.session.ending == "failed");
        if status.session.is_some() || folder.join(RECORDING).exists() && !has_failed {
            return Ok(status);
        }
        let why = crate::offspring::last_error(LOG.as_ref());
        Err(Error::new(format!("the session did not start: {why}")).into())
    }

    fn steer(&self, request: &Request) -> Served<Status> {
        if !is_running() {
            return refuse(
                StatusCode::CONFLICT,
                "no session is running",
                "Start one with `synloop box start`.",
            );
        }
        tell(request)?;
        Ok(self.status())
    }

    pub(super) fn change(&self, set: Vec<String>) -> Served<Status> {
        self.steer(&Request::Set(set))
    }

    pub(super) fn act(&self, action: Action) -> Served<Status> {
        if let Action::Arm { .. } = action {
            return refuse(
                StatusCode::FORBIDDEN,
                "a stimulator cannot be armed through a box's agent",
                "Use `synloop run` on the box.",
            );
        }
        self.steer(&Request::Act(action))
    }

    /// It is no error if there is no session.
    pub(super) fn stop(&self) -> Served<Status> {
        let run = running();
        // Asked again and again, since it may be too early for it to hear.
        let has_ended = || {
            running().is_none_or(|own| Some(&own) != run.as_ref()) || {
                let _ = tell(&Request::Stop);
                false
            }
        };
        // One that hangs would keep the box, and perhaps an output on. What it has recorded is safe.
        let kill_it = || {
            let id = fs::read_to_string(LOCK).ok().and_then(|id| id.parse().ok());
            id.is_some_and(|id| running() == run && crate::platform::kill(id))
        };
        if wait_until(has_ended) || kill_it() && wait_until(has_ended) {
            return Ok(self.status());
        }
        refuse(
            StatusCode::GATEWAY_TIMEOUT,
            "the session has not ended yet",
            "Look again with `synloop box status`.",
        )
    }
}
