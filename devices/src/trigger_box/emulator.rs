use std::time::Duration;

use super::Model;

const FIXED_PULSE: Duration = Duration::from_millis(8);

/// A trigger box that takes serial bytes and tells what its lines would do. It has no clock.
#[derive(Debug)]
pub struct Emulator {
    model: Model,
    /// A Cedrus command that is not yet whole.
    command: Vec<u8>,
    cedrus_pulse: Option<Duration>,
    busy_until: Duration,
    lines: Vec<(Duration, u16)>,
    violations: Vec<String>,
}

impl Emulator {
    /// A box with all its lines low.
    pub fn new(model: Model) -> Self {
        Self {
            model,
            command: Vec::new(),
            cedrus_pulse: None,
            busy_until: Duration::ZERO,
            lines: Vec::new(),
            violations: Vec::new(),
        }
    }

    /// Takes bytes, split anywhere, and gives the reply.
    pub fn receive(&mut self, at: Duration, bytes: &[u8]) -> Vec<u8> {
        let mut reply = Vec::new();
        for &byte in bytes {
            match self.model {
                Model::BrainProducts | Model::MmbtSimple => self.set(at, byte.into()),
                // Every byte takes a slot of its own, a zero too.
                Model::MmbtPulse => self.pulse(at.max(self.busy_until), byte.into(), FIXED_PULSE),
                Model::BioSemi => self.pulse(at, byte.into(), FIXED_PULSE),
                Model::Cedrus => reply.extend(self.cedrus(at, byte)),
            }
        }
        reply
    }

    /// Each change of the lines, with its time.
    pub fn lines(&self) -> &[(Duration, u16)] {
        &self.lines
    }

    /// What the host did whose effect is not known.
    pub fn violations(&self) -> &[String] {
        &self.violations
    }

    fn cedrus(&mut self, at: Duration, byte: u8) -> &'static [u8] {
        self.command.push(byte);
        match std::mem::take(&mut self.command)[..] {
            [b'_', b'c', b'1'] => return b"_xid0",
            [b'c', b'1', b'0'] => {}
            [b'm', b'z'] => self.set(at, 0),
            [b'm', b'p', a, b, c, d] => {
                self.cedrus_pulse =
                    Some(Duration::from_millis(u32::from_le_bytes([a, b, c, d]).into()))
            }
            [b'm', b'h', low, high] => match self.cedrus_pulse.filter(|pulse| !pulse.is_zero()) {
                Some(pulse) => self.pulse(at, u16::from_le_bytes([low, high]), pulse),
                None => self.violations.push("lines were set with no pulse duration".into()),
            },
            ref unfinished @ ([b'_' | b'c' | b'm']
            | [b'_', b'c']
            | [b'c', b'1']
            | [b'm', b'p' | b'h', ..]) => self.command = unfinished.into(),
            ref unknown => {
                self.violations.push(format!("the command {unknown:02x?} is not emulated"))
            }
        }
        b""
    }

    fn pulse(&mut self, at: Duration, code: u16, length: Duration) {
        if at < self.busy_until {
            return self.violations.push(format!("code {code} was sent during a pulse"));
        }
        self.busy_until = at + length;
        self.set(at, code);
        self.set(at + length, 0);
    }

    fn set(&mut self, at: Duration, code: u16) {
        if self.lines.last().map_or(0, |(_, last)| *last) != code {
            self.lines.push((at, code));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_examples_give_their_codes() {
        for (model, bytes, expected_ms) in [
            (Model::BrainProducts, &[0x05][..], &[(0, 5)][..]),
            (Model::BioSemi, &[0x03], &[(0, 3), (8, 0)]),
            (Model::MmbtPulse, &[1, 0, 2], &[(0, 1), (8, 0), (16, 2), (24, 0)]),
            (
                Model::Cedrus,
                &[0x6D, 0x70, 0x0A, 0, 0, 0, 0x6D, 0x68, 0x02, 0x01],
                &[(0, 258), (10, 0)],
            ),
        ] {
            let mut emulator = Emulator::new(model);
            emulator.receive(Duration::ZERO, bytes);
            assert_eq!(
                emulator
                    .lines()
                    .iter()
                    .map(|(at, code)| (at.as_millis(), *code))
                    .collect::<Vec<_>>(),
                expected_ms
            );
        }
    }
}
