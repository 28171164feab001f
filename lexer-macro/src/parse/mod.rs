//! Attributes to a [`Definition`]. A rule with a mistake is reported and left out.

mod arguments;
mod callback;
mod groups;
mod leftovers;
#[cfg(feature = "logos")]
pub(crate) mod logos;
mod options;
mod previous;
mod rule;
mod sets;

use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Fields, Variant};

use crate::errors::Errors;
use crate::model::{Callback, Definition, Fill, Options, Previous, Rule, RuleKind, Special};
pub(crate) use arguments::is_punct;
use options::check_lifetime;

pub(crate) fn definition<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Definition<'a> {
    const ONLY_ENUMS: &str =
        "`Lexer` can be derived only for an enum, with a variant for each token";
    leftovers::check(input, errors);
    let (options, rules) = options::parse(&input.attrs, errors);
    let mut definition = Definition::new(input, options, rules);
    match &input.data {
        Data::Enum(data) => {
            data.variants.iter().for_each(|each| variant(&mut definition, each, errors))
        }
        Data::Struct(data) => errors.at(data.struct_token, ONLY_ENUMS),
        Data::Union(data) => errors.at(data.union_token, ONLY_ENUMS),
    }
    check_lifetime(input, &definition.options, errors);
    definition.eofs.sort_by_key(|eof| eof.previous.is_none());
    sets::expand(&mut definition, errors);
    previous::check(&mut definition, errors);
    definition.rules.iter().for_each(|rule| groups::check(rule, &definition.options, errors));
    definition
}

fn variant<'a>(definition: &mut Definition<'a>, variant: &'a Variant, errors: &mut Errors) {
    let is_ours = |attribute: &&Attribute| {
        ["token", "regex", "lexer"].iter().any(|name| attribute.path().is_ident(name))
    };
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs).filter(is_ours) {
        errors.at(attribute, "this goes on the variant, not on its field");
    }
    for attribute in variant.attrs.iter().filter(is_ours) {
        let (kind, example) = match attribute.path() {
            path if path.is_ident("token") => (RuleKind::Token, "#[token(\"text\")]"),
            path if path.is_ident("regex") => (RuleKind::Regex, "#[regex(\"pattern\")]"),
            _ => {
                special(definition, variant, attribute, errors);
                continue;
            }
        };
        if let Some(tokens) = errors.keep(arguments::contents(attribute, example))
            && let Some(rule) = rule::parse(kind, attribute.to_token_stream(), tokens, errors)
            && let Some(fill) = errors.keep(fill(&rule, variant, &definition.options))
        {
            definition.rules.push(Rule { variant: Some(variant), fill, ..rule });
        }
    }
}

fn fill<'a>(rule: &Rule<'_>, variant: &'a Variant, options: &Options) -> syn::Result<Fill<'a>> {
    if let Some(value) = &rule.value {
        return fill_by_value(value, rule.callback.is_some(), variant);
    }
    let mut fields = variant.fields.iter();
    let help = match (&variant.fields, fields.next(), fields.next()) {
        (_, None, _) => return Ok(Fill::Nothing),
        (_, Some(field), None)
            if rule.callback.is_some() || !groups::fill(rule, field, options) =>
        {
            return Ok(Fill::One(field));
        }
        (Fields::Named(_), ..) if rule.callback.is_none() => return Ok(Fill::Captures),
        _ if rule.callback.is_some() => {
            "a callback fills one field, so make them one tuple or struct"
        }
        _ => "name the fields and fill each from a group `(?<name>...)`, or use one field",
    };
    let message = format!(
        "cannot fill the {} fields of `{}`\nhelp: {help}",
        variant.fields.len(),
        variant.ident
    );
    Err(syn::Error::new_spanned(&rule.site, message))
}

fn fill_by_value<'a>(
    value: &Callback,
    has_callback: bool,
    variant: &'a Variant,
) -> syn::Result<Fill<'a>> {
    let (name, mut fields) = (&variant.ident, variant.fields.iter());
    let message = match (fields.next(), fields.next()) {
        _ if has_callback => "`value` and a callback would both fill the field\n\
            help: keep `value` if the field follows from the lexeme alone, and otherwise the callback"
            .to_owned(),
        (Some(field), None) => return Ok(Fill::One(field)),
        (None, _) => format!(
            "`{name}` has no field for `value` to fill\nhelp: give it one, as in `{name}(u64)`"
        ),
        _ => format!(
            "`value` fills one field, but `{name}` has {}\nhelp: make them one tuple or struct",
            variant.fields.len()
        ),
    };
    Err(syn::Error::new_spanned(value, message))
}

/// `#[lexer(...)]` on a variant: `eof`, `unknown`, `name` or `trivia`.
fn special<'a>(
    definition: &mut Definition<'a>,
    variant: &'a Variant,
    attribute: &Attribute,
    errors: &mut Errors,
) {
    let Some(tokens) = errors.keep(arguments::contents(attribute, "#[lexer(eof)]")) else { return };
    let mut names = arguments::Names::new(&[
        "eof",
        "unknown",
        "callback",
        "value",
        "name",
        "trivia",
        "after",
        "not_after",
    ]);
    let mut previous: Option<Previous> = None;
    let (mut roles, mut callback): (Vec<String>, Option<Callback>) = (Vec::new(), None);
    let (mut value, before): (Option<Callback>, usize) = (None, errors.len());
    arguments::each(tokens, errors, |input, _| {
        if input.peek(syn::Token![|]) {
            callback = Some(input.parse()?);
            return Ok(());
        }
        match names.next(input, &[])? {
            (ident, name) if name == "callback" => {
                callback = Some(arguments::value(input, &ident, "path_or_closure")?)
            }
            (ident, name) if name == "value" => value = Some(rule::value(input, &ident)?),
            (ident, name) if name == "name" => {
                if definition.names.last().is_some_and(|(last, _)| last.ident == variant.ident) {
                    return Err(syn::Error::new(ident.span(), "`name` is given twice"));
                }
                definition.names.push((variant, arguments::value(input, &ident, "\"a number\"")?))
            }
            (_, name) if name == "trivia" => definition.trivia.push(variant),
            (ident, name) if name.ends_with("after") => {
                rule::set_previous(&mut previous, input, &ident)?
            }
            (_, role) => roles.push(role),
        }
        Ok(())
    });
    if roles.is_empty() && callback.is_some() && errors.len() == before {
        errors.at(attribute, "expected `eof` or `unknown`");
    }
    if previous.is_some() && !roles.iter().any(|role| role == "eof") && errors.len() == before {
        errors.at(attribute, "here a condition needs `eof`; on a rule it goes inside `#[token(..)]` or `#[regex(..)]`");
    }
    if let Some(value) = value.as_ref().filter(|_| errors.len() == before) {
        if roles != ["unknown"] {
            return errors.at(attribute, "here `value` needs `unknown`; on a rule it goes inside `#[token(..)]` or `#[regex(..)]`");
        } else if errors.keep(fill_by_value(value, callback.is_some(), variant)).is_none() {
            return;
        }
    }
    for role in roles {
        let previous: Option<Previous> = previous.clone().filter(|_| role == "eof");
        let rival: Option<&Special<'_>> = match role.as_str() {
            "eof" => {
                definition.eofs.iter().find(|eof| eof.previous.is_none() && previous.is_none())
            }
            _ => definition.unknown.as_ref(),
        };
        let most_fields = usize::from(role == "unknown" || callback.is_some());
        if let Some(Special { variant: other, .. }) = rival {
            errors.at(attribute, format!("`{}` is already the `{role}` variant", other.ident));
        } else if role == "eof" && definition.eofs.len() == u8::MAX.into() {
            errors.at(attribute, "at most 255 variants may have `eof`");
        } else if variant.fields.len() > most_fields {
            let most = ["no fields unless it has a callback", "at most one field"][most_fields];
            errors.at(
                attribute,
                format!("cannot fill `{}`: the `{role}` variant has {most}", variant.ident),
            );
        } else {
            let fill = variant.fields.iter().next().map_or(Fill::Nothing, Fill::One);
            let special = Special {
                variant,
                fill,
                callback: callback.clone(),
                value: value.clone(),
                previous,
            };
            if role == "eof" {
                definition.eofs.push(special)
            } else {
                definition.unknown = Some(special)
            }
        }
    }
}
