//! Writes the forms of the grammars.

#[path = "../shared/generate.rs"]
mod generate;
#[path = "../streams/generate.rs"]
mod streams;

fn main() {
    generate::forms("../grammars".as_ref());
    streams::forms("../grammars".as_ref());
}
