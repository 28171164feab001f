//! Writes the forms of the grammars.

#[path = "../shared/generate.rs"]
mod generate;

fn main() {
    generate::forms("../grammars".as_ref());
}
