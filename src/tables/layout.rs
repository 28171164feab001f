//! The codes on which the runtime and `lexer-core`'s plan must agree.
//!
//! The runtime has no dependencies, so each crate has this file. A test keeps the two the same.

/// What to do with a match. A lexer numbers its own actions from zero, below all of these.
pub type Action = u16;

/// Drop the match.
pub const SKIP: Action = 0x7FFC;
/// Only the exact scanner can tell. The match ends where reading stopped.
pub const DEFER: Action = 0x7FFD;
/// The input is used up. The match is the last skip, or empty.
pub const END: Action = 0x7FFE;
/// No rule accepts.
pub const NO_MATCH: Action = 0x7FFF;

/// Set in an action of the block table where the keyword table may overrule it.
#[allow(dead_code, reason = "there are no blocks without `std`")]
pub const KEYWORD: Action = 0x8000;

/// The kinds of neighbouring character that assertions tell apart.
pub const CONTEXTS: usize = 6;
/// The context at either end of the input.
pub const EDGE: usize = 0;

/// The state of the exact table that accepts nothing and is never left.
pub const DEAD: u16 = 0;
/// The role of a state whose result no more input can change. Any other role is zero, or one more
/// than the state's slot in the guard.
pub const FINAL: u16 = u16::MAX;

/// The exact table of up to this many states has a byte for each target, and not a word.
pub const NARROW_STATES: usize = 256;

/// From this up, an entry of the class trie leads to 64 entries for the next byte.
pub const TRIE_NODE: u16 = 0x8000;

/// The words in a row of a capture shuffle: the old row, and 64 bits of slots to set.
pub const SHUFFLE_WORDS: usize = 5;

/// Falling back by up to this many bytes is a constant cost for a token, so any scanner may.
pub const SHORT_FALLBACK: usize = 32;

/// How many modes can be saved.
pub const MODE_DEPTH: usize = 256;

/// The codes of the keyword tables.
pub mod keyword {
    /// The bytes of a lexeme that its key holds.
    pub const KEY_TEXT: usize = 7;
    /// Lengths from this up look alike in a key.
    pub const LONGEST: usize = 16;
    /// In place of an action: the key belongs to keywords that are longer than it.
    pub const LONG: super::Action = super::Action::MAX;

    /// Takes a word of a long keyword into its hash, which starts as its length.
    #[inline]
    pub fn hash_on(hash: u64, word: u64, multiplier: u64) -> u64 {
        (hash.rotate_left(29) ^ word).wrapping_mul(multiplier)
    }
}

/// The codes of the block table as it is packed for AVX-512.
#[allow(dead_code, reason = "other targets read none of them")]
pub mod packed {
    /// The flag on a state that means "a token began".
    pub const BEGAN: u8 = 0x80;
    /// The most states, and classes.
    pub const MOST: usize = 128;
    pub const MOST_PLANES: usize = 2;
    /// The class of the later bytes of a character, which keep the state as it is.
    pub const CONTINUATION: u8 = 0x7F;
    /// As a class, a lead byte that needs decoding; as a default, "begin a token"; as the owner of
    /// a slot, none.
    pub const SPECIAL: u8 = 0xFF;
}
