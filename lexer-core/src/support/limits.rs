//! The limits that keep a build short in the unoptimised macro. `docs/limits.md` states them.

/// Groups, repeats and classes inside one another, subpatterns included. Every recursion over a
/// pattern is bounded by this.
pub(crate) const NESTING: usize = 250;

/// Syntax nodes in one pattern once its subpatterns are written out.
pub(crate) const PATTERN_NODES: usize = 200_000;

/// Steps to read all the patterns of a grammar; see `Budget`.
pub(crate) const PATTERN_STEPS: usize = 80_000_000;

/// Text that the logos dialect pastes in for subpatterns, over the whole grammar.
pub(crate) const PASTED_BYTES: usize = 1_000_000;

/// Rules in a grammar. Actions are 16-bit codes.
pub(crate) const RULES: usize = 20_000;

/// Modes in a grammar. A mode is one byte.
pub(crate) const MODES: usize = 256;

/// Classes of tokens that `after` and `not_after` tell apart. A class is one byte.
pub(crate) const PREVIOUS_CLASSES: usize = 256;

/// Pairs of a mode and a previous class. The stages ask about each rule in each.
pub(crate) const STARTS: usize = 1_024;

/// Classes of characters that the rules tell apart.
pub(crate) const CLASSES: usize = 8_192;

/// Steps to find the classes: one for each run of characters in each set.
pub(crate) const ALPHABET_STEPS: usize = 4_000_000;

/// States of the ε-NFA, over all rules.
pub(crate) const NFA_STATES: usize = 250_000;

/// ε-edges followed while removing them; the work is quadratic in a run of optional parts.
pub(crate) const CLOSURE_STEPS: usize = 3_000_000;

/// States of the DFA before minimisation. With the lookahead states they fit 16-bit ids.
pub(crate) const DFA_STATES: usize = 50_000;

/// States that decide lookaheads and assertions.
pub(crate) const LOOKAHEAD_STATES: usize = 10_000;

/// Edges followed and table cells filled by one subset construction.
pub(crate) const SUBSET_STEPS: usize = 20_000_000;

/// Captured fields of one rule. Their starts and ends are the bits of a `u64`.
pub(crate) const CAPTURES: usize = 32;

/// States of the automaton that splits one rule's lexeme.
pub(crate) const CAPTURE_STATES: usize = 10_000;

/// Offsets held on the stack while splitting a lexeme.
pub(crate) const CAPTURE_OFFSETS: usize = 2_048;

/// Pushed modes. The runtime has the same limit.
pub(crate) const MODE_DEPTH: usize = 256;

/// A limit that a stage ran into, and the pattern most to blame.
#[derive(Debug)]
pub(crate) struct Exceeded {
    /// Index into the grammar's programs; `None` if each has only a small share.
    pub program: Option<usize>,
    pub limit: usize,
    pub unit: &'static str,
}

impl Exceeded {
    /// `shares` tells how much each program counts towards the limit.
    pub fn among(shares: &[usize], limit: usize, unit: &'static str) -> Self {
        let total: usize = shares.iter().fold(0, |sum: usize, &share| sum.saturating_add(share));
        let largest: Option<usize> = (0..shares.len()).rev().max_by_key(|&index| shares[index]);
        Exceeded { program: largest.filter(|&index| shares[index] >= total / 20), limit, unit }
    }
}
