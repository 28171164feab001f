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

#[cfg(feature = "std")]
#[test]
fn a_stream_goes_on_after_a_panic_in_converting_a_token_that_waits() {
    #[derive(Lexer, PartialEq)]
    #[lexer(extras = usize)]
    enum Token {
        #[token("a", |scanner| { scanner.extras += 1; scanner.emit(Token::Emitted) })]
        Own,
        Emitted,
    }
    let mut stream = Token::stream_map(&b"a"[..], |token| assert!(token == Token::Own));
    assert!(catch_unwind(AssertUnwindSafe(|| stream.next())).is_err());
    assert!(matches!(stream.next(), Some(Ok(()))));
    assert_eq!((stream.span(), *stream.extras()), (0..1, 1));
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

#[cfg(feature = "std")]
mod everywhere {
    use super::*;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Other), skip(r"\s", mode = _), skip("-", more = true))]
    #[lexer(skip("~", |_| -> () { panic!("in a skip") }))]
    enum Token {
        #[regex("[a-z]+", mode = _)]
        Name,
        #[token("!", |_| -> () { panic!("at once") })]
        #[token("?", |scanner| -> () {
            scanner.emit(Token::Emitted);
            scanner.bump(1);
            scanner.set_mode(TokenMode::Other);
            panic!("after some work")
        })]
        Bang,
        Emitted,
    }

    /// Each item or panic, with the span, the position and the mode after it.
    macro_rules! trace {
        ($from:ident.$next:ident) => {{
            let mut shown: Vec<String> = Vec::new();
            loop {
                let next = AssertUnwindSafe(|| $from.$next().map(Result::unwrap));
                let item: String = match catch_unwind(next) {
                    Ok(None) => break shown.join(", "),
                    Ok(Some(token)) => format!("{token:?}"),
                    Err(_) => "panic".to_owned(),
                };
                let (span, mode) = ($from.span(), $from.mode());
                shown.push(format!("{item} {span:?} {} {mode:?}", $from.position()));
            }
        }};
    }

    fn on_all_three(text: &str) -> String {
        let (mut scanner, mut feed) = (Token::lexer(text), Token::feed().lookahead(1));
        let mut stream = Token::stream(text.as_bytes()).lookahead(1);
        feed.push(text.as_bytes());
        feed.finish();
        let whole: String = trace!(scanner.next);
        assert_eq!([trace!(stream.next), trace!(feed.next_token)], [&*whole; 2]);
        whole
    }

    #[test]
    fn the_match_is_used_up_with_its_kept_text() {
        assert_eq!(on_all_three("-! b"), "panic 0..2 1:1 Code, Name 3..4 1:4 Code");
    }

    #[test]
    fn what_the_callback_did_stays_done() {
        assert_eq!(
            on_all_three("a\n-?xb"),
            "Name 0..1 1:1 Code, panic 2..5 2:1 Other, Emitted 5..5 2:4 Other, Name 5..6 2:4 Other"
        );
    }

    #[test]
    fn a_skip_leaves_kept_text_for_the_next_item() {
        assert_eq!(on_all_three("-~b"), "panic 0..2 1:1 Code, Name 0..3 1:1 Code");
    }

    #[test]
    fn a_panic_after_a_refused_request_still_ends_a_stream() {
        #[derive(Lexer, Debug)]
        enum Token {
            #[token("a", |scanner| scanner.upcoming(1).parse::<u8>().unwrap())]
            Digit(u8),
        }
        let mut stream = Token::stream(&b"a1"[..]);
        assert!(catch_unwind(AssertUnwindSafe(|| stream.next())).is_err());
        let error = stream.next();
        assert!(matches!(error, Some(Err(maxmunch::StreamError::BeyondLookahead { offset: 0 }))));
    }
}
