//! Token lists, and the cursor by which a parser reads one.

mod batch;
mod builder;
mod credit;
mod cursor;
mod document;
mod easy;
mod fill;
mod list;
mod scan;
mod unexpected;
mod values;
#[doc(hidden)]
mod way;
mod windows;

pub use cursor::TokenCursor;
pub use document::{Document, TokenEdit};
pub use list::{IntoTokens, TokenRef, Tokens};
pub use unexpected::Unexpected;
pub use way::Way;
