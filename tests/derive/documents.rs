//! `Document`, on lexers that each depend on the text in another way.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use maxmunch::__private::bytes_scanned;
use maxmunch::{Document, LexError, LexErrorKind, Lexer, Scanner, Span, TokenEdit};

use crate::edits::{self, Subject};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Kind, modes(Code, Template), skip r"\s+", skip r"(?s)/\*.*?\*/", skip r"//[^\r\n]*")]
#[rustfmt::skip]
enum Script {
    #[regex("[a-zé]+")] Name,
    #[regex(r"(?m)^[A-Z]+")] Label,
    #[regex("[a-z]+", followed_by = r"[ 0-9]*\(", priority = 9)] Call,
    #[regex("[0-9]+")] Number(u8),
    #[regex(r#""[^"]*""#)] Text(String),
    #[regex("/[a-z ]+/", not_after(Name, Number))] Regex,
    #[regex(r"[/*();=.]")] Sign,
    #[regex(r"\.{50}")] Dots,
    #[token("`", push = Template)] #[token("`", mode = Template, pop)] Tick,
    #[token("${", mode = Template, push = Code)] Open,
    #[token("}", pop)] Close,
    #[regex(r"[^`$]+|\$", mode = Template)] Part,
    #[lexer(eof, after(Name))] End,
}

const PIECES: &[&str] = &[
    "/*",
    "*/",
    "*",
    "/",
    "\"",
    "`",
    "${",
    "}",
    "(",
    "\r",
    "\n",
    "\r\n",
    "\u{FEFF}",
    "a",
    "é",
    "A",
    "7",
    "999",
    " ",
    "?",
    "//",
    "<",
    ">",
    "!",
    "#",
    "@",
    "%",
    "&",
    "^",
    "~",
    ".........................",
];

fn code(len: usize, rare: &[&str], seed: u64) -> String {
    let usual = [
        "total = ",
        "f (12);\r\n",
        "/* it */ ",
        "\"a b\" ",
        "`x ${ y } z` ",
        "é / 3\n",
        "GO ",
        "// no\n",
    ];
    let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
    while text.len() < len {
        let pieces = if rare.is_empty() || rng.usize(..300) > 0 { &usual[..] } else { rare };
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

fn wander<T: Subject>(rare: &[&str]) {
    for seed in 0..4 {
        edits::wander::<T>(
            &code([0, 300, 5_000, 9_000][seed as usize], rare, seed),
            PIECES,
            80,
            seed,
        );
    }
}

#[test]
fn modes_conditions_lookahead_and_lazy_rules() {
    wander::<Script>(&["?", "999 ", "}"]);
}

/// A lexer for words and signs, in which `#` has the given callback and `@` gives the extras.
macro_rules! wander_with {
    ($($name:ident: $callback:expr;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(kind = Kind, extras = usize, modes(Only), skip r"\s+", skip("~", more = true))]
            #[rustfmt::skip]
            enum Token {
                #[regex(r"\w+")] Word,
                #[regex(r"[^\w\s#@~<>]")] Sign,
                #[token("<", push = Only)] Open,
                #[token(">", pop)] Close,
                #[regex("#[a-z ]*", callback)] Called(usize),
                #[token("@", |scanner| scanner.extras)] Extras(usize),
            }
            fn callback(scanner: &mut Scanner<'_, Token>) -> Result<usize, LexError> {
                let callback: fn(&mut Scanner<'_, Token>) -> Result<usize, LexError> = $callback;
                callback(scanner)
            }
            wander::<Token>(&["#", "# ", "@", "<", ">", "~", &format!("#{};", "a ".repeat(40))]);
        }
    )*};
}

wander_with! {
    a_callback_may_read_the_remainder: |scanner| Ok(scanner.remainder().find('!').unwrap_or(0));
    a_callback_may_read_far_ahead: |scanner| Ok(scanner.upcoming(2500).matches('a').count());
    a_callback_may_read_the_source: |scanner| Ok(scanner.source().matches('é').count());
    a_value_may_hold_an_offset: |scanner| Ok(scanner.span().start);
    a_value_may_hold_a_line: |scanner| Ok(scanner.position().line);
    a_value_may_hold_where_a_mode_opened: |scanner| Ok(scanner.mode_opened_at().unwrap_or(0));
    extras_may_count: |scanner| {
        scanner.extras = (scanner.extras + scanner.slice().len()) % 3;
        Ok(scanner.extras)
    };
    extras_may_hold_an_offset: |scanner| {
        scanner.extras = scanner.span().start;
        Ok(0)
    };
    an_error_may_be_elsewhere: |scanner| Err(LexError::new(LexErrorKind::Rejected, 1..scanner.slice().len()));
    a_callback_may_bump: |scanner| {
        scanner.bump(scanner.upcoming(2100).len());
        Ok(0)
    };
    a_callback_may_give_back: |scanner| {
        let len = scanner.slice().len();
        scanner.give_back(len - 1);
        Ok(len)
    };
    a_callback_may_emit: |scanner| {
        scanner.emit(Token::Word);
        Ok(0)
    };
    a_callback_may_scan_a_clone: |scanner| {
        let mut clone = scanner.clone();
        clone.extras += 1;
        Ok(clone.take(if scanner.extras == 0 { 600 } else { 0 }).filter(|item| *item == Ok(Token::Word)).count())
    };
    a_callback_may_scan_ahead_and_rewind: |scanner| {
        if scanner.extras > 0 {
            return Ok(0);
        }
        let start = scanner.checkpoint();
        scanner.extras = 1;
        let words = scanner.take(600).filter(|item| *item == Ok(Token::Word)).count();
        scanner.rewind(&start);
        Ok(words)
    };
}

/// Each of these reads past the end of its stretch, wherever that falls.
#[test]
fn what_a_callback_read_and_let_go_still_counts() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " ")]
    #[rustfmt::skip]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex("[0-9]+", |_| ())] Number,
        #[regex("#[a-z ]*", gives_back)] Back(usize),
        #[token("@", peeks)] Peek(bool),
        #[token("%", |scanner| scanner.set_mode(()))] Sign,
    }
    fn gives_back(scanner: &mut Scanner<'_, Token>) -> usize {
        let len = scanner.slice().len();
        scanner.give_back(len - 1);
        len
    }
    fn peeks(scanner: &mut Scanner<'_, Token>) -> bool {
        let is_word = scanner.peek() == Some(&Ok(Token::Word));
        scanner.bump(0);
        is_word
    }
    let far = " ".repeat(200);
    for (opener, rest) in [("#", "a ".repeat(200)), ("@", far.clone() + "a"), ("@", far + "1")] {
        let text = format!("{}{opener}{rest}", "x ".repeat(1024).split_at(2047).0);
        let mut document = Document::<Token>::new(text.clone() + &" y".repeat(2000));
        let mut before = edits::check(&document, &opener);
        for new in ["b", "%", "b"] {
            edits::edit(&mut document, &mut before, text.len() - 1..text.len(), new, 0);
        }
    }
}

#[test]
fn errors_of_your_own_keep_their_spans_right() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, error(Span, |scanner| scanner.span()), recover = run, skip r#"[\s/*()=;"`${}]+"#)]
    enum Token {
        #[regex(r"\w+")]
        Word,
    }
    wander::<Token>(&["?", "??"]);
}

#[test]
fn an_edit_far_away_can_change_the_first_token() {
    let text = format!("/* {}*", "a b c ".repeat(5_000));
    let mut document = Document::<Script>::new(text.as_str());
    let mut before = edits::check(&document, &());
    edits::edit(&mut document, &mut before, text.len()..text.len(), "/", 0);
    assert_eq!(document.kinds(), []);
    edits::edit(&mut document, &mut before, text.len()..text.len() + 1, "", 0);
    assert_eq!(document.kinds().len(), 15_003);
}

#[test]
fn an_edit_just_before_or_after_a_note_is_seen() {
    let text = format!(
        "{}\nGO {}{}",
        "abcdefghijklmnopqrs ".repeat(100) + &"a ".repeat(20),
        ". ".repeat(10) + &".".repeat(49),
        " abcdefghijklmnopqrs".repeat(200)
    );
    for start in 2_020..2_130 {
        let mut document = Document::<Script>::new(&text[start % 8 * 2..]);
        let mut before = edits::check(&document, &start);
        for new in ["\n", ".", "A", " "] {
            edits::edit(&mut document, &mut before, start..start + 1, new, start as u64);
        }
    }
}

/// These edits keep the boundaries of tokens, so only the state can show that a note is stale.
#[test]
fn a_note_holds_the_token_before_where_modes_opened_and_no_kept_text() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, modes(Only), skip " ", skip("~", more = true))]
    #[rustfmt::skip]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex("[A-Z][a-z]*")] Title,
        #[token(".", after(Word))] Stop,
        #[token(".", not_after(Word))] Dot,
        #[token("<", push = Only)] Open,
        #[token("#", |scanner| scanner.mode_opened_at())] Opened(usize),
    }
    let (word, kept) = ("abcdefghijklmnopqrs", "~".repeat(19));
    for (unit, new) in [(format!("{word}."), "A"), (format!("{kept}."), " ")] {
        let text = format!("< {}#", unit.repeat(250));
        let mut document = Document::<Token>::new(text);
        let mut before = edits::check(&document, &unit);
        for start in (2_002..2_100).step_by(20) {
            edits::edit(&mut document, &mut before, start..start + 1, new, 0);
        }
        edits::edit(&mut document, &mut before, 0..2, " <", 0);
        for at in [0, 3_000, 4_500] {
            edits::edit(&mut document, &mut before, at..at, "  ", 0);
        }
    }
}

#[test]
fn a_small_edit_scans_little_even_among_errors_and_inside_a_mode() {
    let text = format!("`${{{}}}`", code(300_000, &["? ", "999 "], 1));
    let (mut document, mut rng) = (Document::<Script>::new(text), Rng::with_seed(1));
    assert!(document.errors().len() > 50);
    for _ in 0..300 {
        let from = rng.usize(..290_000);
        let at = from
            + document.text().as_bytes()[from..]
                .windows(3)
                .position(|word| word == b"tal")
                .unwrap();
        let edit = document.edit(at..at, "xy");
        assert_eq!((edit.old.len(), edit.new.len()), (1, 1));
        assert!(bytes_scanned(&document) < 8 << 10, "{}", bytes_scanned(&document));
    }
    edits::check(&document, &());
}

#[test]
fn an_edit_names_the_fewest_entries() {
    let mut document = Document::<Script>::new("a = 1; b");
    assert_eq!(document.edit(1..2, "   "), TokenEdit { old: 1..1, new: 1..1 });
    assert_eq!(document.edit(6..7, "2"), TokenEdit { old: 2..3, new: 2..3 });
    assert_eq!(document.edit(0..10, ""), TokenEdit { old: 0..6, new: 0..0 });
    assert_eq!(document, Document::new(""));
    assert_eq!(
        format!("{:?}", Document::<Script>::new("1")),
        r#"Document { text: "1", tokens: [Number@0..1], errors: [] }"#
    );
}

#[test]
fn a_panic_loses_nothing() {
    thread_local!(static IS_ARMED: Cell<bool> = const { Cell::new(false) });

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " ")]
    #[rustfmt::skip]
    enum Token {
        #[regex(r"\w+")] Word(String),
        #[token("!", |_| assert!(!IS_ARMED.get()))] Bang,
    }
    let mut document = Document::<Token>::new("é word ".repeat(1_000));
    let (copy, entries) = (document.clone(), edits::check(&document, &()));
    IS_ARMED.set(true);
    for (span, text) in
        [(1..2, ""), (0..9_000, ""), (Span { start: 4, end: 3 }, ""), (4_000..4_008, "a ! b")]
    {
        assert!(catch_unwind(AssertUnwindSafe(|| document.edit(span, text))).is_err());
        assert!(document == copy && edits::check(&document, &()) == entries);
    }
    IS_ARMED.set(false);
    edits::edit(&mut document, &mut { entries }, 4_000..4_008, "a ! b", 0);
}

#[test]
fn a_panic_in_a_destructor_takes_the_edit_back() {
    thread_local!(static IS_ARMED: Cell<bool> = const { Cell::new(false) });

    #[derive(Clone, Debug, PartialEq)]
    struct Fragile(bool);

    impl Drop for Fragile {
        fn drop(&mut self) {
            assert!(!(self.0 && IS_ARMED.get()));
        }
    }

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " ")]
    enum Token {
        #[regex(r"\w+|!", |scanner| Fragile(scanner.slice() == "!"))]
        Word(Fragile),
    }
    let mut document = Document::<Token>::new("a ! ".to_owned() + &"word ".repeat(1_000));
    let (text, entries) = (document.text().to_owned(), edits::check(&document, &()));
    IS_ARMED.set(true);
    assert!(catch_unwind(AssertUnwindSafe(|| document.edit(0..1, "b c"))).is_err());
    IS_ARMED.set(false);
    assert!(document.text() == text && edits::check(&document, &()) == entries);
}

#[test]
fn a_document_can_be_given_settings_that_have_no_default() {
    #[derive(Clone, PartialEq)]
    struct Dialect(Vec<&'static str>);

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, extras = Dialect, skip " ")]
    enum Token {
        #[regex(r"\w+", |scanner| scanner.extras.0.contains(&scanner.slice()))]
        Word(bool),
    }
    let open =
        |keyword| Document::<Token>::with_extras("let ".repeat(9_000), Dialect(vec![keyword]));
    let mut document = open("var");
    assert!(document == open("var") && document != open("let"));
    for start in [20_000, 0] {
        let index: usize = document.edit(start..start + 3, "var").new.start;
        assert_eq!(document.cursor().nth(index).unwrap().token(), Some(Token::Word(true)));
        assert!(bytes_scanned(&document) < 4 << 10);
    }
    document.edit(0..36_000, "var");
    assert_eq!(document.cursor().next().unwrap().token(), Some(Token::Word(true)));
}

/// There are more different extras than a document keeps copies of.
#[test]
fn extras_may_grow_with_the_text() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, extras = Vec<u8>, skip r"[^#@]+")]
    #[rustfmt::skip]
    enum Token {
        #[regex("#.?", |scanner| scanner.extras.push(scanner.slice().len() as u8))] Add,
        #[regex("@.*", |scanner| scanner.extras.iter().map(|&len| usize::from(len)).sum::<usize>())] Sum(usize),
    }
    let text = format!("#a{0}@{0}\n", " ".repeat(500)).repeat(150);
    edits::wander::<Token>(&text, PIECES, 150, 1);
}

#[test]
fn extras_that_own_no_memory_keep_an_edit_small_however_they_differ() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, extras = usize, skip("\n", |scanner| scanner.extras += 1))]
    enum Token {
        #[regex(r"\w+")]
        Word,
    }
    let mut document = Document::<Token>::new("word\n".repeat(80_000));
    for at in [390_000, 200_000, 5] {
        document.edit(at..at, "a");
        assert!(bytes_scanned(&document) < 4 << 10);
    }
}
