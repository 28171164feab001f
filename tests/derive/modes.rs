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
