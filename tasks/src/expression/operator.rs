use synloop_core::{Error, Result, Value};

use super::Type;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// How tightly `not` and a leading minus bind, on the scale of [`Operator::from_symbol`].
pub(super) const NOT_BINDING: u8 = 3;
pub(super) const MINUS_BINDING: u8 = 7;

impl Operator {
    /// The operator, and how tightly it binds. The order is Python's.
    pub fn from_symbol(symbol: &str) -> Option<(Self, u8)> {
        Some(match symbol {
            "or" => (Self::Or, 1),
            "and" => (Self::And, 2),
            "==" => (Self::Equal, 4),
            "!=" => (Self::Unequal, 4),
            "<" => (Self::Less, 4),
            "<=" => (Self::AtMost, 4),
            ">" => (Self::Greater, 4),
            ">=" => (Self::AtLeast, 4),
            "+" => (Self::Add, 5),
            "-" => (Self::Subtract, 5),
            "*" => (Self::Multiply, 6),
            "/" => (Self::Divide, 6),
            "%" => (Self::Remainder, 6),
            _ => return None,
        })
    }

    /// The type of the result, if the operator applies to these types.
    pub fn result(self, left: Type, right: Type) -> Option<Type> {
        let alike = left == right && left.is_amount();
        match self {
            Self::Or | Self::And => {
                (left == Type::Bool && right == Type::Bool).then_some(Type::Bool)
            }
            Self::Equal | Self::Unequal => (left == right).then_some(Type::Bool),
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => {
                alike.then_some(Type::Bool)
            }
            Self::Add | Self::Subtract | Self::Remainder => alike.then_some(left),
            Self::Multiply | Self::Divide if left.is_amount() && right == Type::Number => {
                Some(left)
            }
            Self::Multiply => (left == Type::Number && right.is_amount()).then_some(right),
            Self::Divide => alike.then_some(Type::Number),
        }
    }

    pub fn apply(self, left: &Value, right: &Value) -> Result<Value> {
        let (a, b) = (left.amount().unwrap_or_default(), right.amount().unwrap_or_default());
        // People expect 0.1 s + 0.2 s to equal 0.3 s.
        let same = left == right
            || left.amount().is_some() && (a - b).abs() <= 1e-12 * a.abs().max(b.abs());
        let amount = match self {
            Self::Or | Self::And => return Ok(right.clone()),
            Self::Equal => return Ok(same.into()),
            Self::Unequal => return Ok((!same).into()),
            Self::Less => return Ok((a < b && !same).into()),
            Self::AtMost => return Ok((a < b || same).into()),
            Self::Greater => return Ok((a > b && !same).into()),
            Self::AtLeast => return Ok((a > b || same).into()),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a - b * (a / b).floor(),
        };
        typed(amount, self.result(Type::of(left), Type::of(right)).unwrap_or(Type::Number))
    }
}

pub(super) fn typed(amount: f64, kind: Type) -> Result<Value> {
    if !amount.is_finite() {
        return Err(Error::new("the expression divides by zero, or grows too large")
            .remedy("Guard it with `if(…, …, …)`."));
    }
    // Adding zero turns -0 into 0.
    Ok(kind.value(amount + 0.0))
}
