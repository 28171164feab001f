//! Numbers the rows of a table in the order that they are first seen.

/// The number of `value` in `known`, to which it is added if it is new.
pub(super) fn number(known: &mut Vec<Vec<u8>>, value: &[u8]) -> usize {
    known.iter().position(|other| other == value).unwrap_or_else(|| {
        known.push(value.to_vec());
        known.len() - 1
    })
}
