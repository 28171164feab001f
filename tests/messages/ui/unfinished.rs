use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", |scanner| scanner.)]
    A,
    #[token("b", value = |text)]
    B(u8),
    #[token("c", |_| 1 +, priority = 3)]
    C(u8),
}

fn main() {}
