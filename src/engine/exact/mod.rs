//! The exact scanner, its guard, and the splitting of a lexeme into captures.

mod guard;
mod splitter;
mod walk;

pub(super) use guard::{Guard, Levels};
pub use splitter::Splitter;
pub(crate) use walk::Walk;
pub(super) use walk::{Need, Scope};
