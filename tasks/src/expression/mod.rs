//! Small, typed expressions. They have no loops, so their cost is bounded by their length.

mod function;
mod operator;
mod parse;
mod scope;
mod token;

pub(crate) use scope::{FIXED_COLUMNS, Known, Scope, Slots, Type};

use std::sync::Arc;
use std::time::Duration;

use function::Function;
use operator::Operator;
use synloop_core::document::Yaml;
use synloop_core::{Error, Name, Random, Result, Unit, Value};

#[derive(Debug, Clone)]
enum Term {
    Literal(Value),
    Slot(usize),
    Not(Box<Term>),
    Binary(Operator, Box<[Term; 2]>),
    Call(Function, Vec<Term>),
    Join(Vec<Term>),
}

/// An expression whose names and types have been checked.
#[derive(Debug, Clone)]
pub(crate) struct Expression {
    term: Term,
    /// Its value at the start, if the parameters alone decide it.
    literal: Option<Value>,
    pub kind: Type,
    /// As it was written.
    pub source: Name,
    pub place: Arc<str>,
}

impl Expression {
    /// An expression of any type. A value in quotes is text.
    pub fn new(yaml: &Yaml, scope: &Scope) -> Result<Self> {
        if yaml.is_quoted() {
            Self::text(yaml, scope)
        } else {
            Self::compile(yaml, scope, parse::expression)
        }
    }

    /// An expression of the type that its place needs.
    pub fn of(kind: Type, yaml: &Yaml, scope: &Scope) -> Result<Self> {
        // Where text is of no use, quotes only shield the expression from YAML.
        let expression = match kind {
            Type::Text => Self::new(yaml, scope)?,
            // With no names to use, as in a rig, only a plain value can have been meant.
            _ if scope.names.is_empty() => Self::compile(yaml, scope, parse::expression)
                .map_err(|error| error.remedy(format!("Give {}.", kind.describe())))?,
            _ => Self::compile(yaml, scope, parse::expression)?,
        };
        if expression.kind == kind {
            return Ok(expression);
        }
        let error = yaml.error(format!("`{}` is {}", expression.source, expression.kind.name()));
        Err(scope.explain(error.remedy(format!("Give {}.", kind.describe())), &expression.source))
    }

    /// Text, in which each `{expression}` is filled in.
    pub fn text(yaml: &Yaml, scope: &Scope) -> Result<Self> {
        Self::compile(yaml, scope, parse::template)
    }

    fn compile(
        yaml: &Yaml,
        scope: &Scope,
        parse: fn(&str, &Scope) -> Result<(Term, Type)>,
    ) -> Result<Self> {
        let source = yaml.text()?;
        let (term, kind) =
            parse(source, scope).map_err(|error| scope.explain(error, source).at(yaml.place()))?;
        let mut expression =
            Self { term, literal: None, kind, source: source.into(), place: yaml.place().into() };
        // Worked out now, so that a bad parameter shows before a participant is in the chair.
        if expression.depends_only_on(&|slot| matches!(scope.known[slot], Known::Constant)) {
            let value = expression.value(&scope.initial, &mut Random::new(0, ""))?;
            // A parameter can be changed during the run, so it is looked up each time.
            if expression.slots().is_empty() {
                expression.term = Term::Literal(value.clone());
            }
            expression.literal = Some(value);
        }
        Ok(expression)
    }

    /// A duration to wait for.
    pub fn timer(yaml: &Yaml, scope: &Scope) -> Result<Self> {
        let timer = Self::of(DURATION, yaml, scope)?;
        if timer.literal().is_some() {
            timer.duration(&scope.initial, &mut Random::new(0, ""))?;
        }
        Ok(timer)
    }

    /// Its value, if the parameters alone decide it.
    pub fn literal(&self) -> Option<&Value> {
        self.literal.as_ref()
    }

    /// The slots that it reads.
    pub fn slots(&self) -> Vec<usize> {
        let mut slots = Vec::new();
        self.term.collect_slots(&mut slots);
        slots
    }

    /// Whether these slots decide it, with no part left to chance.
    pub fn depends_only_on(&self, slots: &impl Fn(usize) -> bool) -> bool {
        self.term.depends_only_on(slots)
    }

    pub fn value(&self, slots: &[Value], random: &mut Random) -> Result<Value> {
        self.term.value(slots, random).map_err(|error| error.at(&*self.place))
    }

    pub fn holds(&self, slots: &[Value], random: &mut Random) -> Result<bool> {
        Ok(self.value(slots, random)? == Value::Bool(true))
    }

    pub fn amount(&self, slots: &[Value], random: &mut Random) -> Result<f64> {
        Ok(self.value(slots, random)?.amount().unwrap_or_default())
    }

    pub fn duration(&self, slots: &[Value], random: &mut Random) -> Result<Duration> {
        let value = self.value(slots, random)?;
        value.duration().ok_or_else(|| {
            self.error(format!("{value} cannot be a duration")).remedy("Keep it at 0 s or more.")
        })
    }

    /// A whole number from 0 to `most`.
    pub fn count(&self, most: usize, slots: &[Value], random: &mut Random) -> Result<usize> {
        let amount = self.amount(slots, random)?;
        if (amount - amount.round()).abs() < 1e-9 && (0.0..=most as f64).contains(&amount) {
            return Ok(amount.round() as usize);
        }
        Err(self
            .error(format!("{amount} cannot be a count"))
            .remedy(format!("Give a whole number from 0 to {most}.")))
    }

    pub fn error(&self, cause: String) -> Error {
        Error::new(cause).at(&*self.place)
    }
}

pub(crate) const DURATION: Type = Type::Quantity(Unit::Second);

/// A variable that is fed its own text again and again would otherwise take all memory.
const MAX_TEXT_BYTES: usize = 100_000;

impl Term {
    fn collect_slots(&self, slots: &mut Vec<usize>) {
        let parts = match self {
            Self::Literal(_) => &[][..],
            Self::Slot(slot) => return slots.push(*slot),
            Self::Not(term) => std::slice::from_ref(&**term),
            Self::Binary(_, terms) => &terms[..],
            Self::Call(_, terms) | Self::Join(terms) => terms,
        };
        parts.iter().for_each(|part| part.collect_slots(slots));
    }

    fn depends_only_on(&self, slots: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Literal(_) => true,
            Self::Slot(slot) => slots(*slot),
            Self::Not(term) => term.depends_only_on(slots),
            Self::Binary(_, terms) => terms.iter().all(|term| term.depends_only_on(slots)),
            Self::Call(function, _) if function.is_random() => false,
            Self::Call(_, terms) | Self::Join(terms) => {
                terms.iter().all(|term| term.depends_only_on(slots))
            }
        }
    }

    fn value(&self, slots: &[Value], random: &mut Random) -> Result<Value> {
        let mut value = |term: &Self| term.value(slots, random);
        match self {
            Self::Literal(literal) => Ok(literal.clone()),
            Self::Slot(slot) => Ok(slots[*slot].clone()),
            Self::Not(term) => Ok(Value::Bool(value(term)? == Value::Bool(false))),
            Self::Binary(operator, terms) => match (operator, value(&terms[0])?) {
                (Operator::And, settled @ Value::Bool(false))
                | (Operator::Or, settled @ Value::Bool(true)) => Ok(settled),
                (_, left) => operator.apply(&left, &value(&terms[1])?),
            },
            Self::Call(Function::If, terms) => {
                let branch = if value(&terms[0])? == Value::Bool(true) { 1 } else { 2 };
                value(&terms[branch])
            }
            Self::Call(Function::Choice, terms) => {
                let chosen = (random.uniform() * terms.len() as f64) as usize;
                terms[chosen].value(slots, random)
            }
            Self::Call(function, terms) => {
                let first = value(&terms[0])?;
                let mut amounts = [first.amount().unwrap_or_default(); 4];
                for (amount, term) in amounts.iter_mut().zip(terms).skip(1) {
                    *amount = value(term)?.amount().unwrap_or_default();
                }
                function.apply(amounts, Type::of(&first), random)
            }
            Self::Join(parts) => {
                let mut text = synloop_core::Name::default();
                for part in parts {
                    // A short text is made without allocating.
                    text = [&*text, &*value(part)?.into_text()].into_iter().collect();
                    if text.len() > MAX_TEXT_BYTES {
                        return Err(Error::new(format!(
                            "this text has grown past {MAX_TEXT_BYTES} bytes"
                        ))
                        .remedy("Shorten it."));
                    }
                }
                Ok(Value::Text(text))
            }
        }
    }
}

#[cfg(test)]
mod tests;
