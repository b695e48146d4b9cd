use synloop_core::{Error, Random, Result, Value};

use super::Type;
use super::operator::typed;

const MAX_REDRAWS: usize = 10_000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Function {
    If,
    Min,
    Max,
    Abs,
    Round,
    Uniform,
    Normal,
    Exponential,
    Choice,
}

/// Each function's name, and how to call it.
pub(super) const FUNCTIONS: [(&str, Function, &str); 9] = [
    ("if", Function::If, "if(condition, a, b), with a and b of one type"),
    ("min", Function::Min, "min(a, b), with the same unit on both"),
    ("max", Function::Max, "max(a, b), with the same unit on both"),
    ("abs", Function::Abs, "abs(amount)"),
    ("round", Function::Round, "round(number), with no unit"),
    ("uniform", Function::Uniform, "uniform(low, high), with the same unit on both"),
    ("normal", Function::Normal, "normal(mean, sd, low, high), with the same unit on all"),
    (
        "exponential",
        Function::Exponential,
        "exponential(scale, low, high), with the same unit on all",
    ),
    ("choice", Function::Choice, "choice(a, b, …), with all of one type"),
];

impl Function {
    pub fn is_random(self) -> bool {
        matches!(self, Self::Uniform | Self::Normal | Self::Exponential | Self::Choice)
    }

    pub fn result(self, arguments: &[Type]) -> Option<Type> {
        let alike =
            arguments.first().copied().filter(|first| arguments.iter().all(|kind| kind == first));
        let amounts = |count| alike.filter(|kind| kind.is_amount() && arguments.len() == count);
        match (self, arguments) {
            (Self::If, &[Type::Bool, a, b]) if a == b => Some(a),
            (Self::Round, &[Type::Number]) => Some(Type::Number),
            (Self::If | Self::Round, _) => None,
            (Self::Choice, _) => alike,
            (Self::Abs, _) => amounts(1),
            (Self::Min | Self::Max | Self::Uniform, _) => amounts(2),
            (Self::Exponential, _) => amounts(3),
            (Self::Normal, _) => amounts(4),
        }
    }

    /// For all but `if` and `choice`, which evaluate only the argument that they pick.
    pub fn apply(self, [a, b, c, d]: [f64; 4], kind: Type, random: &mut Random) -> Result<Value> {
        let amount = match self {
            Self::If | Self::Choice => Some(a),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::Abs => Some(a.abs()),
            Self::Round => Some(a.round()),
            Self::Uniform => Some(a + (b - a) * random.uniform()),
            // Drawn again and not clipped, which would pile draws up on the bounds.
            Self::Normal => (0..MAX_REDRAWS)
                .map(|_| a + b * random.normal())
                .find(|draw| (c..=d).contains(draw)),
            Self::Exponential => (a > 0.0 && b <= c)
                .then(|| b - a * libm::log1p(random.uniform() * libm::expm1((b - c) / a))),
        };
        let impossible = || {
            Error::new("nothing can be drawn between these bounds")
                .remedy("Put `low` below `high`, around the mean, and keep the scale above zero.")
        };
        typed(amount.ok_or_else(impossible)?, kind)
    }
}
