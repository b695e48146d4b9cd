//! Finds a sheet's header, and gives each column one type.

use std::collections::HashMap;

use synloop_core::document::Yaml;
use synloop_core::{Error, Result, Value};

use super::{Sheet, place};
use crate::expression::Type;

pub(crate) struct Column {
    pub name: String,
    pub place: String,
    /// At least one.
    pub values: Vec<Value>,
    /// Why it is text, if some of it is not.
    pub note: Option<String>,
}

struct Cell<'a> {
    text: &'a str,
    row: usize,
}

fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// `Stimulus Onset` is `stimulus_onset`.
fn column_name(header: &str) -> String {
    header
        .to_lowercase()
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_")
}

pub(super) fn read(sheet: &Sheet, file: &str, verbatim: &[Yaml]) -> Result<Vec<Column>> {
    // What stands above the header, a title or a note, fills fewer cells than the usual row.
    let mut widths: Vec<_> =
        sheet.rows.iter().map(|(_, cells)| filled(cells)).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    let usual = widths.get(widths.len().saturating_sub(1) / 2).copied().unwrap_or(1);
    let is_header = |at: &usize| {
        let ((row, cells), next) = (&sheet.rows[*at], sheet.rows.get(at + 1));
        // A title with a comma in it has two cells, but an empty row under it.
        filled(cells) >= usual
            || filled(cells) > 1 && next.is_some_and(|(next, _)| *next == row + 1)
    };
    let header = (0..sheet.rows.len()).find(is_header).unwrap_or(0);
    let Some(((header_row, headers), rows @ [_, ..])) = sheet.rows[header..].split_first() else {
        return Err(Error::new(format!("{file} has no conditions"))
            .remedy("Give it a row of column names, and a row for each condition."));
    };
    let names: Vec<_> = headers.iter().map(|header| column_name(header)).collect();
    let present: Vec<_> = names.iter().filter(|name| !name.is_empty()).collect();
    let verbatim = verbatim
        .iter()
        .map(|name| Ok(present[name.one_of("column", &present)?]))
        .collect::<Result<Vec<_>>>()?;
    for (row, cells) in rows {
        if let Some(column) = (0..cells.len()).find(|&column| {
            !cells[column].is_empty() && names.get(column).is_none_or(String::is_empty)
        }) {
            return Err(Error::new(format!("`{}` stands in a column with no name", cells[column]))
                .at(place(file, *row, column))
                .remedy(format!("Name the column in row {header_row}. If a cell holds the delimiter, put it in quotes.")));
        }
        let is_header = cells
            .iter()
            .map(|cell| column_name(cell))
            .filter(|name| !name.is_empty())
            .eq(present.iter().map(|name| name.as_str()));
        if is_header || filled(cells) == 1 && present.len() > 2 {
            let what = if is_header { "repeats the header" } else { "has only one cell filled" };
            return Err(Error::new(format!("the row {what}, so it is no condition"))
                .at(place(file, *row, 0))
                .remedy("Delete it, or fill it in."));
        }
    }
    let mut columns = Vec::new();
    for (column, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let header_place = place(file, *header_row, column);
        if !name.starts_with(char::is_alphabetic) || names[..column].contains(name) {
            return Err(Error::new(format!("`{}` cannot name a column", headers[column]))
                .at(header_place)
                .remedy("The first row must name the columns, each with a name of its own that begins with a letter."));
        }
        let cells: Vec<_> = rows
            .iter()
            .map(|(row, cells)| Cell {
                text: cells.get(column).map_or("", String::as_str),
                row: *row,
            })
            .collect();
        let typist = Typist {
            name,
            decimal_mark: sheet.decimal_mark,
            place: &|cell| format!("{} (`{name}`)", place(file, cell.row, column)),
        };
        let (values, note) = if verbatim.contains(&name) {
            (as_text(&cells), None)
        } else {
            typist.values(&cells)?
        };
        columns.push(Column { name: name.clone(), place: header_place, values, note });
    }
    Ok(columns)
}

fn as_text(cells: &[Cell]) -> Vec<Value> {
    cells.iter().map(|cell| cell.text.into()).collect()
}

struct Typist<'a> {
    name: &'a str,
    decimal_mark: Option<char>,
    place: &'a dyn Fn(&Cell) -> String,
}

impl Typist<'_> {
    fn error(&self, cell: &Cell, cause: String, remedy: &str) -> Error {
        Error::new(cause).at((self.place)(cell)).remedy(format!(
            "{remedy} To keep the column exactly as typed, add `text: [{}]` beside `file`.",
            self.name
        ))
    }

    fn values(&self, cells: &[Cell]) -> Result<(Vec<Value>, Option<String>)> {
        let values: Vec<_> = cells.iter().map(|cell| parse(cell.text)).collect();
        let Some(kind) = values.iter().map(Type::of).find(|kind| *kind != Type::Text) else {
            return self.text(cells, None);
        };
        let mut odd = cells
            .iter()
            .zip(&values)
            .filter(|(_, value)| Type::of(value) != kind)
            .map(|(cell, _)| cell);
        if let Some(cell) = odd.clone().find(|cell| !cell.text.is_empty()) {
            let note = format!(
                "`{}` is text because `{}` is not {}, at {}.",
                self.name,
                cell.text,
                kind.name(),
                (self.place)(cell)
            );
            return self.text(cells, Some(note));
        }
        if let Some(cell) = odd.next() {
            return Err(self.error(
                cell,
                format!("the cell is empty, where the others are {}", kind.name()),
                "Fill it in.",
            ));
        }
        let mut spellings = HashMap::new();
        for (cell, value) in cells.iter().zip(&values).filter(|_| kind == Type::Number) {
            let first = *spellings.entry(value.to_string()).or_insert(cell);
            if first.text != cell.text
                && first.text.contains(['.', ',']) == cell.text.contains(['.', ','])
            {
                return Err(self.error(
                    cell,
                    format!(
                        "`{}` is the same number as `{}` in row {}",
                        cell.text, first.text, first.row
                    ),
                    "Spell them alike.",
                ));
            }
        }
        match cells.iter().find(|cell| kind.is_amount() && self.may_be_thousands(cell.text)) {
            Some(cell) => Err(self.error(
                cell,
                format!("`{}` could have a decimal mark or a thousands mark", cell.text),
                "Write thousands with no mark, or add a digit.",
            )),
            None => Ok((values, None)),
        }
    }

    fn may_be_thousands(&self, text: &str) -> bool {
        let mark = if self.decimal_mark == Some(',') { '.' } else { ',' };
        text.trim_start_matches('-').split_once(mark).is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len())
                && whole != "0"
                && rest.chars().take_while(char::is_ascii_digit).count() == 3
        })
    }

    /// `Left` among `left` would silently be another level, and would fail every comparison.
    fn text(&self, cells: &[Cell], note: Option<String>) -> Result<(Vec<Value>, Option<String>)> {
        let mut spellings = HashMap::new();
        for cell in cells {
            let first = *spellings
                .entry(cell.text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" "))
                .or_insert(cell);
            if first.text != cell.text {
                return Err(self.error(
                    cell,
                    format!("`{}` is spelt `{}` in row {}", cell.text, first.text, first.row),
                    "Spell them alike.",
                ));
            }
        }
        Ok((as_text(cells), note))
    }
}

fn parse(text: &str) -> Value {
    // `007` is a code, and would lose its zeros as a number.
    let is_code = text.starts_with('0') && text[1..].starts_with(|c: char| c.is_ascii_digit());
    match Value::parse(&text.replace(',', ".").replace('−', "-")) {
        Value::Text(_) => text.into(),
        _ if is_code => text.into(),
        value => value,
    }
}
