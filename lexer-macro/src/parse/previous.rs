//! Checks the variants that `after` and `not_after` name.

use std::collections::HashSet;

use syn::ext::IdentExt;
use syn::{Data, Ident, Variant};

use crate::errors::{Errors, closest};
use crate::model::Definition;

/// Leaves out each rule that names something other than a variant.
pub(super) fn check(definition: &mut Definition<'_>, errors: &mut Errors) {
    let Definition { input, rules, trivia, .. } = definition;
    let Data::Enum(data) = &input.data else { return };
    if rules.iter().all(|rule| rule.previous.is_none()) {
        return;
    }
    let text = |variant: &Variant| variant.ident.unraw().to_string();
    let variants: Vec<String> = data.variants.iter().map(text).collect();
    let known: HashSet<&String> = variants.iter().collect();
    let trivia: Vec<String> = trivia.iter().map(|variant| text(variant)).collect();
    let is_trivia = |name: &&Ident| trivia.contains(&name.unraw().to_string());
    rules.retain(|rule| {
        let Some(previous) = &rule.previous else { return true };
        let before: usize = errors.len();
        for name in &previous.variants {
            let word: String = name.unraw().to_string();
            if !known.contains(&word) {
                let hint =
                    closest(&word, &variants).map(|near| format!("; did you mean `{near}`?"));
                let hint: String = hint.unwrap_or_default();
                errors.at(name, format!("`{name}` is not a variant of `{}`{hint}", input.ident));
            }
        }
        // A rule that applies only after trivia gets an error, when the automaton is built.
        if previous.is_negated || !previous.variants.iter().all(|name| is_trivia(&name)) {
            for name in previous.variants.iter().filter(is_trivia) {
                let message = format!("`{name}` is trivia, so it is never the token before");
                errors.warn_in(rule.variant, name, message);
            }
        }
        errors.len() == before
    });
}
