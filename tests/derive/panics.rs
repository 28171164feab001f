//! A callback's panic that is caught leaves the scanner usable.

use std::panic::{AssertUnwindSafe, catch_unwind};

use maxmunch::{Lexer, Scanner};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(extras = Vec<usize>, modes(Code, Text), skip(r"\s", mode = _))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("<", push = Text)]
    Open,
    #[regex("[a-z]+", mode = Text)]
    Text,
    #[token(">", mode = Text, pop)]
    Close,
    #[token("!", mode = _, push = Text, panic_once)]
    #[token("?", mode = _, panic_once)]
    Bang,
}

fn panic_once(scanner: &mut Scanner<'_, Token>) {
    let line = scanner.position().line;
    scanner.extras.push(line);
    assert!(scanner.extras.len() > 1);
}

#[test]
fn a_peek_that_panics_is_taken_back() {
    let mut scanner = Token::lexer("a !b");
    scanner.next();
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.peek().cloned())).is_err());
    assert_eq!((scanner.span(), scanner.state()), (0..1, Default::default()));
    assert_eq!(scanner.peek(), Some(&Ok(Token::Bang)));
    assert_eq!((scanner.span(), scanner.mode()), (0..1, TokenMode::Code));
    assert_eq!((scanner.next(), scanner.next()), (Some(Ok(Token::Bang)), Some(Ok(Token::Text))));
}

#[cfg(feature = "std")]
#[test]
fn a_stream_keeps_its_modes_position_and_extras() {
    let mut stream = Token::stream("a\n<b\n? c>d".as_bytes());
    assert_eq!(stream.nth(2).unwrap().unwrap(), Token::Text);
    assert!(catch_unwind(AssertUnwindSafe(|| stream.next())).is_err());
    assert_eq!((stream.mode(), stream.extras().as_slice()), (TokenMode::Text, &[3][..]));
    assert_eq!(stream.next().unwrap().unwrap(), Token::Text);
    assert_eq!(stream.position().to_string(), "3:3");
    assert_eq!(stream.map(Result::unwrap).collect::<Vec<_>>(), [Token::Close, Token::Name]);
}

#[test]
#[should_panic(expected = "would empty the match")]
fn a_skip_cannot_give_back_its_whole_match_after_kept_text() {
    #[derive(Lexer)]
    #[lexer(skip("<", more = true))]
    enum Token {
        #[token("b", |scanner| { scanner.give_back(1); maxmunch::Skip })]
        Back,
    }
    Token::lexer("<b").next();
}
