//! A host language with islands that its lexer does not read by its own rules. A callback bumps
//! over one kind, a callback runs another lexer over the second, and the third has a mode.

use super::kinds;
use super::uses::next;
use crate::side::{self, Lexer, Scanner};

/// Defines the host's lexer. The side that has modes makes a second one, with more variants.
macro_rules! host {
    ($(#[$attribute:meta])* $name:ident { $($more:tt)* }) => {
        #[derive($crate::side::Lexer, Clone, Copy)]
        $(#[$attribute])*
        pub enum $name {
            #[token("if")]
            #[token("else")]
            #[token("return")]
            #[token("select")]
            #[token("where")]
            #[token("null")]
            Keyword,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")]
            Number,
            #[regex(r#""([^"\\\n]|\\[^\n])*"|'[^'\n]*'"#)]
            Text,
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[regex(r"[(\[{]")]
            Open,
            #[regex(r"[)\]}]")]
            Close,
            #[regex(r"[^ \t\r\nA-Za-z0-9_()\[\]{}]")]
            Other,
            $($more)*
        }
    };
}

#[cfg(not(feature = "logos"))]
pub(crate) use host;

host! {
    #[cfg_attr(not(feature = "logos"), lexer(skip r"[ \t\r\n]+"))]
    #[cfg_attr(feature = "logos", logos(skip r"[ \t\r\n]+"))]
    Host {
        #[token("@<")]
        Enter,
        #[token("@[", raw)]
        Raw,
        #[token("@(", nested)]
        Nested,
    }
}

/// The inside of an island. Its kinds follow `Host::Enter`, as they do in the lexer with modes.
#[derive(Lexer, Clone, Copy)]
pub enum Inner {
    #[regex("[a-z]+")]
    Word = Host::Enter as isize + 1,
    #[regex("[ +]")]
    Sign,
    #[token(">")]
    Leave,
}

kinds!(Host, Inner);

fn raw(scanner: &mut Scanner<'_, Host>) -> bool {
    scanner
        .remainder()
        .bytes()
        .position(|byte| byte == b']')
        .map(|at| scanner.bump(at + 1))
        .is_some()
}

fn nested(scanner: &mut Scanner<'_, Host>) -> bool {
    let mut inner = Inner::lexer(scanner.remainder());
    let closed = inner.any(|item| matches!(item, Ok(Inner::Leave)));
    scanner.bump(inner.span().end);
    closed
}

/// A kind of island: its name, its text, and the checksum of an input that holds it.
pub type Island = (&'static str, &'static str, fn(&str) -> u64);

pub static ISLANDS: [Island; 3] = [
    ("bump", " @[ab + c]", |text| next::<Host>(text)),
    ("callback-lexer", " @(ab + c>", |text| next::<Host>(text)),
    ("mode", " @<ab + c>", side::modes),
];

/// `text`, with `island` after the first token to end in each `interval` bytes.
#[cfg(feature = "logos")]
pub fn scatter(text: &str, island: &str, interval: usize) -> String {
    let mut scattered = String::new();
    let mut copied: usize = 0;
    for (_, span) in Host::lexer(text).spanned() {
        if span.end >= copied + interval {
            scattered.extend([&text[copied..span.end], island]);
            copied = span.end;
        }
    }
    scattered + &text[copied..]
}
