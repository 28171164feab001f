use maxmunch::{Lexer, Tokenize};

#[derive(Lexer)]
enum NoKind {
    #[token("a")]
    #[lexer(name = "an a")]
    A,
}

#[derive(Lexer)]
#[lexer(kind = Kind, name = "tokens")]
enum Names {
    #[lexer(name = "one")]
    #[lexer(name = "two")]
    Twice,
    #[lexer(name = 3)]
    Number,
    #[token("a", name = "an a")]
    InRule,
    #[lexer(kind = Other)]
    OnVariant,
}

#[derive(Lexer)]
#[lexer(kind = Same)]
enum Same {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Code), kind = ModalMode)]
enum Modal {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(kind = syntax::Kind)]
enum Path {
    #[lexer(name = "held back")]
    A,
}

#[derive(Lexer)]
#[lexer(kind = EmptyKind)]
enum Empty {}

#[derive(Lexer, Clone, Copy)]
#[lexer(kind = Self)]
enum Fields {
    #[regex("[0-9]+")]
    Number(u8),
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kind(Self, derive(Debug)))]
enum Derives {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(kind(SlipKind, derives(Default)))]
enum Slip {
    #[token("a")]
    A,
}

fn main() {
    let _ = Names::Twice.kind() == Kind::Twice;
    let _ = NoKind::tokenize("a");
}
