use synloop_core::Result;
use synloop_core::document::Yaml;

use super::actions::ACTION_KEYS;
use super::compile::Compiler;
use super::{Target, Transition};
use crate::expression::{Expression, Type};

impl Compiler<'_> {
    /// One transition or a list of them, leaving `from`. Their actions run while `within` is active.
    pub fn transitions(&self, from: usize, within: usize, yaml: &Yaml) -> Result<Vec<Transition>> {
        let mut transitions: Vec<Transition> = Vec::new();
        for item in yaml.items() {
            if transitions.last().is_some_and(|last| last.guard.is_none()) {
                return Err(item
                    .error("this transition can never be taken")
                    .remedy("The one before it has no `if`. Give it one, or put it last."));
            }
            transitions.push(self.transition(from, within, item)?);
        }
        if transitions.is_empty() {
            return Err(yaml
                .error("the transition goes nowhere")
                .remedy("Name a state after the colon."));
        }
        Ok(transitions)
    }

    fn transition(&self, from: usize, within: usize, yaml: &Yaml) -> Result<Transition> {
        if !yaml.is_map() {
            return self.tree.target(from, within, yaml).map(Transition::to);
        }
        yaml.allow_keys(&[&["if", "to"][..], &ACTION_KEYS].concat())?;
        Ok(Transition {
            guard: yaml
                .get("if")
                .map(|guard| Expression::of(Type::Bool, guard, &self.scope))
                .transpose()?,
            actions: self.actions(within, yaml)?,
            target: yaml.get("to").map(|to| self.tree.target(from, within, to)).transpose()?,
        })
    }

    /// Transitions that must lead somewhere, because what set them off would still hold afterwards.
    pub fn departures(&self, from: usize, within: usize, yaml: &Yaml) -> Result<Vec<Transition>> {
        yaml.items()
            .iter()
            .filter(|item| item.is_map())
            .try_for_each(|item| item.require("to").map(drop))?;
        self.transitions(from, within, yaml)
    }

    /// Where `state` goes when it is done.
    pub fn then(
        &self,
        state: usize,
        parent: usize,
        yaml: Option<&Yaml>,
    ) -> Result<Vec<Transition>> {
        let mut transitions = Vec::new();
        if let Some(yaml) = yaml {
            if self.tree.0[state].children.is_empty() {
                return Err(yaml
                    .error("`then` belongs to a state that holds others")
                    .remedy("Leave this state with `on`, `after` or `when`."));
            }
            transitions = self.departures(state, parent, yaml)?;
            let stays = |target| matches!(target, Some(Target::State(inner)) if inner != state && self.tree.holds(state, inner));
            if transitions.iter().any(|transition| stays(transition.target)) {
                return Err(yaml
                    .error("`then` leads back into a state that is done")
                    .remedy("Name a state outside it, or this state to begin it again."));
            }
        }
        if transitions.last().is_none_or(|last| last.guard.is_some()) {
            transitions.push(Transition::to(self.tree.onwards(state)));
        }
        Ok(transitions)
    }
}
