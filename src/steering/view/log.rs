//! The latest events, as an operator may see them: a sham looks like any other pulse.

use std::collections::VecDeque;

use serde::Serialize;
use synloop_core::{Event, Kind, Name, Value};

use crate::experiment::{Experiment, OPERATOR, TASK};

const ROWS_KEPT: usize = 200;

#[derive(Serialize)]
pub struct Row {
    /// Counts from 1.
    number: usize,
    time_s: f64,
    kind: Kind,
    name: Name,
    text: String,
    is_notable: bool,
}

pub struct Log {
    /// The phase nodes and the interlocks, whose signals and orders would give the condition away.
    discreet: Vec<String>,
    /// The routine and the notable, so that the first cannot crowd out the second.
    rows: [VecDeque<Row>; 2],
    count: usize,
}

impl Log {
    pub fn new(experiment: &Experiment) -> Self {
        let discreet = experiment.stimulating_parts().map(String::from).collect();
        Self { discreet, rows: Default::default(), count: 0 }
    }

    pub fn hear(&mut self, event: &Event) {
        let is_discreet = self.discreet.iter().any(|own| event.source == own);
        let is_notable = match event.kind {
            Kind::Notice | Kind::Fault => true,
            Kind::Set if event.name == "parameter" => true,
            Kind::Command if event.source == OPERATOR => true,
            Kind::Command if event.source == TASK => false,
            Kind::Signal if !is_discreet && event.get("why").is_none() => false,
            Kind::Enter | Kind::Begin | Kind::Input | Kind::Mark | Kind::Pulse | Kind::Reward => {
                false
            }
            _ => return,
        };
        let detail = |(key, value): &(Name, Value)| {
            if *key == event.name { value.to_string() } else { format!("{key} = {value}") }
        };
        let details = || event.fields().iter().map(detail);
        let (name, text) = match (event.kind, event.get("message")) {
            (Kind::Pulse, _) if event.name == "sham" => ("fired".into(), String::new()),
            (Kind::Pulse, _) => (event.name.clone(), String::new()),
            (_, Some(message)) => (event.name.clone(), message.to_string()),
            (Kind::Signal, _) => (
                format!("{}.{}", event.source, event.name).into(),
                details().collect::<Vec<_>>().join(", "),
            ),
            (Kind::Command, _) => (event.name.clone(), String::new()),
            _ => (event.name.clone(), details().collect::<Vec<_>>().join(", ")),
        };
        self.count += 1;
        let rows = &mut self.rows[usize::from(is_notable)];
        rows.drain(..rows.len().saturating_sub(ROWS_KEPT - 1));
        let time_s = super::rounded(event.time.secs());
        rows.push_back(Row {
            number: self.count,
            time_s,
            kind: event.kind,
            name,
            text,
            is_notable,
        });
    }

    pub fn since(&self, number: usize) -> Vec<&Row> {
        let mut rows: Vec<_> =
            self.rows.iter().flatten().filter(|own| own.number > number).collect();
        rows.sort_by_key(|own| own.number);
        rows
    }
}
