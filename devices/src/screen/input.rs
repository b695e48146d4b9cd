//! Turns the window's events into a task's inputs, each stamped as it arrives.

use synloop_core::runner::Ending;
use synloop_core::{Event, Inbox, Kind, Unit, Value};
use winit::dpi::PhysicalPosition;
use winit::event::{DeviceEvent, MouseButton, TouchPhase, WindowEvent};
use winit::keyboard::{Key, PhysicalKey};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

use crate::Keys;
use crate::keys::{ANY_CLICK, ANY_KEY};

pub(super) struct Input {
    pub keys: Keys,
    pub centre_px: [f64; 2],
    pub px_per_deg: f64,
    pub pointer: PhysicalPosition<f64>,
    /// Kept only while they are down, to tell a press from its repeats.
    pub held: Vec<PhysicalKey>,
}

impl Input {
    /// Hears the devices themselves, whichever program has the focus.
    pub fn overhear(&mut self, event: &DeviceEvent, inbox: &Inbox) {
        let now = inbox.now();
        let key = match event {
            DeviceEvent::Key(key) if !key.state.is_pressed() => {
                return self.held.retain(|held| *held != key.physical_key);
            }
            DeviceEvent::Key(key) if !self.held.contains(&key.physical_key) => {
                self.held.push(key.physical_key);
                ANY_KEY
            }
            // X11 counts the wheel as further buttons.
            DeviceEvent::Button { button: 0..=3, state } if state.is_pressed() => ANY_CLICK,
            _ => return,
        };
        for (_, input) in self.keys.iter().filter(|(own, _)| own == key) {
            inbox.event(Event::new(now, Kind::Input, input.clone()));
        }
    }

    pub fn hear(&mut self, event: &WindowEvent, inbox: &Inbox) {
        let now = inbox.now();
        let (key, pressed, place) = match event {
            // A synthetic event tells of a key that was already down when the window got the focus.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } if !event.repeat => {
                let name = match event.key_without_modifiers() {
                    Key::Character(character) => character.to_lowercase(),
                    Key::Named(named) => {
                        format!("{named:?}").trim_start_matches("Arrow").to_lowercase()
                    }
                    _ => return,
                };
                (name, event.state.is_pressed(), None)
            }
            WindowEvent::MouseInput {
                state,
                button: button @ (MouseButton::Left | MouseButton::Middle | MouseButton::Right),
                ..
            } => {
                (format!("mouse_{button:?}").to_lowercase(), state.is_pressed(), Some(self.pointer))
            }
            WindowEvent::Touch(touch) if touch.phase != TouchPhase::Moved => {
                ("touch".into(), touch.phase == TouchPhase::Started, Some(touch.location))
            }
            WindowEvent::CursorMoved { position, .. } => return self.pointer = *position,
            WindowEvent::CloseRequested => return inbox.end(Ending::Interrupted),
            WindowEvent::Focused(false) if !self.keys.watch_all_programs() => {
                return inbox.event(Event::new(now, Kind::Fault, "focus_lost").with(
                    "message",
                    "the window lost the focus, and gets no keys until it is clicked",
                ));
            }
            _ => return,
        };
        if key == "escape" && pressed {
            return inbox.end(Ending::Interrupted);
        }
        for (_, input) in self.keys.iter().filter(|(own, _)| *own == key) {
            let mut event = Event::new(
                now,
                Kind::Input,
                if pressed { input.clone() } else { format!("{input}.released").into() },
            );
            if let Some(PhysicalPosition { x, y }) = place {
                let degrees = |px: f64| Value::Quantity(px / self.px_per_deg, Unit::Degree);
                event = event
                    .with("x", degrees(x - self.centre_px[0]))
                    .with("y", degrees(self.centre_px[1] - y));
            }
            inbox.event(event);
        }
    }
}
