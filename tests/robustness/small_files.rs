//! What one small file teaches a lexer about the next. The lexer is this test's own, since what it
//! has learnt is shared by all its scanners.

use maxmunch::__private::{block_tokens, extra_steps};
use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-zа-я]+")]
    Word,
}

/// Over 200 files of 10 KB, the share of bytes that blocks walked and of tokens that they found.
fn shares(unit: &str) -> (f64, f64) {
    let text = unit.repeat(10_000 / unit.len());
    let (mut walked, mut found, mut tokens) = (0, 0, 0);
    for _ in 0..200 {
        let mut scanner = Token::lexer(&text);
        tokens += scanner.by_ref().count();
        (walked, found) = (walked + extra_steps(&scanner), found + block_tokens(&scanner));
    }
    (walked as f64 / (200 * text.len()) as f64, found as f64 / tokens as f64)
}

#[test]
fn blocks_are_seldom_tried_while_they_lose_and_return_when_they_win() {
    let (walked, _) = shares(&format!("{} ", "a".repeat(500)));
    assert!(walked > 0.0 && walked < 0.05, "{walked}");
    // Every kernel wins on short words that are not ASCII.
    let (_, found) = shares("я бв ");
    assert!(found > 0.7, "{found}");
}
