//! A board with nothing behind it, on which a simulated animal or a test breaks the beams.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use synloop_core::{Random, Result, locked, lsl};

use super::{Edge, Line, Pins};

/// How long a nose stays in a port: the mean and the standard deviation.
const POKE_S: [f64; 2] = [0.3, 0.1];
/// Whiskers make a beam flicker as the nose goes in.
const FLICKER_S: [f64; 2] = [0.0004, 0.0011];
const FLICKER_CHANCE: f64 = 0.25;

type Probe = Box<dyn Fn(u8, bool) + Send + Sync>;

struct State {
    high: [bool; 256],
    edges_so_far: [u32; 256],
    /// In order of time, as the kernel queues them.
    coming: VecDeque<(f64, u8, bool)>,
    /// When the nose last leaves each port.
    free_at_s: [f64; 256],
    random: Random,
}

/// Emulated pins. Inputs rest at their inactive level, and outputs are off.
pub struct Emulator {
    lines: Vec<Line>,
    state: Mutex<State>,
    edge_came: Condvar,
    wires: Vec<(u8, u8)>,
    probe: Option<Probe>,
}

impl Emulator {
    /// The seed decides how long pokes last.
    pub fn new(lines: &[Line], seed: u64) -> Self {
        let mut state = State {
            high: [false; 256],
            edges_so_far: [0; 256],
            coming: VecDeque::new(),
            free_at_s: [f64::NEG_INFINITY; 256],
            random: Random::new(seed, "nose"),
        };
        lines.iter().for_each(|line| state.high[usize::from(line.gpio)] = line.level(false));
        Self {
            lines: lines.into(),
            state: Mutex::new(state),
            edge_came: Condvar::new(),
            wires: Vec::new(),
            probe: None,
        }
    }

    /// Joins an output to an input, for runs in real time.
    pub fn wired(mut self, output: u8, input: u8) -> Self {
        self.wires.push((output, input));
        self
    }

    /// Calls `probe` with the pin and level of every write.
    #[doc(hidden)]
    pub fn probed(mut self, probe: impl Fn(u8, bool) + Send + Sync + 'static) -> Self {
        self.probe = Some(Box::new(probe));
        self
    }

    /// Makes it ready to be shared between a driver and whoever pokes.
    pub fn shared(self) -> Arc<Self> {
        Arc::new(self)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        locked(&self.state)
    }

    /// Gives an input a level at this LSL time.
    #[doc(hidden)]
    pub fn drive(&self, gpio: u8, high: bool, stamp_s: f64) {
        let mut state = self.state();
        let place = state.coming.partition_point(|edge| edge.0 <= stamp_s);
        state.coming.insert(place, (stamp_s, gpio, high));
        drop(state);
        self.edge_came.notify_one();
    }

    /// Puts a nose into a port and takes it out again. It waits until the port has been clear for `pause`.
    pub fn poke(&self, port: &str, stamp_s: f64, pause: Duration) {
        let is_beam = |line: &&Line| line.name.strip_suffix(".beam") == Some(port);
        let Some(beam) = self.lines.iter().find(is_beam) else { return };
        let (in_s, out_s, flickers) = {
            let State { free_at_s, random, .. } = &mut *self.state();
            let free_at_s = &mut free_at_s[usize::from(beam.gpio)];
            let in_s = stamp_s.max(*free_at_s + pause.as_secs_f64());
            *free_at_s = in_s + random.lognormal(POKE_S[0], POKE_S[1]);
            (in_s, *free_at_s, random.uniform() < FLICKER_CHANCE)
        };
        self.drive(beam.gpio, beam.level(true), in_s);
        if flickers {
            self.drive(beam.gpio, beam.level(false), in_s + FLICKER_S[0]);
            self.drive(beam.gpio, beam.level(true), in_s + FLICKER_S[1]);
        }
        self.drive(beam.gpio, beam.level(false), out_s);
    }
}

impl Pins for Emulator {
    fn write(&self, gpio: u8, high: bool) {
        self.probe.iter().for_each(|probe| probe(gpio, high));
        let was_high = std::mem::replace(&mut self.state().high[usize::from(gpio)], high);
        for (_, input) in self.wires.iter().filter(|wire| wire.0 == gpio && was_high != high) {
            self.drive(*input, high, lsl::clock_s());
        }
    }

    fn read(&self, gpio: u8) -> bool {
        self.state().high[usize::from(gpio)]
    }

    fn wait(&self, mut now_s: f64, timeout: Duration) -> Result<Option<Edge>> {
        let mut state = self.state();
        if !timeout.is_zero() && state.coming.front().is_none_or(|edge| edge.0 > now_s) {
            (state, _) =
                self.edge_came.wait_timeout(state, timeout).unwrap_or_else(PoisonError::into_inner);
            now_s = lsl::clock_s();
        }
        // A stamp is rounded to the nanosecond on its way into a run, and may come back as less.
        let Some((stamp_s, gpio, high)) = state.coming.pop_front_if(|edge| edge.0 <= now_s + 1e-9)
        else {
            return Ok(None);
        };
        state.high[usize::from(gpio)] = high;
        state.edges_so_far[usize::from(gpio)] += 1;
        Ok(Some(Edge { gpio, high, stamp_s, number: state.edges_so_far[usize::from(gpio)] }))
    }

    fn foreseen_s(&self) -> Option<f64> {
        self.state().coming.front().map(|edge| edge.0)
    }
}
