//! A run's end of the link to a box agent or a console. The run waits for neither, and outlives both.
//!
//! The tap copies what passes on the loop to the view, which has a thread of its own. Requests are
//! answered from the view, and actions enter the run as events, so that they are recorded.

mod actions;
mod lease;
mod link;
mod tap;
mod view;

pub use actions::{Action, Judge};
pub use link::{Contact, Unanswered};
pub use view::{Look, Parts, Query};

use std::path::Path;
use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use synloop_core::runner::Ending;
use synloop_core::{Driver, Inbox, Result, locked};

use crate::chamber::Nose;
use lease::Lease;
use view::View;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Request {
    Progress,
    Look(Look, Query),
    Set(Vec<String>),
    Act(Action),
    Stop,
}

/// All that answers requests.
struct Helm {
    inbox: Inbox,
    view: Arc<Mutex<View>>,
    lease: Arc<Lease>,
    judge: Mutex<Judge>,
    stimulators: Vec<String>,
    nose: Option<Nose>,
}

impl Helm {
    fn answer(&self, request: Request) -> Result<Value> {
        let now = self.inbox.now();
        match request {
            Request::Progress => return Ok(json!(locked(&self.view).progress(now))),
            Request::Look(look, query) => {
                let picture = view::look(&self.view, look, &query, now);
                return picture.inspect(|_| self.lease.renew(query.page, now));
            }
            Request::Set(changes) => {
                let events = locked(&self.judge).allow(&changes, now)?;
                events.into_iter().for_each(|event| self.inbox.event(event));
            }
            Request::Act(action) => self.act(action)?,
            Request::Stop => self.inbox.end(Ending::Interrupted),
        }
        Ok(json!({}))
    }
}

/// The driver by which a run is followed and steered. While it runs, `contact` tells how to reach it.
pub fn driver(contact: &Path, parts: Parts, judge: Judge) -> Box<dyn Driver> {
    let stimulators: Vec<_> = parts.setup.stimulators.iter().map(|own| own.name.clone()).collect();
    let (nose, contact) = (parts.nose.clone(), contact.to_owned());
    let view = Arc::new(Mutex::new(View::new(parts)));
    let lease = Arc::new(Lease::default());
    Box::new(tap::Tap::new(lease.clone(), move |inbox, feed| {
        let helm = Helm {
            inbox: inbox.clone(),
            view: view.clone(),
            lease,
            judge: judge.into(),
            stimulators,
            nose,
        };
        synloop_core::runner::in_background(move || feed.pour_into(&view, &inbox));
        link::listen(contact, move |request| helm.answer(request))
    }))
}
