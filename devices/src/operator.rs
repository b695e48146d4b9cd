use synloop_core::runner::Ending;
use synloop_core::{Driver, Event, Inbox, Kind, Name, Port, Result};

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
    for line in std::io::stdin().lines().map_while(|line| line.ok()) {
        match line.trim().to_lowercase().as_str() {
            "" => {}
            "stop" => inbox.end(Ending::Interrupted),
            verb @ ("arm" | "disarm") => {
                for name in stimulators {
                    inbox.event(Event::new(inbox.now(), Kind::Command, format!("{name}.{verb}")));
                }
            }
            _ => inbox.event(
                Event::new(inbox.now(), Kind::Notice, "unknown_command")
                    .with("message", "type arm, disarm or stop, then Enter"),
            ),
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
