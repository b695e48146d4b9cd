//! Shows how far a long command has come: a bar on a terminal, and otherwise a line now and then.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: u64 = 1000;
const LINE_EVERY: Duration = Duration::from_secs(2);

pub struct Meter {
    bar: ProgressBar,
    last_line: Mutex<Instant>,
}

impl Meter {
    pub fn new(what: &'static str) -> Self {
        let style = ProgressStyle::with_template("{msg} {bar:30} {percent} %, {eta} left");
        let bar = ProgressBar::new(STEPS)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let bar = bar.with_message(what).with_finish(ProgressFinish::AndClear);
        if bar.is_hidden() {
            crate::say(what);
        }
        bar.tick();
        Self { bar, last_line: Instant::now().into() }
    }

    pub fn show(&self, share: f64) {
        let share = share.clamp(0.0, 1.0);
        self.bar.set_position((share * STEPS as f64) as u64);
        if let Ok(mut last) = self.last_line.try_lock()
            && self.bar.is_hidden()
            && last.elapsed() > LINE_EVERY
        {
            crate::say(format_args!("{}: {:.0} %", self.bar.message(), 100.0 * share));
            *last = Instant::now();
        }
    }
}
