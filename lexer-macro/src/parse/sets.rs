//! Reads sets, and puts variants in place of their names.

use std::collections::{HashMap, HashSet, hash_map::Entry};

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Data, Error, Ident, Result};

use super::{arguments, rule};
use crate::errors::{Errors, closest};
use crate::model::{Definition, Set};

/// Reads `Name(Variant, .., name = "..")` after the `keyword`.
pub(super) fn parse(input: ParseStream<'_>, keyword: &Ident) -> Result<Set> {
    let expected = |_| Error::new(keyword.span(), "expected `set Name(Variant, ..)`");
    let name: Ident = input.parse().map_err(expected)?;
    if !input.peek(syn::token::Paren) {
        return Err(Error::new(name.span(), format!("expected `{name}(Name, Number)`")));
    }
    let group: Group = input.parse()?;
    let mut tokens: Vec<TokenTree> = group.stream().into_iter().collect();
    let mut shown_as = None;
    let is_name =
        |pair: &[TokenTree]| pair[0].to_string() == "name" && arguments::is_punct(&pair[1], '=');
    if let Some(start) = tokens.windows(2).position(is_name) {
        // The argument is a word, a sign, a text and perhaps a comma.
        let argument: Vec<TokenTree> = tokens.drain(start..tokens.len().min(start + 4)).collect();
        let text = argument.get(2).unwrap_or(&argument[1]);
        shown_as = Some(syn::parse2(text.to_token_stream())?);
    }
    let mut members = Group::new(group.delimiter(), TokenStream::from_iter(tokens));
    members.set_span(group.span());
    let read = |input: ParseStream<'_>| rule::variants(input, &name);
    Ok(Set { members: read.parse2(members.to_token_stream())?, name, shown_as })
}

pub(super) fn expand(definition: &mut Definition<'_>, errors: &mut Errors) {
    let Definition { input, options, rules, eofs, .. } = definition;
    let (Data::Enum(data), false) = (&input.data, options.sets.is_empty()) else { return };
    let text = |name: &Ident| name.unraw().to_string();
    let variants: HashSet<String> =
        data.variants.iter().map(|variant| text(&variant.ident)).collect();
    let mut sets: HashMap<String, Vec<Ident>> = HashMap::new();
    options.sets.retain(|Set { name, members, .. }| {
        let clash: &str = if variants.contains(&text(name)) {
            "a variant"
        } else if let Entry::Vacant(entry) = sets.entry(text(name)) {
            entry.insert(members.clone());
            return true;
        } else {
            "a set"
        };
        errors.at(name, format!("`{name}` is already {clash}, so this set needs another name"));
        false
    });

    // The variants that some names stand for, each once, and the sets that were opened on the way.
    let flatten = |names: &[Ident]| {
        let (mut flat, mut seen): (Vec<Ident>, HashSet<String>) = Default::default();
        let mut pending: Vec<&Ident> = names.iter().rev().collect();
        while let Some(name) = pending.pop() {
            match sets.get(&text(name)) {
                _ if !seen.insert(text(name)) => {}
                Some(members) => pending.extend(members.iter().rev()),
                None => flat.push(name.clone()),
            }
        }
        (flat, seen)
    };
    let mut known: Vec<String> = variants.iter().chain(sets.keys()).cloned().collect();
    known.sort();
    for Set { name, members, .. } in &mut options.sets {
        for member in members.iter().filter(|member| known.binary_search(&text(member)).is_err()) {
            let hint =
                closest(&text(member), &known).map(|near| format!("; did you mean `{near}`?"));
            let (token, hint) = (&input.ident, hint.unwrap_or_default());
            errors.at(member, format!("`{member}` is not a variant or a set of `{token}`{hint}"));
        }
        let (mut flat, seen) = flatten(members);
        if seen.contains(&text(name)) {
            errors.at(&*name, format!("the set `{name}` contains itself"));
        }
        flat.retain(|member| variants.contains(&text(member)));
        *members = flat;
    }

    let conditions = rules.iter_mut().map(|rule| &mut rule.previous);
    for previous in conditions.chain(eofs.iter_mut().map(|eof| &mut eof.previous)).flatten() {
        let written: Vec<Ident> = std::mem::take(&mut previous.variants);
        // A mistake in a set has been reported there.
        let is_new = |name: &Ident| variants.contains(&text(name)) || written.contains(name);
        previous.variants = flatten(&written).0.into_iter().filter(is_new).collect();
    }
}
