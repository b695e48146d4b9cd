//! CSV and TSV.

use std::collections::HashMap;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use synloop_core::document::Yaml;
use synloop_core::{Error, Result};

use super::{Sheet, place};

/// In order of trust: tabs and semicolons seldom occur in text, and commas also serve as decimal marks.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub(super) fn read(bytes: &[u8], file: &str, encoding: Option<&Yaml>) -> Result<Sheet> {
    let text = decode(bytes, encoding)?.replace("\r\n", "\n").replace('\r', "\n");
    // Excel's own way to name the delimiter.
    let (text, named) = match text.as_bytes() {
        [b's', b'e', b'p', b'=', delimiter, b'\n', ..] => (&text[5..], Some(*delimiter)),
        _ => (&text[..], None),
    };
    let delimiter = named.unwrap_or_else(|| {
        let scored = DELIMITERS.into_iter().rev().map(|own| (own, agreement(&split(text, own))));
        // If none gives columns there is only one, and any commas in it are decimal marks.
        scored
            .max_by_key(|(_, score)| *score)
            .filter(|(_, score)| *score > 0)
            .map_or(b'\t', |(own, _)| own)
    });
    let rows = split(text, delimiter);
    if let (_, Some((row, column))) = scan(text, delimiter) {
        return Err(Error::new("the cell's quotes do not enclose it")
            .at(place(file, row, column))
            .remedy("Put the whole cell in quotes, and double each quote within it."));
    }
    for (row, cells) in &rows {
        if let Some(column) = cells.iter().position(|cell| cell.contains('\u{FFFD}')) {
            return Err(Error::new(format!("`{}` is not in the encoding that was expected", cells[column]))
                .at(place(file, *row, column))
                .remedy("Save the file as `CSV UTF-8`, or name its code page beside `file`, as in `encoding: windows-1252`."));
        }
    }
    Ok(Sheet { rows, decimal_mark: Some(if delimiter == b';' { ',' } else { '.' }) })
}

/// A code page cannot be told from its bytes, and a wrong guess would put wrong words on the screen.
fn decode(bytes: &[u8], named: Option<&Yaml>) -> Result<String> {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match named {
        _ if zeros(0) + zeros(1) > bytes.len() / 16 => {
            if zeros(1) > zeros(0) {
                UTF_16LE
            } else {
                UTF_16BE
            }
        }
        Some(named) if str::from_utf8(bytes).is_err() => {
            Encoding::for_label(named.text()?.as_bytes()).ok_or_else(|| {
                named.error("unknown encoding").remedy(
                    "Give a name such as `windows-1252`, `windows-1251`, `shift_jis` or `gbk`.",
                )
            })?
        }
        _ => UTF_8,
    };
    // A byte-order mark overrides all of this.
    Ok(encoding.decode(bytes).0.into())
}

/// The text without spaces before its cells, since people type `a, "b"` but a quote counts only as a
/// cell's very first character. Also the row and column of the first cell whose quotes are broken.
fn scan(text: &str, delimiter: u8) -> (String, Option<(usize, usize)>) {
    let (mut at_start, mut quoted_cell, mut in_quotes) = (true, false, false);
    let (mut line, mut cell, mut broken) = (1, (1, 0), None);
    let keep = |&c: &char| {
        if at_start && c == ' ' {
            return false;
        }
        quoted_cell = if at_start { c == '"' } else { quoted_cell };
        in_quotes ^= quoted_cell && c == '"';
        at_start = !in_quotes && (c == '\n' || c == char::from(delimiter));
        line += usize::from(c == '\n');
        if at_start {
            cell = if c == '\n' { (line, 0) } else { (cell.0, cell.1 + 1) };
        } else if quoted_cell && !in_quotes && c != '"' && !c.is_whitespace() && !c.is_control() {
            broken.get_or_insert(cell);
        }
        true
    };
    let kept = text.chars().filter(keep).collect();
    (kept, broken.or(in_quotes.then_some(cell)))
}

fn split(text: &str, delimiter: u8) -> Vec<(usize, Vec<String>)> {
    let (text, _) = scan(text, delimiter);
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The reader's position lies before any empty lines that it skipped.
        let (line, byte) =
            record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        (line + skipped, record.iter().map(String::from).collect())
    };
    reader.records().flatten().map(row).collect()
}

/// How many rows have one width, of two or more, that begins with a row of names.
fn agreement(rows: &[(usize, Vec<String>)]) -> usize {
    let mut counts = HashMap::new();
    for (_, cells) in rows.iter().filter(|(_, cells)| cells.len() > 1) {
        let has_names = cells.iter().any(|cell| cell.contains(char::is_alphabetic));
        if has_names || counts.contains_key(&cells.len()) {
            *counts.entry(cells.len()).or_insert(0) += 1;
        }
    }
    counts.into_values().max().unwrap_or(0)
}
