//! Callbacks whose end is hard to find.

use std::ops::RangeFrom;

use maxmunch::Lexer;

#[test]
fn a_callback_may_end_in_a_cast_an_open_range_or_a_block() {
    trait Pair<A, B> {
        fn get(&self) -> A;
    }
    impl Pair<u8, u8> for u8 {
        fn get(&self) -> u8 {
            *self
        }
    }
    #[derive(Lexer)]
    #[lexer(extras = usize, skip(" ", |scanner| scanner.extras += 10))]
    enum Token {
        #[token("a", |_| Box::new(1u8) as Box<dyn Pair<u8, u8>>, priority = 3)]
        Boxed(Box<dyn Pair<u8, u8>>),
        #[token("b", |scanner| scanner.span().start..)]
        From(RangeFrom<usize>),
        #[token("c", |scanner| { let count = scanner.extras; count + 1 })]
        Number(usize),
    }
    let numbers = Token::lexer("a bc").map(|token| match token.unwrap() {
        Token::Boxed(pair) => pair.get().into(),
        Token::From(range) => range.start,
        Token::Number(number) => number,
    });
    assert!(numbers.eq([1, 2, 11]));
}

#[test]
fn the_block_of_a_callback_may_come_from_a_macro() {
    macro_rules! lexer {
        ($block:block) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| -> u8 $block)]
                #[token("b", |scanner| if scanner.span().start == 0 { 0 } else $block)]
                #[token("c", |scanner| if scanner.span().start > 0 $block else { 0 })]
                Number(u8),
            }
        };
    }
    lexer!({ 7 });
    assert!(Token::lexer("abc").eq([7; 3].map(Token::Number).map(Ok)));
}
