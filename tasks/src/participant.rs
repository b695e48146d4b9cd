use std::sync::Arc;
use std::time::Duration;

use synloop_core::document::Yaml;
use synloop_core::{Driver, Event, Kind, Name, Port, Random, Result, Time, Value, did_you_mean};

use crate::Chart;
use crate::engine::{PAUSED, RESUMED};
use crate::expression::{Expression, Scope, Type};

/// How long a participant takes over a screen for which there is no rule.
const READING_TIME: Duration = Duration::from_secs(1);

/// Each reward closes this share of the gap between `skill` and 1 (Rescorla and Wagner's rule).
const LEARNING_RATE: f64 = 0.001;
/// So many rewards make one who is well trained.
const PRACTISED: usize = 3000;

/// Does an input some other way, at this LSL time. False if it has no way to.
type Body = Box<dyn FnMut(&str, f64) -> bool + Send>;

/// One way to answer a state.
#[derive(Debug)]
pub(crate) struct Rule {
    guard: Option<Expression>,
    chance: Option<Expression>,
    press: Expression,
    mean: Expression,
    sd: Option<Expression>,
}

fn known_input(press: &Expression, name: &Value, inputs: &[Name]) -> Result<Name> {
    let name = name.clone().into_text();
    let found = inputs.iter().find(|input| **input == name).cloned();
    found.ok_or_else(|| {
        press.error(format!("unknown input `{name}`")).remedy(did_you_mean(&name, inputs))
    })
}

impl Rule {
    pub fn compile(yaml: &Yaml, scope: &Scope, inputs: &[Name]) -> Result<Self> {
        yaml.allow_keys(&["if", "chance", "press", "mean", "sd"])?;
        let optional =
            |key, kind| yaml.get(key).map(|value| Expression::of(kind, value, scope)).transpose();
        let rule = Self {
            guard: optional("if", Type::Bool)?,
            chance: optional("chance", Type::Number)?,
            press: Expression::text(yaml.require("press")?, scope)?,
            mean: Expression::timer(yaml.require("mean")?, scope)?,
            sd: yaml.get("sd").map(|sd| Expression::timer(sd, scope)).transpose()?,
        };
        rule.press.literal().map(|name| known_input(&rule.press, name, inputs)).transpose()?;
        Ok(rule)
    }

    fn applies(&self, slots: &[Value], random: &mut Random) -> Result<bool> {
        if !self.guard.as_ref().map_or(Ok(true), |guard| guard.holds(slots, random))? {
            return Ok(false);
        }
        let Some(chance) = &self.chance else { return Ok(true) };
        match chance.amount(slots, random)? {
            probability @ 0.0..=1.0 => Ok(random.uniform() < probability),
            other => Err(chance
                .error(format!("{other} cannot be a chance"))
                .remedy("Give a number from 0 to 1.")),
        }
    }
}

struct Plan {
    state: usize,
    due: Time,
    /// None until the state's entry actions have been seen, and the rules applied.
    press: Option<Name>,
}

/// Plays a task through the same inputs as a person, by the rules under `simulate`.
pub struct Participant {
    chart: Arc<Chart>,
    random: Random,
    /// The task's variables and factors, as far as its events have told.
    slots: Vec<Value>,
    plans: Vec<Plan>,
    rewards: usize,
    body: Option<Body>,
    is_paused: bool,
}

impl Participant {
    /// A participant whose every choice follows from the seed.
    pub fn new(chart: Arc<Chart>, seed: u64) -> Self {
        Self {
            slots: chart.scope.initial.clone(),
            chart,
            random: Random::new(seed, "participant"),
            plans: Vec::new(),
            rewards: PRACTISED,
            body: None,
            is_paused: false,
        }
    }

    /// Makes it one who has had so many rewards in its life, and learns from there.
    #[doc(hidden)]
    pub fn with_experience(self, rewards: usize) -> Self {
        Self { rewards, ..self }
    }

    /// Offers each input to `body` first, with its LSL time. If that takes it, as by poking a port,
    /// the input and its release are left to come from there.
    #[doc(hidden)]
    pub fn through(self, body: impl FnMut(&str, f64) -> bool + Send + 'static) -> Self {
        Self { body: Some(Box::new(body)), ..self }
    }

    fn decide(&mut self, state: usize) -> Result<Option<(Name, Duration)>> {
        let gap = libm::pow(1.0 - LEARNING_RATE, self.rewards as f64);
        self.slots[self.chart.counters.skill] = (1.0 - gap).into();
        let (chart, slots, random) = (&self.chart, &self.slots, &mut self.random);
        let Some(rules) = &chart.states[state].simulate else { return Ok(self.unstick(state)) };
        for rule in rules {
            if rule.applies(slots, random)? {
                let input =
                    known_input(&rule.press, &rule.press.value(slots, random)?, &chart.presses)?;
                let mean = rule.mean.duration(slots, random)?;
                let sd =
                    rule.sd.as_ref().map_or(Ok(Duration::ZERO), |sd| sd.duration(slots, random))?;
                let drawn_s = random.lognormal(mean.as_secs_f64(), sd.as_secs_f64());
                return Ok(Some((input, Duration::try_from_secs_f64(drawn_s).unwrap_or(mean))));
            }
        }
        Ok(None)
    }

    /// With no rule, an innermost state that only an input can end is given its first input.
    fn unstick(&self, state: usize) -> Option<(Name, Duration)> {
        let lineage = || self.chart.lineage(state).map(|holder| &self.chart.states[holder]);
        let moves_on =
            lineage().any(|holder| holder.simulate.is_some() || !holder.after.is_empty());
        if moves_on || !self.chart.states[state].children.is_empty() {
            return None;
        }
        let (input, _) =
            lineage().flat_map(|holder| &holder.on).find(|(trigger, _)| trigger.peer.is_none())?;
        Some((input.members.first().unwrap_or(&input.name).clone(), READING_TIME))
    }
}

impl Driver for Participant {
    fn observe(&mut self, event: &Event, _: &mut Port) -> Result<()> {
        let states = &self.chart.states;
        match event.kind {
            Kind::Enter => {
                let state = states.iter().position(|state| state.path == event.name);
                self.plans.extend(state.map(|state| Plan { state, due: event.time, press: None }));
            }
            Kind::Exit => self.plans.retain(|plan| states[plan.state].path != event.name),
            Kind::Reward => self.rewards += usize::from(event.amount("volume") > Some(0.0)),
            Kind::Notice if event.name == PAUSED => self.is_paused = true,
            Kind::Notice if event.name == RESUMED => {
                let lasted = event.get("after").and_then(Value::duration).unwrap_or_default();
                self.plans.iter_mut().for_each(|plan| plan.due = plan.due + lasted);
                self.is_paused = false;
            }
            Kind::Begin | Kind::Set => {
                for (name, slot) in self.chart.scope.names.iter().zip(&mut self.slots) {
                    event.get(name).inspect(|value| slot.clone_from(value));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn due(&self) -> Option<Time> {
        self.plans.iter().map(|plan| plan.due).min().filter(|_| !self.is_paused)
    }

    fn poll(&mut self, port: &mut Port) -> Result<()> {
        let Some(position) = self.plans.iter().position(|plan| Some(plan.due) == self.due()) else {
            return Ok(());
        };
        let Plan { state, due, press } = self.plans.remove(position);
        if let Some(input) = press {
            if !self.body.as_mut().is_some_and(|body| body(&input, port.clock().stamp(due))) {
                port.event(Event::new(due, Kind::Input, input));
            }
        } else if let Some((input, delay)) = self.decide(state)? {
            self.plans.push(Plan { state, due: due + delay, press: Some(input) });
        }
        Ok(())
    }
}
