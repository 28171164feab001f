//! Array types whose length is more than a name or a sum.

use maxmunch::Lexer;

#[test]
fn a_length_may_be_any_expression() {
    macro_rules! bytes {
        (u8; two of them) => {
            [u8; 2]
        };
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = [u8; match 0 { 0 => 1, _ => 2 }])]
    enum Token {
        #[token("a", |scanner| [scanner.extras[0]; [1, 2][1]])]
        #[token("b", |_| { let pair: [u8; _] = [1, 2]; pair })]
        Pair([u8; [1, 2][1]]),
        #[token("c", |_| [[3]])]
        Nested([[u8; if true { 1 } else { 2 }]; const { 1 }]),
        #[token("d", |_| [4, 5])]
        Made(bytes![u8; two of them]),
    }
    use Token::*;
    let expected = [Pair([7, 7]), Pair([1, 2]), Nested([[3]]), Made([4, 5])];
    assert!(Token::lexer_with_extras("abcd", [7]).eq(expected.map(Ok)));
}
