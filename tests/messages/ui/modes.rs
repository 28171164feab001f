use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", push = Txet)]
    Unknown,
    #[token("b", push = Text, pop)]
    Both,
    #[token("c", mode(Code, Text))]
    Shared,
    #[token("c", mode = Text)]
    InText,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("a", mode = Text)]
    A,
    #[token("b", pop)]
    B,
}

fn main() {
    Token::lexer("").set_mode(TokenMode::Text);
}
