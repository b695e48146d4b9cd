//! Where the chart can go. Any guard may hold, since another parameter or answer could make it so.

use synloop_core::{Error, Value};

use crate::Chart;
use crate::chart::{Action, ROOT, Target, Transition};

pub(super) struct Reach {
    states: Vec<bool>,
    followed: Vec<Target>,
}

impl Reach {
    pub fn of(chart: &Chart) -> Self {
        let mut reach = Self { states: vec![false; chart.states.len()], followed: Vec::new() };
        let mut waiting = vec![Target::State(ROOT)];
        let targets = |transition: &Transition| transition.target;
        let entries =
            |state: usize| chart.states[state].first_children().iter().copied().map(Target::State);
        while let Some(target) = waiting.pop() {
            if reach.followed.contains(&target) {
                continue;
            }
            reach.followed.push(target);
            match target {
                Target::End => {}
                Target::State(goal) => {
                    waiting.extend(entries(goal));
                    for state in chart
                        .lineage(goal)
                        .filter(|&state| !std::mem::replace(&mut reach.states[state], true))
                    {
                        waiting.extend(chart.states[state].transitions().filter_map(targets));
                        waiting.extend(entries(state).filter(|_| chart.states[state].parallel));
                    }
                }
                Target::Next(holder) => {
                    waiting.extend(
                        chart.states[holder]
                            .repeat
                            .as_ref()
                            .and_then(|repeat| repeat.rest)
                            .map(Target::State),
                    );
                    waiting.push(Target::Done(holder));
                }
                Target::Done(holder) => {
                    waiting.extend(chart.states[holder].then.iter().filter_map(targets))
                }
                Target::Join(region) => {
                    let holder = chart.states[region].parent.unwrap_or(ROOT);
                    if chart.states[holder]
                        .children
                        .iter()
                        .all(|&region| reach.followed.contains(&Target::Join(region)))
                    {
                        waiting.push(if chart.states[holder].repeat.is_some() {
                            Target::Next(holder)
                        } else {
                            Target::Done(holder)
                        });
                    }
                }
            }
        }
        reach
    }

    pub fn ends(&self) -> bool {
        self.followed.contains(&Target::End)
    }

    fn leaves(&self, chart: &Chart) -> impl Iterator<Item = usize> {
        (1..chart.states.len())
            .filter(|&state| self.states[state] && chart.states[state].children.is_empty())
    }
}

fn about(chart: &Chart, state: usize, cause: &str) -> Error {
    Error::new(format!("the state `{}` {cause}", chart.states[state].path))
        .at(&chart.states[state].place)
}

pub(super) fn unreachable(chart: &Chart, reach: &Reach) -> impl Iterator<Item = Error> {
    let is_outermost =
        |state: usize| chart.states[state].parent.is_some_and(|parent| reach.states[parent]);
    (1..chart.states.len()).filter(move |&state| !reach.states[state] && is_outermost(state)).map(|state| {
        about(chart, state, "is never reached").remedy("Name it in a transition, or in the `then` of what comes before it. States do not follow one another by themselves.")
    })
}

pub(super) fn dead_ends(chart: &Chart, reach: &Reach) -> Vec<Error> {
    let targets =
        |state: usize| chart.states[state].transitions().filter_map(|transition| transition.target);
    // Another region can end the parallel state for all.
    let is_left_from_within = |holder: usize| {
        let leaves = |target| match target {
            Target::State(state)
            | Target::Next(state)
            | Target::Done(state)
            | Target::Join(state) => !chart.within(holder).contains(&state),
            Target::End => true,
        };
        chart.states[holder].parallel && chart.within(holder).flat_map(targets).any(leaves)
    };
    let is_stuck = |&state: &usize| {
        !chart
            .lineage(state)
            .any(|holder| targets(holder).next().is_some() || is_left_from_within(holder))
    };
    let stuck = |state| {
        about(chart, state, "has no way out")
            .remedy("Give it, or a state that holds it, an `on`, `after` or `when`.")
    };
    let mut warnings: Vec<_> = reach.leaves(chart).filter(is_stuck).map(stuck).collect();
    if warnings.is_empty() && !reach.ends() {
        warnings
            .push(Error::new("the task never ends by itself").remedy(
                "Give it a transition to `end`, unless it is meant to be stopped by hand.",
            ));
    }
    warnings
}

/// Loops of `after: {0 s: …}` and of one and the same `when`, in which no variable changes.
pub(super) fn instant_loops(chart: &Chart, reach: &Reach) -> Vec<Error> {
    let sets = |actions: &[Action]| {
        actions.iter().any(|action| matches!(action, Action::Set(..) | Action::Update(..)))
    };
    let is_plain = |state: usize| {
        chart
            .lineage(state)
            .all(|own| !sets(&chart.states[own].entry) && !sets(&chart.states[own].exit))
    };
    // The next innermost state, and the condition under which it follows at once.
    let step = |state: usize| {
        let ways = chart.lineage(state).map(|holder| &chart.states[holder]).flat_map(|holder| {
            let steady = holder.when.iter().filter(|(when, _)| {
                when.literal() != Some(&Value::Bool(false))
                    && when.depends_only_on(&|slot| slot != chart.counters.elapsed)
            });
            let at_once = holder
                .after
                .iter()
                .filter(|(after, _)| after.literal().and_then(Value::amount) == Some(0.0));
            steady.chain(at_once).map(|(cause, transitions)| {
                (cause.literal().is_none().then_some(&cause.source), transitions)
            })
        });
        let (condition, [Transition { guard: None, actions, target: Some(Target::State(goal)) }]) =
            ways.map(|(condition, transitions)| (condition, &transitions[..])).next()?
        else {
            return None;
        };
        let leaf = std::iter::successors(Some(*goal), |&state| {
            chart.states[state].children.first().copied()
        })
        .last()?;
        (!sets(actions) && is_plain(state)).then_some((leaf, condition))
    };
    let steps: Vec<_> = (0..chart.states.len()).map(step).collect();
    let begins_loop = |&start: &usize| {
        let (mut state, mut needed) = (start, None);
        for _ in 0..steps.len() {
            match steps[state] {
                // Each loop is told once, at its first state.
                Some((next, condition))
                    if next >= start
                        && condition.is_none_or(|condition| {
                            *needed.get_or_insert(condition) == condition
                        }) =>
                {
                    state = next
                }
                _ => return false,
            }
            if state == start {
                return true;
            }
        }
        false
    };
    let error = |state| {
        about(chart, state, "is in a loop that takes no time")
            .remedy("Put a timer longer than 0 s, or an input, into the loop.")
    };
    reach.leaves(chart).filter(begins_loop).map(error).collect()
}
