use std::fmt;
use std::sync::Arc;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_saphyr::{Options, Spanned, UserMessageFormatter};

use super::{Content, Source, Yaml};
use crate::{Error, Result};

const MAX_DEPTH: usize = 64;
const MAX_ALIAS_EVENTS: usize = 100_000;

enum Raw {
    Empty,
    Scalar(String),
    List(Vec<Spanned<Raw>>),
    Map(Vec<(Spanned<String>, Spanned<Raw>)>),
}

struct RawVisitor;

macro_rules! visit_scalars {
    ($($method:ident: $type:ty),*) => {
        $(fn $method<E>(self, value: $type) -> Result<Raw, E> {
            Ok(Raw::Scalar(value.to_string()))
        })*
    };
}

impl<'de> Visitor<'de> for RawVisitor {
    type Value = Raw;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value, a list, or keys with values")
    }

    visit_scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Raw, E> {
        Ok(Raw::Empty)
    }

    fn visit_none<E>(self) -> Result<Raw, E> {
        Ok(Raw::Empty)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Raw, A::Error> {
        std::iter::from_fn(|| list.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(Raw::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Raw, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Raw::Map)
    }
}

impl<'de> Deserialize<'de> for Raw {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RawVisitor)
    }
}

pub(super) fn parse(source: Arc<Source>) -> Result<Yaml> {
    let mut options = Options::default();
    // Otherwise `on`, `yes` and `n` would be true and false.
    options.strict_booleans = true;
    options.with_snippet = false;
    options.alias_limits.max_total_replayed_events = MAX_ALIAS_EVENTS;
    if let Some(budget) = &mut options.budget {
        budget.max_depth = MAX_DEPTH;
    }
    match serde_saphyr::from_str_with_options(&source.text, options) {
        Ok(root) => Ok(convert(root, &source)),
        Err(error) => {
            let place =
                error.location().map(|at| source.place(at.line() as usize, at.column() as usize));
            Err(Error::new(format!(
                "the YAML cannot be read: {}",
                error.render_with_formatter(&UserMessageFormatter)
            ))
            .at(place.unwrap_or_else(|| source.name.clone()))
            .remedy(remedy(&source.text)))
        }
    }
}

/// Pasted text brings faults that cannot be seen, and that the parser reports somewhere else.
fn remedy(text: &str) -> String {
    let unseen = |(index, line): (usize, &str)| {
        let what = match line {
            _ if line.trim_start_matches(' ').starts_with('\t') => {
                "is indented with a tab. Use spaces"
            }
            _ if line.contains(":\u{A0}") || line.trim_start_matches(' ').starts_with('\u{A0}') => {
                "has a no-break space. Type a plain one"
            }
            _ if line.starts_with("```") => "is a Markdown fence. Delete it",
            _ => return None,
        };
        Some(format!("Line {} {what}.", index + 1))
    };
    text.lines().enumerate().find_map(unseen).unwrap_or_else(|| {
        "Look here and just above. Close every bracket and quote, give each key once, and put text that holds `: ` in quotes.".into()
    })
}

fn convert(spanned: Spanned<Raw>, source: &Arc<Source>) -> Yaml {
    let content = match spanned.value {
        Raw::Empty => Content::Empty,
        Raw::Scalar(parsed) => {
            let span = spanned.defined.span();
            let range = span.byte_offset().zip(span.byte_len());
            let written = range
                .and_then(|(at, length)| source.text.get(at as usize..(at + length) as usize))
                .unwrap_or_default();
            let quoted = written.starts_with(['"', '\'']) || parsed.contains('\n');
            // `007` and `1.50` stay as they were written, in case they are meant as text.
            let verbatim = !quoted && written.parse::<f64>().is_ok();
            Content::Scalar { text: if verbatim { written.into() } else { parsed }, quoted }
        }
        Raw::List(items) => {
            Content::List(items.into_iter().map(|item| convert(item, source)).collect())
        }
        Raw::Map(entries) => {
            let entry = |(key, value): (Spanned<String>, _)| {
                let key = Spanned::new(Raw::Scalar(key.value), key.referenced, key.defined);
                (convert(key, source), convert(value, source))
            };
            Content::Map(entries.into_iter().map(entry).collect())
        }
    };
    Yaml {
        content,
        source: source.clone(),
        line: spanned.defined.line() as usize,
        column: spanned.defined.column() as usize,
    }
}
