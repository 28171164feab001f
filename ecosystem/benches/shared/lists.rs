//! Making a list of all the tokens of a text, and parsing into a flat tree.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use super::flat::{Pulled, parse};
use crate::side::{self, Lexer};

/// Each grammar without fields, with a `&str` on each regex variant, and with a callback or `value` on numbers.
#[allow(dead_code, reason = "nothing reads the fields")]
pub mod forms {
    include!(concat!(env!("OUT_DIR"), "/forms.rs"));
}

/// What is made of a number. It is cheap, so that the lexer's share shows.
#[inline]
pub fn value(text: &str) -> u64 {
    text.bytes()
        .fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add((digit % 16).into()))
}

/// A number that depends on each token's variant and span.
pub fn digest<T>(tokens: impl Iterator<Item = (T, Range<usize>)>) -> u64 {
    let mut hasher = DefaultHasher::new();
    tokens.for_each(|(token, span)| (std::mem::discriminant(&token), span).hash(&mut hasher));
    hasher.finish()
}

pub struct Lister {
    pub grammar: &'static str,
    /// For each form, makes a list. If it is to be checked, this gives its digest.
    pub forms: [fn(&str, bool) -> u64; 4],
    /// The flat parser, pulling tokens from `next`.
    pub pull: fn(&str) -> u64,
}

macro_rules! listers {
    ($($grammar:ident)*) => {[$(Lister {
        grammar: stringify!($grammar),
        forms: [
            |text, is_checked| side::list::<forms::$grammar::plain::Token>(text, is_checked),
            |text, is_checked| side::list::<forms::$grammar::borrowed::Token>(text, is_checked),
            |text, is_checked| side::list::<forms::$grammar::numbers::Token>(text, is_checked),
            |text, is_checked| side::list::<forms::$grammar::values::Token>(text, is_checked),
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
