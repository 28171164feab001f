//! The tables with which a list is made from bit masks, one for each mode.
//!
//! The runtime cuts the input into *pieces* by a few sets of bytes, and looks each piece up. It is
//! *easy* if the table says that it is a whole token, and otherwise *hard*, and left to the direct
//! scanner.
//!
//! Invariant: every easy entry is proved from the minimal DFA, for all the pieces that can reach it.
//! `sets` and `keys` only guess, and a poor guess costs speed but never gives a wrong token.

mod keys;
mod mode;
mod proof;
mod runs;
mod sets;
mod table;

pub use mode::Listing;
pub use table::MaskTable;

use crate::Automaton;
use mode::Mode;

/// The table cells that may be read for all modes together. Later modes are listed directly.
const MOST_WORK: usize = 4_000_000;

/// For each mode its table, unless masks would not help.
pub fn mask_tables(automaton: &Automaton, listing: &Listing) -> Vec<Option<MaskTable>> {
    let mut work: usize = 0;
    let plan = |number: usize| {
        if work > MOST_WORK {
            return None;
        }
        let mode = Mode::new(automaton, listing, number);
        work += mode.size();
        if work > MOST_WORK {
            return None;
        }
        let sets = sets::choose(&mode);
        // Strings without names mean data, such as JSON. Masks gain little there, and lose with fields.
        if !sets.has_names && sets.leads == 0 && !sets.quotes.is_empty() {
            return None;
        }
        let prover = proof::Prover::new(&mode, &sets);
        MaskTable::new(&sets, prover.entries()?, listing)
    };
    (0..automaton.grammar.mode_count()).map(plan).collect()
}
