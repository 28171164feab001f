use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code), more = true, skip("a", more = 1), recover = runs)]
enum Token {
    #[token("b", more = true)]
    More,
    #[token("c", push = _)]
    Push,
    #[token("d", mode(Code, _))]
    List,
}

fn main() {}
