//! The EEG and what pipelines make of it: the experiment's own, and previews where it has none.

use std::sync::{Arc, OnceLock};

use serde_json::{Value, json};
use synloop_core::{Block, ChannelKind, Error, Event, HoldOut, Result, StreamInfo, Time};
use synloop_paradigms::ScalpMap;

use super::preview::{News, Preview};
use super::trace::Trace;
use super::{Query, brain, quality};
use crate::experiment::Outline;

const SCROLL_S: f64 = 10.0;
/// The previews rest once nobody has looked for so long.
const UNWATCHED_S: f64 = 60.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Cleaned,
    Sources,
    Network,
}

impl Role {
    fn of(outline: &Outline) -> Option<Self> {
        let first = outline.output.as_ref()?.channels.first()?;
        match (outline.network(), outline.pipeline.cortex()) {
            (Some(_), _) => Some(Self::Network),
            (_, Some(_)) => Some(Self::Sources),
            _ => (first.kind == ChannelKind::Eeg && outline.pipeline.imaged().is_none())
                .then_some(Self::Cleaned),
        }
    }
}

#[derive(Clone)]
pub struct Shown {
    pub outline: Arc<Outline>,
    pub trace: Trace,
}

struct Listed {
    outline: Arc<Outline>,
    is_preview: bool,
    is_calibrating: bool,
    is_on: Vec<bool>,
}

pub struct Signals {
    eeg: StreamInfo,
    raw: Trace,
    /// The EEG with its last value held through each stimulation artifact.
    steady: Trace,
    held: Block,
    last: Vec<f64>,
    hold_out: HoldOut,
    listed: Vec<Listed>,
    /// By role.
    shown: [Option<Shown>; 3],
    /// By role, why a preview could not be made.
    lacks: [Option<String>; 3],
    preview: Option<Preview>,
    watched_until: Option<Time>,
    scalp: Arc<OnceLock<Option<ScalpMap>>>,
}

impl Signals {
    pub fn new(eeg: &StreamInfo, pipelines: Vec<Outline>) -> Self {
        let mut own = Self {
            eeg: eeg.clone(),
            raw: Trace::new(eeg, SCROLL_S),
            steady: Trace::new(eeg, quality::SPAN_S),
            held: Block::default(),
            last: vec![0.0; eeg.channels.len()],
            hold_out: HoldOut::default(),
            listed: Vec::new(),
            shown: Default::default(),
            lacks: Default::default(),
            preview: None,
            watched_until: None,
            scalp: Arc::default(),
        };
        pipelines.into_iter().for_each(|outline| own.add(outline, false));
        own
    }

    fn add(&mut self, outline: Outline, is_preview: bool) {
        let outline = Arc::new(outline);
        if let Some((role, output)) = Role::of(&outline).zip(outline.output.as_ref()) {
            let seconds = [SCROLL_S, brain::SPAN_S, 0.0][role as usize];
            self.shown[role as usize].get_or_insert(Shown {
                outline: outline.clone(),
                trace: Trace::new(output, seconds),
            });
        }
        let is_on = vec![true; outline.stages.len()];
        self.listed.push(Listed { outline, is_preview, is_calibrating: false, is_on });
    }

    fn named(&mut self, name: &str) -> Option<&mut Listed> {
        self.listed.iter_mut().find(|own| own.outline.name == name)
    }

    pub fn hear(&mut self, event: &Event) {
        self.hold_out.hear(event);
        if let Some(own) = self.named(&event.source).filter(|_| event.name == "calibrated") {
            own.is_calibrating = event.get("value") == Some(&false.into());
        }
        for own in self
            .listed
            .iter_mut()
            .filter(|own| event.command_for(&own.outline.name) == Some("switch"))
        {
            let stage = event.amount("stage").and_then(|at| own.is_on.get_mut(at as usize));
            stage.into_iter().for_each(|is_on| *is_on = event.get("on") == Some(&true.into()));
            self.preview.iter().for_each(|preview| preview.tell(event));
        }
    }

    pub fn take(&mut self, block: &Block) {
        for shown in self.shown.iter_mut().flatten().filter(|own| block.stream == own.outline.name)
        {
            shown.trace.take(block);
        }
        if block.stream == self.eeg.name {
            self.raw.take(block);
            for (time, sample) in block.samples() {
                if !self.hold_out.covers(time) {
                    self.last.copy_from_slice(sample);
                }
                self.held.push(time, &self.last);
            }
        }
    }

    pub fn tick(&mut self, now: Time) {
        self.steady.take(&self.held);
        let is_watched = self.watched_until.is_some_and(|until| now < until);
        self.preview.iter().filter(|_| is_watched).for_each(|own| own.feed(&self.held));
        self.held.clear();
        while let Some(news) = self.preview.as_ref().and_then(Preview::news) {
            match news {
                News::Made(outline) => self.add(*outline, true),
                News::Calibrating(name, is_so) => {
                    self.named(name).into_iter().for_each(|own| own.is_calibrating = is_so)
                }
                News::Samples(block) => self.take(&block),
                News::Failed(role, error) => self.lacks[role as usize] = Some(error.cause().into()),
            }
        }
    }

    /// Itself, with the previews at work.
    pub fn watched(&mut self, now: Time) -> &Self {
        self.watched_until = Some(now.shifted(UNWATCHED_S));
        let wanted = self.shown.each_ref().map(Option::is_none);
        self.preview.get_or_insert_with(|| Preview::start(self.eeg.clone(), wanted));
        self
    }

    pub fn switchable(&mut self, pipeline: &str, stage: usize) -> Result<String> {
        let found = self.named(pipeline).and_then(|own| own.outline.stages.get(stage));
        found.filter(|own| own.is_switchable).map(|own| own.node.clone()).ok_or_else(|| {
            Error::new(format!("`{pipeline}` has no stage {stage} that can be switched"))
                .remedy("Name one that gives the channels and rate that it takes.")
        })
    }

    pub fn pipelines(&self) -> impl Iterator<Item = Value> {
        self.listed.iter().map(|Listed { outline, is_preview, is_calibrating, is_on }| {
            let stages = outline.stages.iter().zip(is_on).map(|(own, is_on)| {
                json!({"node": own.node, "settings": own.settings, "delay_s": own.delay_s, "is_switchable": own.is_switchable, "is_on": is_on})
            });
            json!({"name": outline.name, "is_preview": is_preview, "is_calibrating": is_calibrating, "stages": Value::from_iter(stages)})
        })
    }

    fn shown(&self, role: Role) -> Option<&Shown> {
        self.shown[role as usize].as_ref()
    }

    pub fn traces(&self, query: &Query) -> Value {
        let cleaned = self.shown(Role::Cleaned);
        json!({
            "raw": self.raw.since(query.raw),
            "cleaned": cleaned.map(|own| own.trace.since(query.cleaned)),
            "cleaned_by": cleaned.map(|own| &own.outline.name),
            "lack": self.lacks[Role::Cleaned as usize],
        })
    }

    pub fn quality(&self, query: &Query) -> impl FnOnce() -> Result<Value> + use<> {
        let (raw, cleaned) =
            (self.steady.clone(), self.shown(Role::Cleaned).map(|own| own.trace.clone()));
        let (scalp, channel, band_hz) =
            (self.scalp.clone(), query.channel.clone(), query.band_hz());
        move || Ok(quality::judge(&raw, cleaned.as_ref(), &scalp, channel.as_deref(), band_hz))
    }

    pub fn cortex(&self) -> impl FnOnce() -> Result<Value> + use<> {
        let sources = self.shown(Role::Sources).cloned();
        move || brain::surface(sources.as_ref())
    }

    pub fn brain(&self, query: &Query) -> impl FnOnce() -> Result<Value> + use<> {
        let [sources, network] =
            [Role::Sources, Role::Network].map(|role| self.shown(role).cloned());
        let (band_hz, lack) = (query.band_hz(), self.lacks.iter().flatten().next().cloned());
        move || {
            let network = network.as_ref().map(brain::network).transpose()?;
            Ok(
                json!({"activity": sources.and_then(|own| brain::activity(&own, band_hz)), "network": network, "lack": lack}),
            )
        }
    }
}
