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

    /// From when the next picture may be picked. `slack` allows for frames that come at set times.
    pub fn due(&self, slack: Duration) -> Option<Time> {
        let requested = self.waiting.front()?.requested;
        Some(self.hold(requested).map_or(requested, |(last, hold)| last.picked + hold - slack))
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
        // It may wait a frame to be picked, and another for a buffer.
        let late = sent.since(requested) > self.period.mul_f64(2.5);
        self.last = Some(Shown { requested, picked, sent });
        wrong_length.map(|(last, _)| last.requested).or(late.then_some(requested))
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
    fn a_one_frame_stimulus_neither_vanishes_nor_doubles() {
        // Its onset just misses a frame, which its offset does not.
        assert_eq!(show(&[0.9999, 0.9999 + PERIOD_S], &[0.0002, 0.0], &[]), (vec![61, 62], vec![]));
        assert_eq!(show(&[1.001, 1.004], &[0.0; 2], &[]), (vec![61, 62], vec![]));
    }

    #[test]
    fn a_dropped_frame_flags_the_picture_that_it_spoiled() {
        assert_eq!(show(&[1.005, 1.105, 2.005], &[0.0; 3], &[]), (vec![61, 67, 121], vec![]));
        assert_eq!(
            show(&[1.005, 1.105, 2.005], &[0.0; 3], &[67]),
            (vec![61, 68, 121], vec![1.005])
        );
        assert_eq!(show(&[1.005, 2.005], &[0.0; 2], &[121, 122]), (vec![61, 123], vec![2.005]));
    }
}
