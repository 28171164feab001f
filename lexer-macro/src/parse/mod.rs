//! Attributes to a [`Definition`]. A rule with a mistake is reported and left out.

mod arguments;
mod callback;
mod leftovers;
mod options;
mod rule;

use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Fields, Lit, Variant};

use crate::errors::{Errors, suggest};
use crate::model::{
    Callback, Definition, Fill, ModeChange, Options, Rule, RuleKind, Special, Text,
};

pub(crate) fn definition<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Definition<'a> {
    const ONLY_ENUMS: &str =
        "`Lexer` can be derived only for an enum, with a variant for each token";
    leftovers::check(input, errors);
    let (options, rules) = options::parse(&input.attrs, errors);
    let mut definition =
        Definition { input, options, rules, eof: None, unknown: None, names: Vec::new() };
    match &input.data {
        Data::Enum(data) => {
            data.variants.iter().for_each(|each| variant(&mut definition, each, errors))
        }
        Data::Struct(data) => errors.at(data.struct_token, ONLY_ENUMS),
        Data::Union(data) => errors.at(data.union_token, ONLY_ENUMS),
    }
    if let Some(Some(lifetime)) = &definition.options.lifetime
        && !input.generics.lifetimes().any(|own| own.lifetime == *lifetime)
    {
        errors.at(lifetime, format!("`{lifetime}` is not a lifetime of `{}`", input.ident));
    }
    for rule in definition.rules.iter_mut().filter(|rule| rule.in_every_mode) {
        rule.modes.clone_from(&definition.options.modes);
    }
    definition.rules.retain(|rule| check_modes(rule, &definition.options, errors));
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
    let mut fields = variant.fields.iter();
    let help = match (&variant.fields, fields.next(), fields.next()) {
        (_, None, _) => return Ok(Fill::Nothing),
        (_, Some(field), None)
            if rule.callback.is_some() || !has_groups(rule, variant, options) =>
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

/// Whether a variant with one field means it to take a group, rather than the whole lexeme.
fn has_groups(rule: &Rule<'_>, variant: &Variant, options: &Options) -> bool {
    let text = |text: &Text| match &text.literal {
        Lit::ByteStr(bytes) => String::from_utf8_lossy(&bytes.value()).into_owned(),
        Lit::Str(text) => text.value(),
        _ => String::new(),
    };
    let Some(name) = variant.fields.iter().find_map(|field| field.ident.as_ref()) else {
        return false;
    };
    let name = format!("<{}>", syn::ext::IdentExt::unraw(name));
    let own = text(&rule.pattern).replace("\\\\", "").replace("\\(", "");
    let borrowed = || {
        own.contains("(?&")
            && options.subpatterns.iter().any(|(_, pattern)| text(pattern).contains(&name))
    };
    rule.kind == RuleKind::Regex && (own.contains("(?<") || own.contains("(?P<") || borrowed())
}

/// `#[lexer(...)]` on a variant: `eof`, `unknown` or `name`.
fn special<'a>(
    definition: &mut Definition<'a>,
    variant: &'a Variant,
    attribute: &Attribute,
    errors: &mut Errors,
) {
    let Some(tokens) = errors.keep(arguments::contents(attribute, "#[lexer(eof)]")) else { return };
    let mut names = arguments::Names::new(&["eof", "unknown", "callback", "name"]);
    let (mut roles, mut callback): (Vec<String>, Option<Callback>) = (Vec::new(), None);
    let (before, named) = (errors.len(), definition.names.len());
    arguments::each(tokens, errors, |input, _| {
        if input.peek(syn::Token![|]) {
            callback = Some(input.parse()?);
            return Ok(());
        }
        match names.next(input, &[])? {
            (ident, name) if name == "callback" => {
                callback = Some(arguments::value(input, &ident, "path_or_closure")?)
            }
            (ident, name) if name == "name" => {
                if definition.names.last().is_some_and(|(last, _)| last.ident == variant.ident) {
                    return Err(syn::Error::new(ident.span(), "`name` is given twice"));
                }
                definition.names.push((variant, arguments::value(input, &ident, "\"a number\"")?))
            }
            (_, role) => roles.push(role),
        }
        Ok(())
    });
    let only_a_name = callback.is_none() && definition.names.len() > named;
    if roles.is_empty() && !only_a_name && errors.len() == before {
        errors.at(attribute, "expected `eof` or `unknown`");
    }
    for role in roles {
        let slot = if role == "eof" { &mut definition.eof } else { &mut definition.unknown };
        let most_fields = usize::from(role == "unknown" || callback.is_some());
        if let Some(Special { variant: other, .. }) = slot {
            errors.at(attribute, format!("`{}` is already the `{role}` variant", other.ident));
        } else if variant.fields.len() > most_fields {
            let most = ["no fields unless it has a callback", "at most one field"][most_fields];
            errors.at(
                attribute,
                format!("cannot fill `{}`: the `{role}` variant has {most}", variant.ident),
            );
        } else {
            let fill = variant.fields.iter().next().map_or(Fill::Nothing, Fill::One);
            *slot = Some(Special { variant, fill, callback: callback.clone() });
        }
    }
}

fn check_modes(rule: &Rule<'_>, options: &Options, errors: &mut Errors) -> bool {
    const DECLARE: &str = "declare the modes on the enum, as in `#[lexer(modes(Code, Text))]`";
    let target = match &rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
        _ => None,
    };
    let mut unknown =
        rule.modes.iter().chain(target).filter(|mode| !options.modes.contains(mode)).peekable();
    let lone_pop = rule.change == Some(ModeChange::Pop) && options.modes.is_empty();
    let sound = unknown.peek().is_none() && !lone_pop;
    if sound || (options.unread.contains(&"modes") && options.modes.is_empty()) {
        return sound;
    }
    let known: Vec<String> = options.modes.iter().map(ToString::to_string).collect();
    for mode in unknown {
        let help =
            if known.is_empty() { DECLARE.to_owned() } else { suggest(&mode.to_string(), &known) };
        errors.at(mode, format!("unknown mode `{mode}`; {help}"));
    }
    if lone_pop && rule.modes.is_empty() {
        errors.at(&rule.site, format!("`pop` needs modes; {DECLARE}"));
    }
    false
}
