//! The arguments of `#[lexer(...)]` on the enum.

use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Error, Ident, LitBool, Path, Result, Token};

use super::arguments::{self, Names};
use super::rule;
use crate::errors::{Errors, closest};
use crate::model::{Callback, Kind, Options, Rule, RuleKind, Text};

pub(super) const ARGUMENTS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "ties",
    "recover",
    "crate",
    "export_dir",
    "modes",
    "lifetime",
    "kind",
    "set",
];

/// The options, and the skips among them.
pub(super) fn parse<'a>(attributes: &[Attribute], errors: &mut Errors) -> (Options, Vec<Rule<'a>>) {
    let (mut options, mut skips) = (Options::default(), Vec::new());
    let mut names = Names::new(ARGUMENTS);
    for attribute in attributes {
        if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
            errors.at(attribute, "a rule goes on a variant; to drop a match, write `#[lexer(skip \"pattern\")]` here");
        } else if attribute.path().is_ident("lexer")
            && let Some(tokens) =
                errors.keep(arguments::contents(attribute, "#[lexer(skip r\"\\s+\")]"))
        {
            arguments::each(tokens, errors, |input, errors| {
                let word = input.cursor().ident().map(|(word, _)| word.to_string());
                let named = names.next(input, &["skip", "subpattern", "set"]);
                if let Ok((ident, name)) = &named
                    && name == "skip"
                {
                    return skip(input, ident, errors).map(|skip| skips.extend(skip));
                }
                let read =
                    named.and_then(|(ident, name)| option(&mut options, input, &ident, &name));
                options.unread.extend(
                    word.filter(|_| read.is_err()).and_then(|word| closest(&word, ARGUMENTS)),
                );
                read
            });
        }
    }
    (options, skips)
}

fn skip<'a>(input: ParseStream<'_>, name: &Ident, errors: &mut Errors) -> Result<Option<Rule<'a>>> {
    if input.peek(syn::token::Paren) {
        let tokens = arguments::parenthesised(input, name, "\"pattern\"")?;
        return Ok(rule::parse(RuleKind::Skip, quote!(#name #tokens), tokens, errors));
    }
    input.parse::<Option<Token![=]>>()?;
    let pattern: Text = input.parse()?;
    let literal = pattern.literal.to_token_stream();
    Ok(Some(Rule::new(RuleKind::Skip, quote!(#name #literal), pattern)))
}

pub(super) fn option(
    options: &mut Options,
    input: ParseStream<'_>,
    ident: &Ident,
    name: &str,
) -> Result<()> {
    let only = |word: &str| {
        arguments::choice(&arguments::value(input, ident, word)?, &[word]).map(|_| true)
    };
    match name {
        "subpattern" => {
            let expected = |_| Error::new(ident.span(), "expected `subpattern name = \"pattern\"`");
            let name: Ident = input.call(syn::ext::IdentExt::parse_any).map_err(expected)?;
            let pattern = arguments::value(input, &name, "\"pattern\"")?;
            options.subpatterns.push((name, pattern));
        }
        "set" => options.sets.push(super::sets::parse(input, ident)?),
        "extras" => options.extras = Some(arguments::value(input, ident, "Type")?),
        "error" if input.peek(syn::token::Paren) => {
            error_with_callback(options, input, ident, Callback::parse)?
        }
        "error" => options.error = Some(arguments::value(input, ident, "Type")?),
        "utf8" => options.bytes = !arguments::value::<LitBool>(input, ident, "false")?.value,
        "ties" => options.ties_first = only("first")?,
        "recover" => {
            let word: Ident = arguments::value(input, ident, "prefix")?;
            options.recover_run = arguments::choice(&word, &["prefix", "run"])? == 1;
            options.recover_prefix = !options.recover_run;
        }
        "lifetime" if input.peek2(syn::Lifetime) => {
            options.lifetime = Some(Some(arguments::value(input, ident, "'a")?))
        }
        "lifetime" => options.lifetime = only("none").map(|_| Some(None))?,
        "kind" => options.kind = Some(kind(input, ident)?),
        "crate" => options.crate_path = Some(arguments::value(input, ident, "path")?),
        "export_dir" => options.export_dir = Some(arguments::value(input, ident, "\"path\"")?),
        _ => {
            let mut repeated: Option<Error> = None;
            for mode in arguments::idents(input, ident, "Code, Text")? {
                if options.modes.contains(&mode) {
                    repeated = Some(Error::new(
                        mode.span(),
                        format!("the mode `{mode}` is declared twice"),
                    ));
                } else {
                    options.modes.push(mode);
                }
            }
            return repeated.map_or(Ok(()), Err);
        }
    }
    Ok(())
}

/// Reads `= Name`, or `(Name, derive(Path, ..))`.
fn kind(input: ParseStream<'_>, ident: &Ident) -> Result<Kind> {
    let name = |input: ParseStream<'_>| {
        if input.peek2(Token![::]) || input.peek2(Token![<]) {
            Err(Error::new(ident.span(), "`kind` takes the plain name of a new enum"))
        } else if input.peek(Token![Self]) {
            input.call(syn::ext::IdentExt::parse_any)
        } else {
            input.parse::<Ident>()
        }
    };
    if !input.peek(syn::token::Paren) {
        if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
            return Err(Error::new(ident.span(), "expected `kind = TokenKind`"));
        }
        return Ok(Kind { name: name(input)?, derives: Vec::new() });
    }
    let list = |input: ParseStream<'_>| {
        let mut kind = Kind { name: name(input)?, derives: Vec::new() };
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let (derive, _) = Names::new(&["derive"]).next(input, &[])?;
            let paths = arguments::parenthesised(input, &derive, "Trait, ..")?;
            kind.derives.extend(Punctuated::<Path, Token![,]>::parse_terminated.parse2(paths)?);
        }
        Ok(kind)
    };
    list.parse2(arguments::parenthesised(input, ident, "TokenKind, derive(Trait, ..)")?)
}

/// Reads `(Type, callback)`.
pub(super) fn error_with_callback(
    options: &mut Options,
    input: ParseStream<'_>,
    ident: &Ident,
    callback: fn(ParseStream<'_>) -> Result<Callback>,
) -> Result<()> {
    let list = |input: ParseStream<'_>| {
        options.error = Some(input.parse()?);
        if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            if input.peek2(Token![=]) {
                Names::new(&["callback"]).next(input, &[])?;
                input.parse::<Token![=]>()?;
            }
            options.error_callback = Some(callback(input)?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    list.parse2(arguments::parenthesised(input, ident, "Type, callback")?)
}

pub(super) fn check_lifetime(input: &DeriveInput, options: &Options, errors: &mut Errors) {
    if let Some(Some(lifetime)) = &options.lifetime
        && !input.generics.lifetimes().any(|own| own.lifetime == *lifetime)
    {
        errors.at(lifetime, format!("`{lifetime}` is not a lifetime of `{}`", input.ident));
    }
}
