use synloop_core::Result;
use synloop_core::document::Yaml;

use super::actions::ACTION_KEYS;
use super::compile::Compiler;
use super::{Round, Target, Transition};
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
            return Ok(Transition {
                guard: None,
                actions: Vec::new(),
                target: Some(self.tree.target(from, yaml)?),
            });
        }
        yaml.allow_keys(&[&["if", "to"][..], &ACTION_KEYS].concat())?;
        Ok(Transition {
            guard: yaml
                .get("if")
                .map(|guard| Expression::of(Type::Bool, guard, &self.scope))
                .transpose()?,
            actions: self.actions(within, yaml)?,
            target: yaml.get("to").map(|to| self.tree.target(from, to)).transpose()?,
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

    /// Where `state` goes after its last trial or block: by default to the next block, or the end.
    pub fn then(
        &self,
        state: usize,
        parent: usize,
        yaml: Option<&Yaml>,
    ) -> Result<Vec<Transition>> {
        let mut transitions = Vec::new();
        if let Some(yaml) = yaml {
            transitions = self.departures(state, parent, yaml)?;
            let stays = |target| match target {
                Some(Target::Next(holder)) => holder == state,
                Some(Target::State(inner)) => {
                    self.tree.0[inner].path.starts_with(&format!("{}.", self.tree.0[state].path))
                }
                _ => false,
            };
            if transitions.iter().any(|transition| stays(transition.target)) {
                return Err(yaml
                    .error("`then` leads back into a list that is used up")
                    .remedy("Name a state outside it, or this state to begin it again."));
            }
        }
        let target = self.tree.repeating(parent, Round::Block).map_or(Target::End, Target::Next);
        transitions.push(Transition { guard: None, actions: Vec::new(), target: Some(target) });
        Ok(transitions)
    }
}
