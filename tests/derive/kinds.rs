//! `#[lexer(kind = ..)]` and `#[lexer(name = "..")]`.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;

use maxmunch::Lexer;

#[derive(Lexer, Debug)]
#[lexer(kind = TokenKind, skip " ")]
enum Token<'s> {
    #[regex("≤+x")]
    #[token("<=")]
    #[token("≤")]
    Leq,
    #[token(";")]
    #[lexer(name = "the end of a statement")]
    Semicolon,
    #[regex("[0-9]+")]
    #[lexer(name = "a number")]
    Number(u32),
    #[regex("[A-Z][a-z]*")]
    TypeName(&'s str),
    #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
    Time {
        hour: u8,
        minute: u8,
    },
    #[lexer(unknown)]
    Error,
    #[lexer(eof, name = "the end")]
    Eof,
    SourceFile,
}

fn names<K: Display>(kinds: &[K]) -> Vec<String> {
    kinds.iter().map(ToString::to_string).collect()
}

#[test]
fn each_token_has_its_kind() {
    use TokenKind::*;
    let kinds: Vec<TokenKind> = Token::lexer("≤ ; 1 Ab 1:2 ?").map(|t| t.unwrap().kind()).collect();
    assert_eq!(kinds, [Leq, Semicolon, Number, TypeName, Time, Error, Eof]);
    assert_eq!(TokenKind::ALL, [Leq, Semicolon, Number, TypeName, Time, Error, Eof, SourceFile]);
    const TEXT: Option<&str> = Token::Semicolon.kind().text();
    assert_eq!(TEXT, Some(";"));
}

#[test]
fn a_kind_shows_its_name_or_its_text_or_its_words() {
    assert_eq!(
        names(TokenKind::ALL).join("|"),
        "leq|the end of a statement|a number|type name|time|error|the end|source file"
    );
    assert_eq!((TokenKind::Leq.text(), TokenKind::Number.text()), (Some("<="), None));
    assert_eq!(format!("{:>6}|{:?}", TokenKind::Time, TokenKind::Time), "  time|Time");
}

#[test]
fn a_kind_with_several_texts_is_not_shown_as_one_of_them() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(kind = Self, modes(Top, Nested))]
    enum Token {
        #[token("true")]
        #[token("false")]
        TruthValue,
        #[token("}", goto = Nested)]
        #[token("}", mode = Nested)]
        Close,
    }
    assert_eq!(names(Token::ALL), ["truth value", "`}`"]);
    assert_eq!(Token::TruthValue.text(), Some("true"));
}

#[test]
fn kinds_are_numbered_in_order() {
    for (number, &kind) in (0u16..).zip(TokenKind::ALL) {
        assert_eq!((u16::from(kind), kind as u16), (number, number));
        assert_eq!(TokenKind::try_from(number), Ok(kind));
    }
    assert!(TokenKind::try_from(8).is_err() && TokenKind::try_from(u16::MAX).is_err());
    assert_eq!(size_of::<TokenKind>(), 2);
    let ordered: BTreeSet<TokenKind> = TokenKind::ALL.iter().rev().copied().collect();
    assert!(ordered.iter().eq(TokenKind::ALL));
    assert_eq!(TokenKind::ALL.iter().collect::<HashSet<_>>().len(), 8);
}

#[test]
fn any_spelling_of_a_variant_gives_words() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    enum Odd {
        #[regex("a")]
        HTTPHeader,
        LEFT_PAREN,
        Utf8Char,
        r#type,
        #[cfg(any())]
        Absent,
        #[cfg_attr(all(), lexer(name = "{braces}"))]
        None,
        #[deprecated]
        ÉtéChaud,
        __,
    }
    assert_eq!(
        names(Kind::ALL),
        ["http header", "left paren", "utf8 char", "type", "{braces}", "été chaud", "__"]
    );
    assert_eq!(Odd::r#type.kind(), Kind::r#type);
}

#[test]
fn the_tokens_own_discriminants_do_not_count() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    #[repr(i32)]
    #[allow(clippy::upper_case_acronyms)]
    enum Keyword {
        #[token("any")]
        ANY = 1 << 20,
        #[token("all")]
        ALL = -1,
    }
    assert_eq!((u16::from(Keyword::ANY.kind()), u16::from(Keyword::ALL.kind())), (0, 1));
    assert_eq!((Kind::try_from(1), Kind::ALL.text()), (Ok(Kind::ALL), Some("all")));
}

#[test]
fn a_generic_token_has_plain_kinds() {
    mod inner {
        #[derive(maxmunch::Lexer)]
        #[lexer(kind = Kind)]
        pub(super) enum Generic<'s, N: Copy = u8, const WIDTH: usize = 2>
        where
            N: Default,
        {
            #[regex("[0-9]+")]
            Number(N),
            #[regex("[a-z]+")]
            Word(&'s str),
            Bytes([u8; WIDTH]),
        }
    }
    let kinds = inner::Generic::<u64, 1>::lexer("300x").map(|token| token.unwrap().kind());
    assert!(kinds.eq([inner::Kind::Number, inner::Kind::Word]));
}

#[test]
fn a_byte_string_is_text_if_it_is_utf8() {
    #[derive(Lexer)]
    #[lexer(kind = Kind, utf8 = false)]
    enum Packet {
        #[token(b"GET")]
        Get,
        #[token(b"\x89PNG")]
        Png,
    }
    assert_eq!((Kind::Get.text(), Kind::Png.text()), (Some("GET"), None));
    assert_eq!(names(Kind::ALL), ["`GET`", r"`\x89PNG`"]);
}

#[test]
fn an_enum_without_fields_can_be_its_own_kind() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self)]
    #[repr(i8)]
    enum Own {
        #[token("+")]
        Plus = 7,
        #[regex("[0-9]+")]
        #[lexer(name = "a number")]
        Number = -1,
        SourceFile {} = 3,
    }
    assert!(Own::lexer("+1").map(|token| token.unwrap().kind()).eq([Own::Plus, Own::Number]));
    assert_eq!(names(Own::ALL), ["`+`", "a number", "source file"]);
    assert_eq!((Own::Plus.text(), Own::Number.text()), (Some("+"), None));
    assert_eq!((u16::from(Own::Number), Own::try_from(0)), (1, Ok(Own::Plus)));
    assert!(Own::try_from(3).is_err());
    assert_eq!(Own::Plus.as_ref(), [Own::Plus]);
    assert_eq!(TokenKind::Time.as_ref(), [TokenKind::Time]);
}

#[test]
fn a_kind_takes_more_derives() {
    // The only derive at hand that needs no attribute on a variant is this crate's own.
    #[derive(Lexer)]
    #[lexer(kind(Kind, derive(maxmunch::Lexer,),))]
    enum Letter {
        #[token("a")]
        A,
    }
    assert_eq!(Letter::A.kind(), Kind::A);
    assert!(Kind::lexer("a").next().unwrap().is_err());
}

#[test]
fn control_characters_are_shown_escaped() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    enum Control {
        #[token("\r\n")]
        Break,
        #[token("\t\0\x1b\u{85}\u{2028}")]
        Others,
        #[token("\\'\"é")]
        Printable,
    }
    assert_eq!(names(Kind::ALL), [r"`\r\n`", r"`\t\0\u{1b}\u{85}\u{2028}`", r#"`\'"é`"#]);
    assert_eq!(Kind::Break.text(), Some("\r\n"));
}
