//! Points from attributes of logos that were left on the enum to their counterparts.
//!
//! These are warnings, as another derive on the enum may own the attribute. If none does, rustc adds
//! its own error.

use syn::{Attribute, Data, DeriveInput, Meta};

use crate::errors::Errors;

pub(super) fn check(input: &DeriveInput, errors: &mut Errors) {
    // An enum that derives both lexers says each thing to both.
    let ours = options(input, "lexer");
    if !options(input, "logos").iter().all(|option| ours.contains(option)) {
        for attribute in input.attrs.iter().filter(|attribute| is(attribute, "logos")) {
            let message = "`#[derive(Lexer)]` does not read `#[logos(..)]`; write `#[lexer(..)]`";
            errors.warn(attribute.path(), message);
        }
    }
    let Data::Enum(data) = &input.data else { return };
    for variant in &data.variants {
        let is_bare = |attribute: &&Attribute| matches!(attribute.meta, Meta::Path(_));
        if let Some(error) = variant.attrs.iter().filter(is_bare).find(|bare| is(bare, "error"))
            && !variant.attrs.iter().any(|attribute| is(attribute, "lexer"))
        {
            let message = "`#[derive(Lexer)]` does not read `#[error]`; for a variant that stands \
                           in where no rule matches, write `#[lexer(unknown)]`";
            errors.warn_in(Some(variant), error.path(), message);
        }
    }
}

fn is(attribute: &Attribute, name: &str) -> bool {
    attribute.path().is_ident(name)
}

/// What the enum's attributes of this name mention. Once the enum has a `#[lexer]`, only the options
/// that both derives have count.
fn options(input: &DeriveInput, name: &str) -> Vec<String> {
    const SHARED: [&str; 7] =
        ["skip", "extras", "error", "subpattern", "utf8", "lifetime", "export_dir"];
    let lists = input.attrs.iter().filter(|attribute| is(attribute, name));
    let tokens =
        lists.filter_map(|list| list.meta.require_list().ok()).flat_map(|list| list.tokens.clone());
    let mut words: Vec<String> = tokens.map(|token| token.to_string()).collect();
    let is_alone = !input.attrs.iter().any(|attribute| is(attribute, "lexer"));
    words.retain(|word| is_alone || SHARED.contains(&word.as_str()));
    words
}
