use maxmunch::{Filter, FilterResult, LexErrorKind, Lexer, Scanner, Skip};

use crate::{items, show};

#[test]
fn a_callback_gives_the_field() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| Some(2))]
        #[token("c", |_| None)]
        #[regex("[0-9]+", |scanner| scanner.slice().parse())]
        #[token("d", |_| Filter::Emit(3))]
        #[token("e", |_| Filter::Skip)]
        #[token("f", callback = |_| FilterResult::<_, ()>::Emit(4))]
        #[token("g", |_| FilterResult::<_, ()>::Skip)]
        #[token("h", |_| FilterResult::Error(LexErrorKind::TooDeep))]
        N(u8),
        #[token("i", |_| None::<u8>)]
        Maybe(Option<u8>),
    }
    assert_eq!(
        show(Token::lexer("abc9defgh999i")),
        "N(1)@0..1 N(2)@1..2 !Rejected@2..3 N(9)@3..4 N(3)@4..5 N(4)@6..7 !TooDeep@8..9 !InvalidValue@9..12 Maybe(None)@12..13"
    );
}

#[test]
fn a_callback_on_a_unit_variant_has_more_choices() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |_| {})]
        #[token("b", |_| true)]
        #[token("c", |_| false)]
        #[token("d", |_| Skip)]
        #[token("e", maxmunch::skip)]
        #[token("f", |_| Ok::<_, ()>(Skip))]
        #[token("g", |_| Err(()))]
        #[token("h", |_| Filter::Emit(()))]
        #[token("i", |_| Some(()))]
        Own,
        #[token("j", |_| Self::Other)]
        #[token("k", |_| Ok::<_, ()>(Token::Other))]
        #[token("l", |_| Filter::Emit(Token::Other))]
        #[token("m", |_| FilterResult::<_, ()>::Emit(Token::Other))]
        Never,
        Other,
    }
    assert_eq!(
        show(Token::lexer("abcdefghijklm")),
        "Own@0..1 Own@1..2 !Rejected@2..3 !Rejected@6..7 Own@7..8 Own@8..9 Other@9..10 Other@10..11 Other@11..12 Other@12..13"
    );
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    At(usize, LexErrorKind),
    Tab,
}

#[test]
fn an_own_error_comes_from_default_or_its_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Error, skip("\t", |_| Err(Error::Tab)))]
    enum ByDefault {
        #[regex("[0-9]+")]
        Error(u8),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Error, |scanner| Error::At(scanner.span().start, scanner.error_kind())))]
    enum ByCallback {
        #[regex("[0-9]+")]
        #[token("n", |_| None)]
        Number(u8),
    }
    assert_eq!(
        items::<ByDefault>("1\t300?"),
        [Ok(ByDefault::Error(1)), Err(Error::Tab), Err(Error::Other), Err(Error::Other)]
    );
    let expected =
        [(0, LexErrorKind::NoMatch), (1, LexErrorKind::InvalidValue), (4, LexErrorKind::Rejected)];
    assert_eq!(items::<ByCallback>("?300n"), expected.map(|(at, kind)| Err(Error::At(at, kind))));
}

#[test]
fn callbacks_run_once_each_in_order_and_no_sooner_than_their_token() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<&'s str>, skip(" ", note))]
    enum Token {
        #[regex("[a-z]+", note)]
        Word,
    }
    fn note<'s>(scanner: &mut Scanner<'s, Token>) {
        scanner.extras.push(scanner.slice());
    }
    let text = "one two ".repeat(5000);
    let mut scanner = Token::lexer(&text);
    for count in 0..10_000 {
        assert!(matches!(scanner.next(), Some(Ok(Token::Word))));
        assert_eq!(scanner.extras.len(), 2 * count + 1);
    }
    assert_eq!(scanner.extras.concat(), text.trim_end());
}

#[test]
fn a_callback_may_take_more_input() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex("[0-9]:", |scanner| {
            let body = scanner.remainder().get(..scanner.slice()[..1].parse().ok()?)?;
            scanner.bump(body.len());
            Some(body)
        })]
        Counted(&'s str),
    }
    assert_eq!(
        show(Token::lexer("2:1:0:9:")),
        r#"Counted("1:")@0..4 Counted("")@4..6 !Rejected@6..8"#
    );
}

#[cfg(feature = "alloc")]
mod emit {
    use super::*;

    #[derive(Lexer, Debug, Clone, PartialEq)]
    #[lexer(skip("_", two))]
    enum Token {
        #[token("a")]
        A,
        #[token("b", two)]
        #[token("!", |scanner| { two(scanner); false })]
        B,
        Extra(u8),
        #[lexer(eof, callback = two)]
        Eof,
    }

    fn two(scanner: &mut Scanner<'_, Token>) {
        scanner.emit(Token::Extra(1));
        scanner.emit(Token::Extra(2));
    }

    #[test]
    fn emitted_tokens_come_ahead_of_their_match() {
        let extras = |at| format!("Extra(1)@{at}..{at} Extra(2)@{at}..{at}");
        let expected = format!(
            "A@0..1 {} B@1..2 {} {} !Rejected@3..4 {} Eof@4..4",
            extras(1),
            extras(2),
            extras(3),
            extras(4)
        );
        assert_eq!(show(Token::lexer("ab_!")), expected);
    }

    #[test]
    fn peeking_and_dropping_the_peek_change_nothing() {
        let text = "ab_!__a_b".repeat(400);
        let (mut plain, mut peeking) = (Token::lexer(&text), Token::lexer(&text));
        for step in 0.. {
            let peeked = peeking.peek().cloned();
            assert_eq!(peeking.span(), plain.span());
            if step % 3 == 0 {
                peeking.bump(0);
            }
            let item = plain.next();
            assert_eq!((&peeked, &peeking.next(), peeking.span()), (&item, &item, plain.span()));
            if item.is_none() {
                break;
            }
        }
    }

    #[test]
    fn a_callback_may_peek_before_or_after_it_emits() {
        #[derive(Lexer, Debug, PartialEq)]
        enum Peeking {
            #[token("p", |scanner| if scanner.peek() == Some(&Ok(Peeking::X)) { scanner.emit(Peeking::Extra) })]
            #[token("e", |scanner| { scanner.emit(Peeking::Extra); scanner.peek() == Some(&Ok(Peeking::Extra)) })]
            Own,
            #[token("x")]
            X,
            Extra,
        }
        assert_eq!(
            show(Peeking::lexer("pxex")),
            "Extra@0..0 Own@0..1 X@1..2 Extra@2..2 Own@2..3 X@3..4"
        );
        assert_eq!(show(Peeking::lexer("pppx")), "Own@0..1 Own@1..2 Extra@2..2 Own@2..3 X@3..4");
    }

    #[test]
    fn a_parser_may_emit_too() {
        let mut scanner = Token::lexer("aa");
        scanner.next();
        scanner.peek();
        scanner.emit(Token::Extra(9));
        scanner.bump(0);
        assert!(show(scanner).starts_with("Extra(9)@1..1 A@1..2"));
    }
}

#[test]
fn only_the_real_skip_is_passed_without_a_call() {
    mod renamed {
        pub use maxmunch::skip;
    }
    mod counting {
        use maxmunch::{Lexer, Scanner, Skip};

        pub fn skip<'s, T: Lexer<'s, Extras = usize>>(scanner: &mut Scanner<'s, T>) -> Skip {
            scanner.extras += scanner.span().len();
            Skip
        }
    }
    macro_rules! check {
        ($module:ident, $blank:literal, $counted:expr) => {{
            #[derive(Lexer, Debug)]
            #[lexer(extras = usize)]
            enum Token {
                #[regex($blank, $module::skip)]
                Blank,
                #[regex("[a-z]+")]
                Word,
                #[token(";")]
                Semi,
            }
            let text = " a  ;\n\u{A0} bc ;                   ? ";
            assert_eq!(
                show(Token::lexer(text)),
                "Word@1..2 Semi@4..5 Word@9..11 Semi@12..13 !NoMatch@32..33"
            );
            let mut scanner = Token::lexer(text);
            assert_eq!((scanner.by_ref().count(), scanner.extras), (5, $counted));
        }};
    }
    check!(renamed, r"[ \n\u{A0}]+", 0);
    check!(renamed, r"[ \n\u{A0}]", 0);
    check!(counting, r"[ \n\u{A0}]+", 28);
    check!(counting, r"[ \n\u{A0}]", 28);
}

#[test]
fn a_callback_named_skip_may_yield_or_change_the_mode() {
    use maxmunch::skip;
    mod yielding {
        pub fn skip<T>(_: &mut T) -> bool {
            true
        }
    }
    #[derive(Lexer, Debug)]
    #[lexer(modes(First, Second), skip(" +", skip, goto = Second))]
    enum Token {
        #[token("a")]
        A,
        #[token("a", mode = Second)]
        B,
        #[regex(" +", yielding::skip, mode = Second)]
        Blank,
    }
    assert_eq!(show(Token::lexer("a a  a")), "A@0..1 B@2..3 Blank@3..5 B@5..6");
}
