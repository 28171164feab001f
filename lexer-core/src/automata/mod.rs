//! Regex trees to automata. Nothing here knows which of two rules should win.
//!
//! ```text
//! alphabet -> thompson -> nfa  -> subsets -> lookahead
//! classes     ε-NFA       no ε    DFA        DFA of what follows a match
//! ```
//!
//! `hopcroft` minimises any labelled DFA, and `captures` builds the automata that find groups.

pub(crate) mod alphabet;
pub(crate) mod captures;
pub(crate) mod context;
pub(crate) mod dfa;
pub(crate) mod hopcroft;
pub(crate) mod lookahead;
pub(crate) mod nfa;
pub(crate) mod subsets;
pub(crate) mod thompson;
