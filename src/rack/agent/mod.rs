//! `box serve`. All that it knows is in its folder, so it can be killed and started again at any time.

pub mod identity;
mod routes;
mod runs;
mod sessions;
mod tasks;

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::http::StatusCode;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use identity::Identity;
use synloop_core::lsl::StatusOutlet;
use synloop_core::runner::Stop;
use synloop_core::{Error, Result};
use tokio::time::timeout;

use crate::chamber::turn_off;
use crate::http::{Served, refuse};
use crate::rig::Rig;
use crate::setup::Document;
use crate::{files, say};

/// The rig as it was when the session began.
const SESSION_RIG: &str = "session-rig.yaml";
const STOP_POLL: Duration = Duration::from_millis(100);
const MAX_CONNECTIONS: usize = 64;
/// For the handshake, and for a request's head.
const GREETING: Duration = Duration::from_secs(10);
/// A client whose link was cut never says so. One that is only slow takes up where it was.
const LONGEST_CONNECTION: Duration = Duration::from_secs(900);

/// Its paths count from its folder, which is the process's own.
pub struct Agent {
    name: String,
    rig: Option<PathBuf>,
    simulate: bool,
    /// Held while a session is started or cleared up after, and while the tasks change.
    turn: Mutex<()>,
}

fn check_name(text: &str) -> Served<&str> {
    if super::api::is_name(text) {
        return Ok(text);
    }
    refuse(
        StatusCode::BAD_REQUEST,
        format!("{text:?} cannot be a name"),
        "Use letters, digits, `_` and `-`.",
    )
}

/// In order. A folder that cannot be read has none.
fn names_in(folder: &Path, is_wanted: fn(&str) -> bool) -> Vec<String> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries
        .filter_map(|own| own.file_name().into_string().ok())
        .filter(|name| is_wanted(name))
        .collect();
    names.sort();
    names
}

impl Agent {
    fn rig(&self) -> Result<Option<Document>> {
        self.rig.as_deref().map(Document::read).transpose()
    }

    /// Turns off the outputs of the last session, whatever has become of the rig file since.
    fn clear_up_in(&self, folder: &Path) -> Result<()> {
        let copy = folder.join(SESSION_RIG);
        if self.simulate || !copy.exists() {
            return Ok(());
        }
        turn_off(&Rig::read(&copy)?)?;
        // Or pins that have been wired anew would be driven.
        std::fs::remove_file(&copy).map_err(|error| Error::file("remove", &copy, &error))
    }
}

pub struct Settings {
    pub name: String,
    pub folder: PathBuf,
    /// An absolute path.
    pub rig: Option<PathBuf>,
    pub simulate: bool,
    pub listen: SocketAddr,
    pub announce: bool,
}

/// Returns once it is told to stop and its session has ended.
pub fn serve(settings: Settings) -> Result<()> {
    if !crate::platform::CHILDREN_INHERIT_LOCKS {
        return Err(Error::new("a box's agent cannot run on Windows")
            .remedy("Run it on the Raspberry Pi, or rehearse with `synloop run --simulate`."));
    }
    let Settings { name, folder, rig, simulate, listen, announce } = settings;
    let agent = Arc::new(Agent { name, rig, simulate, turn: Mutex::new(()) });
    // Before anything else can fail. A session that outlived the last agent has the pins itself.
    let is_idle = !sessions::is_running_in(&folder);
    is_idle.then(|| agent.clear_up_in(&folder)).transpose()?;
    match agent.rig.as_deref().map(Rig::read).transpose() {
        Ok(rig) => rig.iter().filter(|_| is_idle && !simulate).try_for_each(turn_off)?,
        // A slip in the rig must not put its recordings out of reach.
        Err(error) if folder.join(crate::run_folder::DATA).exists() => {
            crate::commands::warn(format_args!("{error}"))
        }
        Err(error) => return Err(error),
    }
    files::make_folder(&folder)?;
    // Also keeps the socket's path short, as the system requires.
    std::env::set_current_dir(&folder).map_err(|error| Error::file("enter", &folder, &error))?;
    let lock = files::lockable("agent.lock".as_ref())?;
    lock.try_lock().map_err(|_| {
        Error::new(format!("another agent is using {}", folder.display()))
            .remedy("Give each box its own --dir.")
    })?;
    agent.watch(None);
    let identity = Identity::open(".".as_ref())?;
    let listener =
        std::net::TcpListener::bind(listen).and_then(|own| own.set_nonblocking(true).map(|()| own));
    let listener = listener.map_err(|error| {
        Error::new(format!("cannot listen on {listen}: {error}"))
            .remedy("Give --listen another address or port.")
    })?;
    let address = listener.local_addr().unwrap_or(listen);
    if announce {
        publish_status(agent.clone(), format!("{}:{}", identity.fingerprint, address.port()));
    }
    let (acceptor, stop) = (identity.acceptor()?, crate::signals::stop_also_at(&[])?);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let served =
        runtime.and_then(|runtime| runtime.block_on(accept(&agent, listener, acceptor, stop)));
    served.map_err(|error| Error::new(format!("the agent cannot serve: {error}")))?;
    agent.stop().map(drop).map_err(|refused| refused.1)
}

async fn accept(
    agent: &Arc<Agent>,
    listener: std::net::TcpListener,
    acceptor: tokio_rustls::TlsAcceptor,
    stop: Stop,
) -> std::io::Result<()> {
    let (listener, router) =
        (tokio::net::TcpListener::from_std(listener)?, routes::router(agent.clone()));

    let places = Arc::new(tokio::sync::Semaphore::new(MAX_CONNECTIONS));
    say(format_args!("{} is listening on {}", agent.name, listener.local_addr()?));
    while stop.requested().is_none() {
        let Ok(accepted) = timeout(STOP_POLL, listener.accept()).await else { continue };
        let (Ok((stream, _)), Ok(place)) = (accepted, places.clone().try_acquire_owned()) else {
            tokio::time::sleep(Duration::from_millis(20)).await;
            continue;
        };
        let (acceptor, service) = (acceptor.clone(), TowerToHyperService::new(router.clone()));
        tokio::spawn(async move {
            let _ = stream.set_nodelay(true);
            if let Ok(Ok(stream)) = timeout(GREETING, acceptor.accept(stream)).await {
                let mut http = hyper::server::conn::http1::Builder::new();
                http.timer(TokioTimer::new()).header_read_timeout(GREETING).keep_alive(false);
                let _ = timeout(
                    LONGEST_CONNECTION,
                    http.serve_connection(TokioIo::new(stream), service),
                )
                .await;
            }
            drop(place);
        });
    }
    Ok(())
}

/// Anyone on the network can read it, so it names no animal.
fn publish_status(agent: Arc<Agent>, source_id: String) {
    std::thread::spawn(move || {
        let outlet = match StatusOutlet::open(&agent.name, &source_id) {
            Ok(outlet) => outlet,
            Err(error) => {
                return crate::commands::warn(format_args!(
                    "`box find` will not see this box: {error}"
                ));
            }
        };
        loop {
            let session = agent.session();
            let progress = session.as_ref().and_then(|own| own.progress.as_ref());
            let status = serde_json::json!({
                "running": session.is_some(),
                "seconds": progress.map(|own| own.seconds),
                "trials": progress.map(|own| own.trials),
            });
            outlet.push(&status.to_string());
            std::thread::sleep(Duration::from_secs(1));
        }
    });
}
