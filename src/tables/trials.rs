use std::collections::HashMap;

use synloop_core::{Event, Kind, Name, Time, Value};

use super::tsv;

pub struct Trial {
    cells: HashMap<Name, Value>,
    began: Time,
    ended: Option<Time>,
}

impl Trial {
    pub fn get(&self, column: &str) -> Option<&Value> {
        self.cells.get(column)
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
                    let cells = block.iter().chain(event.fields()).cloned().chain(known).collect();
                    trials.rows.push(Trial { cells, began: event.time, ended: None });
                    add_columns(&mut trials.factors, event);
                }
                (Kind::Record | Kind::Finish, "trial") => {
                    if let Some(trial) = trials.rows.last_mut() {
                        trial.cells.extend(event.fields().iter().cloned());
                        if event.kind == Kind::Finish {
                            trial.ended = Some(event.time);
                        }
                    }
                    if event.kind == Kind::Record {
                        add_columns(&mut trials.recorded, event);
                    }
                }
                // These tell of an earlier moment, which may lie in an earlier trial.
                (Kind::Presented, "show" | "hide") | (Kind::Notice, "dropped_frame") => {
                    if let Some(trial) = trials.at(event.requested().unwrap_or(event.time)) {
                        let dropped =
                            trial.cells.entry("dropped_frame".into()).or_insert(false.into());
                        *dropped = (*dropped == true.into() || event.kind == Kind::Notice).into();
                    }
                }
                _ => {}
            }
        }
        trials
    }

    /// The trial that was under way at this moment.
    fn at(&mut self, time: Time) -> Option<&mut Trial> {
        let latest = self.rows.iter_mut().rfind(|trial| trial.began <= time)?;
        latest.ended.is_none_or(|ended| time < ended).then_some(latest)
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
