use std::panic::{AssertUnwindSafe, catch_unwind};

use maxmunch::{LexError, LexErrorKind, Lexer, Scanner};

use crate::show;

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(extras = u8, skip " ")]
enum Token {
    #[regex("[a-z]+", |scanner| scanner.extras += 1)]
    Word,
}

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(extras = u32)]
enum Letter {
    #[regex(".")]
    Any(char),
}

#[test]
fn the_scanner_shows_where_it_is() {
    let mut scanner = Token::lexer("ab cd é ");
    assert_eq!((scanner.span(), scanner.slice()), (0..0, ""));
    scanner.nth(1);
    assert_eq!(
        (scanner.span(), scanner.slice(), scanner.remainder(), scanner.source()),
        (3..5, "cd", " é ", "ab cd é ")
    );
    assert_eq!([2, 3, 99].map(|len| scanner.upcoming(len)), [" ", " é", " é "]);
    assert_eq!(scanner.next().unwrap().unwrap_err().to_string(), "unexpected input at bytes 6..8");
    assert_eq!((scanner.next(), scanner.next(), scanner.span()), (None, None, 9..9));
}

#[test]
fn a_bad_bump_or_seek_panics_and_changes_nothing() {
    let mut scanner = Token::lexer("ab é c");
    scanner.next();
    scanner.peek();
    for len in [2, 6, usize::MAX, usize::MAX - 1] {
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(len))).is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.seek(len.saturating_add(2)))).is_err());
        assert_eq!(scanner.span(), 0..2);
    }
    assert_eq!(show(scanner), "!NoMatch@3..5 Word@6..7");
}

#[test]
fn a_peek_runs_the_callback_once_and_keeps_the_span() {
    let mut scanner = Token::lexer("ab cd");
    scanner.next();
    assert_eq!(
        [scanner.peek().cloned(), scanner.peek().cloned()],
        [Some(Ok(Token::Word)), Some(Ok(Token::Word))]
    );
    assert_eq!((scanner.slice(), scanner.remainder()), ("ab", " cd"));
    assert_eq!((scanner.next(), scanner.slice(), scanner.extras), (Some(Ok(Token::Word)), "cd", 2));
    assert_eq!((scanner.peek().cloned(), scanner.slice()), (None, "cd"));
}

#[test]
fn seek_goes_on_even_after_the_end() {
    let mut scanner = Token::lexer("ab cd");
    assert_eq!(scanner.by_ref().count(), 2);
    scanner.seek(1);
    assert_eq!(show(scanner), "Word@1..2 Word@3..5");
}

#[test]
fn morph_and_clone_go_on_from_the_current_token() {
    let text = "ab ".repeat(85) + &"? ".repeat(9000);
    let mut scanner = Token::lexer(&text);
    scanner.nth(3084);
    scanner.peek();
    assert_eq!(scanner.clone().count(), 6000);
    let mut letters: Scanner<'_, Letter> = scanner.morph();
    assert_eq!((letters.extras, letters.slice()), (85, "?"));
    assert_eq!((letters.next(), letters.span()), (Some(Ok(Letter::Any(' '))), 6254..6255));
    assert_eq!(letters.morph_map_extras::<Token, _>(|_| 0).count(), 6000);
}

#[test]
fn triples_have_the_shape_that_parser_generators_take() {
    let triples: Vec<_> = Token::lexer("ab ?").triples().collect();
    assert_eq!(triples, [Ok((0, Token::Word, 2)), Err(LexError::new(LexErrorKind::NoMatch, 3..4))]);
}

#[test]
fn a_scanner_crosses_threads_and_lets_go_of_its_source() {
    let mut text = String::from("ab\ncd");
    let mut scanner = Token::lexer(&text);
    scanner.nth(2);
    fn shareable(_: &(impl Send + Sync)) {}
    shareable(&scanner);
    assert_eq!(scanner.position().line, 2);
    text.clear();
}
