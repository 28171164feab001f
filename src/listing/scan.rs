//! The way in to a list, and the ways to read one that need its cursor.

use alloc::vec::Vec;

use super::way::Way;
use crate::list::TokenCursor;
use crate::list::{TokenRef, Tokens};
use crate::{Scanner, Span, Tokenize};

impl<'s, T: Tokenize<'s>> Tokens<'s, T> {
    /// The tokens and the errors of the rest of a scanner, whose extras can be read afterwards.
    ///
    /// Each callback runs once, in order. Where a variant's rule matches and its callback or
    /// `FromStr` fails, the error is reported and the list also keeps an entry of that variant's
    /// kind, which has no [`token`](TokenRef::token). Other errors leave no entry.
    ///
    /// A source of 4 GiB or more gives an empty list and one error,
    /// [`SourceTooLong`](crate::LexErrorKind::SourceTooLong).
    pub fn scan(scanner: &mut Scanner<'s, T>) -> (Self, Vec<(T::Error, Span)>) {
        Way::default().scan(scanner)
    }

    /// A cursor before the first token.
    pub fn cursor(&self) -> TokenCursor<'_, 's, T> {
        TokenCursor::new(self.source, &self.list)
    }

    /// An iterator over the entries, which is the [`cursor`](Self::cursor).
    pub fn iter(&self) -> TokenCursor<'_, 's, T> {
        self.cursor()
    }
}

impl<'t, 's, T: Tokenize<'s>> IntoIterator for &'t Tokens<'s, T> {
    type Item = TokenRef<'t, 's, T>;
    type IntoIter = TokenCursor<'t, 's, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.cursor()
    }
}
