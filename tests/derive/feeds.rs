//! What only a feed does. `tests/model` holds its items against a reference.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Arc;

use maxmunch::{Lexer, StreamError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex("[0-9]+", |scanner| {
        let (first, rest) = scanner.slice().split_at(1);
        scanner.emit(Token::Word(first));
        rest
    })]
    Digits(&'s str),
    #[token("\n")]
    Newline,
}

#[test]
fn tokens_that_wait_keep_their_text_while_the_buffer_grows() {
    let mut feed = Token::feed();
    feed.push(b"123 ");
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word("1"));
    for _ in 0..100 {
        feed.push(&[b'x'; 1000]);
    }
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Digits("23"));
    assert_eq!((feed.span(), feed.slice()), (0..3, "123"));
    feed.finish();
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word(&"x".repeat(100_000)));
}

#[test]
fn the_unread_bytes_need_not_be_text() {
    let mut feed = Token::feed();
    feed.push(b"size\n \xFF\x00");
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word("size"));
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Newline);
    feed.push(b"\xC3");
    assert_eq!(feed.unread(), b" \xFF\x00\xC3");
    assert!(matches!(feed.next_token(), Some(Err(StreamError::InvalidUtf8 { offset: 6 }))));
    assert!(feed.next_token().is_none());
}

#[test]
fn a_flush_does_not_end_a_token_at_a_bad_byte() {
    let mut feed = Token::feed();
    feed.push(b"users\xE9_old");
    feed.flush();
    assert!(matches!(feed.next_token(), Some(Err(StreamError::InvalidUtf8 { offset: 5 }))));
    assert_eq!(feed.unread(), b"users\xE9_old");
}

#[test]
fn a_push_after_the_end_panics_and_changes_nothing() {
    let mut feed = Token::feed();
    feed.push(b"ab");
    feed.finish();
    assert!(catch_unwind(AssertUnwindSafe(|| feed.push(b"c"))).is_err());
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word("ab"));
}

#[test]
fn a_line_end_that_is_cut_counts_once() {
    #[derive(Lexer)]
    #[lexer(skip "[\r\n]")]
    enum Lines {
        #[token("x")]
        X,
    }
    let mut feed = Lines::feed();
    for piece in ["x\r", "\n", "x"] {
        feed.push(piece.as_bytes());
        while feed.next_token().is_some() {}
        feed.position();
    }
    assert_eq!(feed.position().to_string(), "2:2");
}

#[test]
fn the_unread_bytes_include_a_long_token_that_waits() {
    let text: String = "1".repeat(70_000) + "\n";
    let mut feed = Token::feed();
    feed.push(text.as_bytes());
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word("1"));
    assert_eq!(feed.unread(), text.as_bytes());
    assert!(matches!(feed.next_token(), Some(Ok(Token::Digits(_)))));
    assert_eq!(feed.unread(), b"\n");
}

#[test]
fn the_unread_bytes_are_the_same_however_characters_are_cut() {
    let bytes: &[u8] = b"a\n\xC3\xA9b\xF0\x9F\xA6\x80c\xE2\x82d\xC3\xA9";
    for len in 1..bytes.len() {
        let mut feed = Token::feed();
        for (index, piece) in bytes.chunks(len).enumerate() {
            feed.push(piece);
            assert_eq!(feed.unread(), &bytes[..index * len + piece.len()]);
        }
        let last = std::iter::from_fn(|| feed.next_token().map(Result::err)).last();
        assert!(matches!(last, Some(Some(StreamError::InvalidUtf8 { offset: 10 }))), "{len}");
    }
}

#[test]
fn owned_fields_without_from_str_take_the_lexeme() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Owned {
        #[regex("a+")]
        Boxed(Box<str>),
        #[regex("b+")]
        Counted(Rc<str>),
        #[regex("c+")]
        Shared(Arc<str>),
        #[regex("d(?<bytes>é)")]
        Bytes { bytes: Vec<u8> },
        #[regex("(?<boxed>e)(?<counted>f)(?<shared>g)")]
        Slices { boxed: Box<[u8]>, counted: Rc<[u8]>, shared: Arc<[u8]> },
    }
    let expected = [
        Owned::Boxed("aa".into()),
        Owned::Counted("b".into()),
        Owned::Shared("c".into()),
        Owned::Bytes { bytes: "é".into() },
        Owned::Slices { boxed: (*b"e").into(), counted: (*b"f").into(), shared: (*b"g").into() },
    ];
    assert!(Owned::lexer("aabcdéefg").eq(expected.map(Ok)));
}

#[test]
fn a_scanner_swapped_in_by_a_callback_does_not_move_the_feed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "\n")]
    enum Token {
        #[token("a", |scanner| *scanner = Token::lexer("\n"))]
        Swap,
    }
    let mut feed = Token::feed();
    feed.push(&[b'\n'; 1000]);
    assert!(feed.next_token().is_none());
    feed.push(b"a\n");
    assert!(matches!(feed.next_token(), Some(Err(StreamError::BeyondLookahead { offset: 1000 }))));
    assert_eq!(feed.position().line, 1001);
}

#[test]
fn an_assertion_sees_the_character_before_input_that_was_discarded() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    enum Token {
        #[regex("[é\n]")]
        Other,
        #[regex("(?m)^#")]
        LineStart,
        #[regex(r"\b#")]
        AfterWord,
    }
    for (before, token) in [("\n", Token::LineStart), ("é", Token::AfterWord)] {
        let mut feed = Token::feed();
        feed.push(before.repeat(1000).as_bytes());
        assert_eq!(std::iter::from_fn(|| feed.next_token().map(drop)).count(), 1000);
        feed.push(b"#");
        feed.finish();
        assert_eq!(feed.next_token().unwrap().unwrap(), token);
    }
}

#[test]
fn only_a_callback_makes_a_token_wait_for_the_lookahead() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code), error(usize, |scanner| scanner.upcoming(8).len()))]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex("[a-z]+;")] Line(std::borrow::Cow<'s, str>),
        #[regex("[0-9]{3}")] Number(u8),
        #[token("=", goto = Code)] Sign(String),
        #[token("!", |_| ())] Called,
    }
    for (text, waits) in
        [("ping;", false), ("255", false), ("=", false), ("!", true), ("256", true), ("?", true)]
    {
        let mut feed = Token::feed().lookahead(8);
        feed.push(text.as_bytes());
        assert_eq!(feed.next_token().is_none(), waits, "{text}");
        feed.push(b"a;a;a;a;");
        assert!(matches!(feed.next_token(), Some(Ok(_) | Err(StreamError::Lex(8)))), "{text}");
    }
}

#[cfg(target_pointer_width = "32")]
#[test]
#[ignore = "it scans 4 GiB; run it in release"]
fn input_that_offsets_cannot_count_is_an_error() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("x")]
        X,
    }
    let (mut feed, line) = (Token::feed(), " ".repeat((1 << 16) - 1) + "x");
    for _ in 1..1 << 16 {
        feed.push(line.as_bytes());
        assert!(matches!(feed.next_token(), Some(Ok(Token::X))));
    }
    feed.push(line.as_bytes());
    feed.push(b"x");
    feed.finish();
    assert!(matches!(feed.next_token(), Some(Err(StreamError::InputTooLong { .. }))));
    assert!(feed.next_token().is_none());
}
