use std::collections::BTreeMap;

use crate::{Event, Name};

/// The numbers that stand for markers, where only numbers can go. Zero is the idle state of trigger lines.
#[derive(Debug, Default, Clone)]
pub struct Codes(BTreeMap<Name, u16>);

impl Codes {
    /// Gives a marker its code.
    pub fn insert(&mut self, marker: &str, code: u16) {
        self.0.insert(marker.into(), code);
    }

    /// Whether no marker has a code.
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The code of an event's marker, if it has both.
    pub fn of(&self, event: &Event) -> Option<u16> {
        self.0.get(event.marker()?).copied()
    }
}
