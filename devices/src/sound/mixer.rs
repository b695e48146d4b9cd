//! Sounds into samples. It is told when each buffer will be heard, and reads no clock.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;
use std::time::Duration;

use synloop_core::{Time, Value};

use super::clip::{Sound, Source};

pub(super) struct Voice {
    /// The state that it belongs to.
    pub owner: Option<Value>,
    pub requested: Time,
    pub sound: Sound,
    /// A file's samples, or the noise to go round.
    pub frames: Arc<[[f32; 2]]>,
}

struct Playing {
    voice: Voice,
    /// Its frame at the start of the next buffer. None until it has begun.
    position: Option<i64>,
    /// How many frames it lasts, once that is known.
    length: Option<i64>,
}

pub(super) struct Mixer {
    rate_hz: f64,
    latency: Duration,
    playing: Vec<Playing>,
}

pub(super) struct Onset {
    pub requested: Time,
    pub presented: Time,
    pub late: bool,
}

impl Mixer {
    pub fn new(rate_hz: f64, latency: Duration) -> Self {
        Self { rate_hz, latency, playing: Vec::with_capacity(64) }
    }

    pub fn start(&mut self, voice: Voice) {
        self.playing.push(Playing { voice, position: None, length: None });
    }

    /// Lengths count from the request, so a sound that began late is not cut short.
    pub fn stop(&mut self, owner: Option<&Value>, at: Time) {
        for Playing { voice, length, position } in
            self.playing.iter_mut().filter(|playing| playing.voice.owner.as_ref() == owner)
        {
            let ramp = (voice.sound.ramp_s * self.rate_hz).round() as i64;
            let asked = (at.since(voice.requested).as_secs_f64() * self.rate_hz).round() as i64;
            // What has been rendered cannot be taken back, and the ramp must be whole or it clicks.
            length.get_or_insert(asked.max(position.map_or(0, |position| position + ramp)));
        }
    }

    /// Fills a buffer whose first frame is heard at `heard`.
    pub fn render(&mut self, heard: Time, buffer: &mut [[f32; 2]], mut report: impl FnMut(Onset)) {
        buffer.fill([0.0; 2]);
        let rate_hz = self.rate_hz;
        self.playing.retain_mut(|Playing { voice, position, length }| {
            if position.is_none() {
                let wait = (((voice.requested + self.latency).secs() - heard.secs()) * rate_hz)
                    .round() as i64;
                if wait >= buffer.len() as i64 {
                    return true;
                }
                let presented = heard + Duration::from_secs_f64(wait.max(0) as f64 / rate_hz);
                report(Onset { requested: voice.requested, presented, late: wait < -1 });
                *position = Some(-wait.max(0));
            }
            let (first, Sound { source, gains, ear_delay_s, ramp_s }) =
                (position.unwrap_or(0), &voice.sound);
            let own_length = if matches!(source, Source::File(_)) {
                voice.frames.len() as i64
            } else {
                i64::MAX
            };
            let (length, ramp) =
                (length.unwrap_or(i64::MAX).min(own_length), (ramp_s * rate_hz).round());
            let delays = [-ear_delay_s, *ear_delay_s]
                .map(|delay_s| (delay_s.max(0.0) * rate_hz).round() as i64);
            for (frame, ear) in (0..buffer.len()).flat_map(|frame| [(frame, 0), (frame, 1)]) {
                let at = first + frame as i64 - delays[ear];
                if (0..length).contains(&at) {
                    let from_edge = at.min(length - at) as f64;
                    let envelope = if from_edge < ramp {
                        (FRAC_PI_2 * from_edge / ramp).sin().powi(2)
                    } else {
                        1.0
                    };
                    let sample = match source {
                        Source::Tone { hz } => (TAU * hz * at as f64 / rate_hz).sin(),
                        Source::File(_) => voice.frames[at as usize][ear].into(),
                        // Each burst begins at another place in the noise.
                        Source::WhiteNoise => voice.frames[(at as usize
                            + (voice.requested.secs() * rate_hz) as usize)
                            % voice.frames.len()][ear]
                            .into(),
                    };
                    buffer[frame][ear] = (buffer[frame][ear]
                        + (sample * envelope * gains[ear]) as f32)
                        .clamp(-1.0, 1.0);
                }
            }
            *position = Some(first + buffer.len() as i64);
            first + buffer.len() as i64 - delays[0].max(delays[1]) < length
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATE_HZ: f64 = 48_000.0;

    /// Plays from 0.1 s to 0.2 s with a latency of 50 ms, on a device whose first buffer is heard at `from_s`.
    fn render(
        sound: Sound,
        buffer_frames: usize,
        from_s: f64,
    ) -> (Vec<[f32; 2]>, Vec<(f64, bool)>) {
        let mut mixer = Mixer::new(RATE_HZ, Duration::from_millis(50));
        mixer.start(Voice {
            owner: None,
            requested: Time::from_secs(0.1),
            sound,
            frames: vec![[0.5; 2]; 48_000].into(),
        });
        mixer.stop(None, Time::from_secs(0.2));
        let (mut frames, mut onsets) = (vec![[9.0; 2]; 24_000], Vec::new());
        for (index, buffer) in frames.chunks_mut(buffer_frames).enumerate() {
            let heard = Time::from_secs(from_s + (index * buffer_frames) as f64 / RATE_HZ);
            mixer.render(heard, buffer, |onset| {
                onsets.push(((onset.presented.secs() * RATE_HZ).round(), onset.late))
            });
        }
        assert!(mixer.playing.is_empty());
        (frames, onsets)
    }

    fn sounding(frames: &[[f32; 2]], ear: usize) -> [usize; 2] {
        [
            frames.iter().position(|frame| frame[ear] != 0.0),
            frames.iter().rposition(|frame| frame[ear] != 0.0),
        ]
        .map(Option::unwrap)
    }

    fn step() -> Sound {
        Sound {
            source: Source::File(String::new()),
            gains: [1.0; 2],
            ear_delay_s: 0.0003,
            ramp_s: 0.0,
        }
    }

    #[test]
    fn onsets_lie_on_the_requested_sample_with_any_buffer() {
        for buffer_frames in [1, 64, 441, 4096] {
            let (frames, onsets) = render(step(), buffer_frames, 0.0);
            // 300 us is 14.4 samples.
            assert_eq!(
                [sounding(&frames, 0), sounding(&frames, 1)],
                [[7200, 11_999], [7214, 12_013]]
            );
            assert_eq!(onsets, [(7200.0, false)]);
        }
    }

    #[test]
    fn a_sound_that_cannot_be_on_time_is_whole_and_says_when_it_came() {
        let (frames, onsets) = render(step(), 256, 0.16);
        assert_eq!((sounding(&frames, 0), onsets), ([0, 4799], vec![(7680.0, true)]));
    }

    #[test]
    fn a_tone_has_raised_cosine_ramps() {
        let (frames, _) = render(
            Sound {
                source: Source::Tone { hz: 1000.0 },
                gains: [0.5, 0.0],
                ear_delay_s: 0.0,
                ramp_s: 0.01,
            },
            100,
            0.0,
        );
        for (at, frame) in frames[7200..12_000].iter().enumerate() {
            let time_s = at as f64 / RATE_HZ;
            let envelope = 0.5
                - 0.5 * (std::f64::consts::PI * (time_s.min(0.1 - time_s) / 0.01).min(1.0)).cos();
            assert!(
                (f64::from(frame[0]) - 0.5 * envelope * (TAU * 1000.0 * time_s).sin()).abs() < 1e-6
                    && frame[1] == 0.0
            );
        }
    }
}
