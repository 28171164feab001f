//! Files as people save them: with a byte-order mark, and with CRLF or CR.

use maxmunch::{Document, Lexer, Tokenize};

use super::show;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Self, skip "[,\r\n]")]
enum Csv {
    #[regex(r#"[^,"\r\n]+"#)]
    Field,
    #[regex(r#""[^"]*""#)]
    Quoted,
}

#[test]
fn a_leading_mark_is_in_no_field() {
    assert_eq!(show(Csv::lexer("\u{FEFF}id,\u{FEFF}")), "Field@3..5 Field@6..9");
    assert_eq!(show(Csv::lexer("\u{FEFF}\"id\"")), "Quoted@3..7");
    assert_eq!(show(Csv::lexer("\u{FEFF}\u{FEFF}")), "Field@3..6");

    let mut scanner = Csv::lexer("\u{FEFF}id");
    scanner.next();
    scanner.seek(0);
    assert_eq!(show(scanner), "Field@3..5");
}

#[test]
fn lists_documents_streams_and_feeds_leave_the_mark_out_too() {
    let text = format!("\u{FEFF}{}", "id,name\r\n".repeat(40));
    assert_eq!(Csv::tokenize(&text).0.cursor().span(), 3..5);

    let mut document: Document<Csv> = Document::new(&text[3..]);
    document.edit(0..0, "\u{FEFF}");
    assert_eq!(document.cursor().span(), 3..5);
    document.edit(0..0, "a");
    assert_eq!(document.cursor().span(), 0..6);

    let mut stream = Csv::stream(text.as_bytes());
    assert_eq!((stream.next().unwrap().unwrap(), stream.span()), (Csv::Field, 3..5));

    let mut feed = Csv::feed();
    feed.flush();
    for byte in &text.as_bytes()[..5] {
        feed.push(&[*byte]);
        assert!(feed.next_token().is_none());
    }
    feed.push(b",");
    assert_eq!((feed.next_token().unwrap().unwrap(), feed.span()), (Csv::Field, 3..5));
}

#[test]
fn only_a_rule_that_names_the_mark_takes_it() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Alone, InClass, Negated, Spanned), subpattern blank = r"[ \u{FEFF}]")]
    enum Token {
        #[token("\u{FEFF}")]
        #[regex("(?&blank)+", mode = InClass)]
        Mark,
        #[regex("[^ ]+", mode(Alone, InClass), priority = 1)]
        #[regex(r"[^[^\u{FEFF}]]|[\p{Any}--\u{FEFF}]+", mode = Negated)]
        #[regex(r"[a-z\u{80}-\u{10FFFF}]+|\p{Cf}", mode = Spanned)]
        Text,
    }
    use TokenMode::*;
    let (taken, skipped) = ("Mark@0..3 Text@3..5", "Text@3..5");
    for (mode, expected) in
        [(Alone, taken), (InClass, taken), (Negated, skipped), (Spanned, skipped)]
    {
        let mut scanner = Token::lexer("\u{FEFF}ab");
        scanner.set_mode(mode);
        assert_eq!(show(scanner), expected, "{mode:?}");
    }
}

#[test]
fn bytes_have_no_mark() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[token("a")]
        A,
        #[lexer(unknown)]
        Other,
    }
    let mut scanner = Token::lexer(b"\xEF\xBB\xBFa");
    scanner.nth(3);
    assert_eq!(scanner.position().column, 4);
    assert_eq!(show(Token::lexer(b"\xEF\xBB\xBFa")), "Other@0..1 Other@1..2 Other@2..3 A@3..4");
}

#[test]
fn a_dot_and_the_line_assertions_know_every_line_break() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s", skip "#.*")]
    enum Token {
        #[regex("//.*")]
        Comment,
        #[regex("(?-R);.*")]
        UpToLineFeed,
        #[regex("(?m)^x$")]
        Line,
        #[regex("[0-9]")]
        Digit,
    }
    assert_eq!(show(Token::lexer("// c\r\n1")), "Comment@0..4 Digit@6..7");
    assert_eq!(show(Token::lexer("# c\r1 2")), "Digit@4..5 Digit@6..7");
    assert_eq!(show(Token::lexer("x\r\nx\rx")), "Line@0..1 Line@3..4 Line@5..6");
    assert_eq!(show(Token::lexer("; c\r1\r\n")), "UpToLineFeed@0..6");

    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex(".+")]
        Line,
    }
    assert_eq!(show(Bytes::lexer(b"a\rb")), "Line@0..3");
}
