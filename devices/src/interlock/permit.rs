use std::time::Duration;

use synloop_core::{Context, Event, Kind, Time};

const TRIGGER: &str = "trigger";

/// Leave to fire one pulse before a deadline. A driver's trigger takes one by value, and only an
/// order that the interlock has sealed can be turned into one.
pub(crate) struct Permit {
    expires: Time,
}

/// No other module can make one, so none can seal an order.
struct Seal;

impl Permit {
    pub(super) fn issue(now: Time, valid_for: Duration, cx: &mut Context) {
        cx.emit_sealed(Event::new(now, Kind::Command, TRIGGER).with("valid_for", valid_for), Seal);
    }

    /// The permit in an event, if the interlock of this stimulator issued it.
    pub fn within(event: &Event, stimulator: &str) -> Option<Self> {
        let valid_for = (event.is_sealed_by::<Seal>() && event.source == stimulator)
            .then(|| event.get("valid_for"))??;
        Some(Self { expires: event.time + valid_for.duration()? })
    }

    pub fn is_valid_at(&self, now: Time) -> bool {
        now <= self.expires
    }
}
