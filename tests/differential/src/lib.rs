//! Random grammars and inputs, an oracle for them, and a harness that drives a derived lexer
//! through every scanner. `build.rs` writes the grammars out as enums.

pub mod harness;
pub mod joined;
pub mod lexers;
pub mod oracle;
pub mod random;
