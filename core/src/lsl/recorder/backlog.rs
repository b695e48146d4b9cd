//! The samples of one stream that wait for the disk. The stream is read all the same, since a
//! sender that has to keep them loses them unseen.

use std::sync::{Arc, Mutex};

use crate::formats::Samples;
use crate::locked;

/// Fresh memory costs more than all the copying, so a few buffers go round.
const SPARES: usize = 8;

#[derive(Default)]
struct Store {
    held_bytes: usize,
    spares: Vec<Samples>,
}

pub(super) struct Backlog {
    store: Arc<Mutex<Store>>,
    most_bytes: usize,
    dropped: u64,
}

/// It counts against its backlog until it is dropped.
pub(super) struct Held {
    pub samples: Samples,
    store: Arc<Mutex<Store>>,
}

fn bytes(samples: &Samples) -> usize {
    let Samples { stamps_s, numbers, integers, texts } = samples;
    size_of::<Held>()
        + 8 * (stamps_s.capacity() + numbers.capacity() + integers.capacity())
        + texts.iter().map(|text| size_of::<String>() + text.len()).sum::<usize>()
}

impl Backlog {
    pub fn new(most_bytes: usize) -> Self {
        Self { store: Arc::default(), most_bytes, dropped: 0 }
    }

    /// A buffer to fill, which may still have its old content.
    pub fn spare(&self) -> Samples {
        locked(&self.store).spares.pop().unwrap_or_default()
    }

    /// None if there are no samples, or no room for them.
    pub fn hold(&mut self, samples: Samples) -> Option<Held> {
        let mut store = locked(&self.store);
        if samples.stamps_s.is_empty() || store.held_bytes >= self.most_bytes {
            self.dropped += samples.stamps_s.len() as u64;
            store.spares.push(samples);
            return None;
        }
        store.held_bytes += bytes(&samples);
        Some(Held { samples, store: self.store.clone() })
    }

    /// How many found no room, since the last call.
    pub fn take_dropped(&mut self) -> Option<u64> {
        Some(std::mem::take(&mut self.dropped)).filter(|dropped| *dropped > 0)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        let mut store = locked(&self.store);
        store.held_bytes -= bytes(&self.samples);
        if store.spares.len() < SPARES {
            store.spares.push(std::mem::take(&mut self.samples));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_finds_no_room_is_counted_and_room_comes_back_as_the_disk_writes() {
        let samples =
            || Samples { stamps_s: vec![0.0; 100], numbers: vec![0.0; 1150], ..Samples::default() };
        let mut backlog = Backlog::new(30_000);
        let mut waiting: Vec<_> = (0..5).filter_map(|_| backlog.hold(samples())).collect();
        assert_eq!(
            (waiting.len(), backlog.take_dropped(), backlog.take_dropped()),
            (3, Some(200), None)
        );
        waiting.pop();
        waiting.extend((0..2).filter_map(|_| backlog.hold(samples())));
        assert_eq!((waiting.len(), backlog.take_dropped()), (3, Some(100)));
        assert!(backlog.hold(Samples::default()).is_none());
        drop(waiting);
        assert_eq!(locked(&backlog.store).held_bytes, 0);
    }
}
