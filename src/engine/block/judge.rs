//! Tells from a block's tokens whether the direct scanner would have been faster.
//!
//! A block costs nearly the same for each byte, whatever the input. The direct scanner costs little
//! for a byte, and much for each branch that is mispredicted and each character that it decodes. So
//! blocks win where tokens are short, the more so in no regular order, or where they are not ASCII.
//!
//! The limits were measured on a Zen 3, over twenty files of code, data and prose; those for AVX-512
//! on a Zen 4. They lean to the direct scanner. On most code the two tie, until a parser branches on
//! each token's kind, which the direct scanner's own branches have just told the processor.

use super::area::Method;
use super::tokens::Tokens;

/// The tokens that are looked at.
const SAMPLE: usize = 192;

/// What a block's input is like.
#[derive(Clone, Copy, Default)]
pub(super) enum Character {
    /// The kind and length of most tokens follow from the three kinds before, as in a table of data.
    Repetitive,
    /// That is so for many, as in other data and some code.
    #[default]
    Regular,
    Irregular,
    /// Many tokens start with a character that has to be decoded.
    Wide,
}

impl Character {
    /// `text` starts where the block does. It is empty if the lexer decodes nothing.
    #[inline(never)]
    pub fn of(tokens: &Tokens, count: usize, text: &[u8]) -> Self {
        let (mut followers, mut history) = ([0_u8; 256], 0_u32);
        let (count, mut hits, mut wide) = (count.min(SAMPLE), 0, 0);
        for index in 0..count {
            let (kind, start) = (tokens.actions[index] as u8, tokens.starts[index]);
            let token = kind ^ (tokens.ends[index].wrapping_sub(start) as u8).rotate_left(4);
            let context = (history << 8).wrapping_mul(0x9E37_79B9) >> 24;
            hits +=
                usize::from(core::mem::replace(&mut followers[context as usize], token) == token);
            history = history << 8 | u32::from(kind);
            wide += usize::from(text.get(usize::from(start)).is_some_and(|byte| !byte.is_ascii()));
        }
        if 4 * wide > count {
            Character::Wide
        } else if 2 * hits > count {
            Character::Repetitive
        } else if 5 * hits > 2 * count {
            Character::Regular
        } else {
            Character::Irregular
        }
    }

    /// Whether blocks lose, given how many boundaries there are in `len` bytes.
    pub fn is_too_sparse(self, method: Method, len: usize, boundaries: usize) -> bool {
        // The most bytes for four tokens or skips.
        let most = match (method, self) {
            (Method::Wide, Character::Wide) => 256,
            (Method::Wide, Character::Irregular) | (_, Character::Wide) => 64,
            (Method::Wide, Character::Regular) => 24,
            (Method::Lanes, Character::Irregular) => 13,
            _ => 10,
        };
        4 * len > most * boundaries
    }
}
