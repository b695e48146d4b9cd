use std::sync::mpsc::Sender;
use std::sync::{Arc, OnceLock};

use synloop_core::{Driver, Error, Event, Inbox, Kind, Port, Result, Time, Value};

use super::Stimulus;
use super::presenter::Order;
use super::timeline::Picture;

/// Gathers the `show` outputs of a step into one picture, for the presenter.
pub(super) struct ScreenDriver {
    pub orders: Option<Sender<Order>>,
    /// For the window, which stamps keys itself.
    pub inbox: Arc<OnceLock<Inbox>>,
    /// Each with the state that it belongs to.
    pub shown: Vec<(Option<Value>, Stimulus)>,
    /// When the picture changed, and whether by an onset, if it has not been sent yet.
    pub changed: Option<(Time, bool)>,
}

impl ScreenDriver {
    fn order(&self, order: Order) -> Result<()> {
        self.orders
            .as_ref()
            .and_then(|orders| orders.send(order).ok())
            .ok_or_else(|| Error::new("the screen has stopped"))
    }
}

impl Driver for ScreenDriver {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        self.inbox.get_or_init(|| port.inbox());
        self.order(Order::Start(port.inbox()))
    }

    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        match event.kind {
            Kind::On if event.name == "show" => {
                self.shown.push((event.get("state").cloned(), Stimulus::from_event(event)?))
            }
            Kind::Off if event.name == "show" => {
                self.shown.retain(|(state, _)| state.as_ref() != event.get("state"))
            }
            _ => return Ok(()),
        }
        self.changed = Some((
            event.time,
            event.kind == Kind::On || self.changed.is_some_and(|(_, has_onset)| has_onset),
        ));
        Ok(())
    }

    fn due(&self) -> Option<Time> {
        self.changed.map(|(time, _)| time)
    }

    fn poll(&mut self, _: &mut Port) -> Result<()> {
        let Some((requested, has_onset)) = self.changed.take() else { return Ok(()) };
        self.order(Order::Show(Picture {
            requested,
            has_onset,
            stimuli: self.shown.iter().map(|(_, stimulus)| stimulus.clone()).collect(),
        }))
    }

    fn close(&mut self) -> Result<()> {
        self.orders = None;
        Ok(())
    }
}
