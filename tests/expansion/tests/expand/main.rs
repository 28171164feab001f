//! The derive's output without compiling it, and the rules that the source itself keeps to.

#[allow(dead_code, reason = "no input is scanned here")]
#[path = "../../../differential/src/random/mod.rs"]
mod grammars;

mod depth;
mod imports;
mod layout;
mod logos;
mod random;
