//! The thread that writes the file.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::backlog::Held;
use crate::formats::xdf::Writer;
use crate::formats::{Format, Samples, Stream};
use crate::lsl::clock_s;
use crate::recording::free_bytes;
use crate::{Error, Result};

const STALLED_AFTER: Duration = Duration::from_secs(3);
const LOW_SPACE_S: f64 = 600.0;
/// The ID of the stream of notes. Others have their position plus one.
const NOTES: u32 = u32::MAX;

pub(super) enum Entry {
    Header(usize, Box<Stream>),
    Samples(usize, Held),
    /// When it was measured, on the sender's clock, and the offset.
    Offset(usize, f64, f64),
    Note(String),
    Close,
}

#[derive(Default)]
struct Progress {
    bytes: AtomicU64,
    rounds: AtomicU64,
    /// Asked for by the writer, since a disk that hangs would hang the asking too. 0 until it is known.
    free_bytes: AtomicU64,
}

pub(super) struct Scribe {
    path: PathBuf,
    thread: JoinHandle<io::Result<()>>,
    progress: Arc<Progress>,
    began: Instant,
    /// The count of rounds, and when it last changed.
    seen: (u64, Instant),
    is_stalled: bool,
    is_low: bool,
}

fn write(
    mut writer: Writer,
    path: &Path,
    entries: &Receiver<Entry>,
    progress: &Progress,
) -> io::Result<()> {
    let (id, mut has_notes) = (|position: usize| position as u32 + 1, false);
    let mut measured = Instant::now();
    loop {
        if measured.elapsed() > STALLED_AFTER {
            progress.free_bytes.store(free_bytes(path).unwrap_or(0), Relaxed);
            measured = Instant::now();
        }
        match entries.recv_timeout(Duration::from_millis(100)) {
            Ok(Entry::Header(position, stream)) => writer.header(id(position), &stream),
            Ok(Entry::Samples(position, held)) => writer.samples(id(position), &held.samples),
            Ok(Entry::Offset(position, time_s, offset_s)) => {
                writer.clock_offset(id(position), time_s, offset_s)
            }
            Ok(Entry::Note(note)) => {
                if !std::mem::replace(&mut has_notes, true) {
                    writer.header(
                        NOTES,
                        &Stream::irregular("synloop-notes", "Log", Format::Text, &["note"]),
                    );
                    writer.clock_offset(NOTES, clock_s(), 0.0);
                }
                writer.samples(
                    NOTES,
                    &Samples { stamps_s: vec![clock_s()], texts: vec![note], ..Samples::default() },
                );
            }
            Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
            Ok(Entry::Close) | Err(_) => return writer.close(),
        }
        writer.flush()?;
        progress.bytes.store(writer.bytes, Relaxed);
        progress.rounds.fetch_add((!writer.is_waiting_for_disk()).into(), Relaxed);
    }
}

impl Scribe {
    pub fn start(path: &Path) -> Result<(Self, Sender<Entry>)> {
        let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        let writer = folder
            .and_then(|()| Writer::create(path))
            .map_err(|error| Error::file("create", path, &error))?;
        let ((sender, entries), progress) = (channel(), Arc::<Progress>::default());
        let (own, began, path) = (progress.clone(), Instant::now(), PathBuf::from(path));
        let own_path = path.clone();
        let thread = std::thread::spawn(move || write(writer, &own_path, &entries, &own));
        Ok((
            Self {
                path,
                thread,
                progress,
                began,
                seen: (0, began),
                is_stalled: false,
                is_low: false,
            },
            sender,
        ))
    }

    pub fn bytes(&self) -> u64 {
        self.progress.bytes.load(Relaxed)
    }

    pub fn news(&mut self) -> Option<String> {
        let rounds = self.progress.rounds.load(Relaxed);
        if rounds != self.seen.0 {
            self.seen = (rounds, Instant::now());
        }
        let is_stalled = self.seen.1.elapsed() > STALLED_AFTER;
        if std::mem::replace(&mut self.is_stalled, is_stalled) != is_stalled {
            return Some(
                if is_stalled {
                    "the disk does not take the recording"
                } else {
                    "the recording is being written again"
                }
                .into(),
            );
        }
        let bytes_per_s = self.bytes() as f64 / self.began.elapsed().as_secs_f64().max(5.0);
        let left_s = Some(self.progress.free_bytes.load(Relaxed))
            .filter(|free| *free > 0 && !self.is_low)? as f64
            / bytes_per_s;
        self.is_low = left_s < LOW_SPACE_S;
        self.is_low
            .then(|| format!("the disk will be full in about {:.0} min", (left_s / 60.0).ceil()))
    }

    pub fn has_ended(&self) -> bool {
        self.thread.is_finished()
    }

    pub fn join(self) -> Result<()> {
        let written =
            self.thread.join().unwrap_or_else(|_| Err(io::Error::other("the writer panicked")));
        written.map_err(|error| Error::file("write", &self.path, &error))
    }
}
