use maxmunch::Lexer;

#[derive(Lexer)]
struct Struct;

#[derive(Lexer)]
union Union {
    a: u8,
}

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Tuple(u8, u8),
    #[regex("b(?<x>1)(?<y>2)", |_| ())]
    Callback { x: u8, y: u8 },
    #[regex("c(?<huor>[0-9])")]
    Missing { hour: u8 },
    #[regex("d(?<digit>[0-9])+")]
    Repeated { digit: u8 },
    #[regex("e(?<digit>[0-9])?")]
    Optional { digit: u8 },
    #[lexer(eof)]
    Eof(u8),
    #[lexer(unknown)]
    Unknown,
    #[lexer(unknown)]
    Again,
}

fn main() {
    let _ = Struct::lexer("");
}
