#![doc = include_str!("../../docs/parsers.md")]

pub mod ast;
#[path = "../../examples/imp/token.rs"]
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
