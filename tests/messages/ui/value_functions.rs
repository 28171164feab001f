use maxmunch::{Lexer, Scanner};

#[derive(Lexer)]
#[lexer(skip(" ", value = str::len))]
enum Misplaced {
    #[token("a", value = str::len)]
    Unit,
    #[token("b", value = str::len)]
    Pair(usize, usize),
    #[token("c", |_| 1, value = str::len)]
    Both(usize),
    #[token("d", value = |lex| lex.slice().len())]
    Closure(usize),
    #[lexer(eof, value = str::len)]
    End(usize),
}

#[derive(Lexer)]
#[lexer(kind = Kind)]
enum Typed {
    #[token("a", value = length)]
    Function(usize),
    #[token("b", value = |text| text.len())]
    Returned(u8),
    #[token("c", |scanner| scanner.slice().to_owned())]
    Unit,
    #[token("d", str::len)]
    Bare(usize),
}

fn length(scanner: &mut Scanner<'_, Typed>) -> usize {
    scanner.slice().len()
}

fn main() {}
