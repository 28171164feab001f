//! The examples for real languages, against known answers and against each language's own lexer.

mod javascript;
mod python;
mod rust;
