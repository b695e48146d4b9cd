//! Requests to a run, as lines of JSON on loopback. A file that only its owner can read gives the
//! port, and the secret with which a connection begins.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use synloop_core::{Error, Result};

use super::{Request, locked};
use crate::checksum::{new_token, sha256};
use crate::files::{self, Keep, Versioned};

const TIMEOUT: Duration = Duration::from_secs(5);
/// A change is tried by reading the whole experiment again.
const RELOADING: Duration = Duration::from_secs(40);
const MAX_REQUEST_BYTES: u64 = 1 << 20;

#[derive(Serialize, Deserialize)]
struct Address {
    format: u32,
    port: u16,
    secret: String,
}

impl Versioned for Address {
    const FORMAT: u32 = 1;
}

/// Once this is dropped, the run answers no more.
pub struct Listening {
    file: PathBuf,
    is_over: Arc<AtomicBool>,
}

impl Drop for Listening {
    fn drop(&mut self) {
        self.is_over.store(true, Relaxed);
        let _ = std::fs::remove_file(&self.file);
    }
}

pub fn listen(
    file: PathBuf,
    answer: impl Fn(Request) -> Result<Value> + Send + Sync + 'static,
) -> Result<Listening> {
    let bound =
        TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).and_then(|own| Ok((own.local_addr()?, own)));
    let (address, listener) = bound.map_err(|error| {
        Error::new(format!("cannot listen on 127.0.0.1: {error}"))
            .remedy("Bring the loopback interface up.")
    })?;
    let address = Address { format: Address::FORMAT, port: address.port(), secret: new_token()? };
    files::write_json(&file, Keep::Secret, &address)?;
    let is_over = Arc::<AtomicBool>::default();
    let shared = Arc::new((sha256(address.secret.as_bytes()), is_over.clone(), answer));
    synloop_core::runner::in_background(move || {
        for stream in listener.incoming() {
            let (Ok(stream), shared) = (stream, shared.clone()) else {
                std::thread::sleep(Duration::from_millis(50));
                continue;
            };
            // A thread for each, so that a stop waits for no other request.
            let _ = std::thread::Builder::new()
                .spawn(move || serve(&stream, &shared.0, &shared.1, &shared.2));
        }
    });
    Ok(Listening { file, is_over })
}

fn serve(
    mut stream: &TcpStream,
    secret_sha256: &str,
    is_over: &AtomicBool,
    answer: &impl Fn(Request) -> Result<Value>,
) -> io::Result<()> {
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(TIMEOUT))?;
    let mut reader = BufReader::new(stream);
    let mut next_line = || {
        let mut line = String::new();
        reader.by_ref().take(MAX_REQUEST_BYTES).read_line(&mut line).map(|_| line)
    };
    if sha256(next_line()?.trim().as_bytes()) != secret_sha256 {
        return Ok(());
    }
    stream.set_read_timeout(None)?;
    loop {
        let request = serde_json::from_str(&next_line()?)?;
        if is_over.load(Relaxed) {
            return Ok(());
        }
        let mut line = serde_json::to_vec(&answer(request).map_err(|error| error.to_string()))?;
        line.push(b'\n');
        stream.write_all(&line)?;
    }
}

pub enum Unanswered {
    /// It has yet to begin, has ended, or hangs.
    Silent,
    Refused(Error),
}

/// The way to one run.
pub struct Contact {
    file: PathBuf,
    address: OnceLock<Address>,
    idle: Mutex<Vec<BufReader<TcpStream>>>,
}

impl Contact {
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), address: OnceLock::new(), idle: Mutex::default() }
    }

    pub fn file(&self) -> &std::path::Path {
        &self.file
    }

    fn connect(&self) -> Option<BufReader<TcpStream>> {
        let read =
            || files::read_json(&self.file).ok()?.map(|own| self.address.get_or_init(|| own));
        let Address { port, secret, .. } = self.address.get().or_else(read)?;
        let mut stream =
            TcpStream::connect_timeout(&(Ipv4Addr::LOCALHOST, *port).into(), TIMEOUT).ok()?;
        stream.set_nodelay(true).and_then(|()| writeln!(stream, "{secret}")).ok()?;
        Some(BufReader::new(stream))
    }

    /// False once the run's process is gone, which is after it has written its report.
    pub fn is_listening(&self) -> bool {
        self.connect().is_some()
    }

    pub fn ask<T: DeserializeOwned>(&self, request: &Request) -> Result<T, Unanswered> {
        let exchange = || {
            let idle = locked(&self.idle).pop();
            let mut link = idle.or_else(|| self.connect())?;
            let patience = if let Request::Set(_) = request { RELOADING } else { TIMEOUT };
            link.get_ref().set_read_timeout(Some(patience)).ok()?;
            link.get_mut()
                .write_all((serde_json::to_string(request).ok()? + "\n").as_bytes())
                .ok()?;
            let mut line = String::new();
            link.read_line(&mut line).ok()?;
            let answer: Result<T, String> = serde_json::from_str(&line).ok()?;
            locked(&self.idle).push(link);
            Some(answer)
        };
        exchange().ok_or(Unanswered::Silent)?.map_err(|why| Unanswered::Refused(Error::new(why)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_answers_only_with_the_secret_and_only_while_it_runs() {
        let folder = tempfile::tempdir().unwrap();
        let [file, forged] = ["contact", "forged"].map(|name| folder.path().join(name));
        let listening = listen(file.clone(), |_| Ok(7.into())).unwrap();
        let address: Address = files::read_json(&file).unwrap().unwrap();
        files::write_json(&forged, Keep::Derived, &Address { secret: "guess".into(), ..address })
            .unwrap();
        let (right, wrong) = (Contact::new(file), Contact::new(forged));
        let ask = |contact: &Contact| contact.ask::<u8>(&Request::Stop).ok();
        assert_eq!([ask(&right), ask(&wrong), ask(&right)], [Some(7), None, Some(7)]);
        drop(listening);
        assert_eq!([ask(&right), ask(&right)], [None, None]);
    }
}
