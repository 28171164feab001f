//! Whether a lone named field takes a group or the whole lexeme.

use maxmunch::Lexer;

use crate::show;

#[test]
fn a_group_is_found_however_it_is_spelt() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern inner = "(?x) ( ?P<name> [a-z]+ )", subpattern outer = "%(?&inner)")]
    enum Token<'s> {
        #[regex(r"(?x) \$ ( ?<name> [a-z]+ )")]
        #[regex("%(?&outer)")]
        #[regex(br"\\(?<name>[a-z]+)")]
        Variable { name: &'s str },
    }
    assert_eq!(
        show(Token::lexer(r"$a%%b\c")),
        r#"Variable { name: "a" }@0..2 Variable { name: "b" }@2..5 Variable { name: "c" }@5..7"#
    );
}

#[test]
fn what_only_looks_like_a_group_leaves_the_lexeme() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", subpattern unrelated = "(?<text>x)", subpattern word = "(?<other>[a-z])+")]
    enum Token<'s> {
        #[regex("[(?<>]+")]
        #[regex("@(?&word)")]
        #[regex("(?x) 1+ # (?<text>..)")]
        #[token("!(?<text>)")]
        Any { text: &'s str },
    }
    let texts = Token::lexer("(?<> @ab 11 !(?<text>)").map(|token| match token.unwrap() {
        Token::Any { text } => text,
    });
    assert!(texts.eq(["(?<>", "@ab", "11", "!(?<text>)"]));
}
