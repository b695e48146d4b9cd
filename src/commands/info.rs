//! `info`.

use std::path::Path;

use serde_json::json;
use synloop_core::Result;
use synloop_core::formats::{DataFile, Stream};

use super::{Outcome, printable};
use crate::run_folder::file_of;

const LABELS_SHOWN: usize = 12;

/// Opens it, and shows its warnings.
pub(super) fn open(path: &Path) -> Result<DataFile> {
    let file = DataFile::open(&file_of(path))?;
    file.warnings.iter().for_each(super::warn);
    Ok(file)
}

pub(super) fn rate(rate_hz: f64) -> String {
    if rate_hz > 0.0 { format!("{} Hz", (rate_hz * 1e3).round() / 1e3) } else { "irregular".into() }
}

fn some_of<T: ToString>(items: impl ExactSizeIterator<Item = T>) -> String {
    let more =
        items.len().checked_sub(LABELS_SHOWN + 1).map(|more| format!("and {} more", more + 1));
    items.take(LABELS_SHOWN).map(|item| item.to_string()).chain(more).collect::<Vec<_>>().join(", ")
}

fn describe(stream: &Stream) -> String {
    let Stream { name, kind, channels, samples, rate_hz, .. } = stream;
    let length = if *rate_hz > 0.0 {
        format!(" ({:.1} s)", *samples as f64 / rate_hz)
    } else {
        String::new()
    };
    let mut text = format!(
        "{name} ({kind}): {} channel(s), {}, {samples} samples{length}\n",
        channels.len(),
        rate(*rate_hz)
    );
    let mut kinds = Vec::new();
    channels
        .iter()
        .for_each(|own| kinds.extend(Some(own.kind).filter(|kind| !kinds.contains(kind))));
    for kind in kinds {
        let labels: Vec<_> =
            channels.iter().filter(|own| own.kind == kind).map(|own| &own.label).collect();
        text += &format!("  {}: {}\n", kind.name(), some_of(labels.iter()));
    }
    text
}

pub fn info(path: &Path) -> Result<Outcome> {
    let file = open(path)?;
    let (mut text, mut streams) =
        (format!("{}, {} stream(s)\n", file.format, file.streams.len()), Vec::new());
    for (position, stream) in file.streams.iter().enumerate() {
        text += &describe(stream);
        let of_channels = |field: fn(&synloop_core::Channel) -> &str| {
            stream.channels.iter().map(field).collect::<Vec<_>>()
        };
        streams.push(json!({
            "name": stream.name,
            "type": stream.kind,
            "channels": of_channels(|own| &own.label),
            "kinds": of_channels(|own| own.kind.name()),
            "units": of_channels(|own| &own.unit),
            "rate": stream.rate_hz,
            "samples": stream.samples,
            "rms": file.rms(position)?,
        }));
    }
    let mut counts = std::collections::BTreeMap::new();
    file.markers.iter().for_each(|own| *counts.entry(own.text.as_str()).or_insert(0) += 1);
    let listed =
        some_of(counts.iter().map(|(text, count)| {
            format!("{count} × {}", text.chars().take(40).collect::<String>())
        }));
    text += &format!(
        "{} event(s){}{}\n",
        file.markers.len(),
        if counts.is_empty() { "" } else { ": " },
        listed.replace('\n', " ")
    );
    let json = json!({"format": file.format, "streams": streams, "events": file.markers.len(), "event_counts": counts, "warnings": file.warnings});
    Ok(Outcome::new(printable(&text), json))
}
