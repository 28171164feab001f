//! Turns a lexeme, or a captured part of it, into the value of a field.

use core::str::FromStr;

use crate::Source;

/// `How` only keeps the implementations apart; inference finds it.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "not `&str`, `&[u8]`, `Cow<str>` or a `FromStr` type",
    note = "implement `FromStr` for it, or give the rule a callback that makes the value"
)]
pub trait FromLexeme<'s, How>: Sized {
    /// Whether the value is only a view of the lexeme, which a list need not keep.
    const BORROWS: bool = false;

    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Option<Self>;
}

pub struct Borrowed;
#[cfg(feature = "alloc")]
pub struct Copied;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a> FromLexeme<'s, Borrowed> for &'a str {
    const BORROWS: bool = true;

    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Option<Self> {
        lexeme.text()
    }
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a> FromLexeme<'s, Borrowed> for &'a [u8] {
    const BORROWS: bool = true;

    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Option<Self> {
        Some(lexeme.as_ref())
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a> FromLexeme<'s, Borrowed> for alloc::borrow::Cow<'a, str> {
    const BORROWS: bool = true;

    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Option<Self> {
        lexeme.text().map(alloc::borrow::Cow::Borrowed)
    }
}

/// The owned types that have no `FromStr`, each with the way to see a lexeme as what it holds.
#[cfg(feature = "alloc")]
macro_rules! copies {
    ($($type:ty = |$lexeme:ident| $view:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s> FromLexeme<'s, Copied> for $type {
            fn from_lexeme<S: Source + ?Sized>($lexeme: &'s S) -> Option<Self> {
                Some($view.into())
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
copies! {
    alloc::boxed::Box<str> = |lexeme| lexeme.text()?;
    alloc::rc::Rc<str> = |lexeme| lexeme.text()?;
    alloc::vec::Vec<u8> = |lexeme| lexeme.as_ref();
    alloc::boxed::Box<[u8]> = |lexeme| lexeme.as_ref();
    alloc::rc::Rc<[u8]> = |lexeme| lexeme.as_ref();
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
copies! {
    alloc::sync::Arc<str> = |lexeme| lexeme.text()?;
    alloc::sync::Arc<[u8]> = |lexeme| lexeme.as_ref();
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromLexeme<'s, Parsed> for F {
    fn from_lexeme<S: Source + ?Sized>(lexeme: &'s S) -> Option<Self> {
        lexeme.text()?.parse().ok()
    }
}

/// `None` if the text does not parse, or its group took no part in the match.
#[inline]
pub fn convert<'s, F: FromLexeme<'s, How>, How, S: Source + ?Sized>(
    text: Option<&'s S>,
) -> Option<F> {
    F::from_lexeme(text?)
}

#[inline]
pub fn lexeme<S: Source + ?Sized>(source: &S, span: crate::Span) -> &S {
    source.part(span)
}

pub const fn borrows<'s, F: FromLexeme<'s, How>, How>() -> bool {
    F::BORROWS
}

/// For a field whose type borrows the lexeme as it is.
#[inline]
pub fn borrow<'s, F: FromLexeme<'s, How>, How, S: Source + ?Sized>(lexeme: &'s S) -> F {
    F::from_lexeme(lexeme).expect("borrowing cannot fail")
}

/// A field whose type is written as an `Option`, which may yet be a type of the user's.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "not an `Option` of `&str`, `&[u8]`, `Cow<str>` or a `FromStr` type",
    note = "implement `FromStr` for what it holds, or give the rule a callback that makes the value"
)]
pub trait FromGroup<'s, How>: Sized {
    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromLexeme<'s, How>, How> FromGroup<'s, Option<How>> for Option<F> {
    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Option<Self> {
        text.map_or(Some(None), |text| F::from_lexeme(text).map(Some))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromGroup<'s, Parsed> for F {
    fn from_group<S: Source + ?Sized>(text: Option<&'s S>) -> Option<Self> {
        text?.text()?.parse().ok()
    }
}

/// `None` if the text does not parse.
pub fn convert_optional<'s, F: FromGroup<'s, How>, How, S: Source + ?Sized>(
    text: Option<&'s S>,
) -> Option<F> {
    F::from_group(text)
}
