#![doc = include_str!("../../../docs/parsers.md")]

pub mod ast;
pub mod codec;
pub mod lossless;
#[path = "../../../examples/imp/token.rs"]
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
