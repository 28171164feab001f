//! Documents against `tokenize`, under random edits.

use fastrand::Rng;
use maxmunch::{LexError, LexErrorKind, Lexer, Scanner, Span, Tokens};

use crate::edits::wander;
use crate::lexers::{Bare, Flat, Script};
use crate::{input, seeds};

#[test]
fn the_lexers_of_the_model_follow_edits() {
    for seed in seeds(20) {
        let text = input::text(&mut Rng::with_seed(!seed), 6_000);
        let pieces = [
            "/*", "*/", "<", ">", "(", ")", "\"", "$", "%", "!", ";", ",", "^", "9", "\r", "\n",
            "\u{FEFF}", "&", "=", "}", "|", "1.5",
        ];
        [wander::<Flat>, wander::<Bare>, wander::<Script>][seed as usize % 3](
            &text, &pieces, 40, seed,
        );
    }
}

/// A document cannot move the span in this.
#[derive(Clone, Debug, Default, PartialEq)]
struct Wrapped(Option<LexError>);

impl From<LexError> for Wrapped {
    fn from(error: LexError) -> Self {
        Wrapped(Some(error))
    }
}

/// It has no kinds, so no document can hold it.
#[derive(Lexer)]
enum Other {
    #[regex("[a-z ]+")]
    Text,
}

type Scan<'s> = Scanner<'s, Watched>;

fn as_other<'s, R>(scanner: &mut Scan<'s>, look: impl FnOnce(&mut Scanner<'s, Other>) -> R) -> R {
    let mut other = std::mem::replace(scanner, Watched::lexer("")).morph();
    let seen = look(&mut other);
    *scanner = other.morph();
    seen
}

/// A callback for each way to learn an offset, or what is far away. There are no extras, which would
/// make an edit scan all that follows whatever the record says.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = WatchedKind, modes(Code, Inner), skip " +")]
enum Watched {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number(u8),
    #[token("A", |s| s.span())]
    #[token("B", |s| s.peek_span().unwrap_or_default())]
    #[token("C", |s| s.pop_mode().err().map_or(0..0, |error| error.span))]
    #[token("D", |s| as_other(s, |other| other.span()))]
    #[token("E", |s| as_other(s, |other| 0..other.remainder().len()))]
    #[token("F", |s| as_other(s, |other| other.peek_span().unwrap_or_default()))]
    #[token("G", |s| s.peek().cloned().and_then(Result::err).unwrap_or_default().span)]
    #[token("H", |s| s.next().and_then(Result::err).unwrap_or_default().span)]
    #[token("I", |s| 0..s.position().column)]
    #[token("J", |s| 0..s.source().len())]
    #[token("K", |s| s.clone().spanned().nth(1).map_or(0..0, |next| next.1))]
    #[token("L", |s| s.mode_opened_at().map_or(0..0, |at| at..at), push = Code)]
    #[token("M", spanned)]
    #[token("N", |s| 0..Tokens::scan(s).0.iter().last().map_or(0, |token| token.span().end))]
    Seen(Span),
    #[token("O", |s| format!("{:?}", s.checkpoint()))]
    #[token("P", |s| format!("{s:?}"))]
    #[token("Q", |s| format!("{:?}", s.peek().map(|item| item.as_ref().map(|_| ()))))]
    Shown(String),
}

fn spanned(scanner: &mut Scan<'_>) -> Span {
    let mut spanned = std::mem::replace(scanner, Watched::lexer("")).spanned();
    let span = spanned.next().map_or(0..0, |next| next.1);
    std::mem::swap(scanner, &mut spanned);
    span
}

#[test]
fn each_way_to_see_an_offset_is_noted() {
    for (letter, seed) in ('A'..='Q').flat_map(|letter| seeds(240).map(move |seed| (letter, seed)))
    {
        for after in ["?", "300", "ab", "Q Q ?"] {
            let text = format!("{0}{letter} {after} {0}", "name ".repeat(700));
            wander::<Watched>(&text, &["x", " ", "?"], 8, seed);
        }
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = NestedKind, error = Wrapped, modes(Code, Inner), skip " +")]
enum Nested {
    #[regex("[a-z]+")]
    Name,
    #[token("{", |scanner| scanner.push_mode(NestedMode::Code))]
    Open,
    #[token("}", |scanner| scanner.pop_mode())]
    Close,
}

#[test]
fn the_errors_of_a_change_of_mode_keep_their_spans_right() {
    let names: String = "name ".repeat(700);
    let too_deep = format!("{}{names}{{ {}{names}", "{".repeat(256), "}".repeat(256));
    for (text, kind) in [
        (format!("{names}}} {names}"), LexErrorKind::UnmatchedPop),
        (too_deep, LexErrorKind::TooDeep),
    ] {
        let mut document = maxmunch::Document::<Nested>::new(&text);
        document.edit(300..300, "more ");
        let [(Wrapped(Some(error)), span)] = document.errors() else { panic!("not one error") };
        assert_eq!((error.kind, &error.span), (kind, span));
        seeds(60).for_each(|seed| wander::<Nested>(&text, &["{", "}", "x"], 20, seed));
    }
}
