//! The operator's page and its server. `docs/console.md` describes the routes.

mod catalogue;
mod guard;
mod rack;
mod routes;
mod runs;
mod session;

use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use synloop_core::{Error, Result};

use crate::checksum::new_token;

/// The licences of the libraries in the page, which must go with every copy of it.
pub const NOTICE: &str = include_str!("../../console/dist/NOTICE");
const USUAL_PORT: u16 = 7410;

/// Where it is to listen.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// By default, loopback.
    pub address: Option<IpAddr>,
    /// By default the usual one, or any if that is taken.
    pub port: Option<u16>,
}

impl std::str::FromStr for Place {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let whole = |own: SocketAddr| Self { address: Some(own.ip()), port: Some(own.port()) };
        let port = || text.parse().map(|port| Self { address: None, port: Some(port) });
        text.parse()
            .map(whole)
            .or_else(|_| port())
            .map_err(|_| "write PORT, or ADDRESS:PORT as in 0.0.0.0:7410")
    }
}

impl Place {
    fn bind(self) -> Result<(TcpListener, SocketAddr)> {
        let (address, port) =
            (self.address.unwrap_or(Ipv4Addr::LOCALHOST.into()), self.port.unwrap_or(USUAL_PORT));
        let bound = match TcpListener::bind((address, port)) {
            Err(_) if self.port.is_none() => TcpListener::bind((address, 0)),
            bound => bound,
        };
        let ready = bound
            .and_then(|own| own.set_nonblocking(true).and(own.local_addr()).map(|at| (own, at)));
        ready.map_err(|error| {
            Error::new(format!(
                "the console cannot listen on {}: {error}",
                SocketAddr::new(address, port)
            ))
            .remedy("Give another port, and an address that this machine has.")
        })
    }
}

pub struct Console {
    sessions: session::Sessions,
    runs: runs::Runs,
    rack: rack::Rack,
}

impl Console {
    /// One that starts runs, and takes up any that an earlier console in this folder left running.
    pub fn standing(rack_file: PathBuf) -> Arc<Self> {
        Self::new(session::Sessions::standing(), rack_file)
    }

    /// One for the run of this very process.
    pub fn of_run(contact: &Path) -> Arc<Self> {
        Self::new(session::Sessions::of_run(contact), crate::rack::directory::usual_path())
    }

    fn new(sessions: session::Sessions, rack_file: PathBuf) -> Arc<Self> {
        Arc::new(Self { sessions, runs: runs::Runs::default(), rack: rack::Rack::new(rack_file) })
    }

    /// Serves in the background until the process ends. Gives the address to open.
    pub fn serve(self: &Arc<Self>, place: Place) -> Result<String> {
        let ((listener, mut address), token) = (place.bind()?, new_token()?);
        let router = routes::router(self.clone(), guard::Guard::new(&token, address.ip()));
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime =
            runtime.map_err(|error| Error::new(format!("the console cannot serve: {error}")))?;
        let serve = move || {
            let serve =
                async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await };
            if let Err(error) = runtime.block_on(serve) {
                crate::say(format_args!("error: the console has stopped: {error}"));
            }
        };
        // A run that it starts would inherit a lower priority.
        match self.sessions.can_start {
            true => drop(std::thread::spawn(serve)),
            false => synloop_core::runner::in_background(serve),
        }
        if !address.ip().is_loopback() {
            crate::commands::warn(
                "the console is open to the network, and is not encrypted. Whoever reads its address can arm a stimulator.",
            );
        }
        if address.ip().is_unspecified() {
            crate::say("On another device, put this PC's IP address in place of 127.0.0.1.");
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        Ok(format!("http://{address}/?token={token}"))
    }

    /// Making reports takes both cores, which a run in this process cannot spare.
    fn collect(&self, boxes: &rack::Boxes) -> crate::http::Served<serde_json::Value> {
        if !self.sessions.can_start {
            return Err(Error::new("a run's own console does not collect from boxes")
                .remedy("Use `synloop console` or `synloop box collect`.")
                .into());
        }
        self.rack.collect(boxes)
    }

    pub fn is_running(&self) -> bool {
        self.sessions.status().session.is_some()
    }

    pub fn stop_run(&self) {
        // It may be too early for the run to hear, so the caller asks until it has ended.
        let _ = self.sessions.stop();
    }
}
