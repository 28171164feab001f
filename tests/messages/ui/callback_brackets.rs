use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(error((), |_| { let }))]
enum Token {
    #[token("a", |_| { 1 + })]
    Sum(u8),
}

fn main() {}
