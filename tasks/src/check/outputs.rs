//! What a chart can show and play, as far as its parameters and factors decide it.

use std::collections::HashSet;
use std::time::Duration;

use synloop_core::{Event, Kind, Name, Random, Time};

use crate::Chart;
use crate::chart::Output;

const MAX_COMBINATIONS: usize = 100_000;

impl Chart {
    /// The event of each output under each condition, with its place in the file. Outputs that
    /// depend on a variable or on chance are left out.
    pub fn known_outputs(&self) -> Vec<(Event, &str)> {
        let outputs = self
            .states
            .iter()
            .enumerate()
            .flat_map(|(id, state)| state.outputs.iter().map(move |output| (id, output)));
        outputs
            .flat_map(|(id, output)| {
                self.variants(id, output).into_iter().map(|event| (event, output.place.as_str()))
            })
            .collect()
    }

    pub(super) fn variants(&self, state: usize, output: &Output) -> Vec<Event> {
        let lists: Vec<_> = self
            .lineage(state)
            .skip(1)
            .filter_map(|holder| self.states[holder].repeat.as_ref())
            .map(|repeat| &repeat.list)
            .collect();
        let is_listed = |slot| lists.iter().any(|list| list.slots().any(|own| own == slot));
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
