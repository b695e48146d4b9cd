use std::io;
use std::time::Duration;

use synloop_core::{Driver, Error, Event, Kind, Name, Port, Result, Time};

use super::Emulator;
use super::link::{Emulated, Link, Serial};
use super::protocol::{ABORT, DISCONNECT, HANDSHAKE, Model, OUTPUTS, TRANSIT, Trigger, loop_off};
use crate::interlock::{EXPIRED, Permit, SENT};

/// A device in its menu reads no commands, and would play the triggers that pile up meanwhile.
const ANSWER_TIMEOUT: Duration = Duration::from_millis(500);
const ANSWER_POLL: Duration = Duration::from_micros(500);
const ANSWER_BYTES: usize = 5;
const EMULATED_BUILD: u32 = 21;

/// Gives one trigger pulse for each permit from its [`Interlock`](crate::Interlock), and in no other way.
pub struct PulsePal {
    name: Name,
    link: Box<dyn Link>,
    model: Model,
    trigger: Trigger,
    busy_until: Option<Time>,
    unanswered: Option<Unanswered>,
    closed: bool,
}

struct Unanswered {
    sent: Time,
    next_look: Time,
}

impl PulsePal {
    /// Connects through a serial port, silences the device and programs the trigger.
    pub fn open(name: &str, path: &str, trigger: Trigger) -> Result<Self> {
        let link = Serial::open(path).map_err(|error| {
            Error::new(format!("cannot open {path} for `{name}`: {error}")).remedy(
                "Check the cable and the port's name, and close other programs that use it. On Linux, join the group `dialout`.",
            )
        })?;
        Self::connect(name, Box::new(link), trigger).map_err(|error| {
            Error::new(format!("the device on {path} does not answer as a Pulse Pal: {error}"))
                .remedy("Check that this is its port, and that it is not in its menu. Unplugging it resets it.")
        })
    }

    /// The same driver, speaking the same bytes to an emulated Pulse Pal 2.
    pub fn emulated(name: &str, trigger: Trigger) -> Result<Self> {
        Self::connect(name, Box::new(Emulated::new(Emulator::new(EMULATED_BUILD))), trigger)
            .map_err(|error| Error::new(format!("the emulated Pulse Pal failed: {error}")))
    }

    fn connect(name: &str, mut link: Box<dyn Link>, trigger: Trigger) -> io::Result<Self> {
        link.send(&HANDSHAKE)?;
        let model = read_handshake(link.as_mut())?;
        let mut device = Self {
            name: name.into(),
            link,
            model,
            trigger,
            busy_until: None,
            unanswered: None,
            closed: false,
        };
        device.silence()?;
        device.command(&model.program(trigger))?;
        Ok(device)
    }

    fn command(&mut self, command: &[u8]) -> io::Result<()> {
        self.link.send(command)?;
        let mut reply = [0];
        self.link.receive(&mut reply)?;
        if reply == [1] {
            Ok(())
        } else {
            Err(io::Error::other(format!("it answered {:#04x} to a command", reply[0])))
        }
    }

    /// Leaves every output idle at 0 V, whatever another program left running.
    fn silence(&mut self) -> io::Result<()> {
        // Stopping a train can start one that the device had latched, so all pulses become 0 V first.
        self.command(&self.model.program(self.trigger.harmless()))?;
        OUTPUTS.iter().try_for_each(|&output| self.command(&loop_off(output)))?;
        for _ in 0..2 {
            self.link.send(&ABORT)?;
            self.link.pause(TRANSIT);
        }
        // A new resting voltage is not driven until it is asked for.
        OUTPUTS.iter().try_for_each(|&output| self.command(&self.model.hold(output, 0.0)))
    }

    fn fire(&mut self, permit: Permit, port: &mut Port) -> Result<()> {
        let now = port.now();
        if self.unanswered.is_some() || self.busy_until.is_some_and(|until| now < until) {
            return Err(Error::new(format!(
                "`{}` was triggered while its last pulse was still on",
                self.name
            ))
            .remedy("Make `min_interval` longer than the trigger's width."));
        }
        if !permit.is_valid_at(now) {
            port.event(Event::new(now, Kind::Signal, EXPIRED));
            return Ok(());
        }
        // It is never sent again: a failed write may still have reached the device.
        self.link.send_at(now, &self.trigger.fire()).map_err(|error| self.trigger_error(&error))?;
        let sent = port.now();
        self.unanswered = Some(Unanswered { sent, next_look: sent });
        Ok(())
    }

    fn look_for_answer(&mut self, sent: Time, port: &mut Port) -> io::Result<()> {
        // Read first, so that a loop that was held up does not blame the device.
        let now = port.now();
        if self.link.waiting()? >= ANSWER_BYTES {
            self.unanswered = None;
            read_handshake(self.link.as_mut())?;
            self.busy_until = Some(now + self.trigger.busy_for());
            port.event(Event::new(sent, Kind::Signal, SENT));
        } else if now.since(sent) > ANSWER_TIMEOUT {
            return Err(io::Error::other("it does not answer, and may yet give this one pulse"));
        } else {
            self.unanswered = Some(Unanswered { sent, next_look: now + ANSWER_POLL });
        }
        Ok(())
    }

    fn trigger_error(&self, error: &io::Error) -> Error {
        Error::new(format!("cannot trigger `{}`: {error}", self.name))
            .remedy("Disable the stimulator by hand. Then check the Pulse Pal's cable, and that it is not in its menu.")
    }
}

fn read_handshake(link: &mut dyn Link) -> io::Result<Model> {
    let mut reply = [0; ANSWER_BYTES];
    link.receive(&mut reply)?;
    let [0x4B, build @ ..] = reply else {
        return Err(io::Error::other(format!("it answered {reply:02x?} to the handshake")));
    };
    let build = u32::from_le_bytes(build);
    Model::from_build(build)
        .ok_or_else(|| io::Error::other(format!("its firmware build {build} is unknown")))
}

impl Driver for PulsePal {
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        Permit::within(event, &self.name)
            .filter(|_| !self.closed)
            .map_or(Ok(()), |permit| self.fire(permit, port))
    }

    fn due(&self) -> Option<Time> {
        self.unanswered.as_ref().map(|unanswered| unanswered.next_look)
    }

    fn poll(&mut self, port: &mut Port) -> Result<()> {
        let Some(Unanswered { sent, .. }) = self.unanswered else { return Ok(()) };
        self.look_for_answer(sent, port).map_err(|error| self.trigger_error(&error))
    }

    fn close(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.closed, true) {
            return Ok(());
        }
        let answered =
            self.unanswered.take().map_or(Ok(()), |_| read_handshake(self.link.as_mut()).map(drop));
        // The last pulse must not be cut short.
        self.link.pause(self.trigger.busy_for());
        let silenced = answered.and(self.silence());
        // This aborts too, so it is worth sending to a device that has stopped answering.
        silenced.and(self.link.send(&DISCONNECT)).map_err(|error| {
            Error::new(format!("`{}` did not confirm that its outputs are off: {error}", self.name))
                .remedy("Disable the stimulator by hand, then check the Pulse Pal's cable.")
        })
    }
}

/// A run that fails before it begins never calls `close`.
impl Drop for PulsePal {
    fn drop(&mut self) {
        let _ = self.close();
    }
}

#[cfg(test)]
mod tests;
