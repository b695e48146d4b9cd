//! The part that runs on the loop. It takes no lock, wakes no thread, and drops what finds no room.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, sync_channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use synloop_core::{Block, Driver, Event, Inbox, Kind, Name, Port, Result, Time};

use super::lease::{LASTS, LEASED, Lease};
use super::link::Listening;
use super::locked;
use super::view::View;

const EVENTS: usize = 2048;
const BLOCKS: usize = 1024;
const POLL: Duration = Duration::from_millis(20);

/// The other end of the tap.
pub struct Feed {
    events: Receiver<Event>,
    blocks: Receiver<Block>,
    spare: SyncSender<Block>,
    dropped: Arc<AtomicUsize>,
}

impl Feed {
    /// Until the run is over.
    pub fn pour_into(self, view: &Mutex<View>, inbox: &Inbox) {
        loop {
            std::thread::sleep(POLL);
            let mut view = locked(view);
            // Events come first, since an artifact is told of before its samples.
            loop {
                match self.events.try_recv() {
                    Ok(event) => view.hear(&event),
                    Err(TryRecvError::Empty) => break,
                    Err(TryRecvError::Disconnected) => return,
                }
            }
            for block in self.blocks.try_iter().take(BLOCKS) {
                view.take(&block);
                let _ = self.spare.try_send(block);
            }
            view.tick(inbox.now(), self.dropped.load(Relaxed));
        }
    }
}

type Begin = Box<dyn FnOnce(Inbox) -> Result<Listening> + Send>;

pub struct Tap {
    begin: Option<Begin>,
    listening: Option<Listening>,
    events: SyncSender<Event>,
    blocks: SyncSender<Block>,
    spare: Receiver<Block>,
    dropped: Arc<AtomicUsize>,
    lease: Arc<Lease>,
    /// The stimulators that a page has armed.
    leased: Vec<Name>,
    /// Armings and disarmings that found no room. The picture must never lack one.
    unsent: VecDeque<Event>,
}

impl Tap {
    pub fn new(
        lease: Arc<Lease>,
        begin: impl FnOnce(Inbox, Feed) -> Result<Listening> + Send + 'static,
    ) -> Self {
        let (events, blocks, spare) =
            (sync_channel(EVENTS), sync_channel(BLOCKS), sync_channel(BLOCKS));
        let dropped = Arc::<AtomicUsize>::default();
        let feed =
            Feed { events: events.1, blocks: blocks.1, spare: spare.0, dropped: dropped.clone() };
        Self {
            begin: Some(Box::new(|inbox| begin(inbox, feed))),
            listening: None,
            events: events.0,
            blocks: blocks.0,
            spare: spare.1,
            dropped,
            lease,
            leased: Vec::new(),
            unsent: VecDeque::new(),
        }
    }
}

impl Driver for Tap {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        self.listening = self.begin.take().map(|begin| begin(port.inbox())).transpose()?;
        Ok(())
    }

    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        match (event.kind, event.name.as_str()) {
            (Kind::Result | Kind::Presented, _) => return Ok(()),
            (Kind::Command, name) if event.get(LEASED).is_some() => {
                let new = name.strip_suffix(".arm").map(Name::from);
                self.leased.extend(new.filter(|own| !self.leased.contains(own)));
                self.lease.set_held(true);
            }
            (Kind::Off, "set_armed") | (Kind::Notice, "not_armed") => {
                self.leased.retain(|own| *own != event.source);
                self.lease.set_held(!self.leased.is_empty());
                self.lease.note_disarming(event.time);
            }
            _ => {}
        }
        let is_sent = self.unsent.is_empty() && self.events.try_send(event.clone()).is_ok();
        match event.name.as_str() {
            _ if is_sent => {}
            "set_armed" => self.unsent.push_back(event.clone()),
            _ => drop(self.dropped.fetch_add(1, Relaxed)),
        }
        Ok(())
    }

    fn observed(&mut self, _: &mut Port) -> Result<()> {
        while self.unsent.pop_front_if(|own| self.events.try_send(own.clone()).is_ok()).is_some() {}
        Ok(())
    }

    fn block(&mut self, block: &Block, _: &mut Port) -> Result<()> {
        let mut copy = self.spare.try_recv().unwrap_or_default();
        (copy.stream, copy.clock_offset_s) = (block.stream.clone(), block.clock_offset_s);
        copy.times.clone_from(&block.times);
        copy.values.clone_from(&block.values);
        let _ = self.blocks.try_send(copy);
        Ok(())
    }

    // The loop itself keeps the lease, so it ends even if every other thread hangs.
    fn due(&self) -> Option<Time> {
        (!self.leased.is_empty()).then(|| self.lease.ends())
    }

    fn poll(&mut self, port: &mut Port) -> Result<()> {
        let now = port.now();
        self.lease.set_held(false);
        for name in self.leased.drain(..) {
            let message = format!(
                "the console that armed {name} was silent for {} s, so it is disarmed until a person arms it again",
                LASTS.as_secs()
            );
            port.event(Event::new(now, Kind::Command, format!("{name}.disarm")));
            port.event(
                Event::new(now, Kind::Fault, "console_lost").with("message", message.as_str()),
            );
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.listening = None;
        Ok(())
    }
}
