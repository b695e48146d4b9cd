//! How much time each node takes. The runner measures it, so no node reads a clock.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::Name;

/// The time that one node has taken. Any thread can read it, and the loop never waits for that.
pub struct Load {
    name: Name,
    busy_ns: AtomicU64,
    longest_ns: AtomicU64,
}

impl Load {
    pub(super) fn new(name: Name) -> Self {
        Self { name, busy_ns: 0.into(), longest_ns: 0.into() }
    }

    /// The node's.
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// Since this was last asked: all its time, its workers' included, and the longest that it held the loop.
    pub fn take(&self) -> [Duration; 2] {
        [&self.busy_ns, &self.longest_ns].map(|own| Duration::from_nanos(own.swap(0, Relaxed)))
    }

    pub(super) fn time<T>(&self, is_on_loop: bool, work: impl FnOnce() -> T) -> T {
        let (began, result) = (Instant::now(), work());
        let took_ns = began.elapsed().as_nanos() as u64;
        self.busy_ns.fetch_add(took_ns, Relaxed);
        if is_on_loop {
            self.longest_ns.fetch_max(took_ns, Relaxed);
        }
        result
    }
}
