//! The bytes of Pulse Pal's serial commands. All integers are little-endian.

use std::time::Duration;

use synloop_core::{Error, Result};

const START: u8 = 0xD5;
pub(super) const HANDSHAKE: [u8; 2] = [START, 72];
pub(super) const ABORT: [u8; 2] = [START, 80];
pub(super) const DISCONNECT: [u8; 2] = [START, 81];
pub(super) const OUTPUTS: [u8; 4] = [1, 2, 3, 4];

/// Allows for USB and the device's own polling, between a command and the end of its effect.
pub(super) const TRANSIT: Duration = Duration::from_millis(5);

const CYCLE_US: u128 = 50;
const RESOLUTION_US: u128 = 100;
const MAX_WIDTH: Duration = Duration::from_millis(100);

/// The single pulse that triggers a stimulator.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Trigger {
    output: u8,
    volts: f64,
    width: Duration,
}

impl Trigger {
    /// A pulse on one output, if the device can make it. The firmware itself checks no range.
    pub fn new(output: usize, volts: f64, width: Duration) -> Result<Self> {
        let Some(output) = OUTPUTS.into_iter().find(|own| usize::from(*own) == output) else {
            return Err(Error::new(format!("Pulse Pal has no output {output}"))
                .remedy("Give 1, 2, 3 or 4."));
        };
        if !(-10.0..=10.0).contains(&volts) {
            return Err(Error::new(format!("Pulse Pal cannot give {volts} V"))
                .remedy("Give -10 V to 10 V."));
        }
        if width.is_zero()
            || width > MAX_WIDTH
            || !width.as_nanos().is_multiple_of(RESOLUTION_US * 1000)
        {
            return Err(Error::new(format!("a trigger cannot be {width:?} wide"))
                .remedy("Give a multiple of 0.1 ms, up to 100 ms."));
        }
        Ok(Self { output, volts, width })
    }

    /// How long the output is busy with one. The device would remember a trigger within this time,
    /// and play it when nobody expects it.
    pub fn busy_for(self) -> Duration {
        self.width + TRANSIT
    }

    /// The same at 0 V, which no stimulator takes for a trigger.
    pub(super) fn harmless(self) -> Self {
        Self { volts: 0.0, ..self }
    }

    /// A trigger has no reply, but the answer to a handshake behind it shows that it was read.
    pub(super) fn fire(self) -> [u8; 5] {
        [START, 77, 1 << (self.output - 1), HANDSHAKE[0], HANDSHAKE[1]]
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Model {
    One,
    Two,
}

impl Model {
    pub fn from_build(build: u32) -> Option<Self> {
        match build {
            1..20 => Some(Self::One),
            20..40 => Some(Self::Two),
            _ => None,
        }
    }

    fn voltage(self, volts: f64) -> Vec<u8> {
        let code = |top: f64| ((volts + 10.0) / 20.0 * top).ceil();
        match self {
            Self::One => vec![code(255.0) as u8],
            Self::Two => (code(65_535.0) as u16).to_le_bytes().into(),
        }
    }

    pub fn hold(self, output: u8, volts: f64) -> Vec<u8> {
        [vec![START, 79, output], self.voltage(volts)].concat()
    }

    /// Sets every parameter at once, because setting one at a time can corrupt the firmware's
    /// state. The other outputs stay at 0 V, and no output listens to a trigger input.
    pub fn program(self, trigger: Trigger) -> Vec<u8> {
        let (width, shortest) =
            ((trigger.width.as_micros() / CYCLE_US) as u32, (RESOLUTION_US / CYCLE_US) as u32);
        // Phase 1, the gap, phase 2, the gap to the next pulse, burst, burst gap, train and delay.
        // A train as long as its first pulse holds no second one.
        let cycles = [width, shortest, shortest, width, 0, 0, width, 0];
        let mut bytes = vec![START, 73];
        bytes.extend(OUTPUTS.iter().flat_map(|_| cycles).flat_map(u32::to_le_bytes));
        for output in OUTPUTS {
            let phase_1 = self.voltage(if output == trigger.output { trigger.volts } else { 0.0 });
            let rest = self.voltage(0.0);
            bytes.extend(match self {
                // Monophasic, the two phases, no custom train with its target and loop, and rest.
                Self::One => vec![0, phase_1[0], rest[0], 0, 0, 0, rest[0]],
                Self::Two => [phase_1, rest.clone(), rest].concat(),
            });
        }
        if self == Self::Two {
            // Monophasic, and no custom train.
            bytes.extend([0; 16]);
        }
        // The links to both trigger inputs, and their modes.
        bytes.extend([0; 10]);
        bytes
    }
}

pub(super) fn loop_off(output: u8) -> [u8; 4] {
    [START, 82, output, 0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn voltages_have_the_published_codes() {
        for (volts, one, two) in [
            (-10.0, 0, [0, 0]),
            (0.0, 128, [0, 0x80]),
            (1.0, 141, [0xCD, 0x8C]),
            (5.0, 192, [0, 0xC0]),
            (10.0, 255, [0xFF, 0xFF]),
        ] {
            assert_eq!(
                (Model::One.voltage(volts), Model::Two.voltage(volts)),
                (vec![one], two.to_vec())
            );
        }
        assert_eq!(Model::Two.hold(4, 3.3), [0xD5, 0x4F, 0x04, 0x3D, 0xAA]);
    }

    #[test]
    fn programs_have_the_published_lengths() {
        let trigger = Trigger::new(3, 5.0, Duration::from_millis(1)).unwrap();
        assert_eq!(
            (Model::One.program(trigger).len(), Model::Two.program(trigger).len()),
            (168, 180)
        );
        assert_eq!(trigger.fire(), [0xD5, 0x4D, 0x04, 0xD5, 0x48]);
    }

    #[test]
    fn what_the_device_cannot_make_is_refused() {
        for (output, volts, width_us) in [
            (0, 5.0, 100),
            (5, 5.0, 100),
            (1, 10.1, 100),
            (1, f64::NAN, 100),
            (1, 5.0, 0),
            (1, 5.0, 150),
        ] {
            assert!(Trigger::new(output, volts, Duration::from_micros(width_us)).is_err());
        }
    }
}
