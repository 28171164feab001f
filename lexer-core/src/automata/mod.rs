//! Regex trees to automata. Nothing here knows which of two rules should win.
//!
//! ```text
//! alphabet -> thompson -> nfa  -> subsets -> lookahead
//! classes     ε-NFA       no ε    DFA        DFA of what follows a match
//! ```
//!
//! `lazy` is the part of `subsets` for lazy rules with a lookahead, and `condition` runs one rule's
//! lookahead. `hopcroft` minimises any labelled DFA, and `captures` builds the automata that find
//! groups.

pub(crate) mod alphabet;
pub(crate) mod captures;
mod condition;
pub(crate) mod context;
pub(crate) mod dfa;
pub(crate) mod hopcroft;
pub(crate) mod lazy;
pub(crate) mod lookahead;
pub(crate) mod nfa;
mod source;
pub(crate) mod subsets;
pub(crate) mod thompson;
