//! Token lists, and the cursor by which a parser reads one.

mod cursor;
mod kind;
mod tokens;
mod unexpected;
mod values;

pub use cursor::TokenCursor;
pub use kind::DerivedKind;
pub(crate) use tokens::List;
pub use tokens::{IntoTokens, TokenRef, Tokens};
pub use unexpected::Unexpected;
pub(crate) use values::Values;
