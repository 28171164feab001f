use maxmunch::{LexErrorKind, Lexer};

use crate::show;

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(modes(Code, Text, Comment), skip(" ", mode(Code, Comment)))]
#[lexer(skip(r"\(\*", mode(Code, Comment), push = Comment), skip(r"\*\)", mode = Comment, pop), skip(r"\S", mode = Comment))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("'", goto = Text)]
    #[token("'", mode = Text, goto = Code)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Text,
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[lexer(eof)]
    Eof,
}

#[test]
fn rules_apply_in_their_modes() {
    assert_eq!(
        show(Token::lexer("a'b {'(* (* ' *) *)c")),
        "Name@0..1 Quote@1..2 Text@2..5 Quote@5..6 Name@19..20 Eof@20..20"
    );
}

#[test]
fn unbalanced_modes_are_errors() {
    assert_eq!(show(Token::lexer("}a")), "!UnmatchedPop@0..1 Name@1..2 Eof@2..2");
    assert_eq!(show(Token::lexer("{{(* ")), "Open@0..1 Open@1..2 !UnclosedMode@5..5 Eof@5..5");
    assert_eq!(show(Token::lexer("'a")), "Quote@0..1 Text@1..2 Eof@2..2");
}

#[test]
fn the_depth_is_limited() {
    let text = "{".repeat(257) + &"}".repeat(256);
    let errors: Vec<_> =
        Token::lexer(&text).filter_map(Result::err).map(|error| (error.kind, error.span)).collect();
    assert_eq!(errors, [(LexErrorKind::TooDeep, 256..257)]);
}

#[test]
fn a_parser_may_change_the_mode() {
    let mut scanner = Token::lexer("a b'c d");
    scanner.next();
    assert_eq!(scanner.pop_mode().unwrap_err().kind, LexErrorKind::UnmatchedPop);
    scanner.push_mode(TokenMode::Text).unwrap();
    assert_eq!(
        (scanner.next(), scanner.slice(), scanner.mode()),
        (Some(Ok(Token::Text)), " b", TokenMode::Text)
    );
    scanner.pop_mode().unwrap();
    assert_eq!(scanner.mode(), TokenMode::Code);
}

#[test]
fn a_peek_keeps_the_mode_and_a_new_mode_drops_the_peek() {
    let mut scanner = Token::lexer("{'a b");
    assert_eq!(scanner.peek(), Some(&Ok(Token::Open)));
    scanner.set_mode(TokenMode::Text);
    assert_eq!(scanner.next(), Some(Ok(Token::Text)));
    assert_eq!(scanner.peek(), Some(&Ok(Token::Quote)));
    assert_eq!(scanner.mode(), TokenMode::Text);
    assert_eq!(show(scanner), "Quote@1..2 Name@2..3 Name@4..5 Eof@5..5");
}

#[test]
fn a_callback_that_looks_ahead_does_not_hand_its_kept_text_on() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Code, Text), extras = u8, skip " ", skip("'", push = Text, more = true))]
    #[lexer(skip("[^']+", mode = Text, more = true))]
    enum Token {
        #[token("'", look_ahead, mode = Text, pop)]
        Text,
        #[regex("[a-z]+")]
        Name,
    }

    fn look_ahead(scanner: &mut maxmunch::Scanner<'_, Token>) {
        let (span, saved) = (scanner.span(), scanner.checkpoint());
        let coming: Option<maxmunch::Span> = match scanner.extras {
            0 => scanner.peek_span(),
            1 => scanner.next_if(|_| false).map_or_else(|| scanner.peek_span(), |_| None),
            2 => scanner.clone().spanned().next().map(|(_, span)| span),
            _ => {
                let coming = scanner.next().map(|_| scanner.span());
                scanner.rewind(&saved);
                coming
            }
        };
        assert_eq!(scanner.span(), span);
        assert_eq!(coming, (!scanner.remainder().is_empty()).then_some(5..6));
    }

    for way in 0..4 {
        assert_eq!(crate::show(Token::lexer_with_extras("'ab' x", way)), "Text@0..4 Name@5..6");
        assert_eq!(crate::show(Token::lexer_with_extras("'ab'", way)), "Text@0..4");
    }
}

#[cfg(feature = "alloc")]
#[test]
fn an_unclosed_string_has_an_entry_if_its_mode_makes_one_variant() {
    use maxmunch::{Document, Tokenize};

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, modes(Code, Text, Raw, Either), skip("[a-z]+", mode(Text, Raw, Either), more = true))]
    #[lexer(skip("'", push = Text, more = true), skip("`", goto = Raw, more = true))]
    #[lexer(skip("<", push = Either, more = true), skip(r"\(", push = Text))]
    enum Token {
        #[token("=")]
        Equals,
        #[token("'", mode = Text, pop)]
        #[token(">", mode = Either, pop)]
        Text(String),
        #[token("`", mode = Raw, goto = Code)]
        #[token("!", mode = Either, pop)]
        Raw,
    }
    for (text, kind, error) in [
        ("='ab", Some(Kind::Text), LexErrorKind::UnclosedMode),
        ("=`ab", Some(Kind::Raw), LexErrorKind::Unfinished),
        ("=<ab", None, LexErrorKind::UnclosedMode),
        ("=(", None, LexErrorKind::UnclosedMode),
    ] {
        let ((tokens, errors), document) = (Token::tokenize(text), Document::<Token>::new(text));
        assert!(errors.iter().map(|error| error.0.kind).eq([error]), "{text}");
        for mut cursor in [tokens.cursor(), document.cursor()] {
            let entry = cursor.nth(1).map(|entry| (entry.kind(), entry.token(), entry.span()));
            assert_eq!(entry, kind.map(|kind| (kind, None, 1..4)), "{text}");
        }
    }
}
