//! An animal's record on disk, kept true through kills and power cuts.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

use synloop_core::{Error, Result};

use super::{Record, Session};
use crate::files::{self, Keep};
use crate::run_folder::{RunFolder, subject_folder};

const FILE_NAME: &str = "animal.json";
/// Locked while the animal is in a session. It names the run's folder until that is in the record.
const SESSION: &str = ".session";

pub struct Keeper {
    folder: PathBuf,
    animal: String,
    claim: Option<File>,
}

impl Keeper {
    pub fn under(data: &Path, animal: &str) -> Self {
        Self::within(subject_folder(data, animal), animal)
    }

    pub fn within(folder: PathBuf, animal: &str) -> Self {
        Self { folder, animal: animal.into(), claim: None }
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join(FILE_NAME)
    }

    /// With any session that was cut off before it could be entered.
    pub fn read(&self) -> Result<Record> {
        if !self.folder.is_dir() {
            return self.stored();
        }
        let _turn = self.take_turn()?;
        let Some(mut claim) = self.try_claim()? else { return self.stored() };
        let Some(session) = self.pending(&mut claim)? else { return self.stored() };
        // On a full disk it stays pending, and counts all the same.
        let _ = self.enter(Some(session.clone()), &mut claim);
        self.stored().map(|mut record| {
            record.add_session(session);
            record
        })
    }

    /// Whether the run in this folder of the animal's has yet to be entered.
    pub fn awaits(&self, run: &str) -> bool {
        let _ = self.read();
        std::fs::read_to_string(self.folder.join(SESSION)).is_ok_and(|noted| noted == run)
    }

    fn stored(&self) -> Result<Record> {
        let mut record = Record::new(&self.animal);
        files::read_json(&self.path())?.map(|stored| record.merge(stored)).transpose()?;
        Ok(record)
    }

    /// Adds what is new in `other`, and gives the whole.
    pub fn merge(&self, other: Record) -> Result<Record> {
        files::make_folder(&self.folder)?;
        let _lock = files::lock(&self.folder.join(".record"))?;
        let mut record = self.stored()?;
        record.merge(other)?;
        files::write_json(&self.path(), Keep::Safe, &record).map(|()| record)
    }

    pub fn add(&self, session: Session) -> Result<Record> {
        self.merge(Record { sessions: vec![session], ..Record::new(&self.animal) })
    }

    /// Writes the learning curves and the table of sessions, and gives the page's path.
    pub fn publish(&self, record: &Record) -> Result<PathBuf> {
        let folder = RunFolder::existing(&self.folder);
        folder.write("sessions.tsv", &crate::tables::sessions(record))?;
        folder.write("animal.html", crate::report::record_page(record).as_bytes())
    }

    /// Whoever has this and finds the claim taken knows that a session has it.
    fn take_turn(&self) -> Result<File> {
        files::lock(&self.folder.join(".turn"))
    }

    fn try_claim(&self) -> Result<Option<File>> {
        let file = files::lockable(&self.folder.join(SESSION))?;
        Ok(file.try_lock().is_ok().then_some(file))
    }

    fn claim(&mut self) -> Result<File> {
        if let Some(claim) = self.claim.take() {
            return Ok(claim);
        }
        let _turn = self.take_turn()?;
        let mut claim = self.try_claim()?.ok_or_else(|| {
            Error::new(format!("{} is in a session already", self.animal))
                .remedy("Check the ID, or stop that session.")
        })?;
        self.enter(self.pending(&mut claim)?, &mut claim).map(|()| claim)
    }

    fn note(&self, claim: &mut File, text: &str) -> Result<()> {
        let written = claim
            .set_len(0)
            .and_then(|()| claim.rewind())
            .and_then(|()| claim.write_all(text.as_bytes()));
        written
            .and_then(|()| claim.sync_all())
            .map_err(|error| Error::file("write", &self.folder.join(SESSION), &error))
    }

    /// The session that the claim names. If that cannot be read, its water is unknown, which is an error.
    fn pending(&self, claim: &mut File) -> Result<Option<Session>> {
        let (mut run, path) = (String::new(), self.folder.join(SESSION));
        let read = claim.rewind().and_then(|()| claim.read_to_string(&mut run));
        if read.map_err(|error| Error::file("read", &path, &error))? == 0 {
            return Ok(None);
        }
        let folder = self.folder.join(run);
        let session = Session::read(&folder).map_err(|error| {
            Error::new(format!(
                "what {} earned in its last session is unknown: {}",
                self.animal,
                error.cause()
            ))
            .remedy(format!(
                "Allow for that water yourself. Then delete {} to go on.",
                path.display()
            ))
        })?;
        if session.is_none() {
            crate::commands::warn(format_args!(
                "{} holds no recording, so it adds nothing to the record",
                folder.display()
            ));
            self.note(claim, "")?;
        }
        Ok(session)
    }

    fn enter(&self, session: Option<Session>, claim: &mut File) -> Result<()> {
        session.map_or(Ok(()), |session| self.add(session).and_then(|_| self.note(claim, "")))
    }

    /// The record before a session. No other session can then begin for this animal.
    pub fn prepare(&mut self) -> Result<Record> {
        // A run that fails to begin leaves no folder behind.
        if self.folder.is_dir() {
            self.claim = Some(self.claim()?);
        }
        self.stored()
    }

    /// From now on the run in this folder finds its way into the record, however it ends.
    pub fn begin(&mut self, run: &Path) -> Result<()> {
        files::make_folder(&self.folder)?;
        let mut claim = self.claim()?;
        let absolute =
            std::path::absolute(run).map_err(|error| Error::file("find", run, &error))?;
        let within = run.strip_prefix(&self.folder).unwrap_or(&absolute).to_string_lossy();
        // An empty note means that no run waits.
        self.note(&mut claim, if within.is_empty() { "." } else { &within })?;
        self.claim = Some(claim);
        Ok(())
    }

    pub fn finish(&mut self) -> Result<Record> {
        if let Some(mut claim) = self.claim.take() {
            self.enter(self.pending(&mut claim)?, &mut claim)?;
        }
        self.stored()
    }
}
