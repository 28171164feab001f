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

/// The most that the direct scanner depends on past the end of its match: a short fallback, and a
/// character at each end of that.
#[allow(dead_code, reason = "only streams and documents need it")]
pub const OVERREAD: usize = SHORT_FALLBACK + 8;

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

    /// A slot of the first table: a key, the bits to set in a lexeme's key before comparing, and a
    /// word with the action and a bucket's displacement.
    pub type Slot = [[u8; 8]; 3];

    #[allow(dead_code, reason = "only the plan writes slots")]
    pub fn write_slot(key: u64, case: u64, action: super::Action, displacement: u16) -> Slot {
        [key, case, u64::from(displacement) << 16 | u64::from(action)].map(u64::to_le_bytes)
    }

    /// What `write_slot` was given.
    #[allow(dead_code, reason = "only the runtime reads slots")]
    #[inline(always)]
    pub fn read_slot(&[key, case, [a, b, c, d, ..]]: &Slot) -> (u64, u64, super::Action, u16) {
        (
            u64::from_le_bytes(key),
            u64::from_le_bytes(case),
            u16::from_le_bytes([a, b]),
            u16::from_le_bytes([c, d]),
        )
    }

    /// Takes a word of a long keyword into its hash, which starts as its length.
    #[inline]
    pub fn hash_on(hash: u64, word: u64, multiplier: u64) -> u64 {
        (hash.rotate_left(29) ^ word).wrapping_mul(multiplier)
    }
}

/// The codes of the tables with which a list is made from bit masks.
#[allow(dead_code, reason = "some targets have no masks")]
pub mod masks {
    /// The bytes that are cut into pieces at once.
    pub const WINDOW: usize = 64;

    /// The sets of bytes, in the order of their tables.
    pub const WORDS: usize = 0;
    pub const DIGITS: usize = 1;
    pub const LEADS: usize = 2;
    pub const OPERATORS: usize = 3;
    pub const BREAKS: usize = 4;
    pub const BLANKS: usize = 5;
    pub const QUOTES: usize = 6;
    /// The second of two quotes, alone.
    pub const OTHER_QUOTE: usize = 7;
    /// The bytes that make a string hard.
    pub const STOPS: usize = 8;
    pub const SETS: usize = 9;

    /// Set among a byte's bits as a follower if a match that began in dropped blanks may take it.
    pub const JOINS_BLANKS: u16 = 1 << 15;

    /// The bytes of a piece that its key holds.
    pub const KEY_TEXT: usize = 8;

    /// A key's bucket, and its distance from the bucket's first slot.
    #[inline(always)]
    pub fn bucket_and_offset(key: u64, multiplier: u64, bits: u32, spread: u64) -> (usize, usize) {
        let hash: u64 = key.wrapping_mul(multiplier);
        ((hash >> (64 - bits)) as usize, (hash >> 32 & spread) as usize)
    }
}
