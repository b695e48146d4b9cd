//! `box`: on the Pi, and from a PC.

mod agent;
mod fleet;
mod pairing;
mod parts;
mod start;

use std::path::PathBuf;

pub use fleet::{collect, stop};
pub(super) use parts::workbench;
use serde_json::json;
pub use start::Start;
use synloop_core::{Error, Result};

use super::{Outcome, printable};

#[derive(clap::Subcommand)]
pub enum Boxes {
    /// On a box: try each light, dispenser and beam, and TTL lines that are named
    Test(parts::Test),
    /// On a box: run a valve or pump, to fill or rinse its line
    Flush(parts::Flush),
    /// On a box: measure what a valve or pump gives
    Calibrate(parts::Calibrate),
    /// On a box: turn every output off
    Off(parts::Hardware),
    /// On a box: run the agent
    Serve(agent::Serve),
    /// On a box: have systemd run the agent from now on
    Install(agent::Install),
    /// On a box: print a code with which a PC can pair
    Invite(agent::Client),
    /// On a box: stop serving a PC
    Revoke(agent::Client),
    /// Look for boxes on the network, and note new addresses of those that are paired
    Find(RackFile),
    /// Pair this PC with a box, or with a list of them
    Pair(pairing::Pair),
    /// Take a box off this PC's list
    Forget(pairing::Forget),
    /// Send a task with its files, and have each box check it
    Send(fleet::SendTask),
    /// Start a session in each of some boxes
    Start(start::Start),
    /// Change parameters in sessions that are running
    Set(fleet::Set),
    /// End sessions
    Stop(fleet::Chosen),
    /// Tell what each box is doing
    Status(fleet::Watch),
    /// Fetch the recordings that are not yet here, and write their reports
    Collect(fleet::Collect),
}

#[derive(Clone, clap::Args)]
pub struct RackFile {
    /// This PC's list of paired boxes [default: $SYNLOOP_RACK, or synloop/rack.json among the user's settings]
    #[arg(long, value_name = "FILE")]
    rack: Option<PathBuf>,
}

impl RackFile {
    pub fn at(path: PathBuf) -> Self {
        Self { rack: Some(path) }
    }

    pub fn path(&self) -> PathBuf {
        self.rack.clone().unwrap_or_else(crate::rack::directory::usual_path)
    }
}

impl Boxes {
    pub fn execute(self) -> Result<Outcome> {
        match self {
            Self::Test(test) => test.execute(),
            Self::Flush(flush) => flush.execute(),
            Self::Calibrate(calibrate) => calibrate.execute(),
            Self::Off(hardware) => hardware.turn_off(),
            Self::Serve(serve) => serve.execute(),
            Self::Install(install) => install.execute(),
            Self::Invite(client) => client.invite(),
            Self::Revoke(client) => client.revoke(),
            Self::Find(rack) => pairing::find(&rack),
            Self::Pair(pair) => pair.execute(),
            Self::Forget(forget) => forget.execute(),
            Self::Send(send) => send.execute(),
            Self::Start(start) => start.execute(),
            Self::Set(set) => set.execute(),
            Self::Stop(chosen) => chosen.stop(),
            Self::Status(watch) => watch.execute(),
            Self::Collect(collect) => collect.execute(),
        }
    }
}

/// What came of a command on each box. It fails if any did.
fn tally<'a>(
    names: impl Iterator<Item = &'a String>,
    results: Vec<Result<(String, serde_json::Value)>>,
) -> Outcome {
    let names: Vec<_> = names.collect();
    let width = 2 + names.iter().map(|name| name.len()).max().unwrap_or(0);
    let (mut text, mut boxes, mut failed) = (String::new(), serde_json::Map::new(), Vec::new());
    for (name, result) in names.into_iter().zip(results) {
        let (line, json) = result.unwrap_or_else(|error| {
            failed.push(name.as_str());
            (format!("FAILED: {error}"), json!({"error": error.to_string()}))
        });
        text += &printable(&format!(
            "{name:width$}{}\n",
            line.replace('\n', &format!("\n{:width$}", ""))
        ));
        boxes.insert(name.clone(), json);
    }
    let failure = (!failed.is_empty()).then(|| {
        Error::new(format!("it failed for {}", printable(&failed.join(", "))))
            .remedy("Each has its reason above. It worked for any others.")
    });
    Outcome { text, json: json!({"boxes": boxes}), failure }
}
