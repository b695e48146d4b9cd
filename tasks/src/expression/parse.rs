use std::iter::Peekable;

use synloop_core::{Error, Result, Value, did_you_mean};

use super::function::FUNCTIONS;
use super::operator::{MINUS_BINDING, NOT_BINDING, Operator};
use super::token::{Token, tokens};
use super::{Known, Scope, Term, Type};

type Typed = (Term, Type);

pub(super) fn expression(text: &str, scope: &Scope) -> Result<Typed> {
    let mut parser = Parser { tokens: tokens(text)?.into_iter().peekable(), scope, text };
    let typed = parser.binary(0)?;
    if parser.tokens.next().is_some() { Err(parser.malformed()) } else { Ok(typed) }
}

pub(super) fn template(mut text: &str, scope: &Scope) -> Result<Typed> {
    let (mut parts, mut plain) = (Vec::new(), String::new());
    while let Some(at) = text.find(['{', '}']) {
        plain += &text[..at];
        let (brace, rest) = text[at..].split_at(1);
        if let Some(after) = rest.strip_prefix(brace) {
            plain += brace;
            text = after;
            continue;
        }
        let unpaired = || {
            Error::new("a brace has no partner")
                .remedy("Write `{name}` to fill in a value, or `{{` and `}}` for braces.")
        };
        let (inside, after) = rest.split_once('}').filter(|_| brace == "{").ok_or_else(unpaired)?;
        parts.push(Term::Literal(std::mem::take(&mut plain).as_str().into()));
        parts.push(expression(inside, scope)?.0);
        text = after;
    }
    let last = Term::Literal((plain + text).as_str().into());
    if parts.is_empty() {
        return Ok((last, Type::Text));
    }
    parts.push(last);
    Ok((Term::Join(parts), Type::Text))
}

struct Parser<'a> {
    tokens: Peekable<std::vec::IntoIter<Token<'a>>>,
    scope: &'a Scope,
    text: &'a str,
}

impl Parser<'_> {
    fn malformed(&self) -> Error {
        Error::new(format!("`{}` is not a whole expression", self.text))
            .remedy("Check its operators and brackets. Within `{…}` or `[…]` a comma ends the value, so give a call with commas a line of its own. Text needs quotes.")
    }

    fn take(&mut self, symbol: &str) -> bool {
        self.tokens.next_if(|token| *token == Token::Symbol(symbol)).is_some()
    }

    /// Takes operands and operators for as long as they bind more tightly than `binding`.
    fn binary(&mut self, binding: u8) -> Result<Typed> {
        let mut left = self.operand()?;
        while let Some(&Token::Symbol(symbol)) = self.tokens.peek()
            && let Some((operator, tighter)) =
                Operator::from_symbol(symbol).filter(|(_, own)| *own > binding)
        {
            self.tokens.next();
            let right = self.binary(tighter)?;
            if matches!(operator, Operator::Equal | Operator::Unequal) {
                self.check_level(&left.0, &right.0).and(self.check_level(&right.0, &left.0))?;
            }
            left = combine(symbol, operator, left, right)?;
        }
        Ok(left)
    }

    /// A misspelt level would never match, and would silently score every trial wrong. A list may
    /// well lack a level that a shared sub-chart knows, so only a near miss is a mistake.
    fn check_level(&self, factor: &Term, literal: &Term) -> Result<()> {
        let (Term::Slot(slot), Term::Literal(Value::Text(text))) = (factor, literal) else {
            return Ok(());
        };
        let Known::Levels { levels, .. } = &self.scope.known[*slot] else { return Ok(()) };
        let levels: Vec<_> = levels
            .iter()
            .filter(|level| Type::of(level) == Type::Text)
            .map(Value::to_string)
            .collect();
        let is_near = |level: &&String| {
            let edits = strsim::damerau_levenshtein(&level.to_lowercase(), &text.to_lowercase());
            edits == 0
                || edits == 1 && text.len() >= 4 && !text.contains(|c: char| c.is_ascii_digit())
        };
        match levels.iter().find(is_near).filter(|_| !levels.iter().any(|level| level == text)) {
            Some(near) => {
                Err(Error::new(format!("`{}` is never \"{text}\"", self.scope.names[*slot]))
                    .remedy(format!("Did you mean \"{near}\"?")))
            }
            None => Ok(()),
        }
    }

    fn operand(&mut self) -> Result<Typed> {
        match self.tokens.next() {
            Some(Token::Literal(value)) => Ok((Term::Literal(value.clone()), Type::of(&value))),
            Some(Token::Name(name)) if self.take("(") => self.call(name),
            Some(Token::Name(name)) => {
                let found = self.scope.find(name).inspect(|(slot, _)| self.scope.used.add([*slot]));
                found.map(|(slot, kind)| (Term::Slot(slot), kind))
            }
            Some(Token::Symbol("(")) => {
                let inner = self.binary(0)?;
                if self.take(")") { Ok(inner) } else { Err(self.malformed()) }
            }
            Some(Token::Symbol("-")) => {
                let minus_one = (Term::Literal((-1.0).into()), Type::Number);
                combine("-", Operator::Multiply, minus_one, self.binary(MINUS_BINDING)?)
            }
            Some(Token::Symbol("not")) => match self.binary(NOT_BINDING)? {
                (term, Type::Bool) => Ok((Term::Not(Box::new(term)), Type::Bool)),
                (_, kind) => Err(Error::new(format!("`not` cannot apply to {}", kind.name()))
                    .remedy("Compare it with `==` or `!=`.")),
            },
            _ => Err(self.malformed()),
        }
    }

    fn call(&mut self, name: &str) -> Result<Typed> {
        let (_, function, usage) =
            FUNCTIONS.iter().find(|entry| entry.0 == name).ok_or_else(|| {
                Error::new(format!("unknown function `{name}`"))
                    .remedy(did_you_mean(name, FUNCTIONS.iter().map(|entry| entry.0)))
            })?;
        let mut arguments = vec![self.binary(0)?];
        while self.take(",") {
            arguments.push(self.binary(0)?);
        }
        if !self.take(")") {
            return Err(self.malformed());
        }
        let (terms, kinds): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        let misused = || {
            Error::new(format!("`{name}` cannot take these arguments"))
                .remedy(format!("Write {usage}."))
        };
        Ok((Term::Call(*function, terms), function.result(&kinds).ok_or_else(misused)?))
    }
}

fn combine(symbol: &str, operator: Operator, left: Typed, right: Typed) -> Result<Typed> {
    let kind = operator.result(left.1, right.1).ok_or_else(|| {
        Error::new(format!("`{symbol}` cannot join {} and {}", left.1.name(), right.1.name()))
            .remedy("Check that quantities have their units, and that text is in quotes.")
    })?;
    Ok((Term::Binary(operator, Box::new([left.0, right.0])), kind))
}
