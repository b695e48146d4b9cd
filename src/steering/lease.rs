//! A stimulator that a page has armed stays armed only while that page is heard from.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use synloop_core::{Error, Result, Time};

use super::locked;

pub const LASTS: Duration = Duration::from_secs(3);
/// The field by which an `arm` command says that it came from a page.
pub const LEASED: &str = "from_console";

/// The loop reads and writes it without a lock.
#[derive(Default)]
struct Moment(AtomicU64);

impl Moment {
    fn get(&self) -> Time {
        Time::ZERO + Duration::from_nanos(self.0.load(Relaxed))
    }

    fn advance_to(&self, time: Time) {
        self.0.fetch_max(time.since(Time::ZERO).as_nanos() as u64, Relaxed);
    }
}

#[derive(Default)]
pub struct Lease {
    page: AtomicU32,
    is_held: AtomicBool,
    heard: Moment,
    disarmed: Moment,
    /// Keeps an arming from slipping in behind a stop that came after its check.
    turn: Mutex<()>,
}

impl Lease {
    pub fn ends(&self) -> Time {
        self.heard.get() + LASTS
    }

    pub fn renew(&self, page: Option<u32>, now: Time) {
        if page == Some(self.page.load(Relaxed)) {
            self.heard.advance_to(now);
        }
    }

    pub fn note_disarming(&self, now: Time) {
        self.disarmed.advance_to(now);
    }

    pub fn set_held(&self, is_held: bool) {
        self.is_held.store(is_held, Relaxed);
    }

    /// Calls `arm`, unless the operator, who was `asked` and has since `seen` a picture, decided on one that no longer holds.
    pub fn grant(
        &self,
        page: u32,
        [asked, seen]: [Time; 2],
        now: Time,
        arm: impl FnOnce(),
    ) -> Result<()> {
        let _turn = locked(&self.turn);
        let why = if seen > now || now.since(seen) > LASTS {
            "the page is out of date"
        } else if asked.min(seen) < self.disarmed.get() {
            "stimulation was stopped meanwhile"
        } else if self.is_held.load(Relaxed) && page != self.page.load(Relaxed) {
            // Its silence would go unnoticed.
            "another page has armed, and must stop first"
        } else {
            self.page.store(page, Relaxed);
            self.set_held(true);
            self.heard.advance_to(now);
            arm();
            return Ok(());
        };
        Err(Error::new(format!("nothing was armed, because {why}"))
            .remedy("Look again, and arm again."))
    }

    pub fn revoke(&self, now: Time, disarm: impl FnOnce()) {
        let _turn = locked(&self.turn);
        self.note_disarming(now);
        disarm();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_page_that_armed_renews_it_and_a_stale_arming_is_refused() {
        let (lease, at) = (Lease::default(), Time::from_secs);
        let arms = |seen_s, now_s| {
            let mut is_armed = false;
            let granted = lease.grant(7, [at(seen_s); 2], at(now_s), || is_armed = true);
            assert_eq!(granted.is_ok(), is_armed);
            is_armed
        };
        assert!(!arms(1.0, 4.5) && !arms(90.0, 4.5) && arms(9.9, 10.0));
        assert!(lease.grant(8, [at(10.5); 2], at(10.5), || ()).is_err());
        lease.renew(Some(8), at(11.0));
        lease.renew(None, at(11.0));
        assert_eq!(lease.ends(), at(13.0));
        lease.renew(Some(7), at(12.0));
        assert_eq!(lease.ends(), at(15.0));
        lease.revoke(at(12.5), || ());
        assert!(lease.grant(7, [at(12.0), at(12.55)], at(12.6), || ()).is_err());
        assert!(!arms(12.4, 12.6) && arms(12.55, 12.6));
    }
}
