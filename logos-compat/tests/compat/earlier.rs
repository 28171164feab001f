//! What logos took before 0.16.

use maxmunch_logos::{Lexer, Logos};

#[test]
fn a_byte_string_or_source_chooses_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Implied {
        #[token(b"GET")]
        Get,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Stated {
        #[token("GET")]
        Get,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text {
        #[token(b"GET")]
        Get,
    }
    assert!(Implied::lexer(b"GET\xFF").eq([Ok(Implied::Get), Err(())]));
    assert!(Stated::lexer(b"GET").eq([Ok(Stated::Get)]));
    assert!(Text::lexer("GET").eq([Ok(Text::Get)]));
}

#[test]
fn earlier_spellings_and_priorities() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Folded,
        // In 0.13 a letter beat a class. Later versions call it a tie.
        #[token("x")]
        X,
        #[regex("[x-z]+")]
        Name,
        #[regex("[0-9]*")]
        Digits,
        #[token("!", |_| Ok(Token::X))]
        #[token("?", nothing)]
        Whole,
    }
    fn nothing(_: &mut Lexer<'_, Token>) {}
    use Token::*;
    let items: Vec<Result<Token, ()>> = Token::lexer("Kéx1y!?É").collect();
    assert_eq!(items, [Ok(Folded), Ok(X), Ok(Digits), Ok(Name), Ok(X), Ok(Whole), Err(())]);
}
