//! A list of tokens, and a reference to one of them.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::values::Values;
use crate::source::sealed::Source as _;
use crate::{Span, Tokenize};

/// All the tokens of a source, made by [`Tokenize::tokenize`] or [`Tokens::scan`]. A parser reads
/// it through a [`cursor`](Self::cursor).
///
/// It keeps a kind and two 32-bit offsets for each token. A token itself is kept if a callback
/// filled its field, or if that could have failed. Most others are made only when they are asked for.
///
/// Taken by value, it leaves out the entries whose value failed, which its cursor shows. It is
/// invariant in `'s`, so give the source a lifetime of its own in a type that holds a list.
pub struct Tokens<'s, T: Tokenize<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) list: List<T::Kind, T>,
}

/// The entries without their source, which a document keeps for itself.
#[derive(Clone)]
pub(crate) struct List<K, T> {
    pub kinds: Vec<K>,
    /// The start and the end for each kind. One large allocation is quicker to come by than two.
    pub spans: Vec<[u32; 2]>,
    /// `None` where making the token failed.
    pub values: Values<Option<T>>,
    /// Where the scanner stood at first.
    pub origin: usize,
}

impl<K, T> List<K, T> {
    pub fn new(origin: usize) -> Self {
        List { kinds: Vec::new(), spans: Vec::new(), values: Values::expecting(0), origin }
    }

    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let [start, end] = self.spans[index];
        start as usize..end as usize
    }

    /// The index of the first entry that ends after `offset`.
    pub fn first_after(&self, offset: usize) -> usize {
        self.spans.partition_point(|&[_, end]| end as usize <= offset)
    }
}

impl<'s, T: Tokenize<'s>> Tokens<'s, T> {
    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.list.kinds.len()
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.list.kinds.is_empty()
    }

    /// The kind of each entry.
    #[inline]
    pub fn kinds(&self) -> &[T::Kind] {
        &self.list.kinds
    }

    /// The source that was scanned.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The entry at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<TokenRef<'_, 's, T>> {
        Some(TokenRef {
            source: self.source,
            list: &self.list,
            index,
            kind: *self.list.kinds.get(index)?,
        })
    }

    /// The entry that covers the byte at `offset`, found by binary search. It is `None` in skipped
    /// text, in an error that left no entry, and past the end.
    pub fn at_offset(&self, offset: usize) -> Option<TokenRef<'_, 's, T>> {
        self.get(self.list.first_after(offset)).filter(|token| token.span().start <= offset)
    }
}

impl<'s, T: Tokenize<'s> + Clone> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Tokens { source: self.source, list: self.list.clone() }
    }
}

impl<'s, T: Tokenize<'s, Kind: fmt::Debug>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len()).filter_map(|index| self.get(index))).finish()
    }
}

/// One entry of a list. The list lives for `'t`, and its source for `'s`.
pub struct TokenRef<'t, 's, T: Tokenize<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) list: &'t List<T::Kind, T>,
    pub(crate) index: usize,
    pub(crate) kind: T::Kind,
}

impl<'s, T: Tokenize<'s>> TokenRef<'_, 's, T> {
    /// Which variant the token is.
    #[inline]
    pub fn kind(&self) -> T::Kind {
        self.kind
    }

    /// Its bytes in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.list.span(self.index)
    }

    /// Its place in the list.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its text, which borrows from the source and not from the list.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span())
    }

    /// The token, with its fields. It is `None` only where its callback or field failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self) -> Option<T>
    where
        T: Clone,
    {
        match self.list.values.get(self.index) {
            Some(value) => value.clone(),
            None => T::__remake(self.kind, self.source, self.span()),
        }
    }
}

impl<'s, T: Tokenize<'s>> Clone for TokenRef<'_, 's, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Tokenize<'s>> Copy for TokenRef<'_, 's, T> {}

impl<'s, T: Tokenize<'s, Kind: fmt::Debug>> fmt::Debug for TokenRef<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind, self.span())
    }
}

/// Yields each token of a list with its span, passing over those that could not be made.
#[must_use = "iterators are lazy"]
pub struct IntoTokens<'s, T: Tokenize<'s>> {
    tokens: Tokens<'s, T>,
    next: usize,
}

impl<'s, T: Tokenize<'s>> IntoIterator for Tokens<'s, T> {
    type Item = (T, Span);
    type IntoIter = IntoTokens<'s, T>;

    #[inline]
    fn into_iter(self) -> IntoTokens<'s, T> {
        IntoTokens { tokens: self, next: 0 }
    }
}

impl<'s, T: Tokenize<'s>> Iterator for IntoTokens<'s, T> {
    type Item = (T, Span);

    #[inline]
    fn next(&mut self) -> Option<(T, Span)> {
        loop {
            let entry = self.tokens.get(self.next)?;
            let (index, kind, span) = (entry.index, entry.kind, entry.span());
            self.next += 1;
            let token: Option<T> = match self.tokens.list.values.get_mut(index) {
                Some(value) => value.take(),
                None => T::__remake(kind, self.tokens.source, span.clone()),
            };
            if let Some(token) = token {
                return Some((token, span));
            }
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.tokens.len() - self.next))
    }
}

impl<'s, T: Tokenize<'s>> FusedIterator for IntoTokens<'s, T> {}

impl<'s, T: Tokenize<'s>> fmt::Debug for IntoTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoTokens").field("next", &self.next).finish_non_exhaustive()
    }
}
