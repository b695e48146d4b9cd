use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Name, Result};

use super::actions::{ACTION_KEYS, outputs};
use super::tree::Tree;
use super::{Chart, Counters, Peer, ROOT, Repeat, State, Trigger};
use crate::Params;
use crate::expression::{Expression, Scope, Type};
use crate::participant::Rule;
use crate::trial_list::TrialList;

const STATE_KEYS: [&str; 10] =
    ["show", "play", "exit", "on", "after", "when", "states", "trials", "blocks", "then"];

pub(super) struct Compiler<'a> {
    pub tree: Tree<'a>,
    pub scope: Scope,
    pub variables: Vec<Name>,
    pub commands: Vec<Name>,
    inputs: Vec<Name>,
    /// Inputs and signals, as `on` names them.
    triggers: Vec<Name>,
    simulate: Vec<(Vec<usize>, &'a Yaml)>,
    states: Vec<State>,
}

fn trigger(written: &str) -> Trigger {
    match written.split_once('.') {
        Some((peer, name)) => Trigger { peer: Some(peer.into()), name: name.into() },
        None => Trigger { peer: None, name: written.into() },
    }
}

pub(super) fn compile(experiment: &Yaml, params: &Params, peers: &[Peer]) -> Result<Chart> {
    let mut scope = params.scope.clone();
    let mut variables = Vec::new();
    for (key, value) in experiment.entries_of("variables")? {
        let initial =
            Expression::new(value, &scope)?.value(&scope.initial, &mut params.random())?;
        scope.declare(key, initial)?;
        variables.push(key.text()?.into());
    }
    let counters = Counters {
        trial: scope.add("trial", 0.0.into()),
        block: scope.add("block", 0.0.into()),
        elapsed: scope.add("elapsed", Duration::ZERO.into()),
        response_time: scope.add("response_time", Duration::ZERO.into()),
    };
    let words = |of: fn(&Peer) -> &'static [&'static str]| -> Vec<Name> {
        peers
            .iter()
            .flat_map(|peer| of(peer).iter().map(|word| format!("{}.{word}", peer.name).into()))
            .collect()
    };
    let levels = words(|peer| peer.levels)
        .iter()
        .map(|level| (trigger(level), scope.add(level, false.into())))
        .collect();
    let inputs = experiment
        .items_of("inputs")
        .iter()
        .map(|input| input.name().map(Name::from))
        .collect::<Result<Vec<_>>>()?;
    let tree = Tree::read(experiment)?;
    let simulate =
        experiment.entries_of("simulate")?.iter().map(|(key, rules)| Ok((tree.named(key)?, rules)));

    let mut compiler = Compiler {
        simulate: simulate.collect::<Result<_>>()?,
        states: tree.0.iter().map(|_| State::default()).collect(),
        triggers: [inputs.clone(), words(|peer| peer.signals)].concat(),
        commands: words(|peer| peer.commands),
        tree,
        scope,
        variables,
        inputs,
    };
    compiler.children(ROOT)?;
    Ok(Chart {
        states: compiler.states,
        scope: compiler.scope,
        counters,
        inputs: compiler.inputs,
        levels,
    })
}

impl Compiler<'_> {
    fn children(&mut self, id: usize) -> Result<()> {
        let children = self.tree.0[id].children.clone();
        children.iter().try_for_each(|&child| self.state(child, id))?;
        self.states[id].children = children;
        Ok(())
    }

    fn state(&mut self, id: usize, parent: usize) -> Result<()> {
        let (yaml, repeat) = (self.tree.0[id].yaml, self.tree.0[id].repeat);
        if let Some(entry) = yaml.get("entry") {
            return Err(entry
                .error("unknown key `entry`")
                .remedy("Write entry actions directly under the state's name."));
        }
        yaml.allow_keys(&[&ACTION_KEYS[..], &STATE_KEYS].concat())?;
        let mut state = State {
            path: self.tree.0[id].path.as_str().into(),
            parent: Some(parent),
            entry: self.actions(parent, yaml)?,
            outputs: outputs(yaml, &self.scope)?,
            ..State::default()
        };
        if let Some(exit) = yaml.get("exit") {
            exit.allow_keys(&ACTION_KEYS)?;
            state.exit = self.actions(parent, exit)?;
        }

        let visible_outside = self.scope.visible.len();
        if let Some((round, list)) = repeat {
            let then = self.then(id, parent, yaml.get("then"))?;
            state.repeat =
                Some(Repeat { round, list: TrialList::compile(list, &mut self.scope)?, then });
        } else if let Some(then) = yaml.get("then") {
            return Err(then
                .error("`then` belongs with `trials` or `blocks`")
                .remedy("Leave this state with `on`, `after` or `when`."));
        }
        for (key, transitions) in yaml.entries_of("on")? {
            let found = key.one_of("input or signal", &self.triggers)?;
            state.on.push((trigger(&self.triggers[found]), self.transitions(id, id, transitions)?));
        }
        for (key, transitions) in yaml.entries_of("after")? {
            state.after.push((
                Expression::timer(key, &self.scope)?,
                self.transitions(id, id, transitions)?,
            ));
        }
        for (key, transitions) in yaml.entries_of("when")? {
            state.when.push((
                Expression::of(Type::Bool, key, &self.scope)?,
                self.departures(id, id, transitions)?,
            ));
        }
        for (_, rules) in self.simulate.iter().filter(|(states, _)| states.contains(&id)) {
            for rule in rules.items() {
                state.simulate.get_or_insert_default().push(Rule::compile(
                    rule,
                    &self.scope,
                    &self.inputs,
                )?);
            }
        }
        self.states[id] = state;
        self.children(id)?;
        self.scope.visible.truncate(visible_outside);
        Ok(())
    }
}
