//! Turns a lexeme, or a captured part of it, into the value of a field.

use core::any::type_name;
use core::str::{FromStr, Utf8Error};

use crate::Source;

/// `How` only keeps the implementations apart; inference finds it.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "not `&str`, `&[u8]`, `Cow<str>` or a `FromStr` type",
    note = "implement `FromStr` for it, or give the rule a function that makes the value, as in `value = |text| ..`"
)]
pub trait FromLexeme<'s, How>: Sized {
    /// Why a lexeme may not be such a value.
    type Cause;

    /// Whether the value is only a view of the lexeme, which a list need not keep.
    const BORROWS: bool = false;

    /// Whether every `str` gives a value, and whether all bytes do.
    const TAKES_ANY_TEXT: bool = true;
    const TAKES_ANY_BYTES: bool = false;

    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Converted<Self, Self::Cause>;
}

/// A failure has no cause if bytes that are to be parsed are not text, or a group took no part in the match.
type Converted<F, Cause> = Result<F, Option<Cause>>;

pub struct Borrowed;
#[cfg(feature = "alloc")]
pub struct Copied;
pub struct Parsed;

/// The types that take the lexeme as it is, by way of the function `text` or `bytes`.
macro_rules! views {
    ($($how:ident $type:ty: $view:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        #[allow(clippy::extra_unused_lifetimes, reason = "only the types that borrow have `'a`")]
        impl<'s: 'a, 'a> FromLexeme<'s, $how> for $type {
            type Cause = Utf8Error;
            const BORROWS: bool = views!(is $how);
            const TAKES_ANY_BYTES: bool = views!(is $view);

            #[inline]
            fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Converted<Self, Utf8Error> {
                $view(lexeme).map(Self::from)
            }
        }
    )*};
    (is Borrowed) => { true };
    (is bytes) => { true };
    (is $other:ident) => { false };
}

#[inline]
fn text<S: Source + ?Sized>(lexeme: &S) -> Converted<&str, Utf8Error> {
    lexeme.text().ok_or_else(|| str::from_utf8(lexeme.as_ref()).err())
}

#[inline]
fn bytes<S: Source + ?Sized>(lexeme: &S) -> Converted<&[u8], Utf8Error> {
    Ok(lexeme.as_ref())
}

views! {
    Borrowed &'a str: text;
    Borrowed &'a [u8]: bytes;
}

#[cfg(feature = "alloc")]
views! {
    Borrowed alloc::borrow::Cow<'a, str>: text;
    Copied alloc::boxed::Box<str>: text;
    Copied alloc::rc::Rc<str>: text;
    Copied alloc::vec::Vec<u8>: bytes;
    Copied alloc::boxed::Box<[u8]>: bytes;
    Copied alloc::rc::Rc<[u8]>: bytes;
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
views! {
    Copied alloc::sync::Arc<str>: text;
    Copied alloc::sync::Arc<[u8]>: bytes;
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromLexeme<'s, Parsed> for F {
    type Cause = F::Err;
    const TAKES_ANY_TEXT: bool = has_no_values::<F::Err>();

    #[inline]
    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Converted<Self, F::Err> {
        let text: &str = lexeme.text().ok_or(None)?;
        // Only a failed parse can make the standard error of a float.
        (if overflows::<F>(text) { "too large" } else { text }).parse().map_err(Some)
    }
}

/// Whether a type is like `Infallible`. Only then does a `Result` need no room to say which it is.
pub(super) const fn has_no_values<E>() -> bool {
    size_of::<Result<(), E>>() == 0
}

/// Whether `F` is a float, and `text` a number that `FromStr` would turn into an infinity. The type's
/// name sees through aliases and parameters, and the optimiser compares it.
#[inline(always)]
fn overflows<F>(text: &str) -> bool {
    let is_infinite: fn(&str) -> bool = match type_name::<F>() {
        "f32" => |text| text.parse().is_ok_and(f32::is_infinite),
        "f64" => |text| text.parse().is_ok_and(f64::is_infinite),
        _ => return false,
    };
    // The largest `f32` has 39 digits. A text that spells infinity ends in a letter.
    (text.len() >= 39 || has_letter(text.as_bytes()))
        && !text.ends_with(char::is_alphabetic)
        && is_infinite(text)
}

/// Of the characters of a number, only letters have the bit 0x40. Overlapping words spare most texts a loop.
#[inline(always)]
fn has_letter(bytes: &[u8]) -> bool {
    let word = |at: usize| bytes[at..].first_chunk().map_or(0, |&word| u64::from_ne_bytes(word));
    match bytes.len() {
        len @ 8..=24 => (word(0) | word(len / 2 - 4) | word(len - 8)) & 0x4040_4040_4040_4040 != 0,
        _ => bytes.iter().any(|byte| byte & 0x40 != 0),
    }
}

#[inline(always)]
pub fn convert<'s, F: FromLexeme<'s, How, Cause = Cause>, How, Cause, S: Source + ?Sized>(
    text: Option<&'s S>,
) -> Converted<F, Cause> {
    F::from_lexeme(text.ok_or(None)?)
}

#[inline]
pub fn lexeme<S: Source + ?Sized>(source: &S, span: crate::Span) -> &S {
    source.part(span)
}

/// For a field whose type borrows the lexeme as it is.
#[inline]
pub fn borrow<'s, F: FromLexeme<'s, How>, How, S: Source + ?Sized>(lexeme: &'s S) -> F {
    F::from_lexeme(lexeme).ok().expect("borrowing cannot fail")
}

/// A field whose type is written as an `Option`, which may yet be a type of the user's.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "not an `Option` of `&str`, `&[u8]`, `Cow<str>` or a `FromStr` type",
    note = "implement `FromStr` for what it holds, or give the rule a callback that makes the value"
)]
pub trait FromGroup<'s, How>: Sized {
    type Cause;

    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Converted<Self, Self::Cause>;
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromLexeme<'s, How>, How> FromGroup<'s, Option<How>> for Option<F> {
    type Cause = F::Cause;

    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Converted<Self, F::Cause> {
        text.map(F::from_lexeme).transpose()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromGroup<'s, Parsed> for F {
    type Cause = F::Err;

    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Converted<Self, F::Err> {
        convert::<F, Parsed, _, S>(text)
    }
}

pub fn convert_optional<
    's,
    F: FromGroup<'s, How, Cause = Cause>,
    How,
    Cause,
    S: Source + ?Sized,
>(
    text: Option<&'s S>,
) -> Converted<F, Cause> {
    F::from_group(text)
}
