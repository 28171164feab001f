//! The side of logos.

#[path = "../../grammars/mod.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod grammars;
#[path = "../../shared/mod.rs"]
pub mod shared;
mod side;
#[path = "../../streams/forms.rs"]
pub mod streams;
