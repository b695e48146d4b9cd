//! The thread that hands frames to the display.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use pixels::Pixels;
use synloop_core::{Error, Event, Inbox, Kind, Result};
use winit::window::Window;

use super::painter::Painter;
use super::timeline::{FrameClock, Picture, Timeline};
use super::{Screen, Stimulus};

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
    window: Arc<Window>,
    pixels: Pixels<'static>,
    painter: Painter,
    shown: Vec<Stimulus>,
    period: Duration,
    has_vsync: bool,
    delay: Duration,
}

impl Presenter {
    /// Shows the background, and times it to learn whether frames wait for the vertical blank.
    pub fn new(
        window: Arc<Window>,
        pixels: Pixels<'static>,
        painter: Painter,
        screen: &Screen,
        stated_hz: Option<f64>,
    ) -> Result<Self> {
        let period =
            Duration::from_secs_f64(1.0 / stated_hz.or(screen.refresh_hz).unwrap_or(USUAL_HZ));
        let mut presenter = Self {
            window,
            pixels,
            painter,
            shown: Vec::new(),
            period,
            has_vsync: false,
            delay: screen.delay,
        };
        presenter.painter.paint(&[], presenter.pixels.frame_mut())?;
        let times = (0..WARM_UP_FRAMES + MEASURED_FRAMES)
            .map(|_| presenter.render().map(|()| Instant::now()))
            .collect::<Result<Vec<_>>>()?;
        let mut intervals: Vec<_> =
            times[WARM_UP_FRAMES..].windows(2).map(|pair| pair[1] - pair[0]).collect();
        intervals.sort();
        let median = intervals[intervals.len() / 2];
        presenter.has_vsync =
            stated_hz.is_some_and(|hz| (median.as_secs_f64() * hz - 1.0).abs() < 0.05);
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
        Ok(presenter)
    }

    /// A window manager may give the window another size than was asked for. The picture must follow,
    /// or it would be stretched and its degrees wrong.
    fn render(&mut self) -> Result<()> {
        let failed = |error: &dyn std::fmt::Display| {
            Error::new(format!("cannot draw on the screen: {error}"))
                .remedy("Check the monitor's cable and the graphics driver.")
        };
        let [width, height]: [u32; 2] = self.window.inner_size().into();
        if width.min(height) == 0 {
            // It is minimised.
            std::thread::sleep(self.period);
            return Ok(());
        }
        if [width, height] != self.painter.size_px {
            self.painter.size_px = [width, height];
            self.pixels
                .resize_surface(width, height)
                .and(self.pixels.resize_buffer(width, height))
                .map_err(|error| failed(&error))?;
            self.painter.paint(&self.shown, self.pixels.frame_mut())?;
        }
        self.pixels.render().map_err(|error| failed(&error))
    }

    /// With vertical sync every frame is sent, so that the queue, and with it the lag, stays the same.
    fn wait(&self, orders: &Receiver<Order>, at_most: Duration) -> Result<Order, RecvTimeoutError> {
        orders.recv_timeout(if self.has_vsync { Duration::ZERO } else { at_most })
    }

    /// Presents until the driver is closed. A failure ends the run.
    pub fn run(mut self, orders: &Receiver<Order>) {
        let inbox = loop {
            match self.wait(orders, IDLE) {
                Ok(Order::Start(inbox)) => break inbox,
                // A failure will come again once there is a run to end.
                Err(RecvTimeoutError::Timeout) => drop(self.render()),
                _ => return,
            }
        };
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
        let mut frames = self.has_vsync.then(|| FrameClock::new(self.period, inbox.now()));
        loop {
            match self.wait(orders, timeline.due(slack).map_or(IDLE, |due| due.since(inbox.now())))
            {
                Ok(Order::Show(picture)) => {
                    timeline.push(picture);
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
                _ => {}
            }
            let picked = frames.as_ref().map_or_else(|| inbox.now(), |frames| frames.frame);
            let picture =
                timeline.due(slack).filter(|due| *due <= picked).and_then(|_| timeline.pick());
            if let Some(picture) = &picture {
                self.shown.clone_from(&picture.stimuli);
                self.painter.photodiode_lit ^= true;
                self.painter.paint(&self.shown, self.pixels.frame_mut())?;
            }
            self.render()?;
            let sent =
                frames.as_mut().map_or_else(|| inbox.now(), |frames| frames.tick(inbox.now()));
            let Some(Picture { requested, has_onset, .. }) = picture else { continue };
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
