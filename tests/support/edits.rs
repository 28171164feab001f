//! Holds a `Document` against `tokenize` under random edits. Several test crates share this file.

use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::__private::Editable;
use maxmunch::{Document, Span, TokenCursor, TokenEdit};

/// A lexer that a document can hold and a test can show.
pub trait Subject:
    Editable<
        DocumentKind: Debug,
        DocumentError: Debug + 'static,
        DocumentExtras: Default + Clone + PartialEq,
    > + Clone
    + Debug
    + PartialEq
{
}

impl<T> Subject for T where
    T: Editable<
            DocumentKind: Debug,
            DocumentError: Debug + 'static,
            DocumentExtras: Default + Clone + PartialEq,
        > + Clone
        + Debug
        + PartialEq
{
}

type Entry<T> = ((<T as Editable>::DocumentKind, String, Option<T>), Span);

fn entries<T: Subject>(cursor: TokenCursor<'_, '_, T>) -> Vec<Entry<T>> {
    cursor
        .map(|token| ((token.kind(), token.slice().to_owned(), token.token()), token.span()))
        .collect()
}

/// Checks that a document is what `tokenize` gives, and gives its entries.
pub fn check<T: Subject>(document: &Document<T>, about: &dyn Debug) -> Vec<Entry<T>> {
    let (tokens, errors) = T::tokenize(document.text());
    let (found, expected) = (entries(document.cursor()), entries(tokens.cursor()));
    let differing = found.iter().zip(&expected).find(|pair| pair.0 != pair.1);
    assert_eq!((differing, document.kinds()), (None, tokens.kinds()), "{about:?}");
    assert_eq!(format!("{:?}", document.errors()), format!("{errors:?}"), "{about:?}");
    found
}

/// Makes an edit, and checks the document and that the `TokenEdit` is right and as small as can be.
/// `before` holds the entries, and is brought up to date.
pub fn edit<T: Subject>(
    document: &mut Document<T>,
    before: &mut Vec<Entry<T>>,
    span: Span,
    text: &str,
    seed: u64,
) {
    let mut expected: String = document.text().to_owned();
    expected.replace_range(span.clone(), text);
    let TokenEdit { old, new } = document.edit(span.clone(), text);
    let about = (seed, span, text, &old, &new);
    assert!(document.text() == expected, "{about:?}");
    let after: Vec<Entry<T>> = check(document, &about);

    let is_same = |pair: &(&Entry<T>, &Entry<T>)| pair.0.0 == pair.1.0;
    let head: usize = before.iter().zip(&after).take_while(is_same).count();
    let tail: usize = before.iter().rev().zip(after.iter().rev()).take_while(is_same).count();
    let (kept, rest) = ((head + tail).min(before.len()).min(after.len()), before.len() - old.end);
    assert!(old.start == new.start && rest == after.len() - new.end, "{about:?}");
    assert!(old.start <= head && rest <= tail && old.start + rest == kept, "{about:?}");
    *before = after;
}

/// Makes `count` random edits of `text`. What they put in is one of `pieces`, or a part of the text.
pub fn wander<T: Subject>(text: &str, pieces: &[&str], count: usize, seed: u64) {
    let (mut rng, mut document) = (Rng::with_seed(seed), Document::<T>::new(text));
    let mut before: Vec<Entry<T>> = check(&document, &seed);
    let mut undo: Option<(Span, String)> = None;
    for _ in 0..count {
        let now: &str = document.text();
        let floor = |text: &str, at: usize| {
            (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap()
        };
        let len = |rng: &mut Rng| [0, 0, 1, 1, 2, 5, 60, 3000][rng.usize(..8)];
        let start: usize = match rng.usize(..10) {
            0 => rng.usize(..5),
            1 => now.len().saturating_sub(rng.usize(..3)),
            // The notes of a new document are a little after each multiple of this.
            2 | 3 => (rng.usize(..=now.len()) & !2047).saturating_sub(40) + rng.usize(..120),
            _ => rng.usize(..=now.len()),
        };
        let span: Span = floor(now, start)..floor(now, start + len(&mut rng));
        let from: usize = rng.usize(..=text.len());
        let (span, new): (Span, String) = match (rng.usize(..200), undo.take()) {
            (0, _) => (0..now.len(), String::new()),
            // Undoing keeps the text from filling up with what is unclosed.
            (1..90, Some(undo)) => undo,
            (..160, _) if !pieces.is_empty() => {
                (span, pieces[rng.usize(..pieces.len())].to_owned())
            }
            _ => (span, text[floor(text, from)..floor(text, from + len(&mut rng))].to_owned()),
        };
        undo = Some((span.start..span.start + new.len(), now[span.clone()].to_owned()));
        edit(&mut document, &mut before, span, &new, seed);
    }
}
