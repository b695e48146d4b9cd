use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender};
use std::time::Duration;

use crate::runner::Ending;
use crate::{Block, Chunk, Clock, Event, Name, Result, Time};

/// The impure edge of an experiment: a device, a source of EEG, a simulated participant.
///
/// What a driver feeds in is recorded as input, and replay runs without drivers. These methods run
/// on the loop's thread and, but for `listen`, must not wait; slow work belongs on a thread that holds an [`Inbox`].
#[allow(unused_variables)]
pub trait Driver: Send {
    /// The run begins.
    fn start(&mut self, port: &mut Port) -> Result<()> {
        Ok(())
    }

    /// An event came in, or a node emitted it.
    fn observe(&mut self, event: &Event, port: &mut Port) -> Result<()> {
        Ok(())
    }

    /// Samples came in, or a node emitted them. It sees them after the step's events.
    fn block(&mut self, block: &Block, port: &mut Port) -> Result<()> {
        Ok(())
    }

    /// It has observed all the events of one step.
    fn observed(&mut self, port: &mut Port) -> Result<()> {
        Ok(())
    }

    /// When [`poll`](Self::poll) is next wanted.
    fn due(&self) -> Option<Time> {
        None
    }

    /// The moment given by [`due`](Self::due) has come.
    fn poll(&mut self, port: &mut Port) -> Result<()> {
        Ok(())
    }

    /// Waits at most so long for input, and feeds it in. The runner then sleeps in here, which saves
    /// the time that a second thread would take to wake it. Other input waits meanwhile, so a driver
    /// should return within a millisecond or two. False if this driver does not listen.
    fn listen(&mut self, timeout: Duration, port: &mut Port) -> bool {
        false
    }

    /// Whether a task that has reached its end should wait for it, as for a last reward.
    fn is_busy(&self) -> bool {
        false
    }

    /// The run ends. Pins and rewards that it feeds in now are still recorded.
    fn stop(&mut self, port: &mut Port) {}

    /// Leaves every output off. It is called however the run ends, even if `start` was not.
    fn close(&mut self) -> Result<()> {
        Ok(())
    }
}

// Boxing the event would allocate on the way from an input to an output.
#[allow(clippy::large_enum_variant)]
pub(crate) enum Arrival {
    Event(Event),
    Eeg(Chunk),
    End(Ending),
}

impl Arrival {
    pub fn event(mut event: Event, source: &Name) -> Self {
        event.source = source.clone();
        event.seal = None;
        Self::Event(event)
    }
}

/// A driver's way into the run.
pub struct Port<'a> {
    pub(crate) name: &'a Name,
    pub(crate) clock: Clock,
    pub(crate) virtual_now: Option<Time>,
    pub(crate) arrivals: &'a mut VecDeque<Arrival>,
    pub(crate) spare: &'a Receiver<Chunk>,
    pub(crate) sender: &'a Sender<Arrival>,
}

impl Port<'_> {
    /// The present moment. In real time, each call reads the clock.
    pub fn now(&self) -> Time {
        self.virtual_now.unwrap_or_else(|| self.clock.read())
    }

    /// The run's clock.
    pub fn clock(&self) -> Clock {
        self.clock
    }

    /// Feeds an event in.
    pub fn event(&mut self, event: Event) {
        self.arrivals.push_back(Arrival::event(event, self.name));
    }

    /// Feeds samples of the run's EEG in, as a [`Chunk`] holds them.
    pub fn eeg(&mut self, stamps_s: &[f64], values: &[f64], clock_offset_s: f64) {
        let mut chunk = Chunk { clock_offset_s, ..self.spare.try_recv().unwrap_or_default() };
        stamps_s.clone_into(&mut chunk.stamps_s);
        values.clone_into(&mut chunk.values);
        self.arrivals.push_back(Arrival::Eeg(chunk));
    }

    /// Ends the run, once what was fed in before has been dealt with.
    pub fn end(&mut self, ending: Ending) {
        self.arrivals.push_back(Arrival::End(ending));
    }

    /// A way in for the driver's own thread. Runs in virtual time do not listen to it.
    pub fn inbox(&self) -> Inbox {
        Inbox { name: self.name.clone(), clock: self.clock, sender: self.sender.clone() }
    }
}

/// A way into a real-time run from another thread. What is sent after the run's end is dropped.
#[derive(Clone)]
pub struct Inbox {
    name: Name,
    clock: Clock,
    sender: Sender<Arrival>,
}

impl Inbox {
    /// The present moment.
    pub fn now(&self) -> Time {
        self.clock.read()
    }

    pub(crate) fn time(&self, stamp_s: f64) -> Time {
        self.clock.time(stamp_s)
    }

    /// Feeds an event in.
    pub fn event(&self, event: Event) {
        let _ = self.sender.send(Arrival::event(event, &self.name));
    }

    /// Ends the run.
    pub fn end(&self, ending: Ending) {
        let _ = self.sender.send(Arrival::End(ending));
    }
}
