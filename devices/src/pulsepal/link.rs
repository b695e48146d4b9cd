//! What the driver talks through: a serial port, or the emulator in its place.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::time::Duration;

use serialport::{ClearBuffer, SerialPort};
use synloop_core::Time;

use super::Emulator;

const BAUD: u32 = 115_200;
const REPLY_TIMEOUT: Duration = Duration::from_secs(2);
/// A port that cannot take a few bytes at once is stuck, and a trigger must not wait for it.
const WRITE_TIMEOUT: Duration = Duration::from_millis(1);
/// The device needs a moment after its port is opened.
const SETTLE: Duration = Duration::from_millis(200);

pub(super) trait Link: Send {
    /// Sends a whole command: the device fills the rest of a cut one with zeros, which mean -10 V.
    fn send(&mut self, command: &[u8]) -> io::Result<()>;
    /// Sends a trigger at `now`, or fails without waiting.
    fn send_at(&mut self, now: Time, command: &[u8]) -> io::Result<()>;
    fn receive(&mut self, reply: &mut [u8]) -> io::Result<()>;
    /// How many bytes can be received without waiting.
    fn waiting(&mut self) -> io::Result<usize>;
    fn pause(&mut self, duration: Duration);
}

pub(super) struct Serial(Box<dyn SerialPort>);

impl Serial {
    pub fn open(path: &str) -> serialport::Result<Self> {
        let mut port = serialport::new(path, BAUD).timeout(REPLY_TIMEOUT).open()?;
        // Not every port has this line. If it matters, the handshake will fail.
        let _ = port.write_data_terminal_ready(true);
        std::thread::sleep(SETTLE);
        // Other programs leave acknowledgements unread.
        port.clear(ClearBuffer::Input)?;
        Ok(Self(port))
    }
}

impl Link for Serial {
    fn send(&mut self, command: &[u8]) -> io::Result<()> {
        self.0.write_all(command)
    }

    fn send_at(&mut self, _: Time, command: &[u8]) -> io::Result<()> {
        self.0.set_timeout(WRITE_TIMEOUT)?;
        let sent = self.send(command);
        sent.and(Ok(self.0.set_timeout(REPLY_TIMEOUT)?))
    }

    fn receive(&mut self, reply: &mut [u8]) -> io::Result<()> {
        self.0.read_exact(reply)
    }

    fn waiting(&mut self) -> io::Result<usize> {
        Ok(self.0.bytes_to_read()? as usize)
    }

    fn pause(&mut self, duration: Duration) {
        std::thread::sleep(duration);
    }
}

/// The emulator, on the run's clock. It turns any misuse of the device into an error.
pub(super) struct Emulated {
    emulator: Emulator,
    replies: VecDeque<u8>,
    /// The emulator's clock also runs through the pauses before the run begins.
    paused: Duration,
    now: Time,
}

impl Emulated {
    pub fn new(emulator: Emulator) -> Self {
        Self { emulator, replies: VecDeque::new(), paused: Duration::ZERO, now: Time::ZERO }
    }
}

impl Link for Emulated {
    fn send(&mut self, command: &[u8]) -> io::Result<()> {
        self.replies
            .extend(self.emulator.receive(self.now.since(Time::ZERO) + self.paused, command));
        self.emulator
            .violations()
            .first()
            .map_or(Ok(()), |violation| Err(io::Error::other(violation.clone())))
    }

    fn send_at(&mut self, now: Time, command: &[u8]) -> io::Result<()> {
        self.now = now;
        self.send(command)
    }

    fn receive(&mut self, reply: &mut [u8]) -> io::Result<()> {
        self.replies.read_exact(reply)
    }

    fn waiting(&mut self) -> io::Result<usize> {
        Ok(self.replies.len())
    }

    fn pause(&mut self, duration: Duration) {
        self.paused += duration;
    }
}
