//! When the block scanner is used. `tests/differential` checks what it finds.

use maxmunch::__private::{Kernel, block_tokens, force_direct, force_kernel};
use maxmunch::Lexer;

use crate::grammars::{c, json, rust, sql, words};

/// The tokens that the block scanner found, as a share of all.
fn share<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(unit: &str) -> f64 {
    let text = unit.repeat(200_000 / unit.len());
    let mut scanner = T::lexer(&text);
    let tokens = scanner.by_ref().count();
    block_tokens(&scanner) as f64 / tokens as f64
}

#[test]
fn dense_input_goes_through_blocks() {
    assert!(share::<sql::Token>("SELECT a, 'it''s' FROM t; -- all\n") > 0.99);
    assert!(share::<json::Token>(r#"{"name":"a b","n":[1.5,true]},"#) > 0.99);
    assert!(share::<words::Token>("Съешь ещё булок — 中文, ελληνικά.\n") > 0.99);
    assert!(share::<rust::Token>("let größe: &'a str = 1..2;\n") > 0.99);
}

#[test]
fn long_runs_stay_direct() {
    assert!(share::<c::Token>(&format!("/* {} */ x;", "long ".repeat(200))) < 0.2);
}

#[test]
fn full_lanes_agree_with_the_direct_scanner() {
    let pieces = [
        "select",
        " ",
        "x1",
        "'",
        "''",
        "/*",
        "*/",
        "\n",
        "--",
        "é",
        "1.",
        "e",
        "ſ",
        ",",
        "(",
        &"z".repeat(3000),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = "(".repeat(40_000);
    while text.len() < 300_000 {
        let choices = pieces.len() - usize::from(rng.usize(..50) > 0);
        text += pieces[rng.usize(..choices)];
    }
    let mut direct = sql::Token::lexer(&text);
    force_direct(&mut direct);
    let expected: Vec<_> = direct.spanned().collect();
    assert!(sql::Token::lexer(&text).spanned().eq(expected.iter().cloned()));
    for (name, kernel) in Kernel::available() {
        let mut scanner = sql::Token::lexer(&text).spanned();
        force_kernel(&mut scanner, kernel, Some(usize::MAX));
        assert!(scanner.by_ref().eq(expected.iter().cloned()), "{name}");
        assert!(block_tokens(&scanner) > 40_000);
    }
}
