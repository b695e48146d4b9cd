//! Tells the operator how a run is going.

use std::collections::HashSet;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::JoinHandle;

use synloop_core::runner::Pace;
use synloop_core::{Driver, Event, Kind, Port, Result};

use crate::say;

/// Beyond this many, lines are dropped: a terminal that is stuck must not hold up the loop.
const WAITING_LINES: usize = 256;

pub struct Progress {
    pace: Pace,
    printer: Option<(SyncSender<Event>, JoinHandle<()>)>,
}

impl Progress {
    pub fn new(pace: Pace) -> Self {
        let (sender, receiver) = sync_channel(WAITING_LINES);
        let thread = std::thread::spawn(move || {
            let mut printer = Printer { is_virtual: pace == Pace::Virtual, ..Printer::default() };
            receiver.iter().for_each(|event| printer.print(&event));
        });
        Self { pace, printer: Some((sender, thread)) }
    }
}

#[derive(Default)]
struct Printer {
    states_seen: HashSet<String>,
    last_status: String,
    pulses: usize,
    is_virtual: bool,
}

impl Printer {
    fn print(&mut self, event: &Event) {
        let message = event.get("message").map(ToString::to_string).unwrap_or_default();
        let line = match event.kind {
            Kind::Fault if self.is_virtual => format!("FAULT in the rehearsal: {message}"),
            Kind::Fault => format!("FAULT: {message}"),
            Kind::Notice => crate::commands::printable(&message),
            Kind::Begin => {
                format!("{} {}", event.name, event.amount(&event.name).unwrap_or_default())
            }
            Kind::Enter if self.states_seen.insert(event.name.to_string()) => {
                format!("state {}", event.name)
            }
            Kind::Pulse => match std::mem::replace(&mut self.last_status, event.name.to_string()) {
                // Alike, so that the operator stays blind to the condition.
                _ if event.name == "fired" || event.name == "sham" => {
                    self.pulses += 1;
                    format!("pulse {}", self.pulses)
                }
                last if last == event.name => return,
                _ if ["unconfirmed", "cut_short", "stray_pulse"].contains(&&*event.name) => {
                    format!("pulse: {}", event.name)
                }
                _ => format!("no pulse: {}", event.name),
            },
            _ => return,
        };
        say(format_args!("{:>9.1} s  {line}", event.time.secs()));
    }
}

impl Driver for Progress {
    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        let wanted = match event.kind {
            Kind::Fault => true,
            Kind::Notice | Kind::Begin | Kind::Enter | Kind::Pulse => self.pace == Pace::RealTime,
            _ => false,
        };
        if let Some((sender, _)) = self.printer.as_ref().filter(|_| wanted) {
            let _ = sender.try_send(event.clone());
        }
        Ok(())
    }
}

/// Not in `close`, which comes before the recording is closed and so must not wait for a terminal.
impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.printer.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
