//! The document itself.

use alloc::{string::String, vec::Vec};
use core::fmt;

use super::changes::{Changes, TokenEdit};
use super::commit::roomy;
use super::rescan::Rescan;
use super::stretch::{Change, Patch, Scanned, Size, Stretch};
use crate::Span;
use crate::list::List;
use crate::list::TokenCursor;
use crate::tokenize::Editable;

/// A text with its tokens and errors, which an edit brings up to date. It borrows nothing.
///
/// After any edits it is what [`tokenize`](crate::Tokenize::tokenize) gives for its text. Most edits
/// scan only a few KB. Callbacks run again for that part, so they must depend on nothing outside the
/// scanner.
///
/// The lexer must have kinds and read a `str`. Its enum must be `PartialEq` and borrow nothing, and
/// its extras must be `Default`, `Clone` and `PartialEq`.
///
/// ```
/// use maxmunch::{Document, Lexer, TokenEdit};
///
/// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
/// #[lexer(kind = Self, skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token("+")] Plus,
/// }
///
/// let mut document: Document<Token> = Document::new("one + two");
/// assert_eq!(document.edit(7..8, "+"), TokenEdit { old: 2..3, new: 2..5 });
/// assert_eq!(document.text(), "one + t+o");
/// assert_eq!(document.cursor().last().unwrap().slice(), "o");
/// ```
pub struct Document<T: Editable> {
    text: String,
    scanned: Scanned<T>,
    /// The bytes that the last edit scanned, for tests and benchmarks.
    pub(crate) work: usize,
}

impl<T: Editable> Document<T> {
    /// Scans `text`, as [`tokenize`](crate::Tokenize::tokenize) does.
    pub fn new(text: impl Into<String>) -> Self
    where
        T: PartialEq,
        T::DocumentExtras: Default + Clone + PartialEq,
        T::DocumentError: 'static,
    {
        let mut text: String = text.into();
        text.shrink_to(roomy(text.len()));
        let stretches = Vec::from([Stretch { reach: usize::MAX, ..Stretch::default() }]);
        let mut scanned = Scanned { list: List::new(0), errors: Vec::new(), stretches };
        let (places, change) =
            (scanned.places(), Change { start: 0, old_end: 0, new_end: text.len() });
        let patches: Vec<Patch<T>> =
            Rescan { old: &scanned, places: &places, change, text: &text }.patches();
        scanned.commit(&places, change, patches);
        Document { work: text.len(), text, scanned }
    }

    /// Replaces the bytes of `span` with `text`, and tells which entries changed.
    ///
    /// # Panics
    ///
    /// As `String::replace_range` does, if an end of `span` is past the text or inside a character.
    /// After any panic, a callback's too, the document is as it was.
    #[track_caller]
    pub fn edit(&mut self, span: Span, text: &str) -> TokenEdit
    where
        T: PartialEq,
        T::DocumentExtras: Default + Clone + PartialEq,
        T::DocumentError: 'static,
    {
        let replaced = String::from(&self.text[span.clone()]);
        let change =
            Change { start: span.start, old_end: span.end, new_end: span.start + text.len() };
        let len: usize = self.text.len() - replaced.len() + text.len();
        if len > self.text.capacity() {
            self.text.reserve_exact(roomy(len) - self.text.len());
        }
        self.text.replace_range(span, text);
        let mut undo = Undo { text: &mut self.text, span: change.start..change.new_end, replaced };

        let (old, text, places): (_, &str, Vec<Size>) =
            (&self.scanned, undo.text, self.scanned.places());
        let patches: Vec<Patch<T>> = Rescan { old, places: &places, change, text }.patches();
        let (text, replaced) = (text.as_bytes(), undo.replaced.as_bytes());
        let edit: TokenEdit =
            Changes { old: &old.list, places: &places, patches: &patches, change, text, replaced }
                .find();

        (undo.span, undo.replaced) = Default::default();
        drop(undo);
        if self.text.capacity() > roomy(roomy(len)) {
            self.text.shrink_to(roomy(len));
        }
        self.work = patches
            .iter()
            .flat_map(|patch| &patch.new.stretches)
            .map(|stretch| stretch.size.bytes)
            .sum();
        self.scanned.commit(&places, change, patches);
        edit
    }

    /// The text, with all edits made.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The kind of each entry.
    pub fn kinds(&self) -> &[T::DocumentKind] {
        &self.scanned.list.kinds
    }

    /// The lexer's errors, each with its span.
    pub fn errors(&self) -> &[(T::DocumentError, Span)] {
        &self.scanned.errors
    }

    /// A cursor before the first token, of the same type as a list gives.
    pub fn cursor(&self) -> TokenCursor<'_, '_, T> {
        TokenCursor::new(self.text.as_str(), &self.scanned.list)
    }
}

/// Puts the text back if scanning panics.
struct Undo<'d> {
    text: &'d mut String,
    span: Span,
    replaced: String,
}

impl Drop for Undo<'_> {
    fn drop(&mut self) {
        self.text.replace_range(self.span.clone(), &self.replaced);
    }
}

impl<T: Editable<DocumentError: Clone, DocumentExtras: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        let Scanned { list, errors, stretches } = &self.scanned;
        let scanned =
            Scanned { list: list.clone(), errors: errors.clone(), stretches: stretches.clone() };
        Document { text: self.text.clone(), scanned, work: self.work }
    }
}

/// All else follows from the text.
impl<T: Editable> PartialEq for Document<T> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl<T: Editable<DocumentKind: fmt::Debug, DocumentError: fmt::Debug>> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tokens: Vec<_> = self.cursor().collect();
        f.debug_struct("Document")
            .field("text", &self.text)
            .field("tokens", &tokens)
            .field("errors", &self.errors())
            .finish()
    }
}
