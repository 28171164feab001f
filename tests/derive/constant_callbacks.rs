//! Callbacks that are spelt like values.

use maxmunch::{Lexer, Scanner};

use crate::show;

#[derive(Lexer, Debug)]
enum Token<'s> {
    #[token("a", LENGTH)]
    #[token("b", self::times(3))]
    Number(usize),
    #[token("c", Slices::Whole)]
    Text(&'s str),
    #[token("d", ACCEPT)]
    Unit,
}

const LENGTH: for<'s> fn(&mut Scanner<'s, Token<'s>>) -> usize = |scanner| scanner.slice().len();

const ACCEPT: for<'s> fn(&mut Scanner<'s, Token<'s>>) -> bool = |_| true;

fn times<'s, T: Lexer<'s>>(factor: usize) -> impl Fn(&mut Scanner<'s, T>) -> usize {
    move |scanner| factor * scanner.span().len()
}

struct Slices;

impl Slices {
    #[allow(non_snake_case)]
    fn Whole<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> &'s T::Source {
        scanner.slice()
    }
}

#[test]
fn a_constant_or_a_call_may_be_a_function() {
    assert_eq!(
        show(Token::lexer("abcd")),
        r#"Number(1)@0..1 Number(3)@1..2 Text("c")@2..3 Unit@3..4"#
    );
}
