//! Requests to one box, on a network that may fail at any moment.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full};
use hyper::body::Bytes;
use hyper::{Method, Request, header};
use hyper_util::rt::TokioIo;
use serde::Serialize;
use serde::de::DeserializeOwned;
use synloop_core::{Error, Result};
use tokio::time::timeout;
use tokio_rustls::rustls;

use super::api::{Refusal, Status};
use super::directory::Paired;
use super::trust::{HOST, pinned_to};

const CONNECTING: Duration = Duration::from_secs(4);
/// Longer than the agent waits for a session to start or end.
const ANSWERING: Duration = Duration::from_secs(60);
/// For a status, which a box has at hand.
const ANSWERING_AT_ONCE: Duration = Duration::from_secs(10);
const BETWEEN_BYTES: Duration = Duration::from_secs(10);
const SLOWEST_BYTES_PER_S: usize = 50_000;

pub enum Failure {
    /// It may or may not have been carried out.
    Link(Error),
    Other(Error),
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        let (Failure::Link(error) | Failure::Other(error)) = failure;
        error
    }
}

impl Paired {
    pub fn status(&self) -> Result<Status> {
        self.get("status")
    }

    pub fn get<T: DeserializeOwned>(&self, route: &str) -> Result<T> {
        self.exchange(Method::GET, route, Bytes::new())
    }

    pub fn ask<T: DeserializeOwned>(
        &self,
        method: Method,
        route: &str,
        body: &impl Serialize,
    ) -> Result<T> {
        let body = serde_json::to_vec(body).map_err(|error| Error::new(error.to_string()))?;
        self.exchange(method, route, body.into())
    }

    pub fn exchange<T: DeserializeOwned>(
        &self,
        method: Method,
        route: &str,
        body: Bytes,
    ) -> Result<T> {
        // A late second stop, change or action could reach the next animal's session.
        let is_repeated = match route {
            "session" => method == Method::POST,
            _ => method != Method::GET && route != "session/actions",
        };
        let mut answer = Vec::new();
        let mut attempt = || {
            answer.clear();
            self.request(method.clone(), route, body.clone(), None, &mut answer)
        };
        match attempt() {
            Err(Failure::Link(_)) if is_repeated => attempt(),
            result => result,
        }?;
        serde_json::from_slice(&answer).map_err(|error| {
            Error::new(format!("the box's answer cannot be read: {error}"))
                .remedy("Use the same version of synloop on the PC and the boxes.")
        })
    }

    /// Writes the answer into `out`, from the byte `from` on.
    pub fn request(
        &self,
        method: Method,
        route: &str,
        body: Bytes,
        from: Option<u64>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let usual = if route == "status" { ANSWERING_AT_ONCE } else { ANSWERING };
        let patience = usual + Duration::from_secs((body.len() / SLOWEST_BYTES_PER_S) as u64);
        let mut request = Request::builder()
            .method(method)
            .uri(format!("/v1/{route}"))
            .header(header::HOST, HOST);
        request = request.header(header::AUTHORIZATION, format!("Bearer {}", self.token));
        request = request.header(header::CONTENT_TYPE, "application/json");
        if let Some(from) = from {
            request = request.header(header::RANGE, format!("bytes={from}-"));
        }
        let other = |error: &dyn std::fmt::Display| {
            Failure::Other(Error::new(format!("cannot ask the box: {error}")))
        };
        let request = request.body(Full::new(body)).map_err(|error| other(&error))?;
        let connector = tokio_rustls::TlsConnector::from(Arc::new(
            pinned_to(&self.fingerprint).map_err(Failure::Other)?,
        ));
        let (mut refusal, mut write_error) = (Vec::new(), None);
        let exchange = async {
            let stream =
                timeout(CONNECTING, tokio::net::TcpStream::connect(&self.address)).await??;
            stream.set_nodelay(true)?;
            let host = HOST.try_into().map_err(io::Error::other)?;
            let stream = timeout(BETWEEN_BYTES, connector.connect(host, stream)).await??;
            let (mut sender, connection) =
                hyper::client::conn::http1::handshake(TokioIo::new(stream))
                    .await
                    .map_err(io::Error::other)?;
            tokio::spawn(connection);
            let mut response =
                timeout(patience, sender.send_request(request)).await?.map_err(io::Error::other)?;
            let out = if response.status().is_success() { out } else { &mut refusal };
            while let Some(frame) = timeout(BETWEEN_BYTES, response.frame()).await? {
                let bytes = frame.map_err(io::Error::other)?.into_data().unwrap_or_default();
                write_error = out.write_all(&bytes).err();
                if write_error.is_some() {
                    break;
                }
            }
            io::Result::Ok(response.status())
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(|error| other(&error))?;
        let status = runtime.block_on(exchange);
        // A look-up of a host's name may never return.
        runtime.shutdown_background();
        match (status.map_err(|error| self.unreachable(&error))?, write_error) {
            (_, Some(error)) => Err(Failure::Other(
                Error::new(format!("cannot keep what the box sends: {error}"))
                    .remedy("Check the disk."),
            )),
            (status, None) if status.is_success() => Ok(()),
            (status, None) => {
                Err(Failure::Other(Error::new(serde_json::from_slice(&refusal).map_or_else(
                    |_| format!("the box answered {status}: {}", String::from_utf8_lossy(&refusal)),
                    |refusal: Refusal| refusal.error,
                ))))
            }
        }
    }

    fn unreachable(&self, error: &io::Error) -> Failure {
        if let Some(rustls::Error::InvalidCertificate(_)) =
            error.get_ref().and_then(|inner| inner.downcast_ref())
        {
            return Failure::Other(
                Error::new(format!("what answers at {} is not the box of this pairing code", self.address))
                    .remedy("If its address has changed, run `synloop box find`. If it was set up afresh, pair again."),
            );
        }
        Failure::Link(
            Error::new(format!("no answer from {}: {error}", self.address))
                .remedy("A session goes on without the network. Check the box's power and Wi-Fi, or run `synloop box find`."),
        )
    }
}
