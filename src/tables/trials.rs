use std::collections::HashMap;

use synloop_core::{Event, Kind, Name, Value};

use super::tsv;

/// No column can have this name.
const END: &str = "(end)";

pub struct Trial(HashMap<Name, Value>);

impl Trial {
    pub fn get(&self, column: &str) -> Option<&Value> {
        self.0.get(column)
    }
}

#[derive(Default)]
pub struct Trials {
    rows: Vec<Trial>,
    /// The factors of blocks and of trials, in the order in which they first came.
    pub factors: Vec<Name>,
    recorded: Vec<Name>,
}

fn add_columns(columns: &mut Vec<Name>, event: &Event) {
    for (name, _) in event.fields() {
        if !columns.contains(name) && !["trial", "block"].contains(&name.as_str()) {
            columns.push(name.clone());
        }
    }
}

impl Trials {
    pub fn from_events(events: &[Event]) -> Self {
        let mut trials = Self {
            recorded: ["response", "response_time", "correct"].map(Name::from).into(),
            ..Self::default()
        };
        let mut block: &[(Name, Value)] = &[];
        for event in events {
            match (event.kind, event.name.as_str()) {
                (Kind::Begin, "block") => {
                    block = event.fields();
                    add_columns(&mut trials.factors, event);
                }
                (Kind::Finish, "block") => block = &[],
                (Kind::Begin, "trial") => {
                    let known = [
                        ("onset".into(), event.time.secs().into()),
                        ("completed".into(), false.into()),
                    ];
                    trials.rows.push(Trial(
                        block.iter().chain(event.fields()).cloned().chain(known).collect(),
                    ));
                    add_columns(&mut trials.factors, event);
                }
                (Kind::Record | Kind::Finish, "trial") => {
                    if let Some(Trial(row)) = trials.rows.last_mut() {
                        row.extend(event.fields().iter().cloned());
                        row.extend(
                            (event.kind == Kind::Finish)
                                .then(|| (END.into(), event.time.secs().into())),
                        );
                    }
                    if event.kind == Kind::Record {
                        add_columns(&mut trials.recorded, event);
                    }
                }
                // These tell of an earlier moment, which may lie in an earlier trial.
                (Kind::Presented, "show" | "hide") | (Kind::Notice, "dropped_frame") => {
                    let asked_s = event.requested().unwrap_or(event.time).secs();
                    let began = |trial: &&mut Trial| {
                        trial
                            .get("onset")
                            .and_then(Value::amount)
                            .is_some_and(|onset_s| onset_s <= asked_s)
                    };
                    if let Some(Trial(row)) =
                        trials.rows.iter_mut().rfind(began).filter(|Trial(row)| {
                            row.get(END).and_then(Value::amount).is_none_or(|end_s| asked_s < end_s)
                        })
                    {
                        let dropped = row.entry("dropped_frame".into()).or_insert(false.into());
                        *dropped = (*dropped == true.into() || event.kind == Kind::Notice).into();
                    }
                }
                _ => {}
            }
        }
        trials
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn completed(&self) -> impl Iterator<Item = &Trial> {
        self.rows.iter().filter(|trial| trial.get("completed") == Some(&Value::Bool(true)))
    }

    pub fn table(&self) -> Vec<u8> {
        let own = self
            .factors
            .iter()
            .chain(self.recorded.iter().filter(|name| !self.factors.contains(name)));
        let columns: Vec<_> = ["trial", "block", "onset"]
            .into_iter()
            .chain(own.map(Name::as_str))
            .chain(
                self.rows
                    .iter()
                    .any(|trial| trial.get("dropped_frame").is_some())
                    .then_some("dropped_frame"),
            )
            .chain(["completed"])
            .collect();
        tsv(
            &columns,
            self.rows
                .iter()
                .map(|trial| columns.iter().map(|column| trial.get(column).cloned()).collect()),
        )
    }
}
