use maxmunch::Lexer;

struct Opaque;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1u8))]
enum Token {
    #[token("a", |scanner| scanner.slice().len())]
    Field(String),
    #[token("b", |_| "text")]
    Unit,
    #[token("c")]
    Unparsed(Opaque),
    #[token("d", |_| Err::<u8, _>(Opaque))]
    Failure(u8),
    #[token("e", no_scanner)]
    Signature,
    #[regex("(?<x>f)")]
    Captured { x: Vec<u8> },
    #[token("a")]
    Ambiguous,
}

fn no_scanner(_: &str) {}

#[derive(Lexer)]
#[lexer(error = Opaque)]
enum NoDefault {}

fn main() {}
