//! Decides on which frame each picture comes, and whether that was as it was asked for.

use std::collections::VecDeque;
use std::time::Duration;

use synloop_core::Time;

use super::Stimulus;

/// A picture this brief keeps its number of frames, even if that holds the next one back. After a
/// longer one the screen catches up.
const BRIEF: Duration = Duration::from_millis(500);

pub(super) struct Picture {
    pub requested: Time,
    pub stimuli: Vec<Stimulus>,
    /// Whether something comes on with it, and does not only go off.
    pub has_onset: bool,
}

#[derive(Clone, Copy)]
struct Shown {
    requested: Time,
    /// When it was picked for a frame, and when that frame was handed over.
    picked: Time,
    sent: Time,
}

/// Follows the display's frames through its queue. While that is full, handing a frame over waits
/// for the vertical blank and so tells its time. While it fills, frames follow one another unseen.
pub(super) struct FrameClock {
    period: Duration,
    handed_over: Time,
    /// When the last frame would have been handed over to a full queue.
    pub frame: Time,
}

impl FrameClock {
    pub fn new(period: Duration, now: Time) -> Self {
        Self { period, handed_over: now, frame: now }
    }

    pub fn tick(&mut self, now: Time) -> Time {
        let steady = now.since(std::mem::replace(&mut self.handed_over, now)).abs_diff(self.period)
            < self.period / 4;
        // An empty queue shows a frame at the next blank, on average a frame and a half sooner than a full one.
        self.frame = if steady {
            now
        } else {
            (self.frame + self.period).max(now - self.period.mul_f64(1.5)).min(now)
        };
        self.frame
    }
}

pub(super) struct Timeline {
    period: Duration,
    waiting: VecDeque<Picture>,
    last: Option<Shown>,
}

impl Timeline {
    pub fn new(period: Duration) -> Self {
        Self { period, waiting: VecDeque::new(), last: None }
    }

    pub fn push(&mut self, picture: Picture) {
        self.waiting.push_back(picture);
    }

    /// How long the last picture is to stay, if it is brief: a whole number of frames, and at least one.
    fn hold(&self, next_requested: Time) -> Option<(Shown, Duration)> {
        let last = self.last.filter(|last| next_requested.since(last.requested) <= BRIEF)?;
        Some((
            last,
            self.period.mul_f64(
                next_requested.since(last.requested).div_duration_f64(self.period).round().max(1.0),
            ),
        ))
    }

    /// From when the next picture may be picked. `slack` is half a frame where frames come at set
    /// times. Waiting for so long lets an offset that is rounded down arrive before its frame.
    pub fn due(&self, slack: Duration) -> Option<Time> {
        let requested = self.waiting.front()?.requested;
        Some(match self.hold(requested) {
            // Holding each picture of a long series would never make up for a late one.
            Some((last, _)) if self.is_late(last) => {
                (requested + slack).max(last.picked + self.period - slack)
            }
            Some((last, hold)) => last.picked + hold - slack,
            None => requested + slack,
        })
    }

    /// It may wait a frame and a half to be picked, and another for a buffer.
    fn is_late(&self, shown: Shown) -> bool {
        shown.sent.since(shown.requested) > 3 * self.period
    }

    pub fn pick(&mut self) -> Option<Picture> {
        self.waiting.pop_front()
    }

    /// Notes that a picture has gone out, and gives the request time of one that went wrong: the one
    /// before, if it stayed for the wrong number of frames, or this one, if it is late.
    pub fn sent(&mut self, requested: Time, picked: Time, sent: Time) -> Option<Time> {
        let wrong_length = self
            .hold(requested)
            .filter(|(last, hold)| sent.since(last.sent).abs_diff(*hold) > self.period / 2);
        let shown = *self.last.insert(Shown { requested, picked, sent });
        wrong_length.map(|(last, _)| last.requested).or(self.is_late(shown).then_some(requested))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PERIOD_S: f64 = 1.0 / 60.0;

    /// The frames on which pictures come and the requests that are flagged, on a display that skips some frames.
    fn show(
        requests_s: &[f64],
        arrival_delays_s: &[f64],
        skipped: &[usize],
    ) -> (Vec<usize>, Vec<f64>) {
        let mut timeline = Timeline::new(Duration::from_secs_f64(PERIOD_S));
        let mut requests = requests_s.iter().zip(arrival_delays_s).peekable();
        let (mut frames, mut flagged) = (Vec::new(), Vec::new());
        for frame in (0..200).filter(|frame| !skipped.contains(frame)) {
            let now = Time::from_secs(frame as f64 * PERIOD_S);
            while let Some((at_s, _)) =
                requests.next_if(|(at_s, delay_s)| **at_s + **delay_s <= now.secs())
            {
                timeline.push(Picture {
                    requested: Time::from_secs(*at_s),
                    stimuli: Vec::new(),
                    has_onset: true,
                });
            }
            if timeline.due(timeline.period / 2).is_some_and(|due| due <= now) {
                let requested = timeline.pick().unwrap().requested;
                frames.push(frame);
                flagged.extend(timeline.sent(requested, now, now).map(Time::secs));
            }
        }
        (frames, flagged)
    }

    #[test]
    fn a_brief_picture_has_its_frames_wherever_it_falls_between_them() {
        for (length_s, frames) in [(0.003, 1), (PERIOD_S, 1), (0.02, 1), (0.1, 6), (0.11, 7)] {
            for onset_s in (0..100).map(|step| 1.0 + f64::from(step) * PERIOD_S / 100.0) {
                let (shown, flagged) = show(&[onset_s, onset_s + length_s], &[0.0002, 0.0], &[]);
                assert_eq!(
                    (shown[1] - shown[0], flagged),
                    (frames, vec![]),
                    "{length_s} s from {onset_s} s"
                );
            }
        }
    }

    #[test]
    fn a_dropped_frame_flags_the_picture_that_it_spoiled() {
        assert_eq!(show(&[1.005, 1.105, 2.005], &[0.0; 3], &[]), (vec![61, 67, 121], vec![]));
        assert_eq!(
            show(&[1.005, 1.105, 2.005], &[0.0; 3], &[67]),
            (vec![61, 68, 121], vec![1.005])
        );
        assert_eq!(
            show(&[1.005, 2.005], &[0.0; 2], &[121, 122, 123]),
            (vec![61, 124], vec![2.005])
        );
    }

    #[test]
    fn a_series_of_brief_pictures_catches_up() {
        let requests_s: Vec<_> = (0..10).map(|index| 1.005 + 0.1 * f64::from(index)).collect();
        let (shown, flagged) = show(&requests_s, &[0.0; 10], &[67, 68, 69, 70]);
        assert_eq!((shown[9], flagged.len()), (61 + 54, 2));
    }

    #[test]
    fn a_slow_frame_that_the_queue_absorbs_keeps_its_place() {
        let mut clock = FrameClock::new(Duration::from_millis(10), Time::ZERO);
        let frames_s =
            [0.01, 0.031, 0.032, 0.04, 0.05].map(|now_s| clock.tick(Time::from_secs(now_s)).secs());
        assert_eq!(frames_s, [0.01, 0.02, 0.03, 0.04, 0.05]);
    }
}
