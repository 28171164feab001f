//! The automaton pipeline behind `maxmunch`: rules in, a minimal DFA or diagnostics out.
//!
//! Use this crate directly when the rules are known only at run time. It chooses matches
//! exactly as `#[derive(Lexer)]` does.
//!
//! ```
//! use lexer_core::{Grammar, Rule};
//!
//! let automaton = Grammar::new()
//!     .rule(Rule::token("If", "if"))
//!     .rule(Rule::regex("Id", "[a-z]+"))
//!     .rule(Rule::skip(" +"))
//!     .build()?;
//!
//! let tokens: Vec<_> = automaton.scan("if iffy ?").map(|t| (t.name, t.span)).collect();
//! assert_eq!(tokens, [(Some("If"), 0..2), (Some("Id"), 3..7), (None, 8..9)]);
//! # Ok::<(), lexer_core::BuildError>(())
//! ```

#![forbid(unsafe_code)]

// The stages in order. Each imports only those above it, which `tests/expansion` checks.
mod support;

mod diagnostic;

mod advice;

mod previous;

mod grammar;

mod patterns;

mod automata;

mod winners;

mod logos;

mod too_large;

mod pipeline;

mod numbers;

mod scan;

mod plan;

mod pictures;

#[cfg(test)]
mod tests;

pub use diagnostic::{BuildError, Diagnostic, DiagnosticKind, Site};
pub use grammar::{Grammar, Pattern, Rule};
pub use pictures::{Format, Stage};
pub use pipeline::Automaton;
pub use scan::{Token, Tokens};

/// What the derive needs beyond the public surface. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::diagnostic::{Warning, WarningKind};
    pub use crate::patterns::groups::NamedGroup;
    pub use crate::plan::*;
}
