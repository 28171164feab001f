//! Collects the compile errors and warnings of one derive.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, DeriveInput, Variant};

use crate::lints;

pub(crate) struct Errors {
    errors: Vec<syn::Error>,
    warnings: TokenStream,
    /// Whether the enum allows warnings.
    is_quiet: bool,
}

impl Errors {
    pub fn new(input: &DeriveInput) -> Self {
        let is_quiet = allow_warnings(&input.attrs);
        Errors { errors: Vec::new(), warnings: TokenStream::new(), is_quiet }
    }

    /// Adds a warning at the first of `tokens`.
    ///
    /// On stable Rust a macro can warn only by using something deprecated. So the user silences the
    /// warning with `#[allow(deprecated)]`.
    pub fn warn(&mut self, tokens: impl ToTokens, message: impl Display) {
        if self.is_quiet {
            return;
        }
        let first = tokens.into_token_stream().into_iter().next();
        let name =
            Ident::new("lexer_warning", first.map_or(Span::call_site(), |first| first.span()));
        let note = message.to_string();
        self.warnings.extend(quote! {
            const _: () = {
                #[deprecated(note = #note)]
                macro_rules! #name { () => {} }
                #name!();
            };
        });
    }

    /// Adds a warning that the variant, too, may allow.
    pub fn warn_in(
        &mut self,
        variant: Option<&Variant>,
        tokens: impl ToTokens,
        text: impl Display,
    ) {
        if !variant.is_some_and(|variant| allow_warnings(&variant.attrs)) {
            self.warn(tokens, text);
        }
    }

    /// Adds an error that underlines `tokens`.
    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.errors.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub fn len(&self) -> usize {
        self.errors.len()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        // The path has the span of the mistake, and so its edition. In 2015 there is no `::core`,
        // but the bare name is in scope in all of them, even without the prelude.
        let is_prefix = |token: &TokenTree| match token {
            TokenTree::Punct(punct) => punct.as_char() == ':',
            TokenTree::Ident(name) => name == "core",
            _ => false,
        };
        let calls = self.errors.into_iter().flat_map(syn::Error::into_compile_error);
        calls.filter(|token| !is_prefix(token)).chain(self.warnings).collect()
    }
}

fn allow_warnings(attributes: &[Attribute]) -> bool {
    lints::is_allowed(attributes, "deprecated") || lints::is_allowed(attributes, "warnings")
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
