//! Collects the compile errors of one derive.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    /// Adds an error that underlines `tokens`.
    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

/// The name among `known` that `word` is, or is likely a slip for.
pub(crate) fn closest<'k, S: AsRef<str>>(word: &str, known: &'k [S]) -> Option<&'k str> {
    let word = word.to_lowercase();
    let (edits, name) = known
        .iter()
        .map(S::as_ref)
        .map(|name| (distance(&word, &name.to_lowercase()), name))
        .min()?;
    (edits <= name.len().div_ceil(3)).then_some(name)
}

/// "did you mean" for the closest of `known`, or else a list of them all.
pub(crate) fn suggest<S: AsRef<str>>(wrong: &str, known: &[S]) -> String {
    match closest(wrong, known) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!(
            "expected one of `{}`",
            known.iter().map(S::as_ref).collect::<Vec<&str>>().join("`, `")
        ),
    }
}

/// The edits from one word to another, where swapping two neighbours is one edit.
fn distance(from: &str, to: &str) -> usize {
    let (from, to) = (from.as_bytes(), to.as_bytes());
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).collect()];
    for i in 1..=from.len() {
        let mut row = vec![i];
        for j in 1..=to.len() {
            let replace = rows[i - 1][j - 1] + usize::from(from[i - 1] != to[j - 1]);
            let swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            let swap = if swapped { rows[i - 2][j - 2] + 1 } else { usize::MAX };
            row.push(replace.min(swap).min(rows[i - 1][j] + 1).min(row[j - 1] + 1));
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}
