//! Looks up the tokens of a segment that may be keywords. Sifting them first, by first byte and
//! length, would gain only about 3% on a list of source code.

use super::segment::{CAPACITY, TokenArrays};
use crate::tables::layout::keyword::LONG;
use crate::tables::{Action, Keywords};

/// Gives the first `count` candidates their keywords' actions. `bytes` starts where the block does.
#[inline(never)]
pub(super) fn find_all(keywords: &Keywords, bytes: &[u8], tokens: &mut TokenArrays, count: usize) {
    let TokenArrays { candidates, starts, ends, actions, .. } = tokens;
    let mut rest: &[u16] = &candidates[..count % CAPACITY];
    // A local copy stays in registers. So does all else, with no call in the inner loop.
    let local: Keywords = *keywords;
    while !rest.is_empty() && !local.is_empty() {
        while let [index, others @ ..] = rest {
            let index: usize = usize::from(*index) % CAPACITY;
            let (start, len) =
                (usize::from(starts[index]), ends[index].wrapping_sub(starts[index]));
            let Some(word) = bytes.get(start..start + 8) else { break };
            let word: u64 = u64::from_le_bytes(word.try_into().unwrap_or_default());
            match local.find_key(word, len.into(), true, actions[index]) {
                LONG => break,
                action => (actions[index], rest) = (action, others),
            }
        }
        if let Some(&index) = rest.split_off_first() {
            let index: usize = usize::from(index) % CAPACITY;
            actions[index] = find_rare(keywords, bytes, starts[index], ends[index], actions[index]);
        }
    }
}

/// A long keyword, or a token at the very end of the input.
#[inline(never)]
fn find_rare(keywords: &Keywords, bytes: &[u8], start: u16, end: u16, otherwise: Action) -> Action {
    keywords.find(bytes, start.into(), end.into(), otherwise)
}
