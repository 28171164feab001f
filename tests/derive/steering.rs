//! What a user does to a feed between two items: `set_mode` and `flush`.

use std::fmt::Debug;

use maxmunch::{Feed, LexError, Lexer, StreamError, Streamable};

/// All the items that the feed has now, each with its span.
fn drain<T>(feed: &mut Feed<T>) -> String
where
    T: Streamable<Failure = LexError>,
    for<'a> T::Token<'a>: Debug,
{
    let mut shown: Vec<String> = Vec::new();
    let name = |item: Result<T::Token<'_>, StreamError>| match item {
        Ok(token) => format!("{token:?}"),
        Err(StreamError::Lex(error)) => format!("!{:?}", error.kind),
        Err(StreamError::TokenTooLong { .. }) => "!TooLong".to_owned(),
        Err(other) => format!("<{other}>"),
    };
    while let Some(item) = feed.next_token().map(name) {
        shown.push(format!("{item}@{:?}", feed.span()));
        if item == "!TooLong" {
            break;
        }
    }
    shown.join(" ")
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Raw, Comment), skip "[ \n]+", skip(r"\$", more = true))]
#[lexer(skip(r"\(", push = Comment), skip("[^)]", mode = Comment), skip(r"\)", mode = Comment, pop))]
enum Command<'s> {
    #[token("raw")]
    Raw,
    #[regex("[0-9]+")]
    Number,
    #[regex("[^;]*;", mode = Raw, goto = Code)]
    Text(&'s str),
}

#[test]
fn a_new_mode_starts_after_the_last_item_wherever_the_input_was_cut() {
    let lead: String = " ".repeat(600);
    for rest in
        ["  1 x;", " (a (b) $ 1 x;", " \n\n \n                            \n 1 x;", "$$1 x;"]
    {
        let text: String = format!("{lead}raw{rest}");
        let digit: usize = text.find('1').unwrap();
        for cut in 603..=digit + 1 {
            let mut feed = Command::feed();
            feed.push(&text.as_bytes()[..cut]);
            assert_eq!(drain(&mut feed), "Raw@600..603");
            feed.position();
            feed.push(&text.as_bytes()[cut..]);
            feed.set_mode(CommandMode::Raw);
            feed.finish();
            assert_eq!(feed.next_token().unwrap().unwrap(), Command::Text(rest), "cut at {cut}");
            assert_eq!(feed.position().to_string(), "1:604");
            assert_eq!(drain(&mut feed), "");
        }
    }
}

#[test]
fn setting_the_mode_that_the_last_item_left_changes_nothing() {
    let (mut feed, mut shown) = (Command::feed(), String::new());
    for byte in b"1 (2 raw) raw" {
        feed.set_mode(CommandMode::Code);
        feed.push(&[*byte]);
        shown += &drain(&mut feed);
    }
    assert_eq!(shown, "Number@0..1Raw@10..13");
}

#[test]
fn skipped_text_is_scanned_again_up_to_the_limit() {
    for (limit, spaces) in [(4 << 20, 65_537), (1001, 1000)] {
        let mut feed = Command::feed().max_token_len(limit);
        feed.push(b"raw");
        for _ in 0..spaces / 10 {
            feed.push(b"(        )");
            assert!(["Raw@0..3", ""].contains(&&*drain(&mut feed)));
        }
        feed.push(" ".repeat(spaces % 10).as_bytes());
        assert_eq!((drain(&mut feed), feed.unread().len()), (String::new(), spaces));
        feed.set_mode(CommandMode::Raw);
        feed.push(b";");
        assert!(
            matches!(feed.next_token(), Some(Ok(Command::Text(text))) if text.len() == spaces + 1)
        );
    }
}

#[test]
fn a_change_of_mode_after_more_skipped_text_is_an_error() {
    let mut feed = Command::feed().max_token_len(1000);
    feed.push(format!("raw{}1", "(        )".repeat(500)).as_bytes());
    assert_eq!(drain(&mut feed), "Raw@0..3");
    feed.push(b";");
    feed.set_mode(CommandMode::Raw);
    let error = feed.next_token().unwrap().unwrap_err();
    assert!(matches!(error, StreamError::SkipTooLong { offset: 3, limit: 1000 }));
    assert_eq!(drain(&mut feed), r#"Text("1;")@5003..5005"#);
}

#[derive(Lexer, Debug)]
#[lexer(modes(Keys, Paste), skip(r"\$", more = true))]
enum Key<'s> {
    #[token("\x1B")]
    Escape,
    #[token("\x1B[A")]
    Up,
    #[regex(r"[A-Zé\[]")]
    Char(char),
    #[token("<", push = Paste)]
    Open,
    #[regex("[^>]+", mode = Paste)]
    Pasted(&'s str),
    #[token(">", mode = Paste, pop)]
    Close,
    #[token("%", |scanner| scanner.remainder())]
    Rest(&'s str),
    #[lexer(eof)]
    End,
}

/// Pushes the pieces with a flush after each, and takes the items at once or only at the end.
fn flushed(pieces: &[&[u8]]) -> String {
    let [eager, late] = [true, false].map(|is_eager| {
        let (mut feed, mut shown) = (Key::feed().lookahead(50), Vec::new());
        for piece in pieces {
            feed.push(piece);
            shown.extend(is_eager.then(|| drain(&mut feed)));
            feed.flush();
            shown.extend(is_eager.then(|| drain(&mut feed)));
        }
        shown.push(drain(&mut feed));
        shown.retain(|items| !items.is_empty());
        shown.join(" ")
    });
    assert_eq!(eager, late);
    eager
}

#[test]
fn a_flush_decides_a_lone_escape() {
    let mut feed = Key::feed();
    feed.push(b"\x1B");
    assert_eq!(drain(&mut feed), "");
    feed.flush();
    assert_eq!(drain(&mut feed), "Escape@0..1");
    feed.push(b"\x1B[");
    assert_eq!(drain(&mut feed), "");
    feed.push(b"A");
    feed.finish();
    feed.flush();
    assert_eq!(drain(&mut feed), "Up@1..4 End@4..4");
}

#[test]
fn no_token_goes_on_past_a_flush() {
    assert_eq!(flushed(&[b"\x1B[", b"", b"A"]), "Escape@0..1 Char('[')@1..2 Char('A')@2..3");
    assert_eq!(
        flushed(&[b"<a", b"b>"]),
        r#"Open@0..1 Pasted("a")@1..2 Pasted("b")@2..3 Close@3..4"#
    );
    assert_eq!(flushed(&[b"$$", b"<"]), "!Unfinished@0..2 Open@2..3");
    assert_eq!(flushed(&[b"%<", b"a"]), r#"Rest("<")@0..1 Open@1..2 Pasted("a")@2..3"#);
}

#[test]
fn a_character_that_is_cut_waits_through_a_flush() {
    assert_eq!(flushed(&[b"\x1B\xC3", b"\xA9"]), "Escape@0..1 Char('é')@1..3");
    assert_eq!(flushed(&[b"\x1B\xC3", b"A"]), "Escape@0..1 <invalid UTF-8 at byte 1>@1..1");
}

#[test]
fn what_failed_before_a_flush_may_match_after_it() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<[^>]*>")]
        Tag,
        #[token("<")]
        Less,
    }
    // The failures wake the guard, and the lengths put the flush on and between its stations.
    for len in 500..540 {
        let mut feed = Token::feed();
        feed.push("<".repeat(len).as_bytes());
        feed.flush();
        feed.push(format!("{}>", "<".repeat(2000)).as_bytes());
        assert!(drain(&mut feed).ends_with(&format!("..{len} Tag@{len}..{}", len + 2001)));
    }
}

#[derive(Lexer, Debug)]
#[lexer(modes(Line, Discard), skip "[ \n]")]
#[lexer(skip("[^\n]", mode = Discard), skip("\n", mode = Discard, goto = Line))]
enum Request<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex("#[^\n]*\n")]
    Line(&'s str),
}

#[test]
fn a_flush_drops_an_overlong_token_and_goes_on() {
    for (pushed, rest) in
        [("abcdefghijkl", r#"Word("xy")@12..14"#), ("abcdefghij k", r#"Word("kxy")@11..14"#)]
    {
        let mut feed = Request::feed().max_token_len(4);
        feed.push(pushed.as_bytes());
        assert_eq!([drain(&mut feed), drain(&mut feed)], ["!TooLong@0..4", ""]);
        feed.flush();
        feed.push(b"xy ");
        assert_eq!(drain(&mut feed), rest);
    }
}

#[test]
fn a_flush_that_came_first_also_gets_past_an_overlong_token() {
    let mut feed = Request::feed().max_token_len(4);
    feed.push(b"abcdefghij k");
    feed.flush();
    assert_eq!([drain(&mut feed), drain(&mut feed)], ["!TooLong@0..4", r#"Word("k")@11..12"#]);
}

#[test]
fn a_flush_after_the_finish_still_reports_a_cut_character() {
    let mut feed = Request::feed().max_token_len(4);
    feed.push(b"abcdefghij");
    assert_eq!(drain(&mut feed), "!TooLong@0..4");
    feed.push(b"k\xC3");
    feed.finish();
    feed.flush();
    assert_eq!(drain(&mut feed), "<invalid UTF-8 at byte 11>@11..11");
}

#[test]
fn input_that_was_dropped_still_counts() {
    let mut feed = Request::feed().max_token_len(4);
    feed.push(b"abcdefghij");
    assert_eq!(drain(&mut feed), "!TooLong@0..4");
    "é\r\n".repeat(100).as_bytes().chunks(3).for_each(|piece| feed.push(piece));
    feed.push(b"ab\xC3");
    assert_eq!((feed.slice(), feed.unread()), ("abcd", &b"abcdefghij"[..]));
    assert_eq!(drain(&mut feed), "");
    feed.flush();
    feed.push(b"\xA9 ");
    assert_eq!(feed.next_token().unwrap().unwrap().to_text(), "é");
    assert_eq!((feed.span(), feed.position().to_string()), (412..414, "101:3".to_owned()));
}

impl Request<'_> {
    fn to_text(&self) -> String {
        let (Request::Word(text) | Request::Line(text)) = self;
        (*text).to_owned()
    }
}

#[test]
fn a_mode_discards_the_rest_of_an_overlong_line_however_it_is_cut() {
    let text: &str = "a\n#0123456789abcdef\nb ééééééééé c\n#ok\n";
    for (len, sets_first) in (1..=text.len()).flat_map(|len| [(len, false), (len, true)]) {
        let (mut feed, mut seen) = (Request::feed().max_token_len(6), Vec::new());
        for piece in text.as_bytes().chunks(len) {
            feed.push(piece);
            while let Some(item) = feed.next_token() {
                let item: Option<String> = item.ok().map(|token| token.to_text());
                seen.push(format!("{} {}", feed.position(), item.as_deref().unwrap_or("!")));
                if item.is_none() {
                    if sets_first {
                        feed.set_mode(RequestMode::Discard);
                    }
                    feed.flush();
                    feed.set_mode(RequestMode::Discard);
                }
            }
        }
        assert_eq!(seen, ["1:1 a", "2:1 !", "3:1 b", "3:3 !", "4:1 #ok\n"], "pieces of {len}");
    }
}
