use maxmunch::Lexer;

use crate::{items, show};

#[test]
fn case_is_folded_by_unicode_or_ascii() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(" |and", ignore(case)))]
    enum Token {
        #[token("straße", ignore(case))]
        Street,
        #[token("ask", ignore(case))]
        Ask,
        #[token("kiss", ignore(ascii_case))]
        Kiss,
    }
    assert_eq!(
        show(Token::lexer("STRAẞE AND aſ\u{212A} KiSs")),
        "Street@0..8 Ask@13..19 Kiss@20..24"
    );
    assert!(Token::lexer("\u{212A}iss").all(|item| item.is_err()));
}

#[test]
fn keywords_of_any_length_and_case_are_told_from_identifiers() {
    #[derive(Lexer, Debug, PartialEq, Clone, Copy)]
    #[lexer(skip " ")]
    enum Token {
        #[token("self")]
        Lower,
        #[token("Self")]
        Upper,
        #[token("select", ignore(case))]
        Select,
        #[token("fifteen_letters")]
        Fifteen,
        #[token("current_timestamp")]
        Timestamp,
        #[token("current_timestamq")]
        Twin,
        #[token("если")]
        If,
        #[regex(r"[\w\x00]+")]
        Name,
    }
    use Token::*;
    let words = [
        ("self", Lower),
        ("Self", Upper),
        ("SELF", Name),
        ("self\0", Name),
        ("sel", Name),
        ("SeLeCt", Select),
        ("ſelect", Select),
        ("fifteen_letters", Fifteen),
        ("fifteen_letters_", Name),
        ("current_timestamp", Timestamp),
        ("current_timestamq", Twin),
        ("current_timestamps", Name),
        ("если", If),
        ("Если", Name),
    ];
    for &(word, token) in &words {
        assert_eq!(items::<Token>(word), [Ok(token)], "{word}");
    }
    let text: String = words.iter().cycle().take(5000).map(|word| format!("{} ", word.0)).collect();
    assert!(Token::lexer(&text).eq(words.iter().cycle().take(5000).map(|word| Ok(word.1))));
}

#[test]
fn byte_input_takes_any_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, subpattern high = b"[\xF0-\xFF]")]
    enum Token<'s> {
        #[token(b"\x89png", ignore(case))]
        Magic,
        #[regex("(?&high)+")]
        High(&'s [u8]),
        #[regex(r"\p{Cyrillic}+")]
        Word(&'s str),
        #[regex(b"[0-9]+")]
        Number(u8),
    }
    let expected =
        r#"Magic@0..4 High([255, 254])@4..6 Word("я")@6..8 !NoMatch@8..9 Number(7)@9..10"#;
    assert_eq!(show(Token::lexer(b"\x89PNG\xFF\xFE\xD1\x8F\xD17")), expected);
}

#[test]
fn recovery_and_the_byte_order_mark() {
    #[derive(Lexer, Debug)]
    enum One {
        #[token("abc")]
        Abc,
    }
    #[derive(Lexer, Debug)]
    #[lexer(recover = prefix)]
    enum Prefix {
        #[token("abc")]
        Abc,
    }
    assert_eq!(
        show(One::lexer("\u{FEFF}abc\u{FEFF}ab")),
        "Abc@3..6 !NoMatch@6..9 !NoMatch@9..10 !NoMatch@10..11"
    );
    assert_eq!(show(Prefix::lexer("ababc🦀")), "!NoMatch@0..2 Abc@2..5 !NoMatch@5..9");
    assert_eq!(show(One::lexer("\u{FEFF}")), "");
}

#[test]
fn attributes_may_come_out_of_macros() {
    macro_rules! lexer {
        ($ty:ty, $skip:literal, $priority:expr, $callback:expr, $(#[$rule:meta] $name:ident),*; $pattern:expr) => {
            #[derive(Lexer, Debug)]
            #[lexer(skip $skip)]
            enum Token {
                $(#[$rule] $name,)*
                #[regex($pattern, priority = $priority, $callback)]
                Length($ty),
            }
        };
    }
    lexer!(usize, " ", 1, |scanner| scanner.slice().len(), #[token("a")] A, #[regex("b+")] B; "[a-z]+");
    assert_eq!(show(Token::lexer("a bb abc")), "A@0..1 B@2..4 Length(3)@5..8");
}

#[test]
fn enums_may_be_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<&'a T>)]
    enum Token<'s, 'a, N, T: 'a, const LIMIT: usize>
    where
        N: Copy,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+", |scanner| Some(scanner.slice()).filter(|word| word.len() <= LIMIT))]
        Word(&'s str),
        #[token("$", |scanner| scanner.extras)]
        Shared(&'a T),
    }
    let scanner = Token::<f32, char, 2>::lexer_with_extras("1ab$abc", Some(&'x'));
    assert_eq!(
        show(scanner),
        r#"Number(1.0)@0..1 Word("ab")@1..3 Shared('x')@3..4 !Rejected@4..7"#
    );
}

#[test]
fn the_runtime_may_be_reached_through_a_re_export() {
    mod facade {
        pub use maxmunch as lexing;
    }
    #[derive(facade::lexing::Lexer, Debug)]
    #[lexer(crate = facade::lexing)]
    enum Token {
        #[token("a")]
        A = 7,
    }
    assert_eq!(show(Token::lexer("a")), "A@0..1");
}

#[test]
fn eof_comes_once_and_unknown_takes_the_place_of_errors() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("[0-9]+")]
        Number(u8),
        #[lexer(unknown)]
        Unknown(&'s str),
        #[lexer(eof)]
        Eof,
    }
    assert_eq!(
        show(Token::lexer("1 é 999 ")),
        r#"Number(1)@0..1 Unknown("é")@2..4 !InvalidValue@5..8 Eof@9..9"#
    );
    let mut scanner = Token::lexer("");
    assert!(matches!(
        [scanner.next(), scanner.next(), scanner.next()],
        [Some(Ok(Token::Eof)), None, None]
    ));
}

#[test]
fn a_lexer_may_have_no_rules() {
    #[derive(Lexer, Debug)]
    enum Nothing {}
    assert_eq!(show(Nothing::lexer("aé")), "!NoMatch@0..1 !NoMatch@1..3");
}

#[test]
fn the_source_may_have_another_lifetime_than_the_first() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str)]
    enum Interned<'s> {
        #[token("a", |scanner| scanner.extras)]
        Name(&'s str),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'b, extras = &'a u8)]
    enum Both<'a, 'b> {
        #[token("a", |scanner| scanner.extras)]
        Shared(&'a u8),
        #[token("b")]
        Text(&'b str),
    }
    let outlives = Interned::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(outlives, Some(Ok(Interned::Name("kept"))));
    assert_eq!(show(Both::lexer_with_extras("ab", &7)), r#"Shared(7)@0..1 Text("b")@1..2"#);
}

#[test]
fn the_default_error_is_known_under_any_name() {
    type Alias = maxmunch::LexError;
    #[derive(Lexer, Debug)]
    #[lexer(error = Alias)]
    enum Token {
        #[regex("[0-9]+")]
        #[token("!", |_| Err(()))]
        Number(u8),
        #[lexer(eof, |_| false)]
        Eof,
    }
    assert_eq!(
        show(Token::lexer("?999!")),
        "!NoMatch@0..1 !InvalidValue@1..4 !Rejected@4..5 !Rejected@5..5"
    );
}
