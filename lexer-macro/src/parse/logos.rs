//! The attributes of logos 0.13 to 0.16 to the ordinary [`Definition`].

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Data, DeriveInput, Error, Ident, Lit, LitBool, Meta, Result, Token, Type, Variant,
};

use super::arguments::{self, Names};
use super::{options, rule};
use crate::errors::Errors;
use crate::model::{self, Callback, Definition, Fill, Options, Rule, RuleKind};

const OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "source",
    "lifetime",
    "type",
    "crate",
    "export_dir",
];
const ARGUMENTS: &[&str] = &["callback", "priority", "ignore", "allow_greedy"];

/// The definition, and the type that `type T = ..` gives each parameter.
pub(crate) fn definition<'a>(
    input: &'a DeriveInput,
    errors: &mut Errors,
) -> (Definition<'a>, Vec<(Ident, Type)>) {
    let mut reader = Reader::default();
    let mut names = Names::new(OPTIONS);
    names.advice = advice;
    for attribute in &input.attrs {
        if !attribute.path().is_ident("logos") {
            if attribute.path().is_ident("extras") {
                errors.at(attribute, "write `#[logos(extras = Type)]`");
            }
        } else if let Some(list) = errors.keep(attribute.meta.require_list()) {
            arguments::each(with_commas(list.tokens.clone()), errors, |input, errors| {
                let (ident, name) = names.next(input, &["skip", "subpattern", "type", "crate"])?;
                reader.option(input, &ident, &name, errors)
            });
        }
    }
    match &input.data {
        Data::Enum(data) => data.variants.iter().for_each(|each| reader.variant(each, errors)),
        _ => errors.at(&input.ident, "`Logos` can be derived only for an enum"),
    }
    reader.check_generics(input, errors);
    reader.options.bytes |= !reader.states_source && reader.implies_bytes();
    let Reader { options, rules, types, .. } = reader;
    (Definition::new(input, options, rules), types)
}

#[derive(Default)]
struct Reader<'a> {
    options: Options,
    rules: Vec<Rule<'a>>,
    types: Vec<(Ident, Type)>,
    states_source: bool,
    /// Whether some rule has `allow_greedy`, which came with logos 0.16.
    allows_greedy: bool,
}

impl<'a> Reader<'a> {
    fn option(
        &mut self,
        input: ParseStream<'_>,
        ident: &Ident,
        name: &str,
        errors: &mut Errors,
    ) -> Result<()> {
        self.states_source |= name == "source" || name == "utf8";
        match name {
            "skip" => {
                let tokens = match input.peek(syn::token::Paren) {
                    true => arguments::parenthesised(input, ident, "\"pattern\"")?,
                    false => bare_pattern(input, errors)?,
                };
                let skip = self.rule(RuleKind::Skip, quote!(#ident #tokens), tokens, errors);
                self.rules.extend(skip);
            }
            "source" => self.options.bytes = is_bytes(&arguments::value(input, ident, "[u8]")?)?,
            "type" => {
                let parameter: Ident = input.parse()?;
                let concrete = arguments::value(input, &parameter, "Type")?;
                self.types.push((parameter, concrete));
            }
            "error" if input.peek(syn::token::Paren) => {
                let callback = |input: ParseStream<'_>| Ok(input.parse::<LooseCallback>()?.0);
                options::error_with_callback(&mut self.options, input, ident, callback)?
            }
            _ => options::option(&mut self.options, input, ident, name)?,
        }
        Ok(())
    }

    fn variant(&mut self, variant: &'a Variant, errors: &mut Errors) {
        const NO_ERROR_VARIANT: &str = "since logos 0.13 an error is not a variant but an `Err`\n\
            help: remove `#[error]`, or stay with such a variant through maxmunch's own `#[lexer(unknown)]`";
        for attribute in &variant.attrs {
            let (kind, example) = match attribute {
                Attribute { meta: Meta::Path(path), .. } if path.is_ident("error") => {
                    errors.at(attribute, NO_ERROR_VARIANT);
                    continue;
                }
                _ if attribute.path().is_ident("token") => (RuleKind::Token, "#[token(\"text\")]"),
                _ if attribute.path().is_ident("regex") => {
                    (RuleKind::Regex, "#[regex(\"pattern\")]")
                }
                _ => continue,
            };
            if variant.fields.len() > 1 {
                errors.at(
                    &variant.fields,
                    "a token has at most one field; make these one tuple or struct",
                );
                return;
            } else if let Some(tokens) = errors.keep(arguments::contents(attribute, example))
                && let Some(rule) = self.rule(kind, attribute.to_token_stream(), tokens, errors)
            {
                let fill = variant.fields.iter().next().map_or(Fill::Nothing, Fill::One);
                self.rules.push(Rule { variant: Some(variant), fill, ..rule });
            }
        }
    }

    fn rule(
        &mut self,
        kind: RuleKind,
        site: TokenStream,
        tokens: TokenStream,
        errors: &mut Errors,
    ) -> Option<Rule<'a>> {
        let mut names = Names::new(ARGUMENTS);
        names.advice = advice;
        rule::parse_with(kind, site, with_commas(tokens), errors, &mut |rule, input| {
            let is_named = input.peek(Ident::peek_any)
                && (input.peek2(Token![=]) || input.peek2(syn::token::Paren));
            if !is_named {
                return rule::set_callback(&mut rule.callback, input.parse::<LooseCallback>()?.0);
            }
            let (ident, name) = names.next(input, &["ignore"])?;
            match name.as_str() {
                "priority" => rule.priority = Some(rule::priority(input, &ident)?),
                "ignore" => rule.case = Some(rule::case(input, &ident)?),
                "allow_greedy" => {
                    arguments::value::<LitBool>(input, &ident, "true")?;
                    self.allows_greedy = true;
                }
                _ => rule::set_callback(
                    &mut rule.callback,
                    arguments::value::<LooseCallback>(input, &ident, "path_or_closure")?.0,
                )?,
            }
            Ok(())
        })
    }

    fn check_generics(&self, input: &DeriveInput, errors: &mut Errors) {
        let (name, generics) = (&input.ident, &input.generics);
        for (parameter, _) in &self.types {
            if !generics.type_params().any(|own| own.ident == *parameter) {
                errors.at(parameter, format!("`{parameter}` is not a type parameter of `{name}`"));
            }
        }
        super::check_lifetime(input, &self.options, errors);
        if let (None, Some(second)) = (&self.options.lifetime, generics.lifetimes().nth(1)) {
            errors.at(second, "say which lifetime is the source's, with `#[logos(lifetime = 'a)]` or `#[logos(lifetime = none)]`");
        }
    }

    /// Up to logos 0.15 any byte string made the source `[u8]`; in 0.16 it stays `str`. The first is
    /// assumed, unless something shows that the enum was written for 0.16.
    fn implies_bytes(&self) -> bool {
        let takes_text = |rule: &Rule<'_>| match (rule.fill, &rule.callback) {
            (Fill::One(field), None) => {
                matches!(model::bare(&field.ty), Type::Reference(to) if matches!(is_bytes(&to.elem), Ok(false)))
            }
            _ => false,
        };
        let is_recent = self.allows_greedy
            || self.options.lifetime.is_some()
            || self.rules.iter().any(takes_text);
        !is_recent && self.rules.iter().any(|rule| matches!(rule.pattern.literal, Lit::ByteStr(_)))
    }
}

/// logos puts a closure's body in a block, so its users may write statements without braces.
struct LooseCallback(Callback);

impl Parse for LooseCallback {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (ahead, has_ended) =
            (input.fork(), |at: ParseStream<'_>| at.is_empty() || at.peek(Token![,]));
        if !input.peek(Token![|]) || (ahead.parse::<Callback>().is_ok() && has_ended(&ahead)) {
            return input.parse().map(LooseCallback);
        }
        let (mut head, mut body, mut bars) = (TokenStream::new(), TokenStream::new(), 0);
        while !has_ended(input) {
            let token: TokenTree = input.parse()?;
            token.to_tokens(if bars < 2 { &mut head } else { &mut body });
            bars += usize::from(arguments::is_punct(&token, '|'));
        }
        Ok(LooseCallback(syn::parse2(quote!(#head { #body }))?))
    }
}

/// logos ends an argument such as `ignore(case)` at its closing bracket, which may be of any sort,
/// and needs no comma there. This gives each such argument parentheses and a comma.
fn with_commas(tokens: TokenStream) -> TokenStream {
    let is_comma = |token: &TokenTree| arguments::is_punct(token, ',');
    let (mut tokens, mut list) = (tokens.into_iter().peekable(), Vec::<TokenTree>::new());
    while let Some(token) = tokens.next() {
        match (list.as_slice(), token) {
            ([before @ .., TokenTree::Ident(name)], TokenTree::Group(group))
                if before.last().is_none_or(is_comma)
                    && ["skip", "error", "ignore"].iter().any(|known| name == known) =>
            {
                let mut parenthesised = Group::new(Delimiter::Parenthesis, group.stream());
                parenthesised.set_span(group.span());
                list.push(parenthesised.into());
                if !tokens.peek().is_some_and(is_comma) {
                    list.extend(quote!(,));
                }
            }
            (_, token) => list.push(token),
        }
    }
    list.into_iter().collect()
}

/// Reads the pattern of `skip "pattern"`. logos drops whatever follows it before the next comma.
fn bare_pattern(input: ParseStream<'_>, errors: &mut Errors) -> Result<TokenStream> {
    let pattern: model::Text = input.parse()?;
    let mut dropped: Vec<TokenTree> = Vec::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        dropped.push(input.parse()?);
    }
    if let Some(first) = dropped.first() {
        errors.warn(first, "this is ignored, as it is by logos, since no comma comes before it");
    }
    Ok(pattern.literal.to_token_stream())
}

fn is_bytes(source: &Type) -> Result<bool> {
    const OWN_SOURCE: &str = "maxmunch-logos lexes only `str` and `[u8]`, as logos 0.16 does\n\
        help: write one of those here, and pass the lexer the text or bytes that your source holds";
    match model::bare(source).to_token_stream().to_string().replace(' ', "").as_str() {
        "str" => Ok(false),
        "[u8]" => Ok(true),
        _ => Err(Error::new_spanned(source, OWN_SOURCE)),
    }
}

/// For what only the native derive has.
fn advice(name: &str) -> Option<&'static str> {
    let is_native: bool = rule::ARGUMENTS.iter().chain(options::ARGUMENTS).any(|own| *own == name);
    // These are logos's too, and only in the wrong place.
    let is_shared: bool = OPTIONS.iter().chain(ARGUMENTS).any(|own| *own == name);
    (is_native && !is_shared)
        .then_some("logos has none such; it needs `#[derive(maxmunch::Lexer)]`")
}
