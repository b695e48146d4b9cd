//! Records streams into an XDF file, as they come and go. Each has a thread, and one more writes.

mod backlog;
mod scribe;
mod track;

use std::collections::HashMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{JoinHandle, ScopedJoinHandle};
use std::time::Duration;

use scribe::{Entry, Scribe};
pub use track::Recorded;
use track::Track;

use super::link::Link;
use super::{Found, find, search};
use crate::recording::check_space;
use crate::{Result, locked};

const SEARCH: Duration = Duration::from_millis(800);

/// What the threads share.
struct Desk {
    entries: std::sync::mpsc::Sender<Entry>,
    tracks: Mutex<Vec<Track>>,
    news: Mutex<Vec<String>>,
    closing: AtomicBool,
}

impl Desk {
    /// To the operator, and into the file.
    fn tell(&self, news: String) {
        locked(&self.news).push(news.clone());
        self.write(Entry::Note(news));
    }

    /// A writer that has gone is no error here, because `check` gives its reason.
    fn write(&self, entry: Entry) {
        let _ = self.entries.send(entry);
    }

    /// Goes on until the recorder closes. Each connection is made on a thread of its own, so that a
    /// stream that cannot be reached delays no other.
    fn discover(self: &Arc<Self>, only: Option<&[String]>, mut found: Vec<Found>) {
        let failed = &Mutex::new(HashMap::new());
        let open = move |found: Found| match Link::open(&found) {
            Ok(link) => track::begin(self, link),
            Err(error) => {
                let tries = *locked(failed)
                    .entry(found.info.uid)
                    .and_modify(|tries| *tries += 1)
                    .or_insert(1_u64);
                // The first time, it may just have closed since it answered.
                if tries == 2 {
                    self.tell(error.cause().into());
                }
            }
        };
        std::thread::scope(|scope| {
            let mut opening = Vec::<(String, ScopedJoinHandle<()>)>::new();
            while !self.closing.load(Ordering::Relaxed) {
                opening.retain(|own| !own.1.is_finished());
                for found in found.drain(..) {
                    let is_wanted =
                        only.is_none_or(|names| names.iter().any(|name| found.answers_to(name)));
                    let is_known = opening.iter().any(|own| own.0 == found.info.uid)
                        || locked(&self.tracks).iter().any(|own| own.is_reading(&found));
                    if is_wanted && !is_known {
                        opening.push((found.info.uid.clone(), scope.spawn(move || open(found))));
                    }
                }
                found =
                    search(SEARCH).inspect_err(|_| std::thread::sleep(SEARCH)).unwrap_or_default();
            }
        });
    }
}

/// Takes LabRecorder's place. Stamps are kept as they came, with the offsets of each sender's clock.
pub struct StreamRecorder {
    desk: Arc<Desk>,
    scribe: Scribe,
    seeker: JoinHandle<()>,
}

impl StreamRecorder {
    /// Begins a new file, once each of the `required` streams has answered. With `only` it takes no
    /// others; without, it takes every stream that there is or that comes later.
    pub fn start(path: &Path, required: &[String], only: bool) -> Result<Self> {
        let mut found = required.iter().map(|name| find(name)).collect::<Result<Vec<_>>>()?;
        found.sort_by(|a, b| a.info.uid.cmp(&b.info.uid));
        found.dedup_by(|a, b| a.info.uid == b.info.uid);
        // Also shows a broken configuration before the file is made.
        let others = if only { Vec::new() } else { search(SEARCH)? };
        let others: Vec<_> = others
            .into_iter()
            .filter(|own| found.iter().all(|known| known.info.uid != own.info.uid))
            .collect();
        let bytes_per_s = found
            .iter()
            .chain(&others)
            .map(|own| own.rate_hz * (9 + 4 * own.channels) as f64)
            .sum();
        let warning = check_space(path, bytes_per_s)?;
        let links = found.iter().map(Link::open).collect::<Result<Vec<_>>>()?;
        let (scribe, entries) = Scribe::start(path)?;
        let (tracks, news, closing) = Default::default();
        let desk = Arc::new(Desk { entries, tracks, news, closing });
        warning.into_iter().for_each(|warning| desk.tell(warning));
        links.into_iter().for_each(|link| track::begin(&desk, link));
        let (own, only) = (desk.clone(), only.then(|| required.to_vec()));
        Ok(Self {
            desk,
            scribe,
            seeker: std::thread::spawn(move || own.discover(only.as_deref(), others)),
        })
    }

    /// How each stream is doing.
    pub fn streams(&self) -> Vec<Recorded> {
        locked(&self.desk.tracks).iter().map(Track::recorded).collect()
    }

    /// The size of the file.
    pub fn bytes(&self) -> u64 {
        self.scribe.bytes()
    }

    /// What has happened since the last call, to streams and to the disk.
    pub fn news(&mut self) -> Vec<String> {
        let mut news = std::mem::take(&mut *locked(&self.desk.news));
        news.extend(self.scribe.news());
        news
    }

    /// Whether the file can no longer be written. [`close`](Self::close) then tells why.
    pub fn has_failed(&self) -> bool {
        self.scribe.has_ended()
    }

    /// Writes what has come, and the footers.
    pub fn close(self) -> (Vec<Recorded>, Result<()>) {
        self.desk.closing.store(true, Ordering::Relaxed);
        let _ = self.seeker.join();
        let threads: Vec<_> =
            locked(&self.desk.tracks).iter_mut().filter_map(|own| own.thread.take()).collect();
        threads.into_iter().for_each(|thread| drop(thread.join()));
        self.desk.write(Entry::Close);
        (locked(&self.desk.tracks).iter().map(Track::recorded).collect(), self.scribe.join())
    }
}
