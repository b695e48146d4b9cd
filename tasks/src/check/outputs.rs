//! What a chart can show, play, light and give, as far as its parameters and factors decide it.

use std::collections::HashSet;
use std::time::Duration;

use synloop_core::{Error, Event, Kind, Name, Random, Time, did_you_mean};

use crate::Chart;
use crate::chart::{Action, Output};
use crate::expression::Known;

const MAX_COMBINATIONS: usize = 100_000;

impl Chart {
    /// The event of each output and reward under each condition, with its place in the file. Those
    /// that depend on a variable or on chance are left out.
    #[doc(hidden)]
    pub fn known_outputs(&self) -> Vec<(Event, &str)> {
        self.known_fields(|_| true)
    }

    fn known_fields(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<(Event, &str)> {
        let mut known = Vec::new();
        for (id, state) in self.states.iter().enumerate() {
            let rewards = state.actions().filter_map(|action| match action {
                Action::Reward(reward) => Some((Kind::Command, reward)),
                _ => None,
            });
            for (kind, output) in state.outputs.iter().map(|own| (Kind::On, own)).chain(rewards) {
                let fields = output.fields.iter().filter(|own| is_wanted(own.0)).cloned().collect();
                let part = Output { name: output.name, fields, place: String::new() };
                for mut event in self.variants(id, &part) {
                    event.kind = kind;
                    known.push((event, output.place.as_str()));
                }
            }
        }
        known
    }

    /// Lights, TTL lines and rewards that are used, but not listed under `outputs`.
    pub(super) fn undeclared_outputs(&self) -> Vec<Error> {
        let mut errors: Vec<Error> = Vec::new();
        // A name can be known where its volume or its width is not.
        for (event, place) in self.known_fields(|field| field == "name") {
            let kind = event.name.trim_start_matches("box.");
            let declared = || self.box_outputs().filter(|own| own.0 == kind).map(|own| own.1);
            let name = event.get("name").map(ToString::to_string);
            if let Some(name) = name.filter(|name| declared().all(|own| own != name)) {
                let remedy = format!(
                    "List it as `outputs: {{{kind}: [{name}]}}`. {}",
                    did_you_mean(&name, declared())
                );
                errors
                    .push(Error::new(format!("unknown {kind} `{name}`")).at(place).remedy(remedy));
            }
        }
        errors.dedup();
        errors
    }

    /// The names under `outputs`, each after its key: `light`, `ttl` or `reward`.
    #[doc(hidden)]
    pub fn box_outputs(&self) -> impl Iterator<Item = (&str, &Name)> {
        self.outputs.iter().map(|(kind, name)| (*kind, name))
    }

    /// The path of every state.
    #[doc(hidden)]
    pub fn state_paths(&self) -> impl Iterator<Item = &Name> {
        self.states.iter().skip(1).map(|state| &state.path)
    }

    /// Whether it names any picture or sound file.
    #[doc(hidden)]
    pub fn has_media(&self) -> bool {
        let mut fields =
            self.states.iter().flat_map(|state| &state.outputs).flat_map(|own| &own.fields);
        fields.any(|(field, _)| ["image", "sound"].contains(field))
    }

    pub(super) fn variants(&self, state: usize, output: &Output) -> Vec<Event> {
        let lists: Vec<_> = self
            .lineage(state)
            .skip(1)
            .filter_map(|holder| self.states[holder].repeat.as_ref())
            .map(|repeat| &repeat.list)
            .collect();
        let is_listed = |slot: usize| {
            matches!(self.scope.known[slot], Known::Constant)
                || lists.iter().any(|list| list.slots().any(|own| own == slot))
        };
        let is_known = output.fields.iter().all(|(_, field)| field.depends_only_on(&is_listed));
        let is_fixed = output.fields.iter().all(|(_, field)| field.literal().is_some());
        let combinations = if is_fixed {
            1
        } else {
            lists.iter().map(|list| list.conditions).product::<usize>().min(MAX_COMBINATIONS)
        };
        let (mut slots, mut random, mut seen) =
            (self.scope.initial.clone(), Random::new(0, ""), HashSet::new());
        let variant = |mut combination: usize| {
            for list in &lists {
                list.levels(combination % list.conditions)
                    .for_each(|(slot, level)| slots[slot] = level.clone());
                combination /= list.conditions;
            }
            let bare = Event::new(Time::ZERO, Kind::On, output.name);
            output.fields.iter().try_fold(bare, |event, (key, field)| {
                Some(event.with(*key, field.value(&slots, &mut random).ok()?))
            })
        };
        (0..combinations)
            .filter(|_| is_known)
            .filter_map(variant)
            .filter(|event| seen.insert(event.to_string()))
            .collect()
    }

    /// Whether any state has this output: `show` or `play`.
    pub fn has_output(&self, name: &str) -> bool {
        self.states.iter().flat_map(|state| &state.outputs).any(|output| output.name == name)
    }

    /// What the participant can do.
    pub fn inputs(&self) -> &[Name] {
        &self.inputs
    }

    /// The fixed timers of states that show something, each with its place in the file.
    #[doc(hidden)]
    pub fn shown_durations(&self) -> impl Iterator<Item = (Duration, &str)> {
        let showing = self
            .states
            .iter()
            .filter(|state| state.outputs.iter().any(|output| output.name == "show"));
        showing
            .flat_map(|state| &state.after)
            .filter_map(|(timer, _)| Some((timer.literal()?.duration()?, &*timer.place)))
    }
}
