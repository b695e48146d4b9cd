//! Whatever chart the checker lets through, and whatever the participant does.

use synloop_core::{Kind, Random};

use crate::{load, play};

struct Author(Random);

impl Author {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[(self.0.uniform() * choices.len() as f64) as usize]
    }

    /// Mostly what is allowed where it stands, and now and then what may not be.
    fn transition(&mut self, in_trial: bool) -> String {
        let target = match self.0.uniform() {
            ..0.04 => self.pick(&["done", "next_trial", "next_block", "x.y", "y.y.x", "end"]),
            ..0.4 if in_trial => "next_trial",
            _ => self.pick(&["x", "y"]),
        };
        let own =
            if in_trial { ["if: k == 'u', ", "record: {correct: n > 2}, "] } else { ["", ""] };
        format!(
            "{{{}to: {target}}}",
            self.pick(&["", "if: n % 2 == 0, ", "set: {n: n + 1}, ", own[0], own[1]])
        )
    }

    fn state(&mut self, depth: usize, mut in_trial: bool, is_region: bool) -> String {
        let mut keys = vec![
            self.pick(&[
                "mark: m",
                "show: {text: '{n}'}",
                "play: {tone: 1 kHz}",
                "exit: {set: {n: n + 1}}",
            ])
            .to_owned(),
        ];
        if !is_region {
            keys.push(format!("on: {{{}: {}}}", self.pick(&["a", "b"]), self.transition(in_trial)));
            keys.push(format!(
                "after: {{{}: {}}}",
                self.pick(&["300 ms", "1 s", "3 s"]),
                self.transition(in_trial)
            ));
        }
        if is_region || depth < 3 && self.0.uniform() < 0.55 {
            let parallel = !is_region && self.0.uniform() < 0.3;
            if !in_trial && self.0.uniform() < 0.4 {
                keys.push(format!(
                    "trials: {{k: [u, v]{}}}",
                    if parallel {
                        ""
                    } else {
                        self.pick(&["", "", ", break: y", ", until: n > 3"])
                    }
                ));
                keys.extend((!is_region).then(|| "then: y".into()));
                in_trial = true;
            }
            let [x, y] = [(); 2].map(|()| self.state(depth + 1, in_trial, parallel));
            keys.push(format!(
                "{}: {{x: {x}, y: {y}}}",
                if parallel { "parallel" } else { "states" }
            ));
        }
        format!("{{{}}}", keys.join(", "))
    }
}

#[test]
fn entries_and_exits_balance_and_no_output_outlives_its_state() {
    let (mut accepted, mut with_regions) = (0, 0);
    for seed in 0..400 {
        let mut author = Author(Random::new(seed, "author"));
        let chart = format!(
            "variables: {{n: 0}}\nstates: {{x: {}, y: {}}}",
            author.state(0, false, false),
            author.state(1, false, false)
        );
        if load(&chart, seed).is_err() {
            continue;
        }
        let inputs: Vec<_> = (0..30)
            .map(|at| (0.4 * (f64::from(at) + author.0.uniform()), author.pick(&["a", "b"])))
            .collect();
        let (mut states, mut outputs, mut in_trial) = (Vec::<String>::new(), Vec::new(), false);
        for event in play(&chart, seed, &inputs, 12.5).expect(&chart) {
            let (name, owner) =
                (event.name.to_string(), event.get("state").map(ToString::to_string));
            let holds = match event.kind {
                Kind::Enter => {
                    !states.contains(&name)
                        && name
                            .rsplit_once('.')
                            .is_none_or(|(parent, _)| states.iter().any(|state| state == parent))
                }
                Kind::Exit => {
                    states.contains(&name)
                        && !states.iter().any(|state| state.starts_with(&format!("{name}.")))
                        && !outputs.contains(&Some(name.clone()))
                }
                Kind::On => owner.as_ref().is_some_and(|owner| states.contains(owner)),
                Kind::Off => outputs.contains(&owner),
                Kind::Begin => !std::mem::replace(&mut in_trial, true),
                Kind::Finish => std::mem::take(&mut in_trial),
                Kind::Record => in_trial,
                _ => true,
            };
            assert!(holds && event.source == "task", "{event}\n{chart}");
            match event.kind {
                Kind::Enter => states.push(name),
                Kind::Exit => states.retain(|state| *state != name),
                Kind::On => outputs.push(owner),
                Kind::Off => outputs.retain(|own| *own != owner),
                _ => {}
            }
        }
        assert!(states.is_empty() && outputs.is_empty() && !in_trial, "{chart}");
        accepted += 1;
        with_regions += usize::from(chart.contains("parallel"));
    }
    assert!(accepted > 100 && with_regions > 15, "{accepted} charts, {with_regions} with regions");
}
