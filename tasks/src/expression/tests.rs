use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn scope() -> Scope {
    let mut scope = Scope::default();
    scope.add("n", 3.0.into(), Known::Nothing);
    scope.add("kind", "go".into(), Known::Nothing);
    scope.add("pause", Duration::from_millis(200).into(), Known::Nothing);
    scope
}

fn evaluate(parse: fn(&str, &Scope) -> Result<(Term, Type)>, text: &str) -> Result<Value> {
    let (term, kind) = parse(text, &scope())?;
    let value = term.value(&scope().initial, &mut Random::new(0, ""))?;
    assert_eq!(Type::of(&value), kind, "{text}");
    Ok(value)
}

#[test]
fn expressions_mean_what_they_would_in_python() {
    for (text, expected) in [
        ("1 + 2 * n", "7"),
        ("10 - n - 2", "5"),
        ("-n % 2", "1"),
        ("2.5e-1 * 4", "1"),
        ("not n == 3 or kind == 'go' and true", "true"),
        ("2 * pause + 1 s", "1.4 s"),
        ("1 min / pause", "300"),
        ("0.1 + 0.2", "0.3"),
        ("0.1 s + pause == 300 ms", "true"),
        ("0.1 s + pause > 300 ms", "false"),
        ("if(n > 0, max(n, 5), 1 / 0)", "5"),
        ("n == 0 and 1 / 0 > 1", "false"),
    ] {
        assert_eq!(evaluate(parse::expression, text).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn text_is_filled_in_once_and_never_evaluated() {
    assert_eq!(
        evaluate(parse::template, "{kind}.png {{n}} {n + 1}").unwrap().to_string(),
        "go.png {n} 4"
    );
}

#[test]
fn draws_have_the_means_of_their_distributions_and_stay_in_bounds() {
    // The truncated means are those of scipy.stats.truncnorm and truncexpon.
    for (text, mean, bounds) in [
        ("uniform(1, 3)", 2.0, 1.0..=3.0),
        ("normal(1, 1, 0, 4)", 1.2828, 0.0..=4.0),
        ("exponential(2, 1, 5)", 2.3739, 1.0..=5.0),
        ("choice(1, 2, 6)", 3.0, 1.0..=6.0),
    ] {
        let (term, mut random) = (parse::expression(text, &scope()).unwrap().0, Random::new(1, ""));
        let draws: Vec<_> =
            (0..40_000).map(|_| term.value(&[], &mut random).unwrap().amount().unwrap()).collect();
        assert!(draws.iter().all(|draw| bounds.contains(draw)), "{text}");
        assert!((draws.iter().sum::<f64>() / 4e4 - mean).abs() < 0.03, "{text}");
    }
}

#[test]
fn mistakes_are_named() {
    for (text, expected) in [
        ("pause + 1", "cannot join a duration and a number"),
        ("knd == 'go'", "Did you mean `kind`?"),
        ("n = 3", "`==`"),
        ("2 sec", "unknown unit `sec`"),
        ("(n + 1", "not a whole expression"),
        ("1 / (n - 3)", "divides by zero"),
        (&"(".repeat(10_000), "more than 200 parts"),
    ] {
        let error = evaluate(parse::expression, text).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// `evaluate` asserts that the value has the type that was promised.
    #[test]
    fn any_text_gives_an_error_or_the_checked_type(
        text in r#"(n|kind|pause|2|1 s|true|'é'| [-+*/%<] | == | and |not |min\(|if\(|[(),{}µ.]){1,7}"#
    ) {
        let _ = evaluate(parse::expression, &text);
        let _ = evaluate(parse::template, &text);
    }
}
