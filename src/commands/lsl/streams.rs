//! `streams`.

use std::time::Duration;

use serde_json::json;
use synloop_core::Result;
use synloop_core::lsl::{self, Found};

use super::{about, table};
use crate::commands::info::rate;
use crate::commands::{Outcome, duration, printable};

#[derive(clap::Args)]
pub struct Streams {
    /// How long to listen for answers
    #[arg(long, value_name = "TIME", default_value = "2s", value_parser = duration)]
    wait: Duration,
}

impl Streams {
    pub fn execute(self) -> Result<Outcome> {
        let found = lsl::search(self.wait)?;
        let row = |own: &Found| {
            [
                own.name.clone(),
                own.kind.clone(),
                own.channels.to_string(),
                rate(own.rate_hz),
                own.format.into(),
                own.host.clone(),
                own.source_id.clone(),
            ]
        };
        let mut text = table(
            ["name", "type", "channels", "rate", "format", "host", "source ID"],
            found.iter().map(row),
        );
        for twins in found.chunk_by(|a, b| a.name == b.name).filter(|twins| twins.len() > 1) {
            text += &printable(&format!(
                "{} streams are named `{}`, so that name alone is refused.\n",
                twins.len(),
                twins[0].name
            ));
        }
        if found.is_empty() {
            text = "No stream answered. Start the sender, and let UDP ports 16571 to 16603 through the firewalls.\n".into();
        }
        Ok(Outcome::new(text, json!({"streams": found.iter().map(about).collect::<Vec<_>>()})))
    }
}
