//! The doorway for generated code, and for this project's tests and benchmarks. It may change in
//! any release. Everything here is safe: wrong tables give wrong tokens, a panic or an endless scan.

mod error_type;
mod field;
mod hooks;
mod partial;
mod results;
mod units;

pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, usize};
pub use core::str::FromStr;

pub use error_type::{OwnError, error_type};
pub use field::{FromLexeme, borrow, convert, convert_optional, lexeme};
pub use hooks::*;
pub use partial::next_partial;
pub use results::{FieldResult, Returned, Settle, SkipResult, UnitResult, call};
pub use units::{Units, unit};

#[cfg(feature = "std")]
pub use crate::engine::block::Kernel;
pub use crate::engine::{
    Action, ByteSet, CONDITIONS, Classes, DEFER, END, FastTable, Keywords, Match, NO_MATCH,
    Recovery, Space, Splitter, Tables, Words, fail, fall_back, has_text, has_word, single,
    single_unless_followed, skip_scalar, skip_vector,
};
pub use crate::scanner::{Mode, ModeStack, Step, Tracked, Untracked};
pub use crate::{LexError, LexErrorKind, Lexer, Scanner, Span, Streamable};
