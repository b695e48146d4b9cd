//! The boxes that this PC is paired with.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use synloop_core::{Error, Result, did_you_mean};

use crate::files::{self, Keep, Versioned};

#[derive(Clone, Serialize, Deserialize)]
pub struct Paired {
    pub name: String,
    /// With its port.
    pub address: String,
    pub fingerprint: String,
    pub token: String,
}

#[derive(Serialize, Deserialize)]
pub struct Directory {
    format: u32,
    pub boxes: Vec<Paired>,
    /// For each animal, the boxes that may have sessions of it that this PC has not heard of.
    pub visits: BTreeMap<String, Vec<String>>,
}

impl Versioned for Directory {
    const FORMAT: u32 = 1;
}

/// It holds tokens, so it is kept apart from the data, which gets copied and shared.
pub fn usual_path() -> PathBuf {
    let folder = |name| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
    let settings = folder("XDG_CONFIG_HOME")
        .or(folder("APPDATA"))
        .or(folder("HOME").map(|home| home.join(".config")));
    folder("SYNLOOP_RACK").unwrap_or(settings.unwrap_or_default().join("synloop").join("rack.json"))
}

impl Directory {
    pub fn read(path: &Path) -> Result<Self> {
        Ok(files::read_json(path)?.unwrap_or(Self {
            format: Self::FORMAT,
            boxes: Vec::new(),
            visits: BTreeMap::new(),
        }))
    }

    pub fn change<T>(path: &Path, change: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        path.parent().map(files::make_folder).transpose()?;
        let _lock = files::lock(&path.with_extension("lock"))?;
        let mut directory = Self::read(path)?;
        let result = change(&mut directory)?;
        // So that box10 follows box9.
        directory.boxes.sort_by_key(|own| {
            (
                own.name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(),
                own.name.len(),
                own.name.clone(),
            )
        });
        files::write_json(path, Keep::Secret, &directory).map(|()| result)
    }

    pub fn named(&self, name: &str) -> Result<&Paired> {
        self.boxes.iter().find(|own| own.name == name).ok_or_else(|| {
            let choices = did_you_mean(name, self.boxes.iter().map(|own| &own.name));
            Error::new(format!("this PC is not paired with a box `{name}`"))
                .remedy(format!("{choices} `synloop box pair` adds one."))
        })
    }

    /// All of them if none is named.
    pub fn select(&self, names: &[String]) -> Result<Vec<&Paired>> {
        if self.boxes.is_empty() {
            return Err(Error::new("this PC is not paired with any box").remedy(
                "Run `synloop box invite` on a box, and give its code to `synloop box pair`.",
            ));
        }
        names.iter().try_for_each(|name| self.named(name).map(drop))?;
        Ok(self.boxes.iter().filter(|own| names.is_empty() || names.contains(&own.name)).collect())
    }
}

/// Does the work for all at once, so that a box that is silent holds up no other.
pub fn for_each<I: Sync, T: Send>(
    items: &[I],
    work: impl Fn(&I) -> Result<T> + Sync,
) -> Vec<Result<T>> {
    std::thread::scope(|scope| {
        let threads: Vec<_> = items.iter().map(|item| scope.spawn(|| work(item))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|_| Err(Error::new("the request panicked"))))
            .collect()
    })
}
