//! YAML files that people write. Every part remembers where it stood, so that errors can point.

mod parse;

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::{Error, Result, Value, did_you_mean};

/// The largest file that is read.
const MAX_BYTES: u64 = 1 << 20;
/// The format of experiment and rig files that this version reads.
const FORMAT: &str = "1";

#[derive(Debug)]
struct Source {
    name: String,
    text: String,
}

#[derive(Debug, Clone)]
enum Content {
    Empty,
    Scalar { text: String, quoted: bool },
    List(Vec<Yaml>),
    Map(Vec<(Yaml, Yaml)>),
}

/// A part of a YAML file.
#[derive(Debug, Clone)]
pub struct Yaml {
    content: Content,
    source: Arc<Source>,
    line: usize,
    column: usize,
}

/// Reads a text file as editors save it: UTF-8, or UTF-16 with a byte-order mark.
pub fn read_text(path: &Path) -> Result<String> {
    use std::io::Read;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::file("read", path, &error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::new(format!("{} is larger than 1 MiB", path.display()))
            .remedy("Check that it is the right file."));
    }
    decode_text(&path.display().to_string(), &bytes)
}

/// The same for a file's bytes. Errors call it `name`.
pub fn decode_text(name: &str, bytes: &[u8]) -> Result<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit))
            .collect::<Result<String, _>>()
            .map_err(|_| 1)
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            let line_of = |at: usize| 1 + rest[..at].iter().filter(|&&byte| byte == b'\n').count();
            match (str::from_utf8(rest), rest.iter().position(|&byte| byte == 0)) {
                (Ok(text), None) => Ok(text.to_owned()),
                (Err(error), _) => Err(line_of(error.valid_up_to())),
                (_, Some(at)) => Err(line_of(at)),
            }
        }
    };
    text.map(|text| text.replace("\r\n", "\n").replace('\r', "\n")).map_err(|line| {
        Error::new(format!("{name} is not UTF-8 text"))
            .at(format!("{name}:{line}"))
            .remedy("Save it again with the encoding UTF-8.")
    })
}

/// The path of a file that a task names, which must lie within the task's folder.
pub fn path_within(folder: &Path, file: &str) -> Result<PathBuf> {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if Path::new(file).components().all(is_plain) {
        return Ok(folder.join(file));
    }
    Err(Error::new(format!("`{file}` is outside the experiment's folder"))
        .remedy("Copy it into that folder, and give its path from there, with no `..`."))
}

impl Yaml {
    /// Parses a whole file, and checks its `format`. Errors call it `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let root = parse::parse(Arc::new(Source { name: name.into(), text: text.into() }))?;
        let format = root.get("format").ok_or_else(|| {
            root.error("the file does not say which format it has")
                .remedy(format!("Begin it with the line `format: {FORMAT}`."))
        })?;
        if format.text()? != FORMAT {
            return Err(format
                .error(format!(
                    "the file has format {}, and this version reads format {FORMAT}",
                    format.text()?
                ))
                .remedy("Use a newer synloop."));
        }
        Ok(root)
    }

    /// The file and line, then that line with a caret under this part.
    pub fn place(&self) -> String {
        self.source.place(self.line, self.column)
    }

    /// An error that points here.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).at(self.place())
    }

    /// The text of a single value.
    pub fn text(&self) -> Result<&str> {
        match &self.content {
            Content::Scalar { text, .. } => Ok(text),
            Content::Empty => {
                Err(self.error("a value is missing").remedy("Write one after the colon."))
            }
            _ => Err(self
                .error("a single value is needed here")
                .remedy("If it begins with `{` or `[`, put it in quotes.")),
        }
    }

    /// A single value: text if it is in quotes, otherwise as [`Value::parse`] reads it.
    pub fn value(&self) -> Result<Value> {
        self.text().map(|text| if self.is_quoted() { text.into() } else { Value::parse(text) })
    }

    /// Whether it is a single value in quotes, or a block of text with a line break.
    pub fn is_quoted(&self) -> bool {
        matches!(self.content, Content::Scalar { quoted: true, .. })
    }

    /// Whether it is made of keys and values.
    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    /// Whether it is a list.
    pub fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_))
    }

    /// The items of a list. Anything else counts as a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::List(items) => items,
            Content::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The keys and values, in order.
    pub fn entries(&self) -> Result<&[(Self, Self)]> {
        match &self.content {
            Content::Map(entries) => Ok(entries),
            Content::Empty => Ok(&[]),
            _ => Err(self
                .error("keys with values are needed here")
                .remedy("Write `key: value`, with a space after the colon.")),
        }
    }

    /// The keys and values under a key; none if the key is absent.
    pub fn entries_of(&self, key: &str) -> Result<&[(Self, Self)]> {
        self.get(key).map_or(Ok(&[]), Self::entries)
    }

    /// The items under a key; none if the key is absent.
    pub fn items_of(&self, key: &str) -> &[Self] {
        self.get(key).map_or(&[], Self::items)
    }

    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let entries = self.entries().ok()?;
        entries
            .iter()
            .find(|(found, _)| found.text().is_ok_and(|found| found == key))
            .map(|(_, value)| value)
    }

    /// The value of a key that must be there.
    pub fn require(&self, key: &str) -> Result<&Self> {
        self.get(key).ok_or_else(|| {
            self.error(format!("`{key}` is missing"))
                .remedy(format!("Add `{key}:` with its value."))
        })
    }

    /// Fails on any key but these.
    pub fn allow_keys(&self, known: &[&str]) -> Result<()> {
        self.entries()?.iter().try_for_each(|(key, _)| key.one_of("key", known).map(drop))
    }

    /// Which of the known names it is. `what` names their kind in the error.
    pub fn one_of<S: AsRef<str>>(&self, what: &str, known: &[S]) -> Result<usize> {
        let text = self.text()?;
        let position = known.iter().position(|name| name.as_ref() == text);
        position.ok_or_else(|| {
            self.error(format!("unknown {what} `{text}`")).remedy(did_you_mean(text, known))
        })
    }

    /// A name that expressions, paths and table headers can all hold.
    pub fn name(&self) -> Result<&str> {
        let text = self.text()?;
        if text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || c == '_')
        {
            return Ok(text);
        }
        Err(self
            .error(format!("`{text}` cannot be a name"))
            .remedy("Begin with a letter, and go on with letters, digits and `_`."))
    }
}

impl Source {
    fn place(&self, line: usize, column: usize) -> String {
        const SHOWN: usize = 100;
        let (line, column) = (line.max(1), column.max(1));
        let skipped = column.saturating_sub(SHOWN);
        let text = self
            .text
            .lines()
            .nth(line - 1)
            .unwrap_or_default()
            .chars()
            .skip(skipped)
            .take(SHOWN + 40);
        let text: String = text.map(|c| if c.is_control() { ' ' } else { c }).collect();
        format!(
            "{}:{line}:{column}\n     | {text}\n     | {:>2$}",
            self.name,
            "^",
            column - skipped
        )
    }
}
