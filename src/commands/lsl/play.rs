//! `play`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde_json::json;
use synloop_core::Result;
use synloop_core::lsl::Player;
use synloop_core::runner::{Ending, Stop};

use super::POLL;
use crate::commands::info::{self, rate};
use crate::commands::{Outcome, printable};
use crate::{say, signals};

#[derive(clap::Args)]
pub struct Play {
    /// A recording: XDF, EDF, BDF, BrainVision, EEGLAB or CSV
    file: PathBuf,
    /// The stream's name; those of an XDF file keep their own [default: the file's name]
    #[arg(long)]
    name: Option<String>,
    /// Begin only when something listens
    #[arg(long)]
    wait: bool,
    /// Begin again at the end, until Ctrl-C
    #[arg(long = "loop")]
    repeat: bool,
}

/// Until one stream has a listener, and then a little longer for the others.
fn await_listeners(player: &Player, stop: &Stop) {
    let mut first = None;
    while stop.requested().is_none()
        && !player.streams().all(|own| own.1)
        && first.is_none_or(|first: Instant| first.elapsed().as_secs() < 2)
    {
        first = first.or(player.streams().any(|own| own.1).then(Instant::now));
        std::thread::sleep(POLL);
    }
}

impl Play {
    pub fn execute(self) -> Result<Outcome> {
        let (file, stop) = (info::open(&self.file)?, signals::stop()?);
        if file.format == "XDF" && self.name.is_some() {
            crate::commands::warn("the streams of an XDF file keep their own names");
        }
        let player = Player::open(
            file,
            &self
                .name
                .unwrap_or(self.file.file_stem().unwrap_or_default().to_string_lossy().into()),
        )?;
        for (own, _) in player.streams() {
            say(printable(&format!(
                "Playing `{}` ({}): {} channel(s), {}",
                own.name,
                own.kind,
                own.channels.len(),
                rate(own.rate_hz)
            )));
        }
        let codes: Vec<_> = player
            .codes()
            .iter()
            .filter(|(text, code)| **text != code.to_string())
            .map(|(text, code)| format!("{code} = {text}"))
            .collect();
        if !codes.is_empty() {
            say(printable(&format!("Codes: {}", codes.join(", "))));
        }
        if self.wait {
            await_listeners(&player, &stop);
        }
        let mut counts = player.play(&stop)?;
        while self.repeat && stop.requested().is_none() {
            // A file of one sample would otherwise flood the network.
            std::thread::sleep(Duration::from_millis(1));
            counts.iter_mut().zip(player.play(&stop)?).for_each(|(count, more)| *count += more);
        }
        let streams: Vec<_> = player
            .streams()
            .zip(&counts)
            .map(|((own, _), count)| json!({"name": own.name, "samples": count}))
            .collect();
        let how =
            if stop.requested() == Some(Ending::Interrupted) { "Stopped after" } else { "Sent" };
        Ok(Outcome::new(
            format!("{how} {} samples.\n", counts.iter().sum::<u64>()),
            json!({"streams": streams, "codes": player.codes()}),
        ))
    }
}
