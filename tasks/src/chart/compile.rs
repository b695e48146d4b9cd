use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Name, Result};

use super::actions::{ACTION_KEYS, outputs};
use super::ends::{Inputs, RELEASED, read_outputs};
use super::tree::{Branch, Shape, Tree};
use super::{
    Action, Chart, Counters, Output, Peer, ROOT, Repeat, Round, State, Target, Transition, Trigger,
};
use crate::expression::{Expression, Known, Scope, Type};
use crate::participant::Rule;
use crate::staircase::Staircase;
use crate::trial_list::TrialList;
use crate::{Params, Sheets};

const STATE_KEYS: [&str; 16] = [
    "show", "play", "light", "ttl", "exit", "on", "after", "when", "states", "parallel", "use",
    "with", "pages", "trials", "blocks", "then",
];

pub(super) struct Compiler<'a> {
    pub tree: Tree<'a>,
    pub scope: Scope,
    pub variables: Vec<Name>,
    pub commands: Vec<Name>,
    pub staircases: Vec<Staircase>,
    /// Inputs and their releases.
    presses: Vec<Name>,
    /// Those, groups and signals, as `on` names them.
    triggers: Vec<Name>,
    groups: Vec<(Name, Vec<Name>)>,
    skill: usize,
    /// The slots whose changes a simulated participant does not hear of.
    unseen: Vec<usize>,
    simulate: Vec<(Vec<usize>, &'a Yaml)>,
    states: Vec<State>,
    params: &'a Params,
    sheets: &'a mut Sheets,
}

fn trigger(written: &str) -> Trigger {
    match written.split_once('.') {
        Some((peer, name)) if name != RELEASED => {
            Trigger { peer: Some(peer.into()), name: name.into(), members: Vec::new() }
        }
        _ => Trigger { peer: None, name: written.into(), members: Vec::new() },
    }
}

pub(super) fn compile(
    experiment: &Yaml,
    params: &Params,
    peers: &[Peer],
    sheets: &mut Sheets,
) -> Result<Chart> {
    let mut scope = params.scope.clone();
    let mut variables = Vec::new();
    for (key, value) in experiment.entries_of("variables")? {
        let initial = Expression::new(value, &scope)?;
        params.fix(&initial);
        let initial = initial.value(&scope.initial, &mut params.random())?;
        scope.declare(key, initial, Known::Nothing)?;
        variables.push(key.text()?.into());
    }
    let staircases = experiment
        .entries_of("staircases")?
        .iter()
        .map(|(key, settings)| Staircase::compile(key, settings, params, &mut scope));
    let staircases = staircases.collect::<Result<_>>()?;
    let mut built_in = |name: &str, value| scope.add(name, value, Known::Nothing);
    let counters = Counters {
        trial: built_in("trial", 0.0.into()),
        block: built_in("block", 0.0.into()),
        elapsed: built_in("elapsed", Duration::ZERO.into()),
        response_time: built_in("response_time", Duration::ZERO.into()),
        accuracy: built_in("accuracy", 0.0.into()),
        input: built_in("input", "".into()),
        skill: built_in("skill", 0.0.into()),
    };
    let words = |of: fn(&Peer) -> &[Name]| -> Vec<Name> {
        peers
            .iter()
            .flat_map(|peer| of(peer).iter().map(|word| format!("{}.{word}", peer.name).into()))
            .collect()
    };
    let levels: Vec<_> = words(|peer| &peer.levels)
        .iter()
        .map(|level| (trigger(level), built_in(level, false.into())))
        .collect();
    scope.visible.retain(|slot| *slot != counters.skill);
    let unseen = [counters.elapsed, counters.response_time, counters.accuracy, counters.input];
    let unseen = levels.iter().map(|own| own.1).chain(unseen).collect();
    let inputs = Inputs::read(experiment)?;
    let (presses, outputs) = (inputs.presses(), read_outputs(experiment)?);
    let groups = inputs.groups.iter().map(|group| group.0.clone()).collect();
    let tree = Tree::read(experiment)?;
    let simulate =
        experiment.entries_of("simulate")?.iter().map(|(key, rules)| Ok((tree.named(key)?, rules)));

    let mut compiler = Compiler {
        simulate: simulate.collect::<Result<_>>()?,
        states: tree.0.iter().map(|_| State::default()).collect(),
        triggers: [presses.clone(), groups, words(|peer| &peer.signals)].concat(),
        groups: inputs.groups,
        skill: counters.skill,
        unseen,
        presses: presses.clone(),
        commands: words(|peer| &peer.commands),
        tree,
        scope,
        variables,
        staircases,
        params,
        sheets,
    };
    compiler.children(ROOT)?;
    let Compiler { states, scope, staircases, .. } = compiler;
    let chart = Chart {
        states,
        scope,
        counters,
        inputs: inputs.names,
        presses,
        outputs,
        levels,
        staircases,
    };
    for (_, _, given) in chart.fixed_arguments().rev().filter(|own| params.is_fixed(own.1)) {
        params.fix(given);
    }
    Ok(chart)
}

impl Chart {
    /// What sub-charts are given that parameters alone decide, outermost first: the state, the slot, and its value.
    pub(crate) fn fixed_arguments(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, usize, &Expression)> {
        self.states.iter().enumerate().flat_map(move |(id, state)| {
            state.entry.iter().filter_map(move |action| match action {
                Action::Set(slot, given) if matches!(self.scope.known[*slot], Known::Constant) => {
                    Some((id, *slot, given))
                }
                _ => None,
            })
        })
    }
}

impl Compiler<'_> {
    fn children(&mut self, id: usize) -> Result<()> {
        let children = self.tree.0[id].children.clone();
        children.iter().try_for_each(|&child| self.state(child, id))?;
        self.states[id].end = children.last().map_or(id + 1, |&last| self.states[last].end);
        self.states[id].children = children;
        Ok(())
    }

    fn state(&mut self, id: usize, parent: usize) -> Result<()> {
        let Branch { key, yaml, shape, .. } = self.tree.0[id];
        let visible_outside = self.scope.visible.len();
        let mut state = if shape == Shape::Page {
            self.page(id, parent)?
        } else {
            self.behaviour(id, parent, yaml)?
        };
        (state.path, state.place) = (self.tree.0[id].path.as_str().into(), key.place());
        (state.parent, state.parallel) = (Some(parent), shape == Shape::Parallel);
        for (_, rules) in self.simulate.iter().filter(|(states, _)| states.contains(&id)) {
            let mut seen = self.scope.clone();
            seen.visible.retain(|slot| !self.unseen.contains(slot));
            seen.visible.push(self.skill);
            for rule in rules.items() {
                state.simulate.get_or_insert_default().push(Rule::compile(
                    rule,
                    &seen,
                    &self.presses,
                )?);
            }
        }
        self.states[id] = state;
        self.children(id)?;
        self.scope.visible.truncate(visible_outside);
        Ok(())
    }

    fn behaviour(&mut self, id: usize, parent: usize, yaml: &Yaml) -> Result<State> {
        if let Some(entry) = yaml.get("entry") {
            return Err(entry
                .error("unknown key `entry`")
                .remedy("Write entry actions directly under the state's name."));
        }
        if let Some(with) = yaml.get("with").filter(|_| yaml.get("use").is_none()) {
            return Err(with
                .error("`with` belongs with `use`")
                .remedy("Name the sub-chart with `use:`."));
        }
        let is_sub_chart = self.tree.parent_has(id, Shape::Use);
        yaml.allow_keys(
            &[&ACTION_KEYS[..], &STATE_KEYS, if is_sub_chart { &["params"] } else { &[] }].concat(),
        )?;
        let mut state = State::default();
        if is_sub_chart {
            state.entry = self.arguments(yaml, self.tree.0[parent].yaml)?;
        }
        state.entry.extend(self.actions(parent, yaml)?);
        state.outputs = outputs(yaml, &self.scope)?;
        state.then = self.then(id, parent, yaml.get("then"))?;
        if let Some(exit) = yaml.get("exit") {
            exit.allow_keys(&ACTION_KEYS)?;
            state.exit = self.actions(parent, exit)?;
        }
        // Timers are set before the first trial begins, so their lengths cannot use its factors.
        let timers = yaml
            .entries_of("after")?
            .iter()
            .map(|(key, _)| Expression::timer(key, &self.scope))
            .collect::<Result<Vec<_>>>()?;
        state.repeat =
            self.tree.0[id].repeat.map(|(round, list)| self.repeat(id, round, list)).transpose()?;

        for (key, transitions) in yaml.entries_of("on")? {
            state.on.push((self.trigger(key)?, self.transitions(id, id, transitions)?));
        }
        for (timer, (_, transitions)) in timers.into_iter().zip(yaml.entries_of("after")?) {
            state.after.push((timer, self.transitions(id, id, transitions)?));
        }
        for (key, transitions) in yaml.entries_of("when")? {
            state.when.push((
                Expression::of(Type::Bool, key, &self.scope)?,
                self.departures(id, id, transitions)?,
            ));
        }
        Ok(state)
    }

    fn trigger(&self, name: &Yaml) -> Result<Trigger> {
        let name = &self.triggers[name.one_of("input or signal", &self.triggers)?];
        let group = self.groups.iter().find(|group| group.0 == *name);
        Ok(Trigger {
            members: group.map(|group| group.1.clone()).unwrap_or_default(),
            ..trigger(name)
        })
    }

    /// Makes a sub-chart's parameters visible, and gives the actions that set those not yet known.
    fn arguments(&mut self, chart: &Yaml, user: &Yaml) -> Result<Vec<Action>> {
        let params = chart.entries_of("params")?;
        let names = params.iter().map(|(key, _)| key.name()).collect::<Result<Vec<_>>>()?;
        user.entries_of("with")?
            .iter()
            .try_for_each(|(key, _)| key.one_of("parameter", &names).map(drop))?;
        let (outside, mut actions) = (self.scope.clone(), Vec::new());
        for (key, default) in params {
            let default = default.value()?;
            let given = user.get("with").and_then(|with| with.get(key.text().ok()?));
            let given = given
                .map(|given| Expression::of(Type::of(&default), given, &outside))
                .transpose()?;
            let slot = match given.as_ref().map(Expression::literal) {
                Some(None) => self.scope.declare(key, default, Known::Nothing)?,
                known => self.scope.declare(
                    key,
                    known.flatten().cloned().unwrap_or(default),
                    Known::Constant,
                )?,
            };
            // Also if parameters decide it, since they can be changed during the run.
            let can_vary = |given: &Expression| !given.depends_only_on(&|_| false);
            actions.extend(given.filter(can_vary).map(|given| Action::Set(slot, given)));
        }
        Ok(actions)
    }

    fn repeat(&mut self, id: usize, round: Round, yaml: &Yaml) -> Result<Repeat> {
        let list = TrialList::compile(yaml, &mut self.scope, self.params, self.sheets)?;
        Ok(Repeat {
            round,
            list,
            until: yaml
                .get("until")
                .map(|until| Expression::of(Type::Bool, until, &self.scope))
                .transpose()?,
            rest: self.tree.rest(id)?,
            part: self.tree.part(id).filter(|_| round == Round::Trial).map(Name::from),
        })
    }

    fn page(&self, id: usize, parent: usize) -> Result<State> {
        let (pages, siblings) =
            (self.tree.0[parent].yaml.require("pages")?, &self.tree.0[parent].children);
        pages.allow_keys(&["text", "next", "back"])?;
        let turn =
            |input, target| self.trigger(input).map(|input| (input, vec![Transition::to(target)]));
        let mut on = vec![turn(
            pages.require("next")?,
            if siblings.contains(&(id + 1)) {
                Target::State(id + 1)
            } else {
                self.tree.onwards(id)
            },
        )?];
        on.extend(
            pages
                .get("back")
                .filter(|_| id != siblings[0])
                .map(|back| turn(back, Target::State(id - 1)))
                .transpose()?,
        );
        let show = Output {
            name: "show",
            fields: vec![("text", Expression::text(self.tree.0[id].yaml, &self.scope)?)],
            place: self.tree.0[id].yaml.place(),
        };
        Ok(State { outputs: vec![show], on, ..State::default() })
    }
}
