//! The lexer and its iterator over spans.
//!
//! Neither has a method that logos lacks, since that would hide one of `Iterator` or of a user's own
//! extension trait.

use core::fmt;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};

use maxmunch::__private::next_partial;
use maxmunch::Scanner;

use crate::{Logos, Source, Span};

/// An iterator over the tokens of a source, made by [`Logos::lexer`]. Callbacks get it too.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The user's state, from `#[logos(extras = T)]`.
    pub extras: Token::Extras,
    pub(crate) rules: Scanner<'source, Token::__Rule>,
    /// Whether more input may follow the source.
    is_partial: bool,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// The same as [`Logos::lexer`].
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::with_extras(source, Token::Extras::default())
    }

    /// The same as [`Logos::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { extras, rules: Scanner::new(source), is_partial: false }
    }

    /// A lexer over the first part of an input. Where what follows could change the next item, it
    /// yields `None`, with an empty span at the place to go on from.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), starting with the given state.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { is_partial: true, ..Lexer::with_extras(source, extras) }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.rules.source()
    }

    /// The bytes of the current token or error.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.rules.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token or error.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::__whole(self.rules.slice())
    }

    /// All the input after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::__whole(self.rules.remainder())
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        self.rules.bump(len);
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Goes on from the end of the current token with another token type.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// As [`morph`](Self::morph), making the new extras from the old with `map`.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, map: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Lexer { extras: map(self.extras), rules: self.rules.morph(), is_partial: self.is_partial }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            // Taking each result apart by itself spares the usual one a second round of tests.
            let rule = if self.is_partial {
                next_partial(&mut self.rules)?.ok()
            } else {
                self.rules.next()?.ok()
            };
            let Some(rule) = rule else { return Some(Err(Token::__error(self))) };
            if let Some(item) = Token::__act(rule, self) {
                return Some(item);
            }
        }
    }
}

impl<'source, Token> Clone for Lexer<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Lexer {
            extras: self.extras.clone(),
            rules: self.rules.clone(),
            is_partial: self.is_partial,
        }
    }
}

// In logos these three depend only on the extras and the source. Generic code cannot see that the
// scanner inside has them, so they are stated.
impl<'source, Token: Logos<'source, Extras: Unpin>> Unpin for Lexer<'source, Token> {}

impl<'source, Token> UnwindSafe for Lexer<'source, Token> where
    Token: Logos<'source, Extras: UnwindSafe, Source: RefUnwindSafe>
{
}

impl<'source, Token> RefUnwindSafe for Lexer<'source, Token> where
    Token: Logos<'source, Extras: RefUnwindSafe, Source: RefUnwindSafe>
{
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source>,
    Token::Source: fmt::Debug,
    Token::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// Yields each item with its span; made by [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.span()))
    }
}

impl<'source, Token> Clone for SpannedIter<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        SpannedIter { lexer: self.lexer.clone() }
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
