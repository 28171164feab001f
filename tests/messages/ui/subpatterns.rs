use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
#[lexer(subpattern digit = "[0-7]")]
#[lexer(subpattern list = r"\((?&item)*\)", subpattern item = "x|(?&list)")]
#[lexer(subpattern broken = "a{2,1}")]
enum Token {
    #[regex("0x(?&hex)+")]
    Unknown,
    #[regex("[_(?&digit)]+")]
    InClass,
    #[regex("(?&list)")]
    Cyclic,
    #[regex("(?&broken)")]
    Broken,
}

fn main() {}
