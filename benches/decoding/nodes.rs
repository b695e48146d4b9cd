//! Times nodes on a recording, in blocks of 100 ms, after a calibration on its first minute.
//!
//! Usage: nodes RECORDING 'KIND, SETTING: VALUE'..., or with a MODEL, which scores at every sample.
//! With neither, it times what any pipeline does.
//! It prints the seconds that all blocks took, at best.

use std::time::{Duration, Instant};

use synloop_core::document::Yaml;
use synloop_core::{Block, Result, Time, Unit, formats};
use synloop_paradigms::{Model, Pipeline, Processor, Values};

struct AsWritten;

impl Values for AsWritten {
    fn amount(&self, setting: &Yaml, _: Option<Unit>) -> Result<f64> {
        Ok(setting.value()?.amount().unwrap_or(f64::NAN))
    }

    fn text(&self, setting: &Yaml) -> Result<String> {
        setting.text().map(String::from)
    }
}

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().collect();
    let (mut source, mut all) = (formats::open_eeg(arguments[1].as_ref())?, Block::default());
    while let Some(chunk) = Some(source.read()?).filter(|own| !own.stamps_s.is_empty()) {
        all.times.extend(chunk.stamps_s.into_iter().map(Time::from_secs));
        all.values.extend(chunk.values);
    }
    let (stream, mut pipeline) = (source.info(), Pipeline::new("benchmark"));
    let model = arguments
        .get(2)
        .and_then(|path| std::fs::read_to_string(path).ok())
        .map(|text| Model::from_json("it", &text))
        .transpose()?;
    for node in arguments[2..].iter().filter(|_| model.is_none()) {
        let text = format!("format: 1\nown: {{node: {node}}}");
        pipeline.push(Yaml::parse("the benchmark", &text)?.require("own")?, &AsWritten)?;
    }
    let samples = (stream.rate_hz / 10.0).round() as usize;
    let parts = all.times.chunks(samples).zip(all.values.chunks(samples * stream.channels.len()));
    let blocks: Vec<_> =
        parts.map(|(times, values)| Block::new("", times.into(), values.into())).collect();
    let mut best_s = f64::MAX;
    for _ in 0..3 {
        let mut processor = match &model {
            Some(model) => Processor::of_model(model, stream)?,
            None => {
                let (mut processor, mut once) =
                    (Processor::new(&pipeline, stream)?, Some(all.clone()));
                processor.calibrate(stream, || Ok(once.take().unwrap_or_default()))?;
                processor
            }
        };
        processor.lock_to_clock(Duration::ZERO);
        let start = Instant::now();
        for block in &blocks {
            std::hint::black_box(processor.push(block));
            std::hint::black_box(processor.take_epochs());
        }
        best_s = best_s.min(start.elapsed().as_secs_f64());
    }
    println!("{best_s}");
    Ok(())
}
