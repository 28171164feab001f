//! What `check.py` opens in the editor.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Debug)]
#[lexer(kind = Kind, extras = usize, modes(Code, Text))]
#[lexer(set Literal(Number, name = "a literal"), set Operand(Word, Literal))]
#[lexer(skip(" ", |lex| lex.extras += 1, mode(Code, Text)))]
pub enum Token {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Word(usize),
    #[regex("[0-9]+", value = |text| text.len())]
    Number(usize),
    #[token("-", not_after(Operand))]
    #[token("!", |lex| lex.span().is_empty(), after(Word))]
    #[token("?", |_| Err(()))]
    Sign,
    #[token("<", push = Text)]
    #[token(">", mode = Text, goto = Code)]
    Quote,
    #[lexer(eof, after(Number))]
    End,
}

pub fn starts(kind: Kind, token: &Token, mode: TokenMode) -> bool {
    kind == Kind::Word || matches!(token, Token::Word(_)) || mode == TokenMode::Text
}

pub fn first(source: &str) -> Option<Kind> {
    let token = Token::lexer(source).next()?.ok()?;
    Some(token.kind())
}
