//! The doorway for generated code, and for this project's tests and benchmarks. It may change in
//! any release. Everything here is safe: wrong tables give wrong tokens, a panic or an endless scan.

mod error_type;
mod field;
mod hooks;
#[cfg_attr(feature = "alloc", path = "lists.rs")]
#[cfg_attr(not(feature = "alloc"), path = "no_lists.rs")]
mod lists;
mod partial;
#[cfg(feature = "alloc")]
mod rebind;
mod results;
mod units;
mod value;

pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::str::FromStr;

pub use error_type::{CannotConvert, Convert, OwnError, cause, error_type, invalid};
pub use field::{FromLexeme, borrow, convert, convert_optional, lexeme};
pub use hooks::*;
pub use lists::*;
pub use partial::next_partial;
#[cfg(feature = "alloc")]
pub use rebind::*;
pub use results::{FieldResult, IntoResult, Returned, SkipResult, UnitResult, call};
pub use units::{Units, unit};
pub use value::{Impossible, OtherResult, ValueFunction, call_value, outcome, value_of};

pub use crate::engine::{
    ByteSet, Match, Splitter, Store, fail, fall_back, has_text, has_word, single,
    single_unless_followed, skip_scalar, skip_vector,
};
pub use crate::lexer::Item;
#[cfg(feature = "alloc")]
pub use crate::list::DerivedKind;
pub use crate::scanner::{Mode, ModeChange, ModeStack, Status};
pub use crate::tables::{Action, Classes, DEFER, END, Keywords, NO_MATCH, Recovery, Tables, Words};
pub use crate::{LexError, LexErrorKind, Lexer, Scanner, Span, Streamable};
