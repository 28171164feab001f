use std::net::Ipv4Addr;

use maxmunch::Lexer;

use crate::show;

#[test]
fn a_field_takes_the_lexeme_or_parses_it() {
    type Text<'s> = &'s str;
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("a+")]
        Str(&'s str),
        #[regex("b+")]
        Bytes(&'s [u8]),
        #[regex("c+")]
        Alias(Text<'s>),
        #[regex("d+")]
        Owned { text: String },
        #[regex("-?[0-9]+")]
        Small(i8),
        #[regex(r"[0-9]+(\.[0-9]+){3}")]
        Address(Ipv4Addr),
    }
    assert_eq!(
        show(Token::lexer("aa b c d -128 128 10.0.0.1")),
        r#"Str("aa")@0..2 Bytes([98])@3..4 Alias("c")@5..6 Owned { text: "d" }@7..8 Small(-128)@9..13 !InvalidValue@14..17 Address(10.0.0.1)@18..26"#
    );
}

#[cfg(feature = "alloc")]
#[test]
fn a_cow_borrows() {
    use std::borrow::Cow;
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("a+")]
        A(Cow<'s, str>),
    }
    assert!(matches!(Token::lexer("aa").next(), Some(Ok(Token::A(Cow::Borrowed("aa"))))));
}

#[test]
fn groups_fill_the_fields_of_their_names() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", subpattern unit = "(?<type>[a-z]+)")]
    enum Token<'s> {
        #[regex(r"(?<whole>[0-9]+)(\.(?<part>[0-9]+))?(?&unit)")]
        #[regex(r"(?<type>\$)(?<whole>[0-9]+)(,(?<part>[0-9]+))?")]
        Amount { whole: u8, part: Option<u8>, r#type: &'s str },
        #[regex("'(?<inner>[^']*)'")]
        Quoted { inner: &'s str },
    }
    assert_eq!(
        show(Token::lexer("1.5kg $2 1.256g 'é'")),
        r#"Amount { whole: 1, part: Some(5), type: "kg" }@0..5 Amount { whole: 2, part: None, type: "$" }@6..8 !InvalidValue@9..15 Quoted { inner: "é" }@16..20"#
    );
}

#[test]
fn a_lexeme_is_split_as_the_regex_crate_would() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex("(?<left>a|ab)(?<middle>c|bcd)?(?<right>d*)")]
        Split { left: &'s str, middle: Option<&'s str>, right: &'s str },
    }
    assert_eq!(
        show(Token::lexer("abcd")),
        r#"Split { left: "a", middle: Some("bcd"), right: "" }@0..4"#
    );
    assert_eq!(show(Token::lexer("abd")), r#"Split { left: "ab", middle: None, right: "d" }@0..3"#);
}
