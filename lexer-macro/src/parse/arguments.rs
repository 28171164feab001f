//! Reads a comma-separated list of arguments, going on after a bad one.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Ident, Lit, Meta, Result, Token};

use crate::errors::{Errors, suggest};
use crate::model::Text;

pub(crate) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// What is between the parentheses of an attribute.
pub(super) fn contents(attribute: &Attribute, example: &str) -> Result<TokenStream> {
    match &attribute.meta {
        Meta::List(list) if !list.tokens.is_empty() => Ok(list.tokens.clone()),
        _ => Err(Error::new_spanned(attribute, format!("expected arguments, as in `{example}`"))),
    }
}

/// Calls `argument` at the start of each argument.
pub(super) fn each(
    tokens: TokenStream,
    errors: &mut Errors,
    mut argument: impl FnMut(ParseStream<'_>, &mut Errors) -> Result<()>,
) {
    let at_comma = |input: ParseStream<'_>| input.is_empty() || input.peek(Token![,]);
    let list = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let read = argument(input, errors);
            if errors.keep(read).is_some() && !at_comma(input) {
                errors.keep::<()>(Err(input.error("expected `,`")));
                if input.peek(Ident::peek_any) {
                    continue;
                }
            }
            while !at_comma(input) {
                input.parse::<TokenTree>()?;
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    let parsed = list.parse2(tokens);
    errors.keep(parsed);
}

/// The names that a list allows, and those that it has used.
pub(super) struct Names {
    known: &'static [&'static str],
    used: Vec<String>,
    /// What to say of a name that is not known here but means something elsewhere.
    pub advice: fn(&str) -> Option<&'static str>,
}

impl Names {
    pub fn new(known: &'static [&'static str]) -> Self {
        Names { known, used: Vec::new(), advice }
    }

    /// Reads a known name. Only those in `repeatable` may come twice.
    pub fn next(&mut self, input: ParseStream<'_>, repeatable: &[&str]) -> Result<(Ident, String)> {
        let expected = format!("expected one of `{}`", self.known.join("`, `"));
        let ident =
            input.call(Ident::parse_any).map_err(|error| Error::new(error.span(), expected))?;
        let name = ident.to_string();
        if !self.known.contains(&name.as_str()) {
            let help =
                (self.advice)(&name).map_or_else(|| suggest(&name, self.known), str::to_owned);
            return Err(Error::new(ident.span(), format!("unknown argument `{name}`; {help}")));
        } else if self.used.contains(&name) && !repeatable.contains(&name.as_str()) {
            return Err(Error::new(ident.span(), format!("`{name}` is given twice")));
        }
        self.used.push(name.clone());
        Ok((ident, name))
    }
}

/// For arguments that logos has, or that belong somewhere else.
fn advice(name: &str) -> Option<&'static str> {
    Some(match name {
        "allow_greedy" => "remove it, since `.*` needs no opt-in",
        "source" => "to lex bytes, write `utf8 = false`",
        "type" => "write the type itself in the enum, in place of the parameter",
        "priority" | "ignore" | "callback" | "followed_by" | "not_followed_by" | "except"
        | "value" | "push" | "pop" | "goto" | "more" | "after" | "not_after" => {
            "it goes inside a rule, as in `skip(\"pattern\", ...)` or `#[regex(\"pattern\", ...)]`"
        }
        "ignore_case" | "case_insensitive" => "did you mean `ignore(case)`?",
        "eof" | "unknown" => "it goes on a variant, as `#[lexer(eof)]` or `#[lexer(unknown)]`",
        "trivia" => "it goes on a variant, as `#[lexer(trivia)]`",
        "name" => "it goes on a variant, as `#[lexer(name = \"a number\")]`",
        "skip" | "subpattern" | "extras" | "error" | "utf8" | "ties" | "recover" | "kind"
        | "set" => "it goes in `#[lexer(...)]` on the enum",
        _ => return None,
    })
}

/// Reads `= value` after `name`.
pub(super) fn value<T: Parse>(input: ParseStream<'_>, name: &Ident, example: &str) -> Result<T> {
    if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
        return Err(Error::new(name.span(), format!("expected `{name} = {example}`")));
    }
    input.parse()
}

/// Reads `(tokens)` after `name`.
pub(super) fn parenthesised(
    input: ParseStream<'_>,
    name: &Ident,
    example: &str,
) -> Result<TokenStream> {
    if input.peek(syn::token::Paren) {
        let inner;
        syn::parenthesized!(inner in input);
        if !inner.is_empty() {
            return inner.parse();
        }
    }
    Err(Error::new(name.span(), format!("expected `{name}({example})`")))
}

/// Reads `(A, B)` after `name`.
pub(super) fn idents(input: ParseStream<'_>, name: &Ident, example: &str) -> Result<Vec<Ident>> {
    let list = syn::punctuated::Punctuated::<Ident, Token![,]>::parse_terminated;
    Ok(list.parse2(parenthesised(input, name, example)?)?.into_iter().collect())
}

/// The index of `word` among `choices`.
pub(super) fn choice(word: &Ident, choices: &[&str]) -> Result<usize> {
    let name = word.to_string();
    let unknown =
        || Error::new(word.span(), format!("unknown value `{name}`; {}", suggest(&name, choices)));
    choices.iter().position(|choice| *choice == name).ok_or_else(unknown)
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        const EXPECTED: &str = "expected a string or byte string literal";
        const SHARE: &str = "a derive cannot see the value of a constant or of a macro\n\
            help: to share a pattern or build one from parts, declare `subpattern name = \"...\"` on \
            the enum, and use it in a `#[regex]` as `(?&name)`";
        if !input.peek(Lit) && (input.peek(Ident::peek_any) || input.peek(Token![::])) {
            return Err(input.error(format!("{EXPECTED}; {SHARE}")));
        }
        let literal: Lit = input.parse().map_err(|error| Error::new(error.span(), EXPECTED))?;
        let value = match &literal {
            Lit::Str(text) => text.value().into(),
            Lit::ByteStr(bytes) => bytes.value().as_slice().into(),
            _ => return Err(Error::new(literal.span(), EXPECTED)),
        };
        Ok(Text { literal, value })
    }
}
