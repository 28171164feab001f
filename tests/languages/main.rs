//! The examples for real languages, against known answers and against each language's own lexer.

#[path = "../support/edits.rs"]
mod edits;
mod go;
mod javascript;
mod python;
mod rust;

#[test]
fn a_document_of_the_lambda_calculus_follows_edits() {
    #[path = "../../examples/lambda/token.rs"]
    mod token;

    let text = include_str!("../../examples/lambda/sample.lambda").repeat(60);
    edits::wander::<token::Token>(&text, &["--", "\r", "\n", "λ", "-", ">", "?"], 150, 1);
}
