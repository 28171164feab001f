//! The tables that the derive emits. `lexer-core`'s `plan` module lays them out.

mod automaton;
mod classes;
mod keywords;
pub(crate) mod layout;
mod words;

pub use automaton::{Recovery, Tables};
pub use classes::Classes;
pub use keywords::Keywords;
pub use layout::{Action, DEFER, END, NO_MATCH, SKIP};
pub use words::Words;
