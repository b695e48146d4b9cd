//! The 40-pin header, through rppal. It has not been tried on hardware, so it decides nothing.

use std::fs::{File, TryLockError};
use std::io::ErrorKind;
use std::sync::Mutex;
use std::time::Duration;

use rppal::gpio::{self, Gpio, InputPin, OutputPin, Trigger};
use synloop_core::{Error, Result, locked};

use crate::pins::{Edge, Line, Pins, Pull};

/// rppal keeps no second process from writing a pin, so they all lock this file.
const CHIP: &str = "/dev/gpiochip0";
/// rppal rounds its timeout down to milliseconds, and a real-time thread must not spin instead.
const SHORT_NAP: Duration = Duration::from_micros(50);

pub struct Header {
    gpio: Gpio,
    inputs: Vec<InputPin>,
    outputs: Vec<(u8, Mutex<OutputPin>)>,
    _lock: File,
}

fn failed(error: gpio::Error) -> Error {
    let remedy = match error {
        gpio::Error::PermissionDenied(_) => "Add this user to the group `gpio`, and log in again.",
        _ => "Check that no other program, and no overlay in config.txt, uses the rig's pins.",
    };
    Error::new(format!("the GPIO pins cannot be used: {error}")).remedy(remedy)
}

impl Header {
    pub fn open(lines: &[Line]) -> Result<Self> {
        let gpio = Gpio::new().map_err(|error| match error {
            gpio::Error::UnknownModel => super::no_pi(lines),
            error => failed(error),
        })?;
        let lock = File::open(CHIP).map_err(|error| Error::file("open", CHIP.as_ref(), &error))?;
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::new("another synloop is using the box")
                .remedy("Wait for its session to end, or stop it."));
        }
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        // Outputs first, so that they are off even if an input then fails.
        for line in lines.iter().filter(|line| line.is_output()) {
            let pin = gpio.get(line.gpio).map_err(failed)?;
            let mut pin =
                if line.active_high { pin.into_output_low() } else { pin.into_output_high() };
            // Or it would be left floating at the end.
            pin.set_reset_on_drop(false);
            outputs.push((line.gpio, Mutex::new(pin)));
        }
        for (line, pull) in lines.iter().filter_map(|line| Some((line, line.pull?))) {
            let pin = gpio.get(line.gpio).map_err(failed)?;
            let mut pin = match pull {
                Pull::Up => pin.into_input_pullup(),
                Pull::Down => pin.into_input_pulldown(),
                Pull::None => pin.into_input(),
            };
            // The kernel's debounce would delay every edge.
            pin.set_interrupt(Trigger::Both, None)
                .map_err(|error| failed(error).at(format!("GPIO {}", line.gpio)))?;
            inputs.push(pin);
        }
        Ok(Self { gpio, inputs, outputs, _lock: lock })
    }
}

impl Pins for Header {
    fn write(&self, gpio: u8, high: bool) {
        for (_, pin) in self.outputs.iter().filter(|(own, _)| *own == gpio) {
            locked(pin).write(high.into());
        }
    }

    fn read(&self, gpio: u8) -> bool {
        self.inputs.iter().any(|pin| pin.pin() == gpio && pin.is_high())
    }

    fn wait(&self, _: f64, timeout: Duration) -> Result<Option<Edge>> {
        let Some(first) = self.inputs.first() else {
            std::thread::sleep(timeout);
            return Ok(None);
        };
        let mut pins = [first; 28];
        pins.iter_mut().zip(&self.inputs).for_each(|(slot, pin)| *slot = pin);
        match self.gpio.poll_interrupts(&pins[..self.inputs.len()], false, Some(timeout)) {
            // The kernel stamps with CLOCK_MONOTONIC, which is the LSL clock.
            Ok(Some((pin, event))) => Ok(Some(Edge {
                gpio: pin.pin(),
                high: event.trigger == Trigger::RisingEdge,
                stamp_s: event.timestamp.as_secs_f64(),
                number: event.seqno,
            })),
            Ok(None) => {
                if timeout.as_millis() == 0 {
                    std::thread::sleep(timeout.min(SHORT_NAP));
                }
                Ok(None)
            }
            Err(gpio::Error::Io(error)) if error.kind() == ErrorKind::Interrupted => Ok(None),
            Err(error) => Err(failed(error)),
        }
    }
}
