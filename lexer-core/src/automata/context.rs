//! Assertions, reduced to the kinds of character on either side of a position.

use regex_syntax::hir::{Look, LookSet};

/// All that an assertion can ask about a neighbouring character. The runtime relies on `Edge`
/// being zero and on the count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Context {
    /// The start or end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
    Other,
}

pub(crate) const CONTEXTS: [Context; 6] = [
    Context::Edge,
    Context::LineFeed,
    Context::CarriageReturn,
    Context::AsciiWord,
    Context::UnicodeWord,
    Context::Other,
];

/// A set of contexts, a bit each.
pub(crate) type Contexts = u8;

pub(crate) const ANY_CONTEXT: Contexts = (1 << CONTEXTS.len()) - 1;

impl Context {
    pub fn bit(self) -> Contexts {
        1 << self as u8
    }
}

/// The contexts after a position in which all of `gate` holds, given the one before it.
pub(crate) fn allowed_after(gate: LookSet, before: Context) -> Contexts {
    if gate.bits == 0 {
        return ANY_CONTEXT;
    }
    CONTEXTS
        .into_iter()
        .filter(|&after| gate.iter().all(|look| holds(look, before, after)))
        .fold(0, |set, after| set | after.bit())
}

fn holds(look: Look, before: Context, after: Context) -> bool {
    use Context::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let word = |side: Context| side == AsciiWord || (unicode && side == UnicodeWord);
    let breaks = |side: Context| matches!(side, Edge | LineFeed | CarriageReturn);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => breaks(before) && !inside_crlf,
        Look::EndCRLF => breaks(after) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => word(before) != word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word(before) == word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !word(before) && word(after),
        Look::WordEndAscii | Look::WordEndUnicode => word(before) && !word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word(after),
    }
}
