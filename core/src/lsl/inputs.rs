use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::subscription::Subscription;
use crate::formats::Samples;
use crate::{Driver, Event, Inbox, Kind, Name, Port, Result, Time, Value, locked};

const POLL: Duration = Duration::from_millis(50);

enum Meaning {
    /// Each marker with the input that it gives.
    Inputs(Vec<(String, Name)>),
    Signals(Vec<Name>),
}

impl Meaning {
    fn tell(&self, text: &str, time: Time, inbox: &Inbox) {
        match self {
            Self::Inputs(inputs) => {
                // A stream of floats says `1.0` for the marker 1.
                let is_same = |marker: &str| {
                    marker == text || marker.parse::<f64>().is_ok_and(|own| text.parse() == Ok(own))
                };
                for (_, input) in inputs.iter().filter(|own| is_same(&own.0)) {
                    inbox.event(Event::new(time, Kind::Input, input.clone()));
                }
            }
            Self::Signals(known) => {
                let (name, value) = text
                    .split_once('=')
                    .map_or((text, None), |(name, value)| (name, Some(Value::parse(value))));
                for name in known.iter().filter(|own| *own == name.trim()) {
                    let signal = Event::new(time, Kind::Signal, name.clone());
                    inbox.event(
                        value
                            .iter()
                            .fold(signal, |signal, value| signal.with("value", value.clone())),
                    );
                }
            }
        }
    }
}

/// What a stream has delivered so far.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Reception {
    /// The stream's name.
    pub name: Name,
    /// How many.
    pub samples: usize,
    /// The time of the last.
    pub newest: Option<Time>,
    /// What is added to its stamps, if that is known.
    pub clock_offset_s: Option<f64>,
}

/// Takes events from the first channel of a stream of text or numbers, at their corrected stamps.
/// It gives the [`SIGNALS`](super::SIGNALS) of a stream too.
pub struct MarkerInlet {
    waiting: Option<(Subscription, Meaning)>,
    reception: Arc<Mutex<Reception>>,
    closed: Arc<AtomicBool>,
}

impl MarkerInlet {
    fn new(name: &str, meaning: Meaning) -> Result<Self> {
        Ok(Self {
            waiting: Some((Subscription::open(name)?, meaning)),
            reception: Mutex::new(Reception { name: name.into(), ..Reception::default() }).into(),
            closed: Arc::default(),
        })
    }

    /// `inputs` has each marker with the input that it gives. Other markers are passed over.
    pub fn open(name: &str, inputs: Vec<(String, Name)>) -> Result<Self> {
        Self::new(name, Meaning::Inputs(inputs))
    }

    /// Stands for a node that runs elsewhere. Each marker `NAME` or `NAME=VALUE` that is one of `signals` gives that signal.
    pub fn of_node(name: &str, signals: Vec<Name>) -> Result<Self> {
        Self::new(name, Meaning::Signals(signals))
    }

    /// Gives a way to ask, from any thread, how the stream is coming in.
    #[doc(hidden)]
    pub fn gauge(&self) -> impl Fn() -> Reception + Send + use<> {
        let reception = self.reception.clone();
        move || locked(&reception).clone()
    }
}

fn receive(
    mut subscription: Subscription,
    meaning: &Meaning,
    inbox: &Inbox,
    closed: &AtomicBool,
    shared: &Mutex<Reception>,
) {
    let mut samples = Samples::default();
    let mut reception = locked(shared).clone();
    while !closed.load(Ordering::Relaxed) {
        reception.clock_offset_s = subscription.pull(POLL, &mut samples);
        match reception.clock_offset_s {
            Some(offset_s) => {
                for (stamp_s, text) in samples.first_texts() {
                    let stamp_s = Some(stamp_s + offset_s).filter(|stamp_s| stamp_s.is_finite());
                    let time = stamp_s.map_or(inbox.now(), |stamp_s| inbox.time(stamp_s));
                    meaning.tell(&text, time, inbox);
                    (reception.samples, reception.newest) = (reception.samples + 1, Some(time));
                }
            }
            None => std::thread::sleep(POLL),
        }
        // A marker must not wait for whoever is looking.
        shared.try_lock().into_iter().for_each(|mut own| own.clone_from(&reception));
        for news in subscription.news.drain(..) {
            news.events(&subscription.stream.name, inbox.now())
                .for_each(|event| inbox.event(event));
        }
    }
}

impl Driver for MarkerInlet {
    fn start(&mut self, port: &mut Port) -> Result<()> {
        let (inbox, closed, shared) = (port.inbox(), self.closed.clone(), self.reception.clone());
        if let Some((subscription, meaning)) = self.waiting.take() {
            std::thread::spawn(move || receive(subscription, &meaning, &inbox, &closed, &shared));
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.closed.store(true, Ordering::Relaxed);
        Ok(())
    }
}
