//! Reads a callback, or the function of `value`.

use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Result, Token};

use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(syn::Lit) {
            return Err(
                input.error("expected a callback or a named argument; a rule has one pattern")
            );
        }
        // syn puts an error at the end of an attribute on the derive, which does not say which rule it is in.
        let start = input.span();
        let expression: Expr = input.parse().map_err(|error| {
            let is_on_derive = error.span().source_text() == Span::call_site().source_text();
            if is_on_derive { Error::new(start, "this callback is unfinished") } else { error }
        })?;
        if input.peek(Token![;]) {
            return Err(input.error("a closure with statements needs braces around its body"));
        }
        Ok(Callback(expression.into_token_stream()))
    }
}

/// Refuses a closure that treats its parameter as the scanner. rustc would only report a missing method.
pub(super) fn check_value(function: Callback) -> Result<Callback> {
    const TAKES_SCANNER: &str = "`value` takes the lexeme, not the scanner\n\
        help: write `|text|` and use `text` in place of `slice()`, or remove `value =` to make this a callback";
    let Ok(Expr::Closure(closure)) = syn::parse2(function.0.clone()) else { return Ok(function) };
    let (parameter, body) =
        (closure.inputs.to_token_stream().to_string(), closure.body.to_token_stream().to_string());
    let body = format!(" {}", body.replace(['(', '{', '[', '&', '*'], " ").replace(" . ", "."));
    let uses = |member: &&str| body.contains(&format!(" {parameter}.{member}"));
    if parameter.contains("Scanner") || ["slice ", "span ", "extras", "remainder "].iter().any(uses)
    {
        return Err(Error::new_spanned(function, TAKES_SCANNER));
    }
    Ok(function)
}
