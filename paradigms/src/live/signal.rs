use synloop_core::{Block, Context, Error, Event, Name, Node, Result, StreamInfo, Unit, Value};

use super::errands::Errands;
use super::{fail, outcome, result, signal, tell_calibration, tell_delay, tell_notes};
use crate::pipeline::{Collected, Learned};
use crate::{Pipeline, Processor};

/// Runs a pipeline on a stream, and emits what comes out as the stream with its own name. It
/// calibrates on the first samples, and again on those that follow `calibrate`.
pub struct SignalNode {
    input: Name,
    processor: Processor,
    errands: Errands,
    is_high: bool,
    /// Workers that have not answered yet. Only the last answer counts.
    pending: usize,
    told: usize,
}

impl SignalNode {
    /// What a task can hear from it.
    pub const SIGNALS: &[&str] = &["calibrated", "failed", "high"];
    /// `high` is the state of a `threshold` at its end.
    pub const LEVELS: &[&str] = &["calibrated", "high"];
    /// What a task can send it.
    pub const COMMANDS: &[&str] = &["calibrate"];

    /// Checks the pipeline against the stream.
    pub fn new(pipeline: &Pipeline, input: &StreamInfo) -> Result<Self> {
        let mut processor = Processor::new(pipeline, input)?;
        Ok(Self {
            input: input.name.clone(),
            errands: Errands::new(&mut processor),
            processor,
            is_high: false,
            pending: 0,
            told: 0,
        })
    }

    /// Its pipeline at work.
    pub fn processor(&self) -> &Processor {
        &self.processor
    }

    fn begin_calibration(&mut self, cx: &mut Context) {
        let learns = self.processor.learns();
        self.processor.collected =
            learns.then(|| Collected::new(&self.processor.front.chain.output));
        cx.emit(signal("calibrated", cx).with("value", !learns));
    }

    fn adopt(&mut self, json: &str) -> Result<()> {
        let learned: Vec<Learned> =
            serde_json::from_str(json).map_err(|error| Error::new(error.to_string()))?;
        self.processor.adopt(&learned)
    }
}

impl Node for SignalNode {
    fn start(&mut self, cx: &mut Context) -> Result<()> {
        tell_delay(&self.processor, cx);
        tell_notes(&self.processor, &mut self.told, cx);
        self.begin_calibration(cx);
        Ok(())
    }

    fn event(&mut self, event: &Event, cx: &mut Context) -> Result<()> {
        if Errands::receive(event, &mut self.processor, cx) {
            return self.block(&Block::new(self.input.clone(), Vec::new(), Vec::new()), cx);
        }
        self.processor.obey(cx.name(), event);
        if event.command_for(cx.name()) == Some("calibrate") {
            self.begin_calibration(cx);
        }
        let Some(outcome) = outcome(event).filter(|_| event.source == *cx.name()) else {
            return Ok(());
        };
        self.pending = self.pending.saturating_sub(1);
        if self.pending > 0 || self.processor.collected.is_some() {
            return Ok(());
        }
        match outcome.and_then(|json| self.adopt(json)) {
            Ok(()) => {
                tell_calibration(&self.processor, cx);
                cx.emit(signal("calibrated", cx).with("value", true));
            }
            Err(error) => fail("calibration_failed", &error, cx),
        }
        Ok(())
    }

    fn stop(&mut self, cx: &mut Context) -> Result<()> {
        self.errands.tell_skipped(&mut self.processor, cx);
        Ok(())
    }

    fn block(&mut self, block: &Block, cx: &mut Context) -> Result<()> {
        if block.stream != self.input {
            return Ok(());
        }
        let (gives_state, wanted) =
            (self.processor.pipeline().gives_state(), self.processor.calibration_samples());
        let output = self.processor.push(block);
        if !output.times.is_empty() {
            cx.emit_block(&output.times, &output.values);
        }
        for (time, sample) in output.samples().filter(|_| gives_state) {
            if std::mem::replace(&mut self.is_high, sample[0] > 0.5) != self.is_high {
                let onset = Value::Quantity((time.secs() * 1e6).round() / 1e6, Unit::Second);
                cx.emit(signal("high", cx).with("value", self.is_high).with("onset", onset));
            }
        }
        tell_notes(&self.processor, &mut self.told, cx);
        self.errands.send(&mut self.processor, cx);
        if let Some(collected) = self.processor.collected.take_if(|own| own.len() >= wanted) {
            let pipeline = self.processor.pipeline().clone();
            let gaps = self.processor.front.intake.gaps.clone();
            let to_json =
                |learned: Vec<Learned>| serde_json::to_string(&learned).unwrap_or_default();
            self.pending += 1;
            cx.work(move || result("calibration", pipeline.learn(&collected, &gaps).map(to_json)));
        }
        Ok(())
    }
}
