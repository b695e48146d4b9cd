//! Sends a pipeline's windows to a worker, one batch at a time, and takes the results back.

use base64::prelude::{BASE64_STANDARD, Engine};
use synloop_core::{Context, Event, Kind, Time, Value};

use super::tell;
use crate::Processor;

const WINDOWS: &str = "windows";
/// Skipped windows are told of at most so often.
const TELL_EVERY_S: f64 = 10.0;

/// Whether an event holds analysed windows. There are many, and only replay needs them.
#[doc(hidden)]
pub fn is_windows(event: &Event) -> bool {
    event.kind == Kind::Result && event.name == WINDOWS
}

pub(super) struct Errands {
    told: usize,
    next_telling: Time,
}

impl Errands {
    pub fn new(processor: &mut Processor) -> Self {
        processor.windows().into_iter().for_each(|own| own.is_detached = true);
        Self { told: 0, next_telling: Time::ZERO }
    }

    pub fn send(&mut self, processor: &mut Processor, cx: &mut Context) {
        if let Some(job) = processor.windows().and_then(|own| own.take_job()) {
            cx.work(move || {
                let bytes: Vec<_> = job().into_iter().flat_map(f32::to_le_bytes).collect();
                Event::new(Time::ZERO, Kind::Result, WINDOWS)
                    .with("values", BASE64_STANDARD.encode(bytes).as_str())
            });
        }
        if cx.now() >= self.next_telling {
            self.tell_skipped(processor, cx);
        }
    }

    pub fn tell_skipped(&mut self, processor: &mut Processor, cx: &mut Context) {
        if let Some(skipped) =
            processor.windows().map(|own| own.skipped).filter(|own| *own > self.told)
        {
            let message = format!(
                "{skipped} windows have been skipped so far, because their analysis takes longer than `every`"
            );
            tell(Kind::Fault, "skipped_windows", &message, cx);
            (self.told, self.next_telling) = (skipped, cx.now().shifted(TELL_EVERY_S));
        }
    }

    /// Whether the event was for it. If so, an empty block brings the windows out of the processor.
    pub fn receive(event: &Event, processor: &mut Processor, cx: &Context) -> bool {
        let Some(Value::Text(text)) =
            event.get("values").filter(|_| is_windows(event) && event.source == *cx.name())
        else {
            return false;
        };
        let bytes = BASE64_STANDARD.decode(text.as_str()).unwrap_or_default();
        let values: Vec<_> = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        processor.windows().into_iter().for_each(|own| own.deliver(&values));
        true
    }
}
