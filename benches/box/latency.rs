//! The delay from an input's edge to an output's, on emulated pins and so in software only.
//!
//! The load is that of Akam et al. 2022: two inputs with Poisson edges at 200 Hz, and two analogue
//! inputs at 1 kHz, which here come over LSL and are recorded. Blocks of synloop alternate with blocks
//! of a thread that only waits on the same pins and writes.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::lsl::{EegInlet, MarkerOutlet, PinOutlet, clock_s};
use synloop_core::runner::{Ending, Graph, Pace, Runner, Stop, urgently};
use synloop_core::{Codes, Random};
use synloop_rpi::{BoxDriver, Emulator, Layout, Pins};
use synloop_tasks::{Chart, Params, Sheets, Task};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const FILE: &str = "format: 1
variables: {edges: 0}
inputs: [probe, {load: [load1, load2]}]
outputs: {ttl: [answer]}
states:
  running:
    on: {load: {set: {edges: edges + 1}}, load.released: {set: {edges: edges + 1}}}
    states:
      low: {on: {probe: high}}
      high: {ttl: answer, on: {probe.released: low}}
box:
  debounce: 0 ms
  ports:
    probe: {beam: {pin: 20, active: high}}
    load1: {beam: {pin: 21, active: high}}
    load2: {beam: {pin: 22, active: high}}
  ttl: {answer: 23}
";
const INPUTS: [u8; 3] = [20, 21, 22];
const ANSWER: u8 = 23;
const PROBE_HZ: f64 = 51.0;
const LOAD_HZ: f64 = 200.0;
const BLOCK_S: f64 = 10.0;
const BLOCKS: u64 = 4;
/// Before the first edge, for the run to begin.
const SETTLING: Duration = Duration::from_millis(500);

fn sleep_until(due_s: f64) {
    std::thread::sleep(Duration::try_from_secs_f64(due_s - clock_s()).unwrap_or_default());
}

fn send_analogue(done: &AtomicBool) -> Result<()> {
    let info = labstream::StreamInfo::builder("analogue", "EEG", labstream::Format::Float32);
    let outlet = labstream::Outlet::new(info.rate(1000.0).channel_labels(["a", "b"]).build()?)?;
    let mut due_s = clock_s();
    while !done.load(Relaxed) {
        due_s += 0.001;
        sleep_until(due_s);
        outlet.push_at(&[due_s.sin() as f32, due_s.cos() as f32], due_s)?;
    }
    Ok(())
}

/// Gives a block's edges while `respond` answers them, and returns each delay in seconds.
fn block(
    layout: &Layout,
    seed: u64,
    respond: impl FnOnce(Arc<Emulator>, &dyn Fn(), &Stop) -> Result<()>,
) -> Result<Vec<f64>> {
    let (rose_s, delays_s) =
        (Arc::new(AtomicU64::new(0)), Arc::new(Mutex::new(Vec::with_capacity(4096))));
    let (since, delays) = (rose_s.clone(), delays_s.clone());
    let pins = Emulator::new(layout.lines(), seed).probed(move |gpio, high| {
        if gpio == ANSWER && high {
            let delay_s = clock_s() - f64::from_bits(since.load(Relaxed));
            delays.lock().iter_mut().for_each(|delays| delays.push(delay_s));
        }
    });
    let (pins, stop) = (pins.shared(), Stop::default());
    let give_edges = |_| {
        std::thread::sleep(SETTLING);
        let (began_s, mut random) = (clock_s(), Random::new(seed, "load"));
        let (mut due_s, mut high) = ([began_s; 3], [false; 3]);
        while let Some(next) = (0..3)
            .min_by(|a, b| due_s[*a].total_cmp(&due_s[*b]))
            .filter(|next| due_s[*next] < began_s + BLOCK_S)
        {
            sleep_until(due_s[next]);
            due_s[next] +=
                if next == 0 { 0.5 / PROBE_HZ } else { -(1.0 - random.uniform()).ln() / LOAD_HZ };
            high[next] ^= true;
            let now_s = clock_s();
            if next == 0 && high[0] {
                rose_s.store(now_s.to_bits(), Relaxed);
            }
            pins.drive(INPUTS[next], high[next], now_s);
        }
        stop.interrupt.store(true, Relaxed);
    };
    std::thread::scope(|scope| {
        respond(pins.clone(), &|| drop(scope.spawn(|| urgently("bench", give_edges))), &stop)
    })?;
    Ok(delays_s.lock().map_err(|_| "a probe panicked")?.clone())
}

fn bare(pins: Arc<Emulator>, begin: &dyn Fn(), stop: &Stop) -> Result<()> {
    begin();
    urgently("bench", |_| {
        while stop.requested().is_none() {
            if let Some(edge) = pins
                .wait(clock_s(), Duration::from_millis(2))?
                .filter(|edge| edge.gpio == INPUTS[0])
            {
                pins.write(ANSWER, edge.high);
            }
        }
        Ok(())
    })
}

fn synloop(
    yaml: &Yaml,
    layout: &Layout,
    pins: Arc<Emulator>,
    begin: &dyn Fn(),
    stop: &Stop,
) -> Result<()> {
    let chart =
        Chart::compile(yaml, &Params::new(yaml, &[], 1, "1")?, &[], &mut Sheets::default())?;
    let mut driver = BoxDriver::new(layout.clone(), pins, Pace::RealTime, 1, 0.0);
    chart.inputs().iter().try_for_each(|input| driver.bind(input, input))?;
    let (mut graph, analogue) = (Graph::new(1), EegInlet::open("analogue")?);
    graph.add("task", Task::new(Arc::new(chart)));
    let mut runner = Runner::new(graph, Pace::RealTime, Some(analogue.info().clone()));
    runner.add("box", Box::new(driver));
    runner.add("eeg", Box::new(analogue));
    runner.add("markers", Box::new(MarkerOutlet::open("bench", Codes::default())?));
    runner.add(
        "pins",
        Box::new(PinOutlet::open(
            "bench",
            layout.lines().iter().map(|line| line.name.clone()).collect(),
        )?),
    );
    let folder = tempfile::tempdir()?;
    begin();
    match runner.run(&folder.path().join("recording.xdf"), "", stop)? {
        Ending::Failed(error) => Err(error.into()),
        _ => Ok(()),
    }
}

fn summary(delays_s: &mut [f64]) -> [f64; 2] {
    delays_s.sort_by(f64::total_cmp);
    [50, 99].map(|percent| 1e6 * delays_s[(delays_s.len() * percent).div_ceil(100) - 1])
}

fn main() -> Result<()> {
    let yaml = Yaml::parse("benchmark", FILE)?;
    let (layout, done) = (Layout::read(yaml.require("box")?)?, AtomicBool::new(false));
    let (mut floor_s, mut ours_s) = (Vec::new(), Vec::new());
    std::thread::scope(|scope| {
        scope.spawn(|| send_analogue(&done));
        let result = (0..BLOCKS).try_for_each(|seed| {
            floor_s.extend(block(&layout, seed, bare)?);
            ours_s.extend(block(&layout, seed, |pins, begin, stop| {
                synloop(&yaml, &layout, pins, begin, stop)
            })?);
            Result::Ok(())
        });
        done.store(true, Relaxed);
        result
    })?;
    let (floor, ours) = (summary(&mut floor_s), summary(&mut ours_s));
    for (at, (what, aim)) in
        [("Median", ""), ("99th percentile", " (aim 2)")].into_iter().enumerate()
    {
        let (edges, ratio) = (ours_s.len(), ours[at] / floor[at]);
        println!(
            "| {what} of {edges} edges | {:.0} µs | | {:.0} µs | {ratio:.2} of the floor{aim} |",
            ours[at], floor[at]
        );
    }
    Ok(())
}
