//! A state chart with every name resolved and every type checked.

mod actions;
mod compile;
mod transitions;
mod tree;

use synloop_core::document::Yaml;
use synloop_core::{Kind, Name, Result};

use crate::Params;
use crate::expression::{Expression, Scope};
use crate::participant::Rule;
use crate::trial_list::TrialList;

/// A decoder or device that a chart can listen and speak to, as `name.word`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Peer {
    name: Name,
    signals: &'static [&'static str],
    levels: &'static [&'static str],
    commands: &'static [&'static str],
}

impl Peer {
    /// `signals` are for `on`, and `commands` for `send`. `levels` are signals with a `value` of
    /// true or false, which expressions can read; they start as false.
    pub fn new(
        name: &str,
        signals: &'static [&'static str],
        levels: &'static [&'static str],
        commands: &'static [&'static str],
    ) -> Self {
        Self { name: name.into(), signals, levels, commands }
    }
}

/// A task, ready to run.
#[derive(Debug)]
pub struct Chart {
    /// The first is the root, which holds all others and has no name.
    pub(crate) states: Vec<State>,
    pub(crate) scope: Scope,
    pub(crate) counters: Counters,
    pub(crate) inputs: Vec<Name>,
    pub(crate) levels: Vec<(Trigger, usize)>,
}

impl Chart {
    /// The keys of an experiment file that belong to the task.
    pub const KEYS: &[&str] = &["params", "variables", "inputs", "states", "simulate"];

    /// Reads the task of an experiment file.
    pub fn compile(experiment: &Yaml, params: &Params, peers: &[Peer]) -> Result<Self> {
        compile::compile(experiment, params, peers)
    }

    /// Whether it shows or plays anything, or waits for a participant.
    pub fn needs_participant(&self) -> bool {
        !self.inputs.is_empty() || self.states.iter().any(|state| !state.outputs.is_empty())
    }

    /// A state, then the one that holds it, and so on up to the root.
    pub(crate) fn lineage(&self, state: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(state), |&state| self.states[state].parent)
    }
}

pub(crate) const ROOT: usize = 0;

/// The slots of the names that the engine keeps up to date.
#[derive(Debug)]
pub(crate) struct Counters {
    pub trial: usize,
    pub block: usize,
    pub elapsed: usize,
    pub response_time: usize,
}

#[derive(Debug, Default)]
pub(crate) struct State {
    /// Its name after those of the states that hold it, joined by dots.
    pub path: Name,
    pub parent: Option<usize>,
    /// The first is the one that is entered.
    pub children: Vec<usize>,
    pub entry: Vec<Action>,
    pub exit: Vec<Action>,
    pub outputs: Vec<Output>,
    pub on: Vec<(Trigger, Vec<Transition>)>,
    pub after: Vec<(Expression, Vec<Transition>)>,
    pub when: Vec<(Expression, Vec<Transition>)>,
    pub repeat: Option<Repeat>,
    pub simulate: Option<Vec<Rule>>,
}

/// An input, or a peer's signal.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Trigger {
    pub peer: Option<Name>,
    pub name: Name,
}

impl Trigger {
    pub fn matches(&self, event: &synloop_core::Event) -> bool {
        event.name == self.name
            && match &self.peer {
                None => event.kind == Kind::Input,
                Some(peer) => event.kind == Kind::Signal && event.source == *peer,
            }
    }
}

#[derive(Debug)]
pub(crate) struct Transition {
    pub guard: Option<Expression>,
    pub actions: Vec<Action>,
    /// With none, the actions run and no state changes.
    pub target: Option<Target>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Target {
    State(usize),
    /// The next trial or block of this state.
    Next(usize),
    End,
}

#[derive(Debug)]
pub(crate) enum Action {
    Set(usize, Expression),
    Record(Name, Expression),
    Mark(Expression),
    Send(Name),
}

#[derive(Debug)]
pub(crate) struct Output {
    pub name: &'static str,
    pub fields: Vec<(&'static str, Expression)>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Round {
    Trial,
    Block,
}

impl Round {
    pub fn name(self) -> &'static str {
        match self {
            Self::Trial => "trial",
            Self::Block => "block",
        }
    }
}

/// A state's children run once for each trial or block.
#[derive(Debug)]
pub(crate) struct Repeat {
    pub round: Round,
    pub list: TrialList,
    /// Where to go after the last. One of them always applies.
    pub then: Vec<Transition>,
}
