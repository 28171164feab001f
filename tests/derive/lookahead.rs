use maxmunch::Lexer;

use crate::show;

#[test]
fn a_failed_lookahead_lets_other_and_shorter_matches_stand() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
        Float,
        #[token("..")]
        Range,
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
        Call,
        #[regex("[a-z]+", except = "nil")]
        Name,
    }
    assert_eq!(show(Token::lexer("1..2 3.")), "Int@0..1 Range@1..3 Int@3..4 Float@5..7");
    assert_eq!(show(Token::lexer("f  (nil")), "Call@0..1 !NoMatch@3..4 Name@4..6 Name@6..7");
}

#[test]
fn assertions_see_the_text_around_the_lexeme() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex(r"\A#!")]
        Shebang,
        #[regex("(?mR)^#")]
        Heading,
        #[token("#", priority = 1)]
        Hash,
        #[regex(r"\bx\b")]
        Lone,
        #[regex(r"\w")]
        Letter,
        #[regex("(?mR);$")]
        Last,
    }
    assert_eq!(
        show(Token::lexer("\u{FEFF}#!#\r# x éx;\r\n;;")),
        "Shebang@3..5 Hash@5..6 Heading@7..8 Lone@9..10 Letter@11..13 Letter@13..14 Last@14..15 !NoMatch@17..18 Last@18..19"
    );
}

#[test]
fn a_lazy_repeat_stops_at_the_first_closer() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        #[regex("(?m)#.*?$")]
        Line,
    }
    assert_eq!(
        show(Token::lexer("/*\n*//**/#a\n")),
        "Comment@0..5 Comment@5..9 Line@9..11 !NoMatch@11..12"
    );
}
