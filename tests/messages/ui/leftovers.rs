use maxmunch::Lexer;

const NAME: &str = "[a-z]+";

#[derive(Lexer)]
#[logos(skip " ")]
enum Token {
    #[error]
    Error,
    #[regex(NAME)]
    Constant,
    #[regex(concat!("a", "b"))]
    Macro,
    #[token("c", followed_by = self::NAME)]
    Argument,
}

fn main() {}
