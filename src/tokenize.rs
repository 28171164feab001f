//! The trait that `#[lexer(kind = ..)]` implements. Like `Lexer`, it names the layers below it.

use alloc::vec::Vec;
use core::fmt;

use crate::list::DerivedKind;
use crate::masks::MaskTable;
use crate::scanner::MaybeStatus;
use crate::tables::Action;
use crate::{Lexer, Scanner, Span, Tokens};

/// A lexer that can make a list of all the tokens of a source. Over a list, a parser can look ahead
/// and backtrack without scanning again, and most tokens are found with vector instructions.
///
/// It is there for each enum that has `#[lexer(kind = Name)]`, or `kind = Self`.
///
/// ```
/// use maxmunch::{Lexer, Tokenize};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(kind = Kind, skip " ")]
/// enum Token {
///     #[regex("[0-9]+")] Number(u8),
///     #[token("+")] Plus,
/// }
///
/// let (tokens, errors) = Token::tokenize("1 + 999 ?");
/// assert_eq!(tokens.kinds(), [Kind::Number, Kind::Plus, Kind::Number]);
/// assert_eq!(tokens.get(0).unwrap().token(), Some(Token::Number(1)));
///
/// // A value that does not fit is an error, but keeps its place, so that a parser can go on.
/// assert_eq!(tokens.get(2).unwrap().token(), None);
/// assert_eq!(errors.iter().map(|(_, span)| span.clone()).collect::<Vec<_>>(), [4..7, 8..9]);
/// ```
pub trait Tokenize<'s>: Lexer<'s> + HasKinds<'s, __Kind = <Self as Tokenize<'s>>::Kind> {
    /// The enum that `kind` names: the variants without their fields.
    type Kind: Copy + PartialEq + fmt::Display + AsRef<[Self::Kind]> + DerivedKind + 'static;

    /// The tokens and the errors that `lexer(source).spanned()` gives, as by [`Tokens::scan`].
    fn tokenize(source: &'s Self::Source) -> (Tokens<'s, Self>, Vec<(Self::Error, Span)>)
    where
        Self::Extras: Default,
    {
        Tokens::scan(&mut Scanner::new(source))
    }
}

impl<'s, T: HasKinds<'s>> Tokenize<'s> for T {
    type Kind = T::__Kind;
}

/// What the derive writes for a list. Were this part of `Tokenize`, a call of `tokenize` on an enum
/// without kinds would get the compiler's "not found" in place of this message.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds, so it cannot make a token list",
    note = "add `#[lexer(kind = TokenKind)]` to the enum, or `#[lexer(kind = Self)]` if no variant has fields"
)]
pub trait HasKinds<'s>: Lexer<'s> {
    type __Kind: DerivedKind;

    /// The kind of each action that belongs to a variant. Those come before all others.
    const __KINDS: &'static [Self::__Kind];

    /// It stands where a kind is needed and does not matter.
    const __ANY_KIND: Self::__Kind;

    /// How a list treats the field of each action, from the first that is not plain.
    const __FIELDS: &'static [Field];

    fn __kind(token: &Self) -> Self::__Kind;

    fn __has_fields(kind: Self::__Kind) -> bool;

    /// The kind of the action of an `unknown` or `eof` variant.
    fn __special_kind(action: Action) -> Option<Self::__Kind>;

    /// The token of a kind that has no fields, or whose field is not kept.
    fn __remake(kind: Self::__Kind, source: &'s Self::Source, span: Span) -> Option<Self>;

    /// One more than the last mode that has a table. With none, the vector code is left out of the program.
    const __MASKED_MODES: usize;

    /// The table by which masks list a mode, if it has one.
    fn __masks(mode: u8) -> Option<&'static MaskTable<Self::__Kind>>;
}

/// When a list makes a token's field.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Field {
    /// Only when the token is asked for, since making it cannot fail.
    OnDemand,
    /// At once, to see whether it fails, and again when the token is asked for.
    Checked,
    /// At once, and the list keeps the token.
    Kept,
}

/// How a list treats the field of an action's token.
#[doc(hidden)]
#[inline(always)]
pub const fn field<'s, T: HasKinds<'s>>(action: Action) -> Field {
    match action.checked_sub(T::__PLAIN) {
        None => Field::OnDemand,
        Some(index) if (index as usize) < T::__FIELDS.len() => T::__FIELDS[index as usize],
        Some(_) => Field::Kept,
    }
}

/// What the derive writes for an enum that a [`Document`](crate::Document) can hold: its types,
/// which are the same for every source.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept in a `Document`",
    note = "the lexer must read a `str` and have `#[lexer(kind = ..)]`, and its enum, extras and error must not borrow the text, which an edit changes",
    note = "in place of a borrowed field, call `slice()` on the cursor's token"
)]
pub trait Editable:
    for<'s> Tokenize<
        's,
        Source = str,
        Kind = Self::DocumentKind,
        Error = Self::DocumentError,
        Extras = Self::DocumentExtras,
        __Status = Self::DocumentStatus,
    >
{
    type DocumentKind: Copy + PartialEq;
    type DocumentError;
    type DocumentExtras;
    type DocumentStatus: MaybeStatus;
}
