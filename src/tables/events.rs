use std::collections::HashMap;
use std::time::Duration;

use synloop_core::{Event, Kind, Value};

use super::{seconds, tsv};

struct Row<'a> {
    event: &'a Event,
    /// None for something that began and, in a recording that was cut short, never ended.
    duration: Option<Duration>,
    trial: Option<f64>,
}

/// What an analysis would look for. The chatter between nodes stays in the recording.
pub fn events(events: &[Event]) -> Vec<u8> {
    let mut rows: Vec<Row> = Vec::new();
    let mut open = HashMap::<_, Vec<usize>>::new();
    let mut trial = None;
    for event in events {
        let key = |opening: Kind| {
            (opening.to_string(), event.name.clone(), event.get("state").map(Value::to_string))
        };
        let closes = match event.kind {
            Kind::Signal | Kind::Set | Kind::Record => continue,
            Kind::Exit => Some(Kind::Enter),
            Kind::Off => Some(Kind::On),
            Kind::Finish => Some(Kind::Begin),
            _ => None,
        };
        if matches!(event.kind, Kind::Begin | Kind::Finish) && event.name == "trial" {
            trial = event.amount("trial");
        }
        if let Some(opening) = closes {
            if let Some(row) =
                open.get_mut(&key(opening)).and_then(Vec::pop).map(|row| &mut rows[row])
            {
                row.duration = Some(event.time.since(row.event.time));
            }
            continue;
        }
        let lasts = matches!(event.kind, Kind::Enter | Kind::On | Kind::Begin);
        if lasts {
            open.entry(key(event.kind)).or_default().push(rows.len());
        }
        rows.push(Row { event, duration: (!lasts).then_some(Duration::ZERO), trial });
    }
    rows.sort_by_key(|row| row.event.time);
    let cells = |Row { event, duration, trial }| {
        let details: Vec<_> =
            event.fields().iter().map(|(key, value)| format!("{key}={value}")).collect();
        vec![
            seconds(event.time),
            duration.map(Value::from),
            Some(event.name.as_str().into()),
            Some(event.kind.to_string().as_str().into()),
            Some(event.source.as_str().into()),
            trial.map(Value::from),
            (!details.is_empty()).then(|| details.join("; ").as_str().into()),
        ]
    };
    tsv(
        &["onset", "duration", "trial_type", "kind", "source", "trial", "details"],
        rows.into_iter().map(cells),
    )
}
