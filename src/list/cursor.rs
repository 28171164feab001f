//! What a hand-written parser needs of a list.
//!
//! Invariant: `next` is at a token that is not skipped, or at the end. Skipped ones are passed as
//! the token before them is taken, so looking at the next costs the same after any run of them.

use core::fmt;
use core::iter::FusedIterator;

use super::kind::DerivedKind as _;
use super::tokens::{List, TokenRef};
use super::unexpected::{Found, Tried, Unexpected, add_each_once};
use crate::source::sealed::Source as _;
use crate::{Span, Tokenize};

/// A place in a list of [`Tokens`](crate::Tokens) or a [`Document`](crate::Document), with the
/// methods that a parser needs. It is an iterator of [`TokenRef`], and a clone is a checkpoint
/// that costs a few words.
///
/// Where a method takes `kinds`, that is one kind, an array or a slice; `skipping` takes only a slice.
///
/// ```
/// use maxmunch::{Lexer, TokenCursor, Tokenize, Unexpected};
///
/// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
/// #[lexer(kind = Self, skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
///     #[token(",")] Comma,
///     #[token(";")] Semi,
/// }
///
/// fn names<'s>(cursor: &mut TokenCursor<'_, 's, Token>) -> Result<Vec<&'s str>, Unexpected<Token>> {
///     let mut names = vec![cursor.expect(Token::Name)?.slice()];
///     while cursor.expect([Token::Comma, Token::Semi])?.kind() == Token::Comma {
///         names.push(cursor.expect(Token::Name)?.slice());
///     }
///     Ok(names)
/// }
///
/// let (tokens, _) = Token::tokenize("a, b; c d");
/// let mut cursor = tokens.cursor();
/// assert_eq!(names(&mut cursor), Ok(vec!["a", "b"]));
/// assert_eq!(names(&mut cursor).unwrap_err().to_string(), "expected `,` or `;`, found a name");
/// ```
#[must_use = "a cursor does nothing until it is read"]
pub struct TokenCursor<'t, 's, T: Tokenize<'s>> {
    source: &'s T::Source,
    list: &'t List<T::Kind, T>,
    /// Those of `list`, one load nearer.
    kinds: &'t [T::Kind],
    skipped: &'t [T::Kind],
    next: usize,
    /// The index after the last token taken.
    taken: usize,
    /// `None` unless the cursor is tracking.
    tried: Option<Tried<T::Kind>>,
}

impl<'t, 's, T: Tokenize<'s>> TokenCursor<'t, 's, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, list: &'t List<T::Kind, T>) -> Self {
        TokenCursor {
            source,
            list,
            kinds: &list.kinds,
            skipped: &[],
            next: 0,
            taken: 0,
            tried: None,
        }
    }

    /// A cursor at the same place that passes over `kinds`, and over no others. It suits a lexer
    /// that keeps white space and comments, which then count as part of the [`gap`](Self::gap).
    #[inline]
    pub fn skipping(&self, kinds: &'t [T::Kind]) -> Self {
        TokenCursor { skipped: kinds, next: pass(self.kinds, self.taken, kinds), ..self.clone() }
    }

    /// A cursor at the same place that remembers what [`eat`](Self::eat) tried in vain at the next
    /// token. [`expect`](Self::expect) and [`unexpected`](Self::unexpected) then list those kinds
    /// first. Any move forgets them. Clones and `skipping` cursors go on tracking.
    #[inline]
    pub fn tracking(&self) -> Self {
        let clone: Self = self.clone();
        TokenCursor { tried: Some(clone.tried.unwrap_or(Tried::NONE)), ..clone }
    }

    /// Moves so that the entry at `index` is next, or the first after it that is not skipped, or the
    /// end. [`previous`](Self::previous) is then the last entry before it that is not skipped.
    pub fn seek(&mut self, index: usize) {
        let before: &[T::Kind] = &self.kinds[..index.min(self.kinds.len())];
        self.taken =
            before.iter().rposition(|kind| !self.skipped.contains(kind)).map_or(0, |last| last + 1);
        self.next = pass(self.kinds, before.len(), self.skipped);
        self.tried = self.tried.take().map(|_| Tried::NONE);
    }

    /// As [`seek`](Self::seek), to the first entry that ends after `offset`. So at a caret,
    /// [`previous`](Self::previous) is the last token that is wholly before it. It never passes the
    /// empty entries at the end of the source, such as an `eof` variant.
    pub fn seek_offset(&mut self, offset: usize) {
        let len: usize = self.source.as_ref().len();
        let in_text: usize = self.list.spans.partition_point(|&[start, _]| (start as usize) < len);
        self.seek(self.list.first_after(offset).min(in_text));
    }

    /// The kind of the next token, to `match` on.
    #[inline]
    pub fn kind(&self) -> Option<T::Kind> {
        self.kinds.get(self.next).copied()
    }

    /// The next token, which is not taken.
    #[inline]
    pub fn peek(&self) -> Option<TokenRef<'t, 's, T>> {
        self.get(self.next)
    }

    /// The token `n` places after the next one. It takes constant time unless the cursor is
    /// [`skipping`](Self::skipping).
    #[inline]
    pub fn peek_nth(&self, n: usize) -> Option<TokenRef<'t, 's, T>> {
        TokenCursor { tried: None, ..*self }.nth(n)
    }

    /// The last token taken.
    #[inline]
    pub fn previous(&self) -> Option<TokenRef<'t, 's, T>> {
        self.get(self.taken.checked_sub(1)?)
    }

    /// Whether the next token is one of `kinds`.
    #[inline]
    pub fn at(&self, kinds: impl AsRef<[T::Kind]>) -> bool {
        self.kind().is_some_and(|kind| kinds.as_ref().contains(&kind))
    }

    /// Takes the next token if it is one of `kinds`.
    #[inline]
    pub fn eat(&mut self, kinds: impl AsRef<[T::Kind]>) -> Option<TokenRef<'t, 's, T>> {
        if self.at(&kinds) {
            return self.next();
        } else if let Some(tried) = &mut self.tried {
            // By value, so that a cursor can stay in registers.
            *tried = core::mem::replace(tried, Tried::NONE).with(self.next, kinds.as_ref());
        }
        None
    }

    /// Takes the next token if it passes `test`, as for a word that is a keyword only here.
    #[inline]
    pub fn next_if(
        &mut self,
        test: impl FnOnce(TokenRef<'t, 's, T>) -> bool,
    ) -> Option<TokenRef<'t, 's, T>> {
        if test(self.peek()?) { self.next() } else { None }
    }

    /// Takes the next token, which must be one of `kinds`.
    ///
    /// # Errors
    ///
    /// If it is another, or there is none. The cursor then stays where it is.
    #[inline]
    pub fn expect(
        &mut self,
        kinds: impl AsRef<[T::Kind]>,
    ) -> Result<TokenRef<'t, 's, T>, Unexpected<T::Kind>> {
        let token: Option<TokenRef<'t, 's, T>> = if self.at(&kinds) { self.next() } else { None };
        token.ok_or_else(|| self.unexpected(kinds))
    }

    /// The error that says that the next token should have been one of `kinds`.
    #[cold]
    pub fn unexpected(&self, kinds: impl AsRef<[T::Kind]>) -> Unexpected<T::Kind> {
        let mut expected =
            self.tried.as_ref().map_or(&[][..], |tried| tried.at(self.next)).to_vec();
        add_each_once(&mut expected, kinds.as_ref());
        Unexpected { expected, found: self.kind(), span: self.span() }
    }

    /// The next token, for a message of your own such as "expected an expression, found {}".
    ///
    /// It shows as the token's text in backticks, if that has from 1 to 32 characters and no control
    /// character. Otherwise it is the kind's name, or "the end of the input".
    pub fn found(&self) -> impl fmt::Display + use<'s, T> {
        Found(self.peek().map(|token| (token.kind(), token.slice().text())))
    }

    /// Takes tokens until the next is one of `kinds`, or there is none: recovery after an error.
    /// It also stops before an `eof` variant that has no condition.
    pub fn skip_until(&mut self, kinds: impl AsRef<[T::Kind]>) {
        while !self.at(&kinds) && !self.is_at_eof() && self.next().is_some() {}
    }

    /// As [`skip_until`](Self::skip_until), but it passes over whole groups in `brackets`, which are
    /// pairs of an opening and a closing kind. It also stops before a closing bracket that it did not
    /// open. Any closing bracket ends the innermost group, and an unclosed group runs to the end.
    pub fn skip_balanced(&mut self, kinds: impl AsRef<[T::Kind]>, brackets: &[(T::Kind, T::Kind)]) {
        let mut depth: usize = 0;
        while let Some(kind) = self.kind().filter(|_| !self.is_at_eof()) {
            let opens: bool = brackets.iter().any(|pair| pair.0 == kind);
            match (depth, brackets.iter().any(|pair| pair.1 == kind)) {
                (0, closes) if self.at(&kinds) || (closes && !opens) => return,
                (1.., true) => depth -= 1,
                _ => depth += usize::from(opens),
            }
            self.next();
        }
    }

    /// The span of the next token. At the end it is empty, and just after the last token taken.
    #[inline]
    pub fn span(&self) -> Span {
        self.peek().map_or_else(|| self.end()..self.end(), |token| token.span())
    }

    /// The span of all that was taken since `earlier`, a clone of this cursor: that of a tree's
    /// node. If nothing was, it is empty and at the start of [`span`](Self::span).
    #[inline]
    pub fn span_since(&self, earlier: &Self) -> Span {
        if self.taken > earlier.next {
            return earlier.span().start..self.end();
        }
        self.span().start..self.span().start
    }

    /// The source between the last token taken and the next, or the list's ends. It tells whether
    /// there is a line break here, whether two tokens touch, and which comments come before one.
    #[inline]
    pub fn gap(&self) -> &'s T::Source {
        let source: &'s T::Source = self.source;
        let end: usize = self.peek().map_or(source.as_ref().len(), |token| token.span().start);
        // Tokens can overlap if a callback seeks backwards.
        source.part(self.end().min(end)..end)
    }

    /// Whether the plain `eof` is next. Its variant may have rules too, whose tokens are not empty.
    fn is_at_eof(&self) -> bool {
        T::Kind::__PLAIN_EOF.is_some_and(|eof| self.at(eof) && self.span().is_empty())
    }

    /// Where the last token taken ends.
    #[inline]
    fn end(&self) -> usize {
        self.previous().map_or(self.list.origin, |token| token.span().end)
    }

    #[inline]
    fn get(&self, index: usize) -> Option<TokenRef<'t, 's, T>> {
        Some(TokenRef {
            source: self.source,
            list: self.list,
            index,
            kind: *self.kinds.get(index)?,
        })
    }
}

/// The first index from `from` whose kind is not skipped.
#[inline]
fn pass<K: PartialEq>(kinds: &[K], from: usize, skipped: &[K]) -> usize {
    #[inline(never)]
    fn search<K: PartialEq>(kinds: &[K], from: usize, skipped: &[K]) -> usize {
        from + kinds[from..].iter().take_while(|kind| skipped.contains(kind)).count()
    }
    if skipped.is_empty() { from } else { search(kinds, from, skipped) }
}

impl<'t, 's, T: Tokenize<'s>> Iterator for TokenCursor<'t, 's, T> {
    type Item = TokenRef<'t, 's, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token: Self::Item = self.peek()?;
        self.taken = self.next + 1;
        self.next = pass(self.kinds, self.taken, self.skipped);
        Some(token)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        if self.skipped.is_empty() {
            self.next = self.next.saturating_add(n).min(self.kinds.len());
            self.taken = self.next;
        } else {
            self.by_ref().take(n).for_each(drop);
        }
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let most: usize = self.kinds.len() - self.next;
        (if self.skipped.is_empty() { most } else { most.min(1) }, Some(most))
    }
}

impl<'s, T: Tokenize<'s>> FusedIterator for TokenCursor<'_, 's, T> {}

impl<'s, T: Tokenize<'s>> Clone for TokenCursor<'_, 's, T> {
    #[inline]
    fn clone(&self) -> Self {
        TokenCursor { tried: self.tried.as_ref().map(|tried| tried.copy(self.next)), ..*self }
    }
}

impl<'s, T: Tokenize<'s, Kind: fmt::Debug>> fmt::Debug for TokenCursor<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenCursor").field("next", &self.peek()).finish_non_exhaustive()
    }
}
