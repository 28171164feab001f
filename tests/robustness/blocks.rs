//! When the block scanner is used. `tests/differential` checks what it finds.

use maxmunch::__private::{Kernel, block_tokens, extra_steps, force_direct, force_kernel};
use maxmunch::Lexer;

use crate::grammars::sql;

/// What blocks have saved is kept for each lexer, so each test declares one of its own.
macro_rules! lexer {
    () => {
        #[derive(Lexer, Clone)]
        #[lexer(skip r"\s+", skip r"/\*[^*]*\*/")]
        enum Token {
            #[regex(r"\p{L}+")]
            Name,
            #[regex("[0-9]+")]
            Number,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[token("<=")]
            AtMost,
            #[regex("'[^'\n]*'")]
            Text,
        }
    };
}

/// Short tokens in no order, many of them not ASCII, which suits blocks on every processor.
fn irregular(len: usize) -> String {
    let pieces = ["я ", "имя ", "да ", "7 ", "120 ", "(", ")", "<=", "'é b'", "ж\n", "語\n"];
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < len {
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

/// The tokens that the block scanner found, as a share of all, with each kernel in turn.
fn shares<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(text: &str) -> Vec<f64> {
    let share = |(_, kernel)| {
        let mut scanner = T::lexer(text);
        force_kernel(&mut scanner, kernel, None);
        let tokens = scanner.by_ref().count();
        block_tokens(&scanner) as f64 / tokens as f64
    };
    Kernel::available().map(share).collect()
}

#[test]
fn dense_input_goes_through_blocks() {
    lexer!();
    let shares = shares::<Token>(&irregular(300_000));
    assert!(shares.iter().all(|&share| share > 0.98), "{shares:?}");
}

#[test]
fn long_runs_stay_direct() {
    lexer!();
    let shares = shares::<Token>(&format!("/* {} */ x", "long ".repeat(200)).repeat(300));
    assert!(shares.iter().all(|&share| share < 0.2), "{shares:?}");
}

#[test]
fn blocks_that_are_thrown_away_are_a_small_share_of_the_work() {
    lexer!();
    let text = irregular(100_000);
    let (mut scanned, mut walked) = (0, 0);
    for _ in 0..3_000 {
        let mut scanner = Token::lexer(&text);
        scanner.nth(500);
        (scanned, walked) = (scanned + scanner.span().end, walked + extra_steps(&scanner) as usize);
    }
    assert!(walked > 0 && walked < scanned / 10, "{walked} bytes walked for {scanned} scanned");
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
