//! The thread that hands frames to the display.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use pixels::Pixels;
use synloop_core::{Error, Event, Inbox, Kind, Result};

use super::Screen;
use super::painter::Painter;
use super::timeline::{Picture, Timeline};

const WARM_UP_FRAMES: usize = 10;
const MEASURED_FRAMES: usize = 30;
const USUAL_HZ: f64 = 60.0;
/// With vertical sync, so many frames lie between the one that is handed over and the screen.
const QUEUED_FRAMES: u32 = 2;
/// How often a still picture is shown again, in case the window was covered.
const IDLE: Duration = Duration::from_millis(250);

pub(super) enum Order {
    Start(Inbox),
    Show(Picture),
}

pub(super) struct Presenter {
    pixels: Pixels<'static>,
    painter: Painter,
    period: Duration,
    has_vsync: bool,
    delay: Duration,
}

impl Presenter {
    /// Shows the background, and times it to learn whether frames wait for the vertical blank.
    pub fn new(
        mut pixels: Pixels<'static>,
        mut painter: Painter,
        screen: &Screen,
        stated_hz: Option<f64>,
    ) -> Result<Self> {
        painter.paint(&[], pixels.frame_mut())?;
        let times = (0..WARM_UP_FRAMES + MEASURED_FRAMES)
            .map(|_| render(&pixels).map(|()| Instant::now()))
            .collect::<Result<Vec<_>>>()?;
        let mut intervals: Vec<_> =
            times[WARM_UP_FRAMES..].windows(2).map(|pair| pair[1] - pair[0]).collect();
        intervals.sort();
        let median = intervals[intervals.len() / 2];
        let has_vsync = stated_hz.is_some_and(|hz| (median.as_secs_f64() * hz - 1.0).abs() < 0.05);
        if let Some((wanted_hz, hz)) = screen
            .refresh_hz
            .zip(stated_hz)
            .filter(|(wanted_hz, hz)| (wanted_hz / hz - 1.0).abs() > 0.02)
        {
            return Err(Error::new(format!(
                "the monitor runs at {hz:.1} Hz, and the rig says {wanted_hz} Hz"
            ))
            .remedy("Set the monitor to that rate, or change `refresh` in the rig."));
        }
        let period =
            Duration::from_secs_f64(1.0 / stated_hz.or(screen.refresh_hz).unwrap_or(USUAL_HZ));
        Ok(Self { pixels, painter, period, has_vsync, delay: screen.delay })
    }

    /// Presents until the driver is closed. A failure ends the run.
    pub fn run(mut self, orders: &Receiver<Order>) {
        let Ok(Order::Start(inbox)) = orders.recv() else { return };
        let (hz, px_per_deg) = (1.0 / self.period.as_secs_f64(), self.painter.px_per_deg());
        let message = format!("the screen has {px_per_deg:.1} pixels to the degree, at {hz:.1} Hz");
        inbox.event(
            Event::new(inbox.now(), Kind::Notice, "screen").with("message", message.as_str()),
        );
        if !self.has_vsync {
            let message = "the display has no vertical sync, so onsets are only those of handing a picture over";
            inbox.event(Event::new(inbox.now(), Kind::Fault, "no_vsync").with("message", message));
        }
        if let Err(error) = self.present(orders, &inbox) {
            inbox.end(synloop_core::runner::Ending::Failed(error));
        }
    }

    fn present(&mut self, orders: &Receiver<Order>, inbox: &Inbox) -> Result<()> {
        let mut timeline = Timeline::new(self.period);
        let (slack, lag) = if self.has_vsync {
            (self.period / 2, self.period * QUEUED_FRAMES)
        } else {
            Default::default()
        };
        loop {
            // With vertical sync every frame is sent, so that the queue, and with it the lag, stays the same.
            let wait = if self.has_vsync {
                Duration::ZERO
            } else {
                timeline.due(slack).map_or(IDLE, |due| due.since(inbox.now()))
            };
            match orders.recv_timeout(wait) {
                Ok(Order::Show(picture)) => {
                    timeline.push(picture);
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
                _ => {}
            }
            let picked = inbox.now();
            let picture =
                timeline.due(slack).filter(|due| *due <= picked).and_then(|_| timeline.pick());
            if let Some(picture) = &picture {
                self.painter.paint(&picture.stimuli, self.pixels.frame_mut())?;
            }
            render(&self.pixels)?;
            let (sent, Some(Picture { requested, has_onset, .. })) = (inbox.now(), picture) else {
                continue;
            };
            let name = if has_onset { "show" } else { "hide" };
            inbox.event(Event::presented(sent + lag + self.delay, name, requested));
            if let Some(spoiled) = timeline.sent(requested, picked, sent) {
                inbox.event(
                    Event::new(spoiled, Kind::Notice, "dropped_frame")
                        .with("message", "a frame was dropped"),
                );
            }
        }
    }
}

fn render(pixels: &Pixels) -> Result<()> {
    pixels.render().map_err(|error| {
        Error::new(format!("cannot draw on the screen: {error}"))
            .remedy("Check the monitor's cable and the graphics driver.")
    })
}
