//! A rule with a lookahead may accept on one round of a loop and not on the last.

use maxmunch::Lexer;

#[test]
fn the_last_round_that_accepted_gives_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"A[ab]*(?-u:\B)")]
        Inside,
        #[regex("x[^ab]+(?m:$)")]
        Lines,
        #[token("x")]
        X,
    }
    let first = |text: &str| Token::lexer(text).spanned().next().unwrap();
    assert_eq!(first("Aaaa;"), (Ok(Token::Inside), 0..3));
    assert_eq!(first("x12\n34a"), (Ok(Token::Lines), 0..3));
}
