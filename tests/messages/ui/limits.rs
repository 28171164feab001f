use maxmunch::Lexer;

#[derive(Lexer)]
enum Exponential {
    #[regex("[c-z]+")]
    Name,
    #[regex("[ab]*a[ab]{28}")]
    Pivot,
}

#[derive(Lexer)]
enum Counted {
    #[regex("[c-z]+")]
    Name,
    #[regex("((a{1000}){1000}){1000}")]
    Billion,
}

fn main() {}
