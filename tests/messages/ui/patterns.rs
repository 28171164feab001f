use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+(px|em")]
    Unclosed,
    #[regex(r"é\p{Klingon}+")]
    Property,
    #[regex("a(?!b)")]
    LookAhead,
    #[regex("(?<=a)b")]
    LookBehind,
    #[regex(r#"(['"]).*\1"#)]
    BackReference,
    #[regex(r"x(?-u:[^a])")]
    InvalidRegex,
    #[token(b"\xFF")]
    InvalidToken,
    #[regex(r"a\bb")]
    InnerAssertion,
    #[token("c", followed_by = "[z-a]", except = "c$")]
    Arguments,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r"a\b")]
    Boundary,
}

fn main() {}
