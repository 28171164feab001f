//! Callbacks that peek at tokens whose callbacks peek.

use maxmunch::{LexErrorKind, Lexer, Scanner};

/// The extras count the calls.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, skip " +")]
enum Token {
    #[token("not", not)]
    Not,
    NotIn,
    #[token("in")]
    In,
    #[token("x")]
    X,
    #[token("twice", peeks_twice)]
    Twice,
}
use Token::*;

fn not(scanner: &mut Scanner<'_, Token>) -> Token {
    scanner.extras += 1;
    scanner.next_if(|token| *token == In).map_or(Not, |_| NotIn)
}

fn peeks_twice(scanner: &mut Scanner<'_, Token>) {
    scanner.extras += 1;
    scanner.peek();
    scanner.bump(0);
    scanner.peek();
}

/// The items and the count of calls, for a parser that peeks or does not.
fn scan(text: &str, peeks: bool) -> (Vec<Result<Token, LexErrorKind>>, usize) {
    let mut scanner = Token::lexer(text);
    let items = std::iter::from_fn(|| {
        let peeked = peeks.then(|| scanner.peek().cloned());
        let item = scanner.next();
        assert!(peeked.is_none_or(|peeked| peeked == item));
        Some(item?.map_err(|error| error.kind))
    });
    (items.collect(), scanner.extras)
}

#[test]
fn a_peeked_callback_may_peek() {
    assert_eq!(scan("not not x", false), (vec![Ok(Not), Ok(Not), Ok(X)], 2));
    assert_eq!(scan("not x", true), (vec![Ok(Not), Ok(X)], 1));
    assert_eq!(scan("not not in not", false), (vec![Ok(Not), Ok(NotIn), Ok(Not)], 3));
}

#[test]
fn a_chain_of_64_gives_its_tokens() {
    for peeks in [false, true] {
        let (items, calls) = scan(&("not ".repeat(64) + "x"), peeks);
        assert_eq!(items, [vec![Ok(Not); 64], vec![Ok(X)]].concat());
        // Without an allocator, only one item can wait.
        assert!(if cfg!(feature = "alloc") { calls == 64 } else { calls > 64 });
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_longer_chain_is_cut_by_errors_and_needs_no_more_stack() {
    let (items, calls) = scan(&"not ".repeat(65 * 1000), true);
    let chain = [vec![Ok(Not); 64], vec![Err(LexErrorKind::TooDeep)]].concat();
    assert!(items.chunks(65).all(|items| items == chain));
    assert_eq!((items.len(), calls), (65 * 1000, 64 * 1000));
}

#[test]
fn callbacks_that_peek_twice_take_linear_time() {
    let (items, calls) = scan(&"twice ".repeat(200), false);
    assert!(items.len() == 200 && calls < 200 * 140, "{calls} calls");
}

#[test]
fn a_callback_that_makes_errors_may_peek() {
    #[derive(Lexer, Debug)]
    #[lexer(error(LexErrorKind, |scanner| { scanner.peek(); scanner.error_kind() }))]
    enum Token {
        #[token("a", |scanner| scanner.error_kind())]
        Kind(LexErrorKind),
        #[regex("[0-9]{3}")]
        Byte(u8),
    }
    assert_eq!(Token::lexer(&"?".repeat(10_000)).filter(Result::is_err).count(), 10_000);
    let items: Vec<_> = Token::lexer("300111a").collect();
    assert!(matches!(
        items[..],
        [
            Err(LexErrorKind::InvalidValue),
            Ok(Token::Byte(111)),
            Ok(Token::Kind(LexErrorKind::NoMatch))
        ]
    ));
}
