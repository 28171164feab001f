use maxmunch::Lexer;

enum Op {
    Add,
    Shift(u8),
}

#[derive(Lexer)]
enum Token {
    #[token("+", Op::Add)]
    #[token("<<", Op::Shift(1))]
    Op(Op),
    #[token("-", callback = Token::Minus)]
    Minus,
}

fn main() {}
