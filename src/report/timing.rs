//! How long after it was asked for each output began.

use maud::{Markup, html};
use synloop_core::{Event, Kind};

/// Each output's name, what to call it, and the notice that it went wrong.
const OUTPUTS: [(&str, &str, &str); 3] = [
    ("show", "Pictures", "dropped_frame"),
    ("play", "Sounds", "late_sound"),
    ("code", "Trigger codes", "code_lost"),
];

pub fn section(events: &[Event]) -> Markup {
    let row = |&(name, title, trouble): &(&str, &str, &str)| {
        let presented = events.iter().filter(|event| event.name == name);
        let mut lags_ms: Vec<_> = presented
            .filter_map(|event| Some(1e3 * (event.time.secs() - event.requested()?.secs())))
            .collect();
        lags_ms.sort_by(f64::total_cmp);
        let figures = [*lags_ms.first()?, lags_ms[lags_ms.len() / 2], *lags_ms.last()?];
        let troubles = events
            .iter()
            .filter(|event| {
                matches!(event.kind, Kind::Notice | Kind::Fault) && event.name == trouble
            })
            .count();
        Some(
            html! { tr { td { (title) } td { (lags_ms.len()) } @for lag_ms in figures { td { (format!("{lag_ms:.1} ms")) } } td { (troubles) } } },
        )
    };
    let rows: Vec<_> = OUTPUTS.iter().filter_map(row).collect();
    html! {
        @if !rows.is_empty() {
            h2 { "Timing" }
            table {
                tr { th {} th { "Onsets" } th { "Least lag" } th { "Median" } th { "Greatest" } th { "Dropped or late" } }
                @for row in rows { (row) }
            }
            p.quiet { "From the request to the onset, as the computer sees it. Only a photodiode or a microphone can show the rest." }
        }
    }
}
