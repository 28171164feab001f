//! Numbers as tokens.

use proc_macro2::Literal;

/// It has no suffix, so it takes the type that its place needs.
pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
