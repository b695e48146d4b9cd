//! The first sheet of an xlsx file.

use calamine::{DataRef, Reader, Xlsx};
use synloop_core::{Error, Result};

use super::{MAX_CELLS, Sheet, place, too_large};

const MAX_COLUMNS: usize = 1000;

pub(super) fn read(bytes: &[u8], file: &str) -> Result<Sheet> {
    let unreadable = |error| {
        Error::new(format!("{file} cannot be read as xlsx: {error}"))
            .remedy("Save it again, as .xlsx or CSV.")
    };
    let mut workbook = Xlsx::new(std::io::Cursor::new(bytes)).map_err(unreadable)?;
    let first = workbook.sheet_names().into_iter().next().unwrap_or_default();
    // Cell by cell, because one stray cell far away would make a whole range huge.
    let mut cells = workbook.worksheet_cells_reader(&first).map_err(unreadable)?;
    let (mut rows, mut stored) = (Vec::<(usize, Vec<String>)>::new(), 0);
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        let wrong = |what: &str, remedy: &str| {
            Error::new(format!("the cell holds {what}")).at(place(file, row, column)).remedy(remedy)
        };
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            // Fifteen digits, as the spreadsheet shows it.
            DataRef::Float(number) => {
                format!("{number:.14e}").parse().unwrap_or(*number).to_string()
            }
            DataRef::Bool(truth) => truth.to_string(),
            DataRef::String(text) => text.clone(),
            DataRef::SharedString(text) => (*text).into(),
            DataRef::Error(error) => {
                return Err(wrong(&format!("the error {error}"), "Mend its formula."));
            }
            _ => {
                return Err(wrong(
                    "a date or time",
                    "The spreadsheet may have converted it. Format the column as text, and type it again.",
                ));
            }
        };
        if rows.last().is_none_or(|(last, _)| *last != row) {
            rows.push((row, Vec::new()));
        }
        let Some((_, own)) = rows.last_mut() else { continue };
        stored += (column + 1).saturating_sub(own.len());
        if column >= MAX_COLUMNS || stored > MAX_CELLS {
            return Err(too_large(file));
        }
        own.resize(own.len().max(column + 1), String::new());
        own[column] = text;
    }
    Ok(Sheet { rows, decimal_mark: None })
}
