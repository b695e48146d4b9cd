//! Pictures of a chart.

mod mermaid;
mod outline;
mod svg;

use crate::Chart;
use crate::chart::{Round, Target, Transition};
use crate::expression::Expression;

/// A transition as it is drawn.
#[derive(serde::Serialize)]
struct Arrow {
    from: usize,
    /// None for the end of the task.
    to: Option<usize>,
    label: String,
}

impl Chart {
    fn arrows(&self) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        let is_done = |state| {
            self.states
                .iter()
                .flat_map(|own| own.transitions().chain(&own.then))
                .any(|transition| transition.target == Some(Target::Done(state)))
        };
        for (from, state) in self.states.iter().enumerate() {
            let on = state.on.iter().map(|(trigger, transitions)| match &trigger.peer {
                Some(peer) => (format!("{peer}.{}", trigger.name), transitions),
                None => (trigger.name.to_string(), transitions),
            });
            let after = state
                .after
                .iter()
                .map(|(time, transitions)| (format!("after {}", time.source), transitions));
            let when = state.when.iter().map(|(condition, transitions)| {
                (format!("when {}", condition.source), transitions)
            });
            if let Some((rest, round)) =
                state.repeat.as_ref().and_then(|repeat| Some((repeat.rest?, repeat.round)))
            {
                arrows.push(Arrow {
                    from,
                    to: Some(rest),
                    label: format!("between {}s", round.name()),
                });
            }
            let can_finish = state.repeat.is_some()
                || state.parallel
                || !state.children.is_empty() && is_done(from);
            for (cause, transitions) in
                on.chain(after).chain(when).chain(can_finish.then(|| ("then".into(), &state.then)))
            {
                arrows.extend(transitions.iter().filter_map(|transition| {
                    self.arrow(from, &cause, transition, transitions.len() > 1)
                }));
            }
        }
        arrows
    }

    fn arrow(
        &self,
        from: usize,
        cause: &str,
        transition: &Transition,
        among_others: bool,
    ) -> Option<Arrow> {
        let (to, effect) = match transition.target {
            None => (Some(from), ": stay".into()),
            Some(Target::End) => (None, String::new()),
            Some(Target::State(state)) => (Some(state), String::new()),
            Some(Target::Next(holder)) => (
                Some(holder),
                format!(": next {}", self.states[holder].repeat.as_ref()?.round.name()),
            ),
            Some(Target::Done(holder)) => (Some(holder), ": done".into()),
            Some(Target::Join(_)) => return None,
        };
        let guard = match &transition.guard {
            Some(Expression { source, .. }) => format!(" [{source}]"),
            None => if among_others { " [else]" } else { "" }.into(),
        };
        Some(Arrow {
            from,
            to,
            label: format!("{cause}{guard}{effect}").replace(char::is_control, " "),
        })
    }

    fn title(&self, id: usize) -> String {
        let state = &self.states[id];
        let name = state.path.rsplit('.').next().unwrap_or_default();
        let rounds = state
            .repeat
            .as_ref()
            .map(|repeat| if repeat.round == Round::Trial { "trials" } else { "blocks" });
        let kinds: Vec<_> =
            rounds.into_iter().chain(state.parallel.then_some("parallel")).collect();
        if kinds.is_empty() { name.into() } else { format!("{name} ({})", kinds.join(", ")) }
    }
}

/// Both formats take a character by its number, which keeps a user's text from being read as markup.
fn escape(text: &str, prefix: &str) -> String {
    let plain = |c: char| c.is_alphanumeric() || " _.,()=!+-*/".contains(c);
    text.chars()
        .map(|c| if plain(c) { c.into() } else { format!("{prefix}{};", u32::from(c)) })
        .collect()
}
