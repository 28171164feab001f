//! Terms and their types or errors, through the command line.

use crate::LAMBDA;
use crate::parser::MAX_DEPTH;
use crate::support::testing::run;

/// The type, or the first line of the error from its column on.
fn answer(source: &str) -> String {
    let outcome = run(&LAMBDA, &["--code", source], b"");
    assert_eq!(outcome.status, u8::from(outcome.stdout.is_empty()));
    let output = outcome.stdout + &outcome.stderr;
    output.lines().next().unwrap().trim_start_matches("<code>:1:").replace(" error:", "")
}

#[test]
fn well_typed_terms() {
    for (source, ty) in [
        ("42", "Nat"),
        ("λx:Bool. x", "Bool -> Bool"),
        (r"\f:Nat->Bool.\x':Nat.f x'", "(Nat -> Bool) -> Nat -> Bool"),
        ("λf:(Nat → Nat) → Nat → Nat. f (λα:Nat. α) 0", "((Nat -> Nat) -> Nat -> Nat) -> Nat"),
        ("λx:Nat. λx:Bool. x", "Nat -> Bool -> Bool"),
        ("(λiffy:Bool. if iffy then 1 else 2) false", "Nat"),
    ] {
        assert_eq!(answer(source), ty, "{source}");
    }
    assert_eq!(run(&LAMBDA, &[], b"").stdout, "Nat -> Nat\n");
}

#[test]
fn errors_of_each_phase() {
    for (source, error) in [
        ("λx:Nat. ?", "9: unexpected character `?`"),
        ("", "1: expected a term, found the end of the input"),
        ("(1\n", "3: expected `)`, found the end of the input"),
        ("1)", "2: expected the end of the input, found `)`"),
        ("λx. x", "3: expected `:`, found `.`"),
        ("λx:Int. x", "4: expected `Bool`, `Nat` or `(`, found a name"),
        ("fλx:Nat. x", "2: put this argument in parentheses"),
        ("(λx:Nat. x) x", "13: unbound variable `x`"),
        ("(λx:Nat. x) true", "13: the argument must be `Nat`, but is `Bool`"),
        ("true 1", "6: this argument is given to a `Bool`, not to a function"),
        ("if 0 then 1 else 2", "4: the condition must be `Bool`, but is `Nat`"),
        ("if true then 1 else false", "21: the `else` branch must be `Nat`, but is `Bool`"),
    ] {
        assert_eq!(answer(source), error, "{source}");
    }
}

#[test]
fn deep_nesting_is_an_error() {
    for (start, level) in [
        ("", "("),
        ("", "f ("),
        ("", "λx:Nat."),
        ("", "if "),
        ("", "if true then 1 else "),
        ("λx:", "("),
        ("λx:", "Nat->"),
    ] {
        let error = answer(&(start.to_owned() + &level.repeat(100_000)));
        assert!(error.ends_with("levels deep"), "{level}: {error}");
    }
}

#[test]
fn the_deepest_term_and_a_long_application_fit_on_the_stack() {
    let levels = MAX_DEPTH - 2;
    let source = format!("λf:Nat->Nat. {}0{}", "f (".repeat(levels), ")".repeat(levels));
    assert_eq!(answer(&source), "(Nat -> Nat) -> Nat");
    assert!(answer(&"1 ".repeat(100_000)).ends_with("not to a function"));
}
