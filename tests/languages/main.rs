//! The examples for real languages, against known answers and against each language's own lexer.

#[path = "../support/edits.rs"]
mod edits;
mod go;
mod javascript;
mod python;
mod rust;
#[path = "../support/saved.rs"]
mod saved;

#[test]
fn the_lambda_calculus_follows_edits_and_takes_any_saved_file() {
    #[path = "../../examples/lambda/token.rs"]
    mod token;

    let text = include_str!("../../examples/lambda/sample.lambda").repeat(60);
    saved::check::<token::Token>(&text);
    edits::wander::<token::Token>(&text, &["--", "\r", "\n", "λ", "-", ">", "?"], 150, 1);
}

#[test]
fn imp_and_sql_take_any_saved_file() {
    #[allow(dead_code, reason = "only the lexer is needed")]
    #[path = "../../examples/imp/token.rs"]
    mod imp;
    #[allow(dead_code, reason = "only the lexer is needed")]
    #[path = "../../examples/sql/token.rs"]
    mod sql;

    saved::check::<imp::Token<'_>>(include_str!("../../examples/imp/sample.imp"));
    saved::check::<sql::Token<'_>>(include_str!("../../examples/sql/sample.sql"));
}
