//! The stack does not grow with the input. `MAXMUNCH_FULL=1` makes the inputs ten times as long.

use maxmunch::Lexer;

use crate::grammars::{c, json};

fn repeated(text: &str, times: usize) -> String {
    let is_full: bool = std::env::var_os("MAXMUNCH_FULL").is_some_and(|value| value == "1");
    text.repeat(if is_full { 10 * times } else { times })
}

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_token_of_ten_megabytes() {
    on_small_stack(|| {
        let text = format!(
            "\"{}\"",
            repeated("some text with escapes: \\n \\\" \\u00e9 and more é.", 205_000)
        );
        assert!(text.len() > 10_000_000);
        let found: Vec<_> = json::Token::lexer(&text).spanned().collect();
        assert_eq!(found, [(Ok(json::Token::String), 0..text.len())]);
    });
}

#[test]
fn a_million_skipped_comments() {
    on_small_stack(|| {
        let text = repeated("/**/", 1_000_000) + "x";
        assert_eq!(c::Token::lexer(&text).collect::<Vec<_>>(), [Ok(c::Token::Ident)]);
    });
}

#[test]
fn a_million_skips_by_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("#", |_| maxmunch::Skip)]
        #[token("x")]
        X,
    }
    on_small_stack(|| {
        assert_eq!(Token::lexer(&("#".repeat(1_000_000) + "x")).collect::<Vec<_>>(), [Ok(Token::X)])
    });
}
