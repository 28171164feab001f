//! The doorway for generated code, and for this project's tests and benchmarks. It may change in
//! any release. Everything here is safe: wrong tables give wrong tokens or a panic.

pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, usize};
pub use core::str::FromStr;

pub use crate::engine::{
    Action, ByteSet, Cache, Classes, DEFER, END, FastTable, Keywords, Match, NO_MATCH, Space,
    Splitter, Tables, Words, skip_scalar, skip_vector,
};
pub use crate::error_type::{OwnError, error_type};
pub use crate::field::{FromLexeme, borrow, convert, convert_optional, lexeme};
pub use crate::modes::{Mode, ModeStack};
pub use crate::scanner::hooks::*;
pub use crate::step::{FieldResult, Returned, Settle, SkipResult, Step, UnitResult, call};
pub use crate::units::{Units, either, unit};
pub use crate::{LexError, LexErrorKind, Lexer, Scanner, Span, Streamable};

#[cfg(feature = "std")]
pub use crate::engine::block::Kernel;
