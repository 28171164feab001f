//! The small steps of the direct scanner. Each is a few instructions once its constant arguments
//! are known.

use super::runs::chunk_at;
use crate::engine::found::Match;
use crate::tables::layout::SHORT_FALLBACK;
use crate::tables::{Action, DEFER, NO_MATCH, Recovery, Words};

/// The action of `byte`, if it is a token whatever follows. All such actions are under `below`,
/// which spares the caller its own test if they are all plain.
#[inline]
pub fn single(byte: u8, below: Action, actions: Words) -> Option<Action> {
    Some(actions.get(byte.into())).filter(|&action| action < below)
}

/// As `single`, for a byte such as `<` that is a token unless the `next` byte continues it. `table`
/// has three rows: the actions, a mask for each first byte, and one for each next byte. The token
/// goes on if the two masks share a bit.
#[inline]
pub fn single_unless_followed(byte: u8, next: Option<&u8>, table: Words) -> Option<Action> {
    let follower = next.map_or(u16::MAX, |&next| table.get(512 + usize::from(next)));
    (table.get(256 + usize::from(byte)) & follower == 0).then(|| table.get(byte.into()))
}

/// Whether `text` is at `position`.
#[inline]
pub fn has_text<const N: usize>(bytes: &[u8], position: usize, text: &[u8; N]) -> bool {
    chunk_at(bytes, position) == Some(text)
}

/// Whether the eight bytes at `position` are `word`, once the bits of `ignored` are set in them.
/// It compiles much faster than `has_text`, but fails within eight bytes of the end.
#[inline]
pub fn has_word(bytes: &[u8], position: usize, word: u64, ignored: u64) -> bool {
    match chunk_at(bytes, position) {
        Some(chunk) => u64::from_le_bytes(*chunk) | ignored == word,
        None => false,
    }
}

/// The action of the last accept, if `stuck` is near enough to its `end`.
pub fn fall_back(action: Action, end: usize, stuck: usize) -> Action {
    if stuck.wrapping_sub(end) <= SHORT_FALLBACK { action } else { DEFER }
}

/// The match for a scan from `start` that got `stuck` with no accept. Anything but an ASCII byte
/// may be a wide character, and is left to the exact scanner.
#[inline]
pub fn fail(recovery: Recovery, bytes: &[u8], start: usize, stuck: usize) -> Match {
    let (action, end) = match (recovery, bytes.get(start)) {
        // In the logos dialect an error may take in the wide character at which the scan stopped.
        (Recovery::Prefix, Some(..0x80)) if bytes.get(stuck).is_none_or(u8::is_ascii) => {
            (NO_MATCH, stuck.max(start + 1))
        }
        (Recovery::Character, Some(..0x80)) if stuck - start <= SHORT_FALLBACK => {
            (NO_MATCH, start + 1)
        }
        _ => (DEFER, stuck),
    };
    Match { action, start, end }
}
