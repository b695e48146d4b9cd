use std::sync::mpsc::channel;
use std::sync::{Arc, OnceLock};
use std::thread::{Scope, ScopedJoinHandle};

use pixels::{Pixels, SurfaceTexture};
use synloop_core::{Driver, Error, Inbox, Result};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, DeviceEvents, EventLoop, EventLoopProxy};
use winit::window::{Fullscreen, Window, WindowAttributes, WindowId, WindowLevel};

use super::driver::ScreenDriver;
use super::input::Input;
use super::painter::Painter;
use super::presenter::Presenter;
use super::{Screen, Stimulus};
use crate::Keys;

/// Opens the window, draws `expected` ahead of time, and calls `run` with the screen's driver on
/// another thread. Systems want a window on the main thread, so call it there, and only once.
pub fn host<T: Send>(
    screen: &Screen,
    keys: &Keys,
    expected: Vec<Stimulus>,
    run: impl FnOnce(Box<dyn Driver>) -> Result<T> + Send,
) -> Result<T> {
    let event_loop = EventLoop::new().map_err(|_| {
        Error::new("there is no display to open a window on").remedy(
            "Run this on the lab PC's own desktop, or add --simulate to rehearse without one.",
        )
    })?;
    std::thread::scope(|scope| {
        let (waker, inbox) = (event_loop.create_proxy(), Arc::default());
        let mut app = App {
            scope,
            screen,
            keys,
            waiting: Some((expected, run)),
            waker,
            inbox,
            open: None,
            failure: None,
        };
        if let Err(error) = event_loop.run_app(&mut app) {
            let error =
                Error::new(format!("the window failed: {error}")).remedy("Check the display.");
            app.inbox
                .get()
                .inspect(|inbox| inbox.end(synloop_core::runner::Ending::Failed(error.clone())));
            app.failure = Some(error);
        }
        match app.open {
            Some(open) => open.run.join().unwrap_or_else(|_| Err(Error::new("the run panicked"))),
            None => Err(app.failure.unwrap_or_else(|| Error::new("the window never opened"))),
        }
    })
}

struct Open<'scope, T> {
    input: Input,
    run: ScopedJoinHandle<'scope, Result<T>>,
}

struct App<'scope, 'env, T, F> {
    scope: &'scope Scope<'scope, 'env>,
    screen: &'env Screen,
    keys: &'env Keys,
    waiting: Option<(Vec<Stimulus>, F)>,
    waker: EventLoopProxy<()>,
    inbox: Arc<OnceLock<Inbox>>,
    open: Option<Open<'scope, T>>,
    failure: Option<Error>,
}

/// The person must be able to see that they are being logged, so the window says so and stays on top.
fn watch_all_programs(
    event_loop: &ActiveEventLoop,
    attributes: WindowAttributes,
) -> Result<WindowAttributes> {
    if !crate::platform::can_watch_all_programs(event_loop) {
        return Err(Error::new(
            "this system does not let a program notice keys and clicks in other programs",
        )
        .remedy("Wayland and macOS forbid it. Log in to an X11 session, or use Windows."));
    }
    event_loop.listen_device_events(DeviceEvents::Always);
    Ok(attributes
        .with_title("synloop is logging activity")
        .with_window_level(WindowLevel::AlwaysOnTop))
}

fn centre(size: PhysicalSize<u32>) -> [f64; 2] {
    [size.width, size.height].map(|side| f64::from(side) / 2.0)
}

/// Closes the window when the run's thread ends, by a panic too.
struct Closer(EventLoopProxy<()>);

impl Drop for Closer {
    fn drop(&mut self) {
        let _ = self.0.send_event(());
    }
}

impl<'scope, T: Send + 'scope, F: FnOnce(Box<dyn Driver>) -> Result<T> + Send + 'scope>
    App<'scope, '_, T, F>
{
    fn open(
        &self,
        event_loop: &ActiveEventLoop,
        expected: Vec<Stimulus>,
        run: F,
    ) -> Result<Open<'scope, T>> {
        let (screen, monitors) = (self.screen, event_loop.available_monitors().collect::<Vec<_>>());
        let monitor = match screen.monitor {
            Some(number) => monitors.get(number.wrapping_sub(1)).cloned(),
            None => event_loop.primary_monitor().or_else(|| monitors.first().cloned()),
        };
        let monitor = monitor.ok_or_else(|| {
            let found: Vec<_> = monitors
                .iter()
                .zip(1..)
                .map(|(own, number)| format!("{number} ({})", own.name().unwrap_or_default()))
                .collect();
            Error::new("there is no such monitor")
                .remedy(format!("Set `monitor` in the rig to one of: {}.", found.join(", ")))
        })?;
        let size = screen.window.map_or(monitor.size(), PhysicalSize::from);
        let attributes = Window::default_attributes()
            .with_title("synloop")
            .with_inner_size(size)
            .with_position(monitor.position());
        let attributes = match screen.window {
            Some(_) => attributes.with_resizable(false),
            None => attributes.with_fullscreen(Some(Fullscreen::Borderless(Some(monitor.clone())))),
        };
        let attributes = if self.keys.watch_all_programs() {
            watch_all_programs(event_loop, attributes)?
        } else {
            attributes
        };
        let failed = |error: &dyn std::fmt::Display| {
            Error::new(format!("cannot open a window: {error}"))
                .remedy("Install a graphics driver; on Debian, mesa-vulkan-drivers.")
        };
        let window =
            Arc::new(event_loop.create_window(attributes).map_err(|error| failed(&error))?);
        window.set_cursor_visible(
            screen.window.is_some() || self.keys.iter().any(|(key, _)| key.starts_with("mouse")),
        );
        window.focus_window();
        let pixels = Pixels::new(
            size.width,
            size.height,
            SurfaceTexture::new(size.width, size.height, window.clone()),
        )
        .map_err(|error| failed(&error))?;

        let mut painter = Painter::new(screen, size.into(), monitor.size().width);
        let input = Input {
            keys: self.keys.clone(),
            centre_px: centre(size),
            px_per_deg: painter.px_per_deg(),
            pointer: Default::default(),
            held: Vec::new(),
        };
        let stated_hz = monitor
            .refresh_rate_millihertz()
            .filter(|rate| *rate > 0)
            .map(|rate| f64::from(rate) / 1e3);
        let (scope, inbox, closer) = (self.scope, self.inbox.clone(), Closer(self.waker.clone()));
        let run = scope.spawn(move || {
            let _closer = closer;
            expected.iter().try_for_each(|stimulus| painter.prepare(stimulus).map(drop))?;
            let (presenter, (orders, received)) =
                (Presenter::new(window, pixels, painter, screen, stated_hz)?, channel());
            let presenting = scope.spawn(move || presenter.run(&received));
            let result = run(Box::new(ScreenDriver {
                orders: Some(orders),
                inbox,
                shown: Vec::new(),
                changed: None,
            }));
            // The surface must be gone before the event loop is. A panic there has already ended the run.
            let _ = presenting.join();
            result
        });
        Ok(Open { input, run })
    }
}

impl<'scope, T: Send + 'scope, F: FnOnce(Box<dyn Driver>) -> Result<T> + Send + 'scope>
    ApplicationHandler for App<'scope, '_, T, F>
{
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match self.waiting.take().map(|(expected, run)| self.open(event_loop, expected, run)) {
            Some(Ok(open)) => self.open = Some(open),
            Some(Err(error)) => {
                self.failure = Some(error);
                event_loop.exit();
            }
            None => {}
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (&mut self.open, &event, self.inbox.get()) {
            (Some(open), WindowEvent::Resized(size), _) => open.input.centre_px = centre(*size),
            (Some(open), _, Some(inbox)) => open.input.hear(&event, inbox),
            _ => {}
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let Some((open, inbox)) =
            self.open.as_mut().zip(self.inbox.get()).filter(|_| self.keys.watch_all_programs())
        {
            open.input.overhear(&event, inbox);
        }
    }

    fn user_event(&mut self, event_loop: &ActiveEventLoop, (): ()) {
        event_loop.exit();
    }
}
