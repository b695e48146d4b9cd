//! `record`.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde_json::json;
use synloop_core::lsl::{self, Recorded, StreamRecorder};
use synloop_core::{Error, Result};

use super::{POLL, about, table};
use crate::commands::{Outcome, duration, printable};
use crate::run_folder::{DATA, RECORDING};
use crate::{files, say, signals};

#[derive(clap::Args)]
pub struct Record {
    /// A stream, as NAME or NAME@HOST, without which the recording does not begin
    #[arg(long, value_name = "NAME")]
    require: Vec<String>,
    /// Record only the required streams, and not all that there are or that come later
    #[arg(long, requires = "require")]
    only: bool,
    /// An .xdf file, or a folder for recording.xdf [default: a new file under data]
    #[arg(long, value_name = "FILE|DIR")]
    out: Option<PathBuf>,
    /// Stop after this long [default: at Ctrl-C]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    duration: Option<Duration>,
}

/// Shows each stream's rate and age, and the file's size. At a terminal it is redrawn in place.
struct Display {
    at_terminal: bool,
    lines: usize,
    shown: Instant,
    counts: Vec<u64>,
}

impl Display {
    fn erase(&mut self) -> String {
        let lines = std::mem::take(&mut self.lines);
        if self.at_terminal && lines > 0 { format!("\x1b[{lines}A\x1b[J") } else { String::new() }
    }

    fn show(&mut self, recorder: &StreamRecorder, elapsed: Duration) {
        let since_s = self.shown.elapsed().as_secs_f64();
        if since_s < if self.at_terminal || self.counts.is_empty() { 1.0 } else { 5.0 } {
            return;
        }
        let (streams, now_s) = (recorder.streams(), lsl::clock_s());
        let row = |(position, own): (usize, &Recorded)| {
            let rate_hz = (own.samples - self.counts.get(position).unwrap_or(&0)) as f64 / since_s;
            let age = own
                .heard_s
                .map_or("none yet".into(), |heard_s| format!("{:.2} s", now_s - heard_s));
            [
                own.found.name.clone(),
                own.state.into(),
                format!("{rate_hz:.0} Hz"),
                age,
                own.samples.to_string(),
                own.dropped.to_string(),
            ]
        };
        let rows = table(
            ["stream", "state", "rate", "age", "samples", "dropped"],
            streams.iter().enumerate().map(row),
        );
        let (seconds, megabytes) = (elapsed.as_secs(), recorder.bytes() as f64 / 1e6);
        say(format_args!(
            "{}{rows}{}:{:02}, {megabytes:.1} MB",
            self.erase(),
            seconds / 60,
            seconds % 60
        ));
        (self.lines, self.shown, self.counts) =
            (streams.len() + 2, Instant::now(), streams.iter().map(|own| own.samples).collect());
    }
}

impl Record {
    pub fn execute(self) -> Result<Outcome> {
        let path = match self.out {
            Some(out)
                if !out.is_dir()
                    && out.extension().is_some_and(|own| own.eq_ignore_ascii_case("xdf")) =>
            {
                out
            }
            Some(folder) => folder.join(RECORDING),
            None => PathBuf::from(DATA)
                .join(jiff::Zoned::now().strftime("%Y-%m-%d_%H%M%S.xdf").to_string()),
        };
        files::check_new(&path)?;
        let stop = signals::stop()?;
        let (mut recorder, began) =
            (StreamRecorder::start(&path, &self.require, self.only)?, Instant::now());
        say(format_args!("Recording into {}. Ctrl-C ends it.", path.display()));
        let mut display = Display {
            at_terminal: std::io::stderr().is_terminal(),
            lines: 0,
            shown: began,
            counts: Vec::new(),
        };
        while stop.requested().is_none()
            && !recorder.has_failed()
            && self.duration.is_none_or(|own| began.elapsed() < own)
        {
            for news in recorder.news() {
                say(format_args!(
                    "{}{:>7.1} s  {}",
                    display.erase(),
                    began.elapsed().as_secs_f64(),
                    printable(&news)
                ));
            }
            display.show(&recorder, began.elapsed());
            std::thread::sleep(POLL);
        }
        let seconds = began.elapsed().as_secs_f64();
        let (streams, closed) = recorder.close();
        let is_empty = |name: &&String| {
            streams.iter().all(|own| {
                !own.found.answers_to(name) || own.samples == 0 && own.found.rate_hz > 0.0
            })
        };
        let empty = match self.require.iter().find(is_empty) {
            Some(name) => Some(format!("the required stream `{name}` sent no samples")),
            None => streams.is_empty().then(|| "no stream was found, so the file is empty".into()),
        };
        let failure = closed.err().or(empty.map(|cause| {
            Error::new(cause)
                .remedy("`synloop doctor --eeg lsl:NAME` tells what is wrong with a stream.")
        }));
        let row = |own: &Recorded| {
            [
                own.found.name.clone(),
                own.samples.to_string(),
                own.dropped.to_string(),
                own.state.into(),
            ]
        };
        let text = format!(
            "Recorded {seconds:.1} s into {}\n{}",
            path.display(),
            table(["stream", "samples", "dropped", "at the end"], streams.iter().map(row))
        );
        let described = |own: &Recorded| {
            let mut json = about(&own.found);
            (json["samples"], json["dropped"], json["state"]) =
                (own.samples.into(), own.dropped.into(), own.state.into());
            json
        };
        let json = json!({"file": path.display().to_string(), "seconds": seconds, "streams": streams.iter().map(described).collect::<Vec<_>>()});
        Ok(Outcome { text, json, failure })
    }
}
