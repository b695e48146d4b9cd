//! The participant's side of a run: what a chart needs of the screen, sound and keys, on this rig.

use std::collections::BTreeMap;
use std::path::Path;

use synloop_core::lsl::MarkerInlet;
use synloop_core::runner::Runner;
use synloop_core::{Driver, Error, Name, Result};
use synloop_devices::Keys;
use synloop_devices::screen::{self, Screen, Stimulus};
use synloop_devices::sound::{self, Sound, Speakers};
use synloop_tasks::{Chart, Findings};

use crate::rig::{Rig, StreamInput};
use crate::wiring::Gauge;

/// A duration may be this far from a whole number of frames, so that 17 ms passes for one at 60 Hz.
const FRAME_TOLERANCE: f64 = 0.1;
/// What a sound device usually holds that can no longer be changed.
const SOUND_BUFFER: std::time::Duration = std::time::Duration::from_millis(15);
const NOTICE_PX: [u32; 2] = [420, 130];
const WINDOW_PX: [u32; 2] = [1024, 768];

pub struct Booth {
    screen: Option<Screen>,
    speakers: Option<Speakers>,
    keys: Keys,
    streams: Vec<StreamInput>,
    stimuli: Vec<Stimulus>,
    sounds: Vec<Sound>,
    /// A rehearsal does without keys, so this is no error until a person takes part.
    pub unbound: Option<Error>,
}

impl Booth {
    /// Opens nothing. The inputs that are `poked` need no key. What the rig cannot do goes into `findings`.
    pub fn plan(
        chart: &Chart,
        rig: &Rig,
        folder: &Path,
        poked: &[&Name],
        findings: &mut Findings,
    ) -> Self {
        let streams = rig
            .stream_inputs
            .iter()
            .filter(|own| chart.inputs().contains(&own.input))
            .cloned()
            .collect();
        let mut booth = Self {
            screen: None,
            speakers: None,
            keys: Keys::default(),
            streams,
            stimuli: Vec::new(),
            sounds: Vec::new(),
            unbound: None,
        };
        booth.bind(chart, rig, poked);
        if chart.has_output("show") || !booth.keys.is_empty() {
            let screen = booth.screen.insert(rig.screen.clone());
            screen.folder = folder.into();
            // The person works in other programs, which the window must not hide.
            screen.window = screen.window.or(booth.keys.watch_all_programs().then_some(NOTICE_PX));
        }
        if chart.has_output("play") {
            booth.speakers.insert(rig.speakers.clone()).folder = folder.into();
        }
        let mut flawed = Vec::new();
        for (event, place) in chart.known_outputs() {
            let read = match event.name.as_str() {
                "show" => Stimulus::from_event(&event).map(|stimulus| booth.stimuli.push(stimulus)),
                "play" => Sound::from_event(&event).map(|sound| booth.sounds.push(sound)),
                _ => Ok(()),
            };
            if let Some(error) = read.err().filter(|_| !flawed.contains(&place)) {
                flawed.push(place);
                findings.errors.push(error.at(place));
            }
        }
        let needed = booth.sounds.iter().map(|sound| sound.ramp() + SOUND_BUFFER).max();
        findings.warnings.extend(needed.filter(|needed| *needed > rig.speakers.latency).map(
            |needed| {
                rig.error("a sound's ramp is too long for it to end on time".into(), "sound")
                    .remedy(format!(
                        "Set `sound: {{latency: {} ms}}` in the rig, or more.",
                        needed.as_millis()
                    ))
            },
        ));
        findings
            .warnings
            .extend(rig.screen.refresh_hz.iter().flat_map(|hz| split_frames(chart, *hz)));
        booth
    }

    fn bind(&mut self, chart: &Chart, rig: &Rig, poked: &[&Name]) {
        let mut unbound = Vec::new();
        for input in chart.inputs() {
            let bound = rig
                .keys
                .iter()
                .filter(|(_, own)| own == input)
                .filter(|(key, _)| self.keys.bind(key, input).is_ok())
                .count();
            if bound == 0
                && !poked.contains(&input)
                && !self.streams.iter().any(|own| own.input == *input)
                // A box has no keyboard, unless the rig says so.
                && (rig.layout.is_some() || !self.keys.bind_by_name(input))
            {
                unbound.push(input.as_str());
            }
        }
        self.unbound = unbound.first().map(|first| {
            let (what, source) =
                if rig.layout.is_some() { ("port or key", "{port: NAME}") } else { ("key", "f") };
            rig.error(
                format!("no {what} is bound to the input(s) {}", unbound.join(", ")),
                "inputs",
            )
            .remedy(format!(
                "Give --rig a file with a line such as `inputs: {{{first}: {source}}}`."
            ))
        });
    }

    pub fn use_window(&mut self) {
        self.screen.iter_mut().for_each(|screen| screen.window = screen.window.or(Some(WINDOW_PX)));
    }

    /// Calls `run` with the screen's driver, if a screen is needed, and with the window open.
    pub fn host<T: Send>(
        &self,
        run: impl FnOnce(Option<Box<dyn Driver>>) -> Result<T> + Send,
    ) -> Result<T> {
        match (&self.unbound, &self.screen) {
            (Some(error), _) => Err(error.clone()),
            (None, Some(settings)) => {
                let keys: Vec<_> = self
                    .keys
                    .iter()
                    .map(|(key, input)| format!("{key} = {input}"))
                    .chain(["escape = stop the run".into()])
                    .collect();
                crate::say(format_args!("Keys: {}", keys.join(", ")));
                screen::host(settings, &self.keys, self.stimuli.clone(), |driver| run(Some(driver)))
            }
            (None, None) => run(None),
        }
    }

    pub fn attach(
        &self,
        runner: &mut Runner,
        screen: Option<Box<dyn Driver>>,
    ) -> Result<Vec<Gauge>> {
        if let Some(screen) = screen {
            runner.add("screen", screen);
        }
        if let Some(speakers) = &self.speakers {
            runner.add("sound", sound::open(speakers, &self.sounds)?);
        }
        let mut streams = BTreeMap::<_, Vec<_>>::new();
        for StreamInput { stream, marker, input } in &self.streams {
            streams.entry(stream).or_default().push((marker.clone(), input.clone()));
        }
        let mut gauges = Vec::<Gauge>::new();
        for (stream, inputs) in streams {
            let inlet = MarkerInlet::open(stream, inputs)?;
            gauges.push(Box::new(inlet.gauge()));
            runner.add(crate::experiment::INPUTS, Box::new(inlet));
        }
        Ok(gauges)
    }
}

fn split_frames(chart: &Chart, refresh_hz: f64) -> impl Iterator<Item = Error> {
    chart.shown_durations().filter_map(move |(duration, place)| {
        let frames = duration.as_secs_f64() * refresh_hz;
        let [fewer_ms, more_ms] = [frames.floor().max(1.0), frames.floor().max(1.0) + 1.0]
            .map(|whole| 1e3 * whole / refresh_hz);
        let error =
            Error::new(format!("{duration:?} is {frames:.2} frames at {refresh_hz} Hz")).at(place);
        ((frames - frames.round().max(1.0)).abs() > FRAME_TOLERANCE && frames > 0.0)
            .then(|| error.remedy(format!("Use {fewer_ms:.1} ms or {more_ms:.1} ms.")))
    })
}
