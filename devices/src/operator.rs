use std::io::{ErrorKind, IsTerminal, Read};
use std::time::Duration;

use synloop_core::runner::Ending;
use synloop_core::{Driver, Event, Inbox, Kind, Name, Port, Result};

use crate::platform::{self, STOP_BYTES, StopKeys};

/// A terminal that has gone gives an end of input on every read.
const AFTER_END_OF_INPUT: Duration = Duration::from_millis(200);

/// The person at the terminal, who can type `arm`, `disarm` or `stop`, or disarm with one key.
pub struct Operator {
    stimulators: Vec<Name>,
    armed_at_start: Vec<Name>,
    at_terminal: bool,
    stop_keys: Option<StopKeys>,
}

impl Operator {
    /// The keys that disarm on this system, in words.
    pub const STOP_KEYS: &str = StopKeys::NAMES;

    /// The operator of these stimulators, each with whether it is armed from the start. Standard
    /// input is read only if `at_terminal`.
    pub fn new(stimulators: &[(Name, bool)], at_terminal: bool) -> Self {
        Self {
            stimulators: stimulators.iter().map(|(name, _)| name.clone()).collect(),
            armed_at_start: stimulators
                .iter()
                .filter(|(_, armed)| *armed)
                .map(|(name, _)| name.clone())
                .collect(),
            at_terminal,
            stop_keys: None,
        }
    }
}

fn listen(inbox: &Inbox, stimulators: &[Name]) {
    platform::read_terminal_without_freezing();
    let command = |verb: &str| {
        for name in stimulators {
            inbox.event(Event::new(inbox.now(), Kind::Command, format!("{name}.{verb}")));
        }
    };
    let notice = |message: &str| {
        inbox.event(Event::new(inbox.now(), Kind::Notice, "operator").with("message", message))
    };
    let (mut stdin, mut line) = (std::io::stdin().lock(), Vec::new());
    let is_terminal = stdin.is_terminal();
    loop {
        let mut key = [0];
        match (stdin.read(&mut key), key[0]) {
            // Ctrl-D. Whoever pressed it may believe that they have stopped something.
            (Ok(0), _) if is_terminal => {
                command("disarm");
                std::thread::sleep(AFTER_END_OF_INPUT);
            }
            (Ok(0), _) if line.is_empty() => return,
            (Err(error), _) if error.kind() == ErrorKind::Interrupted => {}
            (Err(_), _) => {
                // The stop keys are gone.
                if is_terminal {
                    command("disarm");
                }
                return notice("typed commands cannot be read; stop the run with a signal");
            }
            (Ok(1), key) if is_terminal && STOP_BYTES.contains(&key) => {
                // What follows must not pass for a line of its own, as `arm` would in `do not arm`.
                if !line.is_empty() {
                    line.push(b'?');
                }
                command("disarm");
            }
            (Ok(1), key) if key != b'\n' => line.push(key),
            _ => match String::from_utf8_lossy(&std::mem::take(&mut line))
                .trim()
                .to_lowercase()
                .as_str()
            {
                "" if is_terminal => command("disarm"),
                "" => {}
                "stop" => inbox.end(Ending::Interrupted),
                verb @ ("arm" | "disarm") => command(verb),
                // It may be `stop`, typed in haste.
                _ => {
                    command("disarm");
                    notice("type arm, disarm or stop, then Enter");
                }
            },
        }
    }
}

impl Driver for Operator {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        for name in &self.armed_at_start {
            port.event(Event::new(port.now(), Kind::Command, format!("{name}.arm")));
        }
        if self.at_terminal {
            self.stop_keys = StopKeys::enable();
            let (inbox, stimulators) = (port.inbox(), self.stimulators.clone());
            std::thread::spawn(move || listen(&inbox, &stimulators));
        }
        Ok(())
    }
}
