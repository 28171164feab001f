//! Making a list of all the tokens of a text, and parsing into a flat tree.

use super::flat::{Pulled, parse};
use crate::side::{self, Lexer};

/// Each grammar without fields, with a `&str` on each regex variant, and with callbacks on numbers.
#[allow(dead_code, reason = "nothing reads the fields")]
pub mod forms {
    include!(concat!(env!("OUT_DIR"), "/forms.rs"));
}

/// What a callback makes of a number. It is cheap, so that the lexer's share shows.
#[inline]
pub fn value(text: &str) -> u64 {
    text.bytes()
        .fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add((digit % 16).into()))
}

pub struct Lister {
    pub grammar: &'static str,
    /// For each form, makes a list and gives a digest of its length and its last span.
    pub forms: [fn(&str) -> u64; 3],
    /// The flat parser, pulling tokens from `next`.
    pub pull: fn(&str) -> u64,
}

macro_rules! listers {
    ($($grammar:ident)*) => {[$(Lister {
        grammar: stringify!($grammar),
        forms: [
            |text| side::list::<forms::$grammar::plain::Token>(text),
            |text| side::list::<forms::$grammar::borrowed::Token>(text),
            |text| side::list::<forms::$grammar::numbers::Token>(text),
        ],
        pull: |text| {
            let mut scanner = forms::$grammar::plain::Token::lexer(text);
            parse(Pulled::new(#[inline(always)] move || loop {
                if let Ok(token) = scanner.next()? {
                    return Some((token, scanner.span()));
                }
            }), text.len())
        },
    }),*]};
}

pub static LISTERS: [Lister; 4] = listers!(c rust sql json);
