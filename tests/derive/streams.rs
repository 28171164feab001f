use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use maxmunch::{Lexer, Scanner, Stream, StreamError};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(extras = usize, skip r"\s+")]
enum Token {
    #[regex(r"\p{L}+", |scanner| scanner.extras += scanner.position().line)]
    Word,
    #[token(";")]
    Semi,
    #[token("=")]
    Assign,
    #[token("===")]
    Same,
    #[regex("'[^']*'")]
    Text(String),
    #[regex("[0-9]:", counted)]
    Counted(String),
    #[token("%", |scanner| scanner.remainder().len())]
    Rest(usize),
    #[token("@", |scanner| scanner.source().len())]
    #[token("^", |scanner| scanner.peek().iter().count())]
    #[token("&", |scanner| scanner.clone().count())]
    Whole(usize),
    #[token("+", |scanner| scanner.emit(Token::Semi))]
    Plus,
}

fn counted(scanner: &mut Scanner<'_, Token>) -> Option<String> {
    let body = scanner.upcoming(scanner.slice()[..1].parse().ok()?);
    scanner.bump(body.len());
    Some(body.to_owned())
}

/// Gives one scripted result for each read, and then the end.
struct Script(VecDeque<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().map_or(Ok(0), |bytes| bytes?.as_slice().read(buffer))
    }
}

fn pieces(bytes: &[u8], len: usize) -> Script {
    Script(bytes.chunks(len).map(|chunk| Ok(chunk.to_vec())).collect())
}

fn show(mut stream: Stream<Token, impl Read>) -> String {
    let mut shown = Vec::new();
    while let Some(item) = stream.next() {
        shown.push(item.map_or_else(
            |error| format!("<{error}>"),
            |token| format!("{token:?}@{:?}", stream.span()),
        ));
    }
    assert!(stream.next().is_none());
    shown.join(" ")
}

/// What a stream gives, which must not depend on the length of the reads.
fn however_cut(bytes: &[u8], set_up: fn(Stream<Token, Script>) -> Stream<Token, Script>) -> String {
    let whole = show(set_up(Token::stream(pieces(bytes, 4096))));
    for len in 1..bytes.len() {
        assert_eq!(show(set_up(Token::stream(pieces(bytes, len)))), whole, "reads of {len}");
    }
    whole
}

#[test]
fn every_way_of_cutting_gives_the_items_of_the_whole() {
    let text = "\u{FEFF}é=='\r\n'+🦀я";
    let mut whole = Token::lexer(text);
    let expected: Vec<_> = std::iter::from_fn(|| {
        Some((whole.next()?.ok(), whole.span(), whole.slice().to_owned(), whole.position()))
    })
    .collect();
    for cuts in (0..1u32 << (text.len() - 1)).step_by(17) {
        let mut offset = 0;
        let reads = text.as_bytes().split_inclusive(|_| (cuts >> offset & 1 == 1, offset += 1).0);
        let mut stream = Token::stream(Script(reads.map(|read| Ok(read.to_vec())).collect()));
        let found: Vec<_> = std::iter::from_fn(|| {
            Some((stream.next()?.ok(), stream.span(), stream.slice().to_owned(), stream.position()))
        })
        .collect();
        assert_eq!((&found, *stream.extras()), (&expected, whole.extras));
    }
}

#[test]
fn positions_survive_the_buffer_being_cut() {
    let text = "один\r\nдва три\r".repeat(300);
    let (mut whole, mut stream) = (Token::lexer(&text), Token::stream(pieces(text.as_bytes(), 3)));
    while whole.nth(6).is_some() && stream.nth(6).is_some() {
        assert_eq!((stream.span(), stream.position()), (whole.span(), whole.position()));
    }
    assert_eq!(whole.position().line, 601);
}

#[test]
fn a_token_comes_as_soon_as_it_is_decided() {
    struct Prompt<'a>(&'a [u8], &'a Cell<usize>);
    impl Read for Prompt<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1.set(self.1.get() + 1);
            self.0.read(&mut buffer[..1])
        }
    }
    let reads = Cell::new(0);
    let stream = Token::stream(Prompt(b";ab===='x'?==;", &reads));
    assert_eq!(stream.map(|_| reads.get()).collect::<Vec<_>>(), [1, 4, 6, 8, 10, 11, 14, 14, 14]);
}

#[test]
fn invalid_utf8_comes_after_the_tokens_that_it_cannot_have_continued() {
    assert_eq!(however_cut(b"drop users\xE9_old", |s| s), "Word@0..4 <invalid UTF-8 at byte 10>");
    assert_eq!(however_cut(b"a ==\xFF", |s| s), "Word@0..1 <invalid UTF-8 at byte 4>");
    assert_eq!(however_cut(b"a;\xFF", |s| s), "Word@0..1 Semi@1..2 <invalid UTF-8 at byte 2>");
    assert_eq!(however_cut(b"a \xD1", |s| s), "Word@0..1 <invalid UTF-8 at byte 2>");
    assert_eq!(however_cut(b"a b\xD1", |s| s), "Word@0..1 <invalid UTF-8 at byte 3>");
    assert_eq!(however_cut(b"2:a\xFF", |s| s.lookahead(2)), "<invalid UTF-8 at byte 3>");

    let mut stream = Token::stream(&b"drop users\xE9_old"[..]);
    assert!(stream.nth(1).unwrap().is_err());
    assert_eq!((stream.span(), stream.slice()), (5..10, "users"));
    assert_eq!(stream.into_parts().1, b" users\xE9_old");
}

#[test]
fn invalid_utf8_decides_no_condition_and_no_capture() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", not_followed_by = r"\w")]
        Last,
        #[regex(r"(?<last>b)\b|(?<inner>b)")]
        Split { last: Option<char>, inner: Option<char> },
    }
    for bytes in [b"a\xE9.", b"b\xE9."] {
        let items: Vec<_> = Token::stream(&bytes[..]).collect();
        assert!(matches!(items[..], [Err(StreamError::InvalidUtf8 { offset: 1 })]), "{items:?}");
    }
}

#[test]
fn a_read_error_comes_after_the_decided_tokens_and_interruptions_are_retried() {
    let reads = [
        Ok(b"a".to_vec()),
        Err(ErrorKind::Interrupted.into()),
        Ok(b"b; c".to_vec()),
        Err(io::Error::other("gone")),
        Ok(b"d".to_vec()),
    ];
    assert_eq!(
        show(Token::stream(Script(reads.into()))),
        "Word@0..2 Semi@2..3 <cannot read past byte 5: gone>"
    );
}

#[test]
fn a_read_error_counts_the_bytes_of_a_cut_character_and_gives_its_cause_once() {
    let reads = [Ok(b"a\xC3".to_vec()), Err(io::Error::other("gone"))];
    let error = Token::stream(Script(reads.into())).next().unwrap().unwrap_err();
    assert!(matches!(error, StreamError::Io { offset: 2, .. }));
    assert_eq!(error.to_string(), "cannot read past byte 2: gone");
    assert!(std::error::Error::source(&error).is_none());
}

#[test]
fn a_callback_may_seek_within_its_lexeme_and_the_lookahead() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Path), skip " ")]
    #[lexer(skip("[^a-z/]", |s| s.seek(s.span().start), mode = Path, pop))]
    enum Token {
        #[token("/", push = Path)]
        #[regex("[a-z/]+", mode = Path)]
        Path,
        #[regex("[0-9é]+")]
        Number,
        #[token("+", |s| s.seek(s.span().end + 2))]
        #[token(">", |s| s.seek(s.span().end + 3))]
        #[token("<", |s| s.seek(s.span().start - 1))]
        Jump,
    }
    let text: &str = "/a/bé1 /c 2+..3";
    let whole: Vec<_> =
        Token::lexer(text).spanned().map(|(item, span)| (item.ok(), span)).collect();
    assert_eq!((whole.len(), &whole[2]), (8, &(Some(Token::Number), 4..7)));
    for len in 1..=text.len() {
        let stream = Token::stream(pieces(text.as_bytes(), len)).lookahead(2).spanned();
        assert_eq!(stream.map(|(item, span)| (item.ok(), span)).collect::<Vec<_>>(), whole);
    }
    for text in ["1>....", "1<"] {
        let error = Token::stream(text.as_bytes()).lookahead(2).last();
        assert!(matches!(error, Some(Err(StreamError::BeyondLookahead { offset: 1 }))));
    }
}

#[test]
fn tokens_that_only_the_eof_callback_emits_come_before_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        Dedent,
        #[lexer(eof, callback = |scanner| scanner.emit(Token::Dedent))]
        End,
    }
    assert!(Token::lexer("a").flatten().eq([Token::A, Token::Dedent, Token::End]));
    assert!(Token::stream(&b"a"[..]).flatten().eq([Token::A, Token::Dedent, Token::End]));
}

#[test]
fn the_token_limit_is_exact() {
    let too_long = "<the token at byte 6 runs past the limit of 5 bytes>";
    assert_eq!(
        however_cut("abcde🦀".as_bytes(), |s| s.max_token_len(5)),
        "Word@0..5 <unexpected input at bytes 5..9>"
    );
    assert_eq!(
        however_cut(b"abcde abcdef g", |s| s.max_token_len(5)),
        format!("Word@0..5 {too_long}")
    );
    assert_eq!(
        however_cut(b"abcde;'never closed", |s| s.max_token_len(5)),
        format!("Word@0..5 Semi@5..6 {too_long}")
    );
}

#[test]
fn a_callback_sees_exactly_the_lookahead() {
    let beyond = "Semi@0..1 <the callback of the token at byte 1 asked for input beyond the stream's lookahead>";
    assert_eq!(
        however_cut(b";3:a;b;", |s| s.lookahead(3)),
        r#"Semi@0..1 Counted("a;b")@1..6 Semi@6..7"#
    );
    assert_eq!(however_cut(b";9:a", |s| s.lookahead(3)), r#"Semi@0..1 Counted("a")@1..4"#);
    assert_eq!(however_cut(b";4:a;b;;", |s| s.lookahead(3)), beyond);
    assert_eq!(
        however_cut(b";%;;", |s| s.lookahead(3)),
        "Semi@0..1 Rest(2)@1..2 Semi@2..3 Semi@3..4"
    );
    assert_eq!(however_cut(b";%;;;", |s| s.lookahead(3)), beyond);
    for text in [b";%", b";@", b";^", b";&"] {
        assert_eq!(however_cut(text, |s| s), beyond);
    }
}

#[test]
fn a_long_token_in_small_reads_is_not_scanned_again() {
    // Scanning afresh after each read would take 10^11 steps.
    let text = format!("'{}'", "x".repeat(500_000));
    let mut stream = Token::stream(pieces(text.as_bytes(), 1));
    assert_eq!(stream.next().unwrap().unwrap(), Token::Text(text));
}

#[test]
fn tokens_that_borrow_are_converted() {
    #[derive(Lexer)]
    #[lexer(utf8 = false, skip " ")]
    enum Bytes<'s> {
        #[regex(b"[^ ]+")]
        Run(&'s [u8]),
    }
    let mut runs = Vec::new();
    let stream =
        Bytes::stream_map(pieces(b"a \xFFb", 1), |Bytes::Run(run)| runs.push(run.to_vec()));
    assert_eq!((stream.flatten().count(), runs), (2, vec![b"a".to_vec(), b"\xFFb".to_vec()]));
}

#[test]
fn a_callback_that_loops_over_the_input_ends() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Looping {
        #[token("a", |scanner| while !scanner.upcoming(1).is_empty() { scanner.bump(1) })]
        #[token("b", |scanner| while scanner.upcoming(1) != ";" { scanner.bump(1) })]
        Run,
    }
    let first = |text: &'static str| Looping::stream(text.as_bytes()).lookahead(4).next();
    assert!(matches!(first("a12345678;"), Some(Err(StreamError::BeyondLookahead { offset: 0 }))));
    assert!(std::panic::catch_unwind(|| first("b12345678;")).is_err());
}

#[test]
fn a_long_lookahead_meets_the_limit_however_the_reads_are_cut() {
    #[derive(Lexer, Debug)]
    enum Angles {
        #[token("<", followed_by = "[^>]*>")]
        Open,
        #[regex("<=|x")]
        Other,
    }
    let text = "x<=".to_owned() + &"x".repeat(100);
    let [whole, bytes] = [4096, 1].map(|len| {
        format!(
            "{:?}",
            Angles::stream(pieces(text.as_bytes(), len)).max_token_len(64).collect::<Vec<_>>()
        )
    });
    assert_eq!(whole, bytes);
}
