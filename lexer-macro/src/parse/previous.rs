//! Checks the variants that `after` and `not_after` name.

use std::collections::HashSet;

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Data, Ident, Variant};

use crate::errors::{Errors, closest};
use crate::model::{Definition, Fill, Previous, Rule};

/// Leaves out each rule that names something other than a variant.
pub(super) fn check(definition: &mut Definition<'_>, errors: &mut Errors) {
    let Definition { input, options, rules, eofs, trivia, .. } = definition;
    let Data::Enum(data) = &input.data else { return };
    if rules.iter().all(|rule| rule.previous.is_none()) && eofs.is_empty() {
        return;
    }
    let text = |variant: &Variant| variant.ident.unraw().to_string();
    let variants: Vec<String> = data.variants.iter().map(text).collect();
    let known: HashSet<&String> = variants.iter().collect();
    let sets = options.sets.iter().map(|set| set.name.unraw().to_string());
    let names: Vec<String> = variants.iter().cloned().chain(sets).collect();
    let trivia: Vec<String> = trivia.iter().map(|variant| text(variant)).collect();
    let is_trivia = |name: &&Ident| trivia.contains(&name.unraw().to_string());
    let mut is_sound = |previous: &Option<Previous>, variant: Option<&Variant>, is_rule: bool| {
        let Some(previous) = previous else { return true };
        let before: usize = errors.len();
        for name in &previous.variants {
            let word: String = name.unraw().to_string();
            if !known.contains(&word) {
                let hint = closest(&word, &names).map(|near| format!("; did you mean `{near}`?"));
                let hint: String = hint.unwrap_or_default();
                errors.at(name, format!("`{name}` is not a variant of `{}`{hint}", input.ident));
            }
        }
        // A rule that applies only after trivia gets an error, when the automaton is built.
        if !is_rule || previous.is_negated || !previous.variants.iter().all(|name| is_trivia(&name))
        {
            for name in previous.variants.iter().filter(is_trivia) {
                let message = format!("`{name}` is trivia, so it is never the token before");
                errors.warn_in(variant, name, message);
            }
        }
        errors.len() == before
    };
    rules.retain(|rule| is_sound(&rule.previous, rule.variant, true));
    eofs.retain(|eof| is_sound(&eof.previous, Some(eof.variant), false));
    if errors.is_empty() {
        warn_of_circles(definition, errors);
    }
}

/// Warns of each rule that applies only after variants which nothing else leads to.
fn warn_of_circles(definition: &Definition<'_>, errors: &mut Errors) {
    let text = |name: &Ident| name.unraw().to_string();
    let needs = |rule: &Rule<'_>| -> Vec<String> {
        let after = rule.previous.iter().filter(|previous| !previous.is_negated);
        after.flat_map(|previous| &previous.variants).map(text).collect()
    };
    let (mut waiting, free): (Vec<&Rule<'_>>, Vec<&Rule<'_>>) =
        definition.rules.iter().partition(|rule| !needs(rule).is_empty());
    let name = |rule: &&Rule<'_>| rule.variant.map(|variant| text(&variant.ident));
    let mut unmade: HashSet<String> = waiting.iter().filter_map(name).collect();
    for made in definition.specials().map(|special| text(&special.variant.ident)) {
        unmade.remove(&made);
    }
    let mut reached: Vec<&Rule<'_>> = free;
    while !reached.is_empty() && !unmade.is_empty() {
        for rule in &reached {
            let callback: String = rule.callback.to_token_stream().to_string();
            // A function that the derive cannot see may give any token in place of a unit variant.
            if matches!(rule.fill, Fill::Nothing) && !callback.is_empty() && !callback.contains('|')
            {
                return;
            }
            let words = callback.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
            words.chain(name(rule).as_deref()).for_each(|made| _ = unmade.remove(made));
        }
        (waiting, reached) = waiting
            .into_iter()
            .partition(|rule| needs(rule).iter().all(|name| unmade.contains(name)));
    }
    for rule in waiting.iter().filter(|rule| needs(rule).iter().all(|name| unmade.contains(name))) {
        let message = "this rule can never match, since nothing else makes the token that it must come after\n\
            help: name another variant in `after`, or use `not_after`";
        errors.warn_in(rule.variant, &rule.pattern.literal, message);
    }
}
