//! A BIDS dataset that one recording is added to, whole or not at all.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;
use synloop_core::{Error, Result};

use crate::files::{self, Keep};
use crate::tables::format_cell;

const README: &str = "This dataset was exported by synloop.

Each run has its events and, where the task has trials, a row for each of them under beh. Event
onsets count from the first sample of the EEG, or from the start of the run if there is no EEG.
Before you share it, describe the study here, and fill in dataset_description.json.
";

pub struct Dataset {
    root: PathBuf,
    subject: String,
    source_id: String,
    /// The subject's folder, or the session's, and how its files begin.
    folder: String,
    prefix: String,
    /// What follows that, for this recording.
    entities: String,
    started: String,
    /// From the root. They are taken back unless it is finished.
    written: Vec<String>,
    _turn: fs::File,
}

/// BIDS allows letters and digits alone, which also keeps a name from leaving the folder.
fn label(text: &str, option: &str) -> Result<String> {
    let label: String = text.chars().filter(char::is_ascii_alphanumeric).take(50).collect();
    if label.is_empty() {
        return Err(Error::new(format!("`{text}` cannot be a BIDS label"))
            .remedy(format!("Give --{option} one with letters from a to z, or digits.")));
    }
    Ok(label)
}

/// The cells of each line, with the header first.
fn read_table(path: &Path) -> Result<Vec<Vec<String>>> {
    let text = if path.exists() { synloop_core::document::read_text(path)? } else { String::new() };
    Ok(text
        .lines()
        .filter(|line| !line.is_empty())
        .map(|line| line.split('\t').map(String::from).collect())
        .collect())
}

fn cell<'a>(table: &[Vec<String>], row: &'a [String], column: &str) -> Option<&'a str> {
    Some(row.get(table.first()?.iter().position(|name| name == column)?)?)
}

/// Adds a row, with `n/a` in columns that people have added. The first cell is the row's key.
fn add_row(path: &Path, cells: [(&str, &str); 2]) -> Result<()> {
    let mut table = read_table(path)?;
    if table.is_empty() {
        table.push(cells.map(|own| own.0.to_owned()).into());
    }
    if table.iter().any(|row| cell(&table, row, cells[0].0) == Some(cells[0].1)) {
        return Ok(());
    }
    let value = |column: &String| {
        cells.iter().find(|own| own.0 == column).map_or("n/a", |own| own.1).to_owned()
    };
    table.push(table[0].iter().map(value).collect());
    files::replace(path, Keep::Safe, |file| {
        table.iter().try_for_each(|row| writeln!(file, "{}", row.join("\t")))
    })
}

impl Dataset {
    /// Waits for any other export into it.
    pub fn open(
        root: &Path,
        subject: &str,
        session: Option<&str>,
        task: &str,
        started: Option<&str>,
    ) -> Result<Self> {
        let source_id = format_cell(&Some(subject.replace('"', "'").as_str().into()));
        let subject =
            format!("sub-{}", label(subject.strip_prefix("sub-").unwrap_or(subject), "subject")?);
        let session = session
            .map(|own| label(own.strip_prefix("ses-").unwrap_or(own), "session"))
            .transpose()?;
        let parts: Vec<_> =
            [subject.clone()].into_iter().chain(session.map(|own| format!("ses-{own}"))).collect();
        let (folder, prefix, task) = (parts.join("/"), parts.join("_"), label(task, "task")?);

        files::make_folder(root)?;
        let _turn = files::lock(&root.join(".synloop-lock"))?;
        let people = read_table(&root.join("participants.tsv"))?;
        let same = people.iter().find(|row| {
            cell(&people, row, "participant_id")
                .is_some_and(|own| own.eq_ignore_ascii_case(&subject))
        });
        if let Some(other) = same
            .and_then(|row| cell(&people, row, "source_id"))
            .filter(|other| ![&*source_id, "n/a"].contains(other))
        {
            return Err(Error::new(format!("`{source_id}` and `{other}` would both be {subject}"))
                .remedy("Give --subject another ID, or that one if they are the same."));
        }
        let scans = read_table(&root.join(&folder).join(format!("{prefix}_scans.tsv")))?;
        let is_this = |row: &&Vec<String>| {
            started.is_some()
                && cell(&scans, row, "acq_time") == started
                && row[0].contains(&format!("_task-{task}_"))
        };
        if let Some(row) = scans.iter().find(is_this) {
            return Err(Error::new(format!(
                "this run is in {} already, as {}",
                root.display(),
                row[0]
            ))
            .remedy("Nothing is overwritten. Give --out another folder."));
        }
        let names = ["eeg", "beh"]
            .iter()
            .flat_map(|kind| fs::read_dir(root.join(&folder).join(kind)))
            .flatten()
            .flatten();
        let run_of = |name: String| {
            name.strip_prefix(&format!("{prefix}_task-{task}_run-"))?
                .split('_')
                .next()?
                .parse::<u32>()
                .ok()
        };
        let last =
            names.filter_map(|own| run_of(own.file_name().into_string().ok()?)).max().unwrap_or(0);
        let (entities, started) =
            (format!("task-{task}_run-{}", u64::from(last) + 1), started.unwrap_or("n/a").into());
        Ok(Self {
            root: root.into(),
            subject,
            source_id,
            folder,
            prefix,
            entities,
            started,
            written: Vec::new(),
            _turn,
        })
    }

    /// How the recording's files of this kind begin, from the root.
    pub fn stem(&self, kind: &str) -> String {
        format!("{}/{kind}/{}_{}", self.folder, self.prefix, self.entities)
    }

    /// The path for a new file.
    pub fn claim(&mut self, name: &str) -> Result<PathBuf> {
        let path = self.root.join(name);
        if path.exists() {
            return Err(Error::new(format!("{} exists already", path.display()))
                .remedy("Nothing is overwritten. Export one run at a time."));
        }
        path.parent().map(files::make_folder).transpose()?;
        self.written.push(name.into());
        Ok(path)
    }

    pub fn write(&mut self, name: &str, content: &[u8]) -> Result<()> {
        files::replace(&self.claim(name)?, Keep::Derived, |file| file.write_all(content))
    }

    pub fn write_json(&mut self, name: &str, json: &serde_json::Value) -> Result<()> {
        files::write_json(&self.claim(name)?, Keep::Derived, json)
    }

    /// Lists the recording by its main file, and gives the names of all that are new.
    pub fn finish(mut self, scan: &str) -> Result<Vec<String>> {
        let name = std::path::absolute(&self.root)
            .ok()
            .and_then(|root| Some(root.file_name()?.to_string_lossy().into_owned()));
        let description = json!({
            "Name": name.unwrap_or("synloop".into()),
            "BIDSVersion": "1.10.0",
            "DatasetType": "raw",
            "GeneratedBy": [{"Name": "synloop", "Version": env!("CARGO_PKG_VERSION")}],
        });
        let people = json!({"source_id": {"Description": "The subject's ID in the recording"}});
        for (name, json) in
            [("dataset_description.json", description), ("participants.json", people)]
        {
            if !self.root.join(name).exists() {
                self.write_json(name, &json)?;
            }
        }
        if ["README", "README.md", "README.txt", "README.rst"]
            .iter()
            .all(|name| !self.root.join(name).exists())
        {
            self.write("README", README.as_bytes())?;
        }
        add_row(
            &self.root.join("participants.tsv"),
            [("participant_id", &self.subject), ("source_id", &self.source_id)],
        )?;
        let scans = self.root.join(&self.folder).join(format!("{}_scans.tsv", self.prefix));
        add_row(
            &scans,
            [("filename", &scan[self.folder.len() + 1..]), ("acq_time", &self.started)],
        )?;
        Ok(std::mem::take(&mut self.written))
    }
}

impl Drop for Dataset {
    fn drop(&mut self) {
        self.written.iter().for_each(|name| drop(fs::remove_file(self.root.join(name))));
    }
}
