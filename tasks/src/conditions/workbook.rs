//! The first visible sheet of an xlsx file.

use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use synloop_core::{Error, Result};

use super::{MAX_CELLS, Sheet, place, too_large};

const MAX_COLUMNS: usize = 1000;

pub(super) fn read(bytes: &[u8], file: &str) -> Result<Sheet> {
    let unreadable = |error| {
        Error::new(format!("{file} cannot be read as xlsx: {error}"))
            .remedy("Save it again, as .xlsx or CSV.")
    };
    let mut workbook = Xlsx::new(std::io::Cursor::new(bytes)).map_err(unreadable)?;
    let visible =
        workbook.sheets_metadata().iter().find(|sheet| sheet.visible == SheetVisible::Visible);
    let first = visible.map(|sheet| sheet.name.clone()).unwrap_or_default();
    // They look filled in, and would be read as empty.
    let merged = workbook.merge_cells_by_sheet_name(&first).map_err(unreadable)?;
    if let Some(area) = merged.iter().find(|area| area.end.0 > area.start.0) {
        return Err(Error::new("cells are merged across rows")
            .at(place(file, area.start.0 as usize + 1, area.start.1 as usize))
            .remedy("Split them, and fill in each."));
    }
    // Cell by cell, because one stray cell far away would make a whole range huge.
    let mut cells = workbook.worksheet_cells_reader(&first).map_err(unreadable)?;
    let (mut rows, mut stored) = (Vec::<(usize, Vec<String>)>::new(), 0);
    while let Some(cell) = cells.next_cell_with_formula().map_err(unreadable)? {
        let (row, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
        let wrong = |what: &str, remedy: &str| {
            Error::new(format!("the cell holds {what}")).at(place(file, row, column)).remedy(remedy)
        };
        let text = match &cell.value {
            DataRef::Empty if cell.formula.as_ref().is_some_and(|formula| !formula.is_empty()) => {
                return Err(wrong(
                    "a formula with no result",
                    "Open the file in a spreadsheet, and save it again.",
                ));
            }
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
