use std::io::{BufRead, IsTerminal};
use std::time::Duration;

use synloop_core::runner::Ending;
use synloop_core::{Driver, Event, Inbox, Kind, Name, Port, Result};

/// A terminal that has gone gives an end of input on every read.
const AFTER_END_OF_INPUT: Duration = Duration::from_millis(200);

/// The person at the terminal, who can type `arm`, `disarm` or `stop`.
pub struct Operator {
    stimulators: Vec<Name>,
    armed_at_start: Vec<Name>,
    at_terminal: bool,
}

impl Operator {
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
        }
    }
}

fn listen(inbox: &Inbox, stimulators: &[Name]) {
    // A background job that reads its terminal would be frozen in mid-run. This makes the read fail instead.
    #[cfg(unix)]
    let _ = {
        use nix::sys::signal::{SigSet, Signal};
        SigSet::from_iter([Signal::SIGTTIN]).thread_block()
    };
    let command = |verb: &str| {
        for name in stimulators {
            inbox.event(Event::new(inbox.now(), Kind::Command, format!("{name}.{verb}")));
        }
    };
    let notice = |message: &str| {
        inbox.event(Event::new(inbox.now(), Kind::Notice, "operator").with("message", message))
    };
    let mut stdin = std::io::stdin().lock();
    loop {
        let mut line = Vec::new();
        match stdin.read_until(b'\n', &mut line) {
            // Ctrl-D. Whoever pressed it may believe that they have stopped something.
            Ok(0) if stdin.is_terminal() => {
                command("disarm");
                std::thread::sleep(AFTER_END_OF_INPUT);
            }
            Ok(0) => return,
            Err(_) => return notice("typed commands cannot be read; stop the run with a signal"),
            Ok(_) => match String::from_utf8_lossy(&line).trim().to_lowercase().as_str() {
                "" => {}
                "stop" => inbox.end(Ending::Interrupted),
                verb @ ("arm" | "disarm") => command(verb),
                _ => notice("type arm, disarm or stop, then Enter"),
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
            let (inbox, stimulators) = (port.inbox(), self.stimulators.clone());
            std::thread::spawn(move || listen(&inbox, &stimulators));
        }
        Ok(())
    }
}
