use synloop_core::{Error, Result, Unit, Value, did_you_mean};

/// Bounds the depth of recursion, and the work that an expression can cause.
const MAX_TOKENS: usize = 200;

const SYMBOLS: [&str; 14] =
    ["==", "!=", "<=", ">=", "<", ">", "+", "-", "*", "/", "%", "(", ")", ","];
const KEYWORDS: [&str; 3] = ["and", "or", "not"];

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token<'a> {
    Literal(Value),
    Name(&'a str),
    Symbol(&'a str),
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

pub(super) fn tokens(mut text: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        let (token, rest) = next_token(first, text.trim_start())?;
        tokens.push(token);
        text = rest;
        if tokens.len() > MAX_TOKENS {
            return Err(Error::new(format!("the expression has more than {MAX_TOKENS} parts"))
                .remedy("Put some of it into variables."));
        }
    }
    Ok(tokens)
}

fn next_token(first: char, text: &str) -> Result<(Token<'_>, &str)> {
    if let Some(symbol) = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        return Ok((Token::Symbol(symbol), &text[symbol.len()..]));
    }
    match first {
        '"' | '\'' => {
            let quoted = text[1..].split_once(first);
            let (inside, rest) = quoted.ok_or_else(|| {
                Error::new("a quote is not closed").remedy(format!("Add the second {first}."))
            })?;
            Ok((Token::Literal(inside.into()), rest))
        }
        '0'..='9' | '.' => number(text),
        _ if first.is_alphabetic() => {
            let (word, rest) = split_while(text, |c| c.is_alphanumeric() || c == '_' || c == '.');
            let token = match Value::parse(word) {
                Value::Bool(truth) => Token::Literal(truth.into()),
                _ if KEYWORDS.contains(&word) => Token::Symbol(word),
                _ => Token::Name(word),
            };
            Ok((token, rest))
        }
        _ => Err(Error::new(format!("`{first}` has no meaning in an expression")).remedy(
            match first {
                '=' => "Compare with `==`.",
                '&' | '|' | '!' => "Write `and`, `or` and `not`.",
                '{' => "Write the name without braces; they belong in text.",
                _ => "If this is text, put it in quotes.",
            },
        )),
    }
}

fn number(text: &str) -> Result<(Token<'_>, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut digits, mut rest) = split_while(text, |c| is_digit(c) || c == '.');
    if let Some(exponent) =
        rest.strip_prefix(['e', 'E']).map(|after| after.strip_prefix(['-', '+']).unwrap_or(after))
        && exponent.starts_with(is_digit)
    {
        rest = exponent.trim_start_matches(is_digit);
        digits = &text[..text.len() - rest.len()];
    }
    let no_number =
        || Error::new(format!("`{digits}` is no number")).remedy("Write it like `2` or `0.5`.");
    let amount =
        digits.parse().ok().filter(|amount: &f64| amount.is_finite()).ok_or_else(no_number)?;
    let (symbol, after) = split_while(rest.trim_start(), char::is_alphabetic);
    if symbol.is_empty() || KEYWORDS.contains(&symbol) {
        return Ok((Token::Literal(amount.into()), rest));
    }
    let unknown = || {
        Error::new(format!("unknown unit `{symbol}`")).remedy(did_you_mean(symbol, Unit::symbols()))
    };
    Ok((Token::Literal(Value::quantity(amount, symbol).ok_or_else(unknown)?), after))
}
