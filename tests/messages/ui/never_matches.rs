use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 10)]
    Name,
    #[token("if")]
    If,
    #[regex("[0-9&&a-z]")]
    Impossible,
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    Empty,
}

fn main() {}
