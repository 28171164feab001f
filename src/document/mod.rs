//! A text that is edited in place, with its tokens.
//!
//! `rescan` works out what an edit changes, and runs all of the user's code. `changes` then finds
//! the entries that differ, and `commit` puts the new ones in.

mod changes;
mod commit;
mod editing;
mod extras;
mod rescan;
mod stretch;

pub use changes::TokenEdit;
pub use editing::Document;
