//! A chart as plain data, for a program that lays it out itself.

use serde::Serialize;
use synloop_core::Name;

use super::Arrow;
use crate::Chart;

#[derive(Serialize)]
struct Outline {
    states: Vec<Frame>,
    arrows: Vec<Arrow>,
}

#[derive(Serialize)]
struct Frame {
    path: Name,
    title: String,
    parent: Option<usize>,
    /// Whether it is entered with its parent.
    is_first: bool,
    is_parallel: bool,
}

impl Chart {
    /// Its `states`, the root first, and its `arrows`, which name states by their place in that list.
    #[doc(hidden)]
    pub fn outline(&self) -> impl Serialize + use<> {
        let frame = |(id, state): (usize, &crate::chart::State)| Frame {
            path: state.path.clone(),
            title: self.title(id),
            parent: state.parent,
            is_first: state
                .parent
                .is_some_and(|own| self.states[own].first_children().contains(&id)),
            is_parallel: state.parallel,
        };
        Outline {
            states: self.states.iter().enumerate().map(frame).collect(),
            arrows: self.arrows(),
        }
    }
}
