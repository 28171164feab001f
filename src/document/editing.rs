//! The document itself.

use alloc::{string::String, vec::Vec};
use core::fmt;

use super::changes::{Changes, TokenEdit};
use super::commit::{Replaced, roomy};
use super::extras::Copies;
use super::rescan::Rescan;
use super::stretch::{Change, Patch, Scanned, Size, Stretch};
use crate::Span;
use crate::list::{List, TokenCursor};
use crate::tokenize::Editable;

/// A text with its tokens and errors, which an edit brings up to date. It borrows nothing.
///
/// After any edits it is what [`tokenize`](crate::Tokenize::tokenize) gives for its text. Most edits
/// scan only a few KB. Callbacks run again for that part, so they must depend on nothing outside the
/// scanner.
///
/// The lexer must have kinds and read a `str`. Its enum must be `PartialEq` and borrow nothing, and
/// its extras must be `Clone` and `PartialEq`.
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
    /// The extras from which the stretches start.
    copies: Vec<T::DocumentExtras>,
    /// The bytes that the last edit scanned, for tests and benchmarks.
    pub(crate) work: usize,
}

impl<T> Document<T>
where
    T: Editable<DocumentExtras: Clone + PartialEq, DocumentError: 'static> + PartialEq,
{
    /// Scans `text`, as [`tokenize`](crate::Tokenize::tokenize) does.
    pub fn new(text: impl Into<String>) -> Self
    where
        T::DocumentExtras: Default,
    {
        Document::with_extras(text, Default::default())
    }

    /// As [`new`](Self::new), for a lexer that needs settings. After any edit, the text is still
    /// scanned from these `extras`.
    pub fn with_extras(text: impl Into<String>, extras: T::DocumentExtras) -> Self {
        let mut text: String = text.into();
        text.shrink_to(roomy(text.len()));
        let first = Stretch { reach: usize::MAX, extras: Some(0), ..Stretch::default() };
        let scanned = Scanned { list: List::new(0), errors: Vec::new(), stretches: [first].into() };
        let change = Change { start: 0, old_end: 0, new_end: text.len() };
        let mut document = Document { text, scanned, copies: [extras].into(), work: 0 };
        document.rescan(change, |_, _| ());
        document
    }

    /// Replaces the bytes of `span` with `text`, and tells which entries changed.
    ///
    /// # Panics
    ///
    /// As `String::replace_range` does, if an end of `span` is past the text or inside a character.
    /// After any panic, a callback's too, the document is as it was.
    #[track_caller]
    pub fn edit(&mut self, span: Span, text: &str) -> TokenEdit {
        let replaced = String::from(&self.text[span.clone()]);
        let change: Change = self.replace_text(span, text);
        let mut undo =
            Undo { document: self, change, replaced: Some(&replaced), is_committed: false };
        let (edit, discarded) = undo.document.rescan(change, |rescan, patches| {
            let (old, places) = (&rescan.old.list, rescan.places);
            let (text, replaced) = (rescan.text.as_bytes(), replaced.as_bytes());
            Changes { old, places, patches, change, text, replaced }.find()
        });
        undo.is_committed = true;
        drop(discarded);
        undo.replaced = None;
        edit
    }

    fn replace_text(&mut self, span: Span, text: &str) -> Change {
        let len: usize = self.text.len() - span.len() + text.len();
        if len > self.text.capacity() {
            self.text.reserve_exact(roomy(len) - self.text.len());
        }
        self.text.replace_range(span.clone(), text);
        if self.text.capacity() > roomy(roomy(len)) {
            self.text.shrink_to(roomy(len));
        }
        Change { start: span.start, old_end: span.end, new_end: span.start + text.len() }
    }

    /// Brings the tokens up to date with the text. It gives what `compare` makes of the patches
    /// before they go in, and the values that they replaced.
    fn rescan<R, F>(&mut self, change: Change, compare: F) -> (R, Discarded<T>)
    where
        F: FnOnce(&Rescan<'_, T>, &[Patch<T>]) -> R,
    {
        let (old, places): (_, Vec<Size>) = (&self.scanned, self.scanned.places());
        let copies = Copies { old: &self.copies, new: Vec::new(), last_offset: 0 };
        let mut rescan = Rescan { old, places: &places, change, text: &self.text, copies };
        let patches: Vec<Patch<T>> = rescan.patches();
        let compared: R = compare(&rescan, &patches);
        let new: Vec<T::DocumentExtras> = rescan.copies.new;
        self.copies.extend(new);
        let stretches = patches.iter().flat_map(|patch| &patch.new.stretches);
        self.work = stretches.map(|stretch| stretch.size.bytes).sum();
        let replaced = self.scanned.commit(&places, change, patches);
        (compared, (replaced, self.scanned.take_unused(&mut self.copies)))
    }
}

impl<T: Editable> Document<T> {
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

/// What an edit has replaced.
type Discarded<T> = (Vec<Replaced<T>>, Vec<<T as Editable>::DocumentExtras>);

/// Takes an edit back if the user's code panics.
struct Undo<'d, T>
where
    T: Editable<DocumentExtras: Clone + PartialEq, DocumentError: 'static> + PartialEq,
{
    document: &'d mut Document<T>,
    change: Change,
    /// `None` once the edit is done.
    replaced: Option<&'d str>,
    /// Whether the new tokens are in. Only the destructor of an old value can panic after that.
    is_committed: bool,
}

impl<T> Drop for Undo<'_, T>
where
    T: Editable<DocumentExtras: Clone + PartialEq, DocumentError: 'static> + PartialEq,
{
    fn drop(&mut self) {
        let Some(replaced) = self.replaced else { return };
        let back = self.document.replace_text(self.change.start..self.change.new_end, replaced);
        if self.is_committed {
            // A second panic from such a destructor would abort the program.
            core::mem::forget(self.document.rescan(back, |_, _| ()));
        }
    }
}

impl<T: Editable<DocumentError: Clone, DocumentExtras: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        let Scanned { list, errors, stretches } = &self.scanned;
        let scanned =
            Scanned { list: list.clone(), errors: errors.clone(), stretches: stretches.clone() };
        Document { text: self.text.clone(), scanned, copies: self.copies.clone(), work: self.work }
    }
}

/// All else follows from the text and the first extras.
impl<T: Editable<DocumentExtras: PartialEq>> PartialEq for Document<T> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.copies[0] == other.copies[0]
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
