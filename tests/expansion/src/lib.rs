//! The derive as an ordinary function. Expanding an enum takes a small part of the time that
//! compiling the result does, so far more grammars can go through planning and code generation.

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The code that `#[derive(Lexer)]` gives for the enum in `source`.
///
/// # Errors
///
/// The same code, if it reports a mistake.
pub fn derive(source: &str) -> Result<String, String> {
    verdict(expand::expand(&syn::parse_str(source).unwrap()))
}

/// The code that `#[derive(Logos)]` gives for the enum in `source`.
///
/// # Errors
///
/// The same code, if it reports a mistake.
pub fn derive_logos(source: &str) -> Result<String, String> {
    verdict(logos::expand(&syn::parse_str(source).unwrap()))
}

fn verdict(code: proc_macro2::TokenStream) -> Result<String, String> {
    let is_error = |tree| matches!(tree, proc_macro2::TokenTree::Ident(i) if i == "compile_error");
    let text: String = code.to_string();
    if code.into_iter().any(is_error) { Err(text) } else { Ok(text) }
}
