//! What logos takes because it reads attributes as loose tokens, and pastes callbacks in place.

use std::any::Any;
use std::ops::RangeFrom;

use logos::{FilterResult, Lexer, Logos};

#[test]
fn a_closure_may_have_statements_without_braces() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = usize, error(usize, |lex| let end = lex.span().end; end * 10))]
    #[logos(skip(" ", |lex| lex.extras += 100;))]
    enum Token {
        #[token("a", |lex| let span = lex.span(); span.end)]
        #[token("b", callback = |lex| if lex.extras > 0 { lex.extras += 10 } pop(lex), priority = 9)]
        End(usize),
        #[token("c", |lex| lex.extras += 1;)]
        Count,
        #[token("d", |lex| lex.span().start..)]
        From(RangeFrom<usize>),
    }
    fn pop(lex: &Lexer<'_, Token>) -> usize {
        lex.extras
    }
    use Token::*;
    let items: Vec<_> = Token::lexer("ac bd?").collect();
    assert_eq!(items, [Ok(End(1)), Ok(Count), Ok(End(111)), Ok(From(4..)), Err(60)]);
}

#[test]
fn no_comma_is_needed_after_a_bracket() {
    macro_rules! lexer {
        ($($pattern:literal)*) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(skip(" ") skip("-") error(u8) skip["_"] $(skip $pattern)* extras = ())]
            enum Token {
                #[token("a", ignore(case) priority = 3)]
                A,
                #[regex("[ab]", ignore(case) ignore(case) callback = |_| 7, priority = 1)]
                Other(u8),
            }
        };
    }
    lexer!("1" "2");
    assert!(Token::lexer("A -_12B?").eq([Ok(Token::A), Ok(Token::Other(7)), Err(0)]));
}

#[test]
fn what_follows_a_bare_skip_without_a_comma_is_dropped() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " " skip "-")]
    #[allow(deprecated)]
    enum Token {
        #[token("a")]
        A,
    }
    assert!(Token::lexer(" a-").eq([Ok(Token::A), Err(())]));
}

#[test]
fn the_result_of_an_error_callback_is_converted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(String, bad))]
    enum Named {
        #[token("a", |_| false)]
        A,
    }
    fn bad(_: &mut Lexer<'_, Named>) -> &'static str {
        "bad"
    }
    assert!(Named::lexer("a?").eq([Err("bad".to_owned()), Err("bad".to_owned())]));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = String, error(String, |lex| lex.extras.as_str()))]
    enum Borrowed {
        #[token("a")]
        A,
    }
    assert!(Borrowed::lexer_with_extras("?", "own".into()).eq([Err("own".to_owned())]));
}

#[test]
fn the_error_of_a_callback_may_borrow_the_extras() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = String, error = String)]
    #[logos(skip(" ", |lex| { Err::<(), _>(lex.extras.as_str()) }))]
    enum Token {
        #[token("a", |lex| { Err::<u8, _>(lex.extras.as_str()) })]
        #[token("b", refuse)]
        Value(u8),
        #[token("c", |lex| { FilterResult::<(), _>::Error(&lex.extras) })]
        Unit,
    }
    fn refuse<'a>(lex: &'a mut Lexer<'_, Token>) -> Result<u8, &'a str> {
        Err(&lex.extras)
    }
    let items: Vec<_> = Token::lexer_with_extras("ab c", "no".into()).collect();
    assert_eq!(items, [(); 4].map(|()| Err("no".to_owned())));
}

#[test]
fn only_the_borrows_in_a_type_get_the_lifetime_of_the_source() {
    #[derive(Logos)]
    #[logos(type A = Box<dyn Any + 'static>, type F = for<'x> fn(&'x u8) -> u8)]
    #[logos(type S = &'static str, type N = [u8; 3 & 1])]
    enum Token<A, F, S, N> {
        #[token("a", |_| Box::new(1u8) as Box<dyn Any>)]
        Boxed(A),
        #[expect(dead_code)]
        Function(F),
        #[token("s")]
        Text(S),
        #[token("n", |_| { [4] })]
        Array(N),
    }
    let text = String::from("asn");
    let numbers = Token::lexer(&text).map(|token| match token.unwrap() {
        Token::Boxed(any) => *any.downcast::<u8>().unwrap(),
        Token::Function(function) => function(&1),
        Token::Text(text) => text.as_bytes()[0],
        Token::Array([number]) => number,
    });
    assert!(numbers.eq([1, b's', 4]));
}

#[test]
fn the_length_of_an_array_may_be_any_expression() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = [u8; if true { 1 } else { 2 }], type T = [u8; [1, 2][0]])]
    enum Token<T> {
        #[token("a", |lex| lex.extras)]
        Stated(T),
        #[token("b", |lex| { [lex.extras[0]; 2] })]
        Pair([u8; [1, 2][1]]),
    }
    let expected = [Token::Stated([7]), Token::Pair([7, 7])];
    assert!(Token::lexer_with_extras("ab", [7]).eq(expected.map(Ok)));
}
