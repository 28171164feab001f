use maxmunch::Lexer;

use crate::show;

#[test]
fn long_keywords_may_share_a_prefix() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("__builtin_atomic_load")]
        Load,
        #[token("__builtin_atomic_store")]
        Store,
        #[token("__builtin_atomic_swap")]
        Swap,
        #[regex("[a-z_]+")]
        Name,
    }
    let text = "__builtin_atomic_swap __builtin_atomic_load __builtin_atomic_store __builtin_atomic_stor a";
    assert_eq!(
        show(Token::lexer(text)),
        "Swap@0..21 Load@22..43 Store@44..66 Name@67..88 Name@89..90"
    );
}
