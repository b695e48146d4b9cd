//! The commands that work on LSL streams alone.

mod play;
mod record;
mod streams;

pub use play::Play;
pub use record::Record;
pub use streams::Streams;

use std::time::Duration;

use serde_json::json;
use synloop_core::lsl::Found;

const POLL: Duration = Duration::from_millis(50);

fn about(found: &Found) -> serde_json::Value {
    let Found { name, kind, host, source_id, channels, rate_hz, format, .. } = found;
    json!({"name": name, "type": kind, "host": host, "source_id": source_id, "channel_count": channels, "rate": rate_hz, "format": format})
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = [header.map(String::from)]
        .into_iter()
        .chain(rows.map(|row| row.map(|cell| cell.replace(char::is_control, " "))))
        .collect();
    let widths: [_; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        row.iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}
