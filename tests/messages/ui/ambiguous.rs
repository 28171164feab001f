use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skip r"[ \t]+")]
enum Token {
    #[regex("[Z23]{4}")]
    Code,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"\t|\n")]
    Break,
    #[token("a", followed_by = "[xy]")]
    Left,
    #[token("a", followed_by = "[yz]")]
    Right,
}

fn main() {
    let _ = Token::lexer("").next();
}
