//! `console`.

use std::io::Write;
use std::net::IpAddr;
use std::time::Duration;

use serde_json::json;
use synloop_core::Result;
use synloop_core::runner::Ending;

use super::Outcome;
use super::boxes::RackFile;
use crate::console::{self, Place};
use crate::say;

const POLL: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
pub struct Console {
    /// The port [default: 7410, or any free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The IP address to listen on [default: 127.0.0.1, which only this PC can reach]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<IpAddr>,
    #[command(flatten)]
    rack: RackFile,
}

impl Console {
    /// It prints its address at once, and nothing as it ends.
    pub fn execute(self, as_json: bool) -> Result<Outcome> {
        let stop = crate::signals::stop()?;
        let console = console::Console::standing(self.rack.path());
        let address = console.serve(Place { address: self.listen, port: self.port })?;
        let line = if as_json {
            json!({"address": address}).to_string()
        } else {
            format!("The console is at {address}")
        };
        let _ = writeln!(std::io::stdout(), "{line}");
        say("Ctrl-C ends it, and any run of this PC that it shows.");
        while stop.requested().is_none() {
            std::thread::sleep(POLL);
        }
        while stop.requested() == Some(Ending::Interrupted) && console.is_running() {
            console.stop_run();
            std::thread::sleep(POLL);
        }
        if console.is_running() {
            say("The run goes on. `synloop console` in this folder takes it up again.");
        }
        Ok(Outcome::new(String::new(), serde_json::Value::Null))
    }
}
