//! Finds the name under which the user's crate knows a package, which a macro is not told.

use std::{env, fs};

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// The path of the runtime: the one that `crate =` states, or else that of `package`. The `usual`
/// name stands in if the manifest gives none that this build has.
pub(crate) fn runtime(stated: Option<&syn::Path>, package: &str, usual: &str) -> TokenStream {
    if let Some(stated) = stated {
        return stated.to_token_stream();
    }
    let listed = match crate_name(package) {
        Ok(FoundCrate::Name(name)) => name,
        Ok(FoundCrate::Itself) => package.replace('-', "_"),
        Err(_) => usual.to_owned(),
    };
    // The manifest's name may serve only tests, or another target. The compiler's own arguments
    // tell which names this build has, except in an editor.
    let linked = linked_crates();
    let found = [&listed, usual].into_iter().find(|&name| linked.iter().any(|own| own == name));
    // It may yet be there by `extern crate`, so this is no error. A warning would not be shown
    // after the compiler's own error.
    if found.is_none() && !linked.is_empty() {
        eprintln!(
            "help: a derived lexer expects the crate `{listed}`; if that is not found, add `crate = path` to the enum's attribute"
        );
    }
    // A raw name is no keyword in any edition.
    let name = syn::parse_str(&format!("r#{}", found.unwrap_or(&listed)))
        .unwrap_or_else(|_| Ident::new(usual, Span::call_site()));
    quote!(::#name)
}

/// Whether the macro runs in a process that is not the compiler, as it does for rust-analyzer.
pub(crate) fn is_in_editor() -> bool {
    linked_crates().is_empty()
}

/// The names after `--extern`. For a doctest, and past the system's limit on length, the compiler's
/// arguments come in a file named after `@`.
fn linked_crates() -> Vec<String> {
    let mut arguments: Vec<String> = Vec::new();
    for argument in env::args_os() {
        let argument: String = argument.to_string_lossy().into_owned();
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(file)) => arguments.extend(file.lines().map(str::to_owned)),
            _ => arguments.push(argument),
        }
    }
    let name = |pair: &[String]| {
        let value: &str =
            if pair[0] == "--extern" { &pair[1] } else { pair[1].strip_prefix("--extern=")? };
        Some(value.split('=').next()?.rsplit(':').next()?.to_owned())
    };
    arguments.windows(2).filter_map(name).collect()
}
