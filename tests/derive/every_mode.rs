//! `mode = _`.

use maxmunch::{Lexer, Scanner};

use crate::show;

#[test]
fn a_rule_applies_in_modes_declared_after_it() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(" ", mode = _))]
    #[lexer(modes(Code, Text, Deep))]
    enum Token {
        #[token("<", push = Text)]
        #[token("<", mode = Text, push = Deep)]
        Open,
        #[token(">", mode(Text, Deep), pop)]
        Close,
        #[token(";", mode = _)]
        Semicolon,
    }
    assert_eq!(
        show(Token::lexer("; < ; < ; >>")),
        "Semicolon@0..1 Open@2..3 Semicolon@4..5 Open@6..7 Semicolon@8..9 Close@10..11 Close@11..12"
    );
}

#[test]
fn it_is_harmless_without_modes() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", mode = _)]
        A,
    }
    assert_eq!(show(Token::lexer("aa")), "A@0..1 A@1..2");
}

#[test]
fn a_callback_may_be_named_more() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = u8, skip(" ", more), skip("_", more, more = false))]
    enum Token {
        #[token("a", more, mode = _)]
        A,
    }
    fn more(scanner: &mut Scanner<'_, Token>) {
        scanner.extras += 1;
    }
    let mut scanner = Token::lexer(" _a");
    assert!(matches!(scanner.next(), Some(Ok(Token::A))));
    assert_eq!((scanner.span(), scanner.extras), (2..3, 3));
}

#[test]
fn a_rule_that_names_the_mode_wins_a_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Text))]
    enum Token {
        #[token("\n", mode = _)]
        Break,
        #[token("#", push = Text)]
        Open,
        #[token("\n", mode = Text, pop)]
        Close,
        #[regex("[a-z]", mode = Text)]
        Letter,
        #[regex("x", mode = _)]
        Narrower,
    }
    assert_eq!(
        show(Token::lexer("\n#ax\n\n")),
        "Break@0..1 Open@1..2 Letter@2..3 Narrower@3..4 Close@4..5 Break@5..6"
    );
}
