//! IMP parsed by LALRPOP, from the grammar in `imp.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use maxmunch::Lexer;

use crate::ast::Command;
use crate::token::{Error, Token};

lalrpop_mod!(imp);

pub use imp::ProgramParser;

/// Stops at the first error. A lexical one is [`ParseError::User`].
pub fn parse(source: &str) -> Result<Vec<Command<'_>>, ParseError<usize, Token<'_>, Error>> {
    ProgramParser::new().parse(Token::lexer(source).triples())
}
