//! The way in to a list, and the ways to read one that need its cursor.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::fill::{Filler, Listed, make_list};
use super::strategy::{SHORT_SOURCE, Strategy};
use crate::list::{TokenCursor, TokenRef, Tokens};
use crate::{Scanner, Span, Tokenize};

impl<'s, T: Tokenize<'s>> Tokens<'s, T> {
    /// The tokens and the errors of the rest of a scanner, whose extras can be read afterwards.
    ///
    /// Each callback runs once, in order. Where a variant's rule matches and its callback or
    /// field fails, the error is reported and the list also keeps an entry of that variant's
    /// kind, which has no [`token`](TokenRef::token). So does text that `more` has kept when the input
    /// ends, if its mode can make only one variant. Other errors leave no entry.
    ///
    /// A source of 4 GiB or more gives an empty list and one error,
    /// [`SourceTooLong`](crate::LexErrorKind::SourceTooLong).
    ///
    /// # Panics
    ///
    /// If a callback replaces the scanner with one over another source, since a list has only one.
    pub fn scan(scanner: &mut Scanner<'s, T>) -> (Self, Vec<(T::Error, Span)>) {
        Strategy::default().scan(scanner)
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

#[doc(hidden)]
impl Strategy {
    #[inline]
    pub fn scan<'s, T: Tokenize<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Listed<'s, T> {
        make_list(scanner, |filler| self.list_until(filler, usize::MAX))
    }

    /// As [`Filler::scan_until`].
    pub(crate) fn list_until<'s, T: Tokenize<'s>>(
        &mut self,
        filler: &mut Filler<'_, 's, T>,
        until: usize,
    ) -> ControlFlow<()> {
        let may_gain: bool = self.is_forced
            || filler.scanner.source.as_ref().len() >= SHORT_SOURCE
            || T::__masks(0).is_some_and(|table| table.has_keywords);
        match T::__MASKED_MODES > 0 && self.kernel.is_some() && may_gain {
            true => filler.mask_until(until, self),
            false => filler.scan_until(until),
        }
    }
}

impl<'t, 's, T: Tokenize<'s>> IntoIterator for &'t Tokens<'s, T> {
    type Item = TokenRef<'t, 's, T>;
    type IntoIter = TokenCursor<'t, 's, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.cursor()
    }
}
