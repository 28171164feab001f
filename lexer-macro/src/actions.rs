//! Numbers what the scanner does with a match.
//!
//! The plain actions, which only make a token, come first: the unit variants in order, and then
//! those that borrow the lexeme. Next come the *conversions*, which fill a field from the lexeme and
//! do nothing else. The other actions of variants follow, and then those of skips. Last come the `eof`
//! and `unknown` variants, whose actions only tell which value could not be made.

use std::collections::HashMap;

use lexer_core::__private::{Action, DEFER, Listing, PreviousClasses, SKIP};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Type, Variant};

use crate::model::{self, Callback, Definition, Fill, Rule, Special};

pub(crate) struct Actions {
    pub of_rule: Vec<Action>,
    /// For each action, a rule that has it.
    pub rules: Vec<usize>,
    /// How many are plain.
    pub plain: usize,
    /// How many are plain or conversions.
    pub converted: usize,
}

/// What an action makes, and how.
#[derive(Clone, Copy)]
pub(crate) struct Making<'d> {
    /// `None` for a skip.
    pub variant: Option<&'d Variant>,
    pub fill: Fill<'d>,
    pub callback: Option<&'d Callback>,
    pub value: Option<&'d Callback>,
}

impl Actions {
    pub fn new(definition: &Definition<'_>) -> Self {
        let rules = &definition.rules;
        let rank = |rule: &Rule<'_>| match (is_plain(rule, definition.options.bytes), rule.fill) {
            (true, Fill::Nothing) => 0,
            (true, _) => 1,
            (false, Fill::One(_)) if rule.callback.is_none() && rule.change.is_none() => 2,
            (false, _) => 3 + usize::from(rule.variant.is_none()),
        };
        let order = (0..5).flat_map(|wanted| {
            (0..rules.len()).filter(move |&index| rank(&rules[index]) == wanted)
        });
        let mut actions =
            Actions { of_rule: vec![SKIP; rules.len()], rules: Vec::new(), plain: 0, converted: 0 };
        let mut shared = HashMap::new();
        for index in order {
            let rule = &rules[index];
            let does_more = rule.change.is_some() || rule.more;
            if rule.variant.is_none() && rule.callback.is_none() && !does_more {
                continue;
            }
            let fresh = actions.rules.len();
            let action = match (&rule.callback, rule.fill) {
                (Some(_), _) | (_, Fill::Captures) => fresh,
                _ => *shared
                    .entry((
                        rule.variant.map(|variant| &variant.ident),
                        rule.change.as_ref(),
                        rule.more,
                        rule.value.to_token_stream().to_string(),
                    ))
                    .or_insert(fresh),
            };
            actions.rules.resize(fresh.max(action + 1), index);
            if rank(rule) < 2 {
                actions.plain = actions.rules.len();
            }
            if rank(rule) < 3 {
                actions.converted = actions.rules.len();
            }
            // The callback is still compiled, so that its variant does not count as unused.
            if does_more || !rule.callback.as_ref().is_some_and(is_our_skip) {
                actions.of_rule[index] = action as Action;
            }
        }
        actions
    }

    /// What each action makes, those of `eof` and `unknown` included.
    pub fn all<'d>(&self, definition: &'d Definition<'_>) -> Vec<Making<'d>> {
        let rules = self.rules.iter().map(|&rule| {
            let Rule { variant, fill, ref callback, ref value, .. } = definition.rules[rule];
            Making { variant, fill, callback: callback.as_ref(), value: value.as_ref() }
        });
        let specials = definition.specials().map(|special| {
            let Special { variant, fill, ref callback, ref value, .. } = *special;
            Making {
                variant: Some(variant),
                fill,
                callback: callback.as_ref(),
                value: value.as_ref(),
            }
        });
        rules.chain(specials).collect()
    }

    /// The callback of an action that does nothing but call something named `skip`.
    pub fn named_skip<'d>(
        &self,
        action: Action,
        definition: &'d Definition<'_>,
    ) -> Option<&'d Callback> {
        let rule = &definition.rules[*self.rules.get(usize::from(action))?];
        let is_alone: bool = rule.change.is_none() && !rule.more;
        rule.callback.as_ref().filter(|callback| is_alone && callback.skip_path().is_some())
    }

    /// What the tables for masks must know. They take each callback named `skip` to be the runtime's.
    pub fn listing(&self, definition: &Definition<'_>, previous: &PreviousClasses) -> Listing {
        // Masks could not go on after a change of mode, so that is hard.
        let for_masks =
            |(&action, rule): (&Action, &Rule<'_>)| match self.named_skip(action, definition) {
                Some(_) => SKIP,
                None if rule.change.is_some() => DEFER,
                None => action,
            };
        let class = |&rule: &usize| {
            previous.class_of(&definition.rules[rule].variant?.ident.unraw().to_string())
        };
        Listing {
            actions: self.of_rule.iter().zip(&definition.rules).map(for_masks).collect(),
            converted: self.converted as Action,
            of_variants: self
                .rules
                .partition_point(|&rule| definition.rules[rule].variant.is_some())
                as Action,
            classes: self.rules.iter().map(class).collect(),
        }
    }
}

fn is_plain(rule: &Rule<'_>, bytes: bool) -> bool {
    let infallible = match rule.fill {
        Fill::Nothing => true,
        Fill::One(field) => borrows_lexeme(&field.ty, bytes),
        Fill::Captures => false,
    };
    infallible
        && rule.variant.is_some()
        && rule.callback.is_none()
        && rule.value.is_none()
        && rule.change.is_none()
}

/// Whether a type is written as a reference that takes any lexeme as it is. An alias or a `Cow` goes
/// through the general path, since the name may be that of a type whose `FromStr` can fail.
fn borrows_lexeme(ty: &Type, bytes: bool) -> bool {
    let is = |ty: &Type, name: &str| matches!(model::bare(ty), Type::Path(path) if path.path.is_ident(name));
    match model::bare(ty) {
        Type::Reference(reference) => match model::bare(&reference.elem) {
            Type::Slice(slice) => is(&slice.elem, "u8"),
            other => !bytes && is(other, "str"),
        },
        _ => false,
    }
}

fn is_our_skip(callback: &Callback) -> bool {
    callback.skip_path().is_some_and(|path| path == ["maxmunch"])
}
