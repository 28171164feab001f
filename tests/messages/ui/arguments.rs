use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skp " ", tie = first, extras = u8, extras = u16, recover = prefx, utf8)]
enum Token {
    #[token("a", priorty = 3, ignore(cas))]
    Misspelt,
    #[token("b", priority = 1, priority = 2, |_| (), callback = |_| ())]
    Repeated,
    #[regex("c.*", allow_greedy = true)]
    Logos,
    #[token('d')]
    Character,
    #[regex]
    Bare,
    #[token("e", "f")]
    Two,
    #[token("g", priority = -1)]
    Negative,
    #[lexer(eoff)]
    End,
}

fn main() {
    let _ = Token::lexer("").extras + 1;
}

// Only errors that a misspelt option could cause are held back.
#[derive(Lexer)]
#[lexer(extra = u8)]
enum Independent {
    #[token("a", |scanner| scanner.extras += 1)]
    #[token("a", |_| ())]
    Twice,
}

#[derive(Lexer)]
#[lexer(skip " " extras = u8, skip "x", ignore(case), lifetime = 'a)]
enum Commas {
    #[token("a", |scanner| scanner.slice().len() priority = 3)]
    Closure(usize),
    #[token("b", |scanner| scanner.extras)]
    Extras(u8),
}
