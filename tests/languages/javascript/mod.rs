//! The JavaScript example, against known answers. The comparison with acorn is in `acorn.rs`.

mod acorn;
#[path = "../../../examples/javascript/error.rs"]
mod error;
#[path = "../../../examples/javascript/token.rs"]
mod token;

use error::Error;
use maxmunch::{Lexer, Tokenize};
use token::Token::{self, *};

/// Each token with its text. The list must have no error, and be what the scanner gives.
#[track_caller]
fn lex(source: &str) -> Vec<(Token, &str)> {
    let (tokens, errors) = Token::tokenize(source);
    assert_eq!(errors, [], "{source}");
    let listed = tokens.cursor().map(|token| (Ok(token.kind()), token.span()));
    assert!(listed.eq(Token::lexer(source).spanned()), "{source}");
    tokens.cursor().map(|token| (token.kind(), token.slice())).collect()
}

#[track_caller]
fn texts(source: &str, kind: Token) -> Vec<&str> {
    lex(source).into_iter().filter(|token| token.0 == kind).map(|token| token.1).collect()
}

#[test]
fn an_edit_in_a_name_scans_little() {
    let text = "function name(a) { if (a) { return [a]; } }\n".repeat(2_000);
    let mut document = maxmunch::Document::<Token>::new(text);
    document.edit(10..11, "xyz");
    assert!(maxmunch::__private::bytes_scanned(&document) < 6 << 10);
}

#[test]
fn the_sample() {
    let sample = include_str!("../../../examples/javascript/sample.js");
    assert_eq!(texts(sample, Regex), [r"/[\p{L}'/]+/gu", r"/^\d+$/"]);
    assert_eq!(texts(sample, TemplateText), [" ", "$", "!", "%"]);
    assert_eq!([Slash, Comment, String].map(|kind| texts(sample, kind).len()), [2, 3, 3]);
}

#[test]
fn every_punctuator_and_reserved_word_is_one_token() {
    let all = "{ } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~ \
        && || ?? ? ?. : = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= => await break case \
        catch class const continue debugger default delete do else enum export extends false \
        finally for function if import in instanceof new null return super switch this throw true \
        try typeof var void while with yield";
    for text in all.split(' ') {
        let source = format!("a {text}");
        let tokens: Vec<_> = lex(&source).iter().map(|token| token.0.text()).collect();
        assert_eq!(tokens, [None, Some(text)]);
    }
    assert_eq!(texts("a?.5:b?.c", Number), [".5"]);
}

#[test]
fn each_of_these_is_one_token() {
    for (kind, texts) in [
        (Name, &["$", "_a1", "let", "of", "iff", "größe", "℮\u{200D}", r"\u0061\u{1D400}"][..]),
        (PrivateName, &["#a", "#if"]),
        (Number, &["0", "1_0.", ".5e-1_0", "1.E3", "0xA_f", "0o17", "0B1", "017", "089.5"]),
        (BigInt, &["0n", "1_0n", "0xFn"]),
        (String, &["''", r#""\"'""#, "'a\\\r\nb'", "'\u{2028}'", r"'\0\8\x41\u0041\u{010FFFF}'"]),
        (Regex, &["/=/", "/[/]/", r"/\/[\]]*/dgu", "/'/", "/ /"]),
        (Comment, &["#!a", "//", "/**/", "/*/ \n **/"]),
    ] {
        for text in texts {
            assert_eq!(lex(text), [(kind, *text)]);
        }
    }
    assert_eq!(lex("\u{FEFF}//\u{2028}\u{A0}\x0B\u{FEFF}a"), [(Comment, "//"), (Name, "a")]);
    assert_eq!(lex("1..a"), [(Number, "1."), (Dot, "."), (Name, "a")]);
}

#[test]
fn a_slash_divides_after_an_operand() {
    let operands = "a|1|1n|'a'|/a/|`a`|this|null|true|a.#b|(a)|a[0]|a++|a--|a /**/|a //\n|a.return|\
        a?.in|a.if(b)|await (a)|if (a) (b)|x = of";
    for before in operands.split('|') {
        assert_eq!(texts(&format!("{before} /b/ c"), Slash).len(), 2, "{before}");
    }
    assert_eq!(texts("x = {} / 2", Slash), ["/"]);
}

#[test]
fn a_slash_starts_a_regex_anywhere_else() {
    let others = "|a =|a /|f(|[...|a ?|return|typeof|yield|await|a => |{}|a; /**/|if (f(a))|\
        while (a)|with (a)|for (;;)|for await (a of b)|for (a of|for ([a] of|\
        for ((a) of|for (a.#b of|if /**/ (a)";
    for before in others.split('|') {
        assert_eq!(texts(&format!("{before} /b/g"), Regex), ["/b/g"], "{before}");
    }
    assert_eq!(texts("`${/}`/}`", Regex), ["/}`/"]);
}

/// These are the wrong readings that the example's documentation lists.
#[test]
fn what_needs_a_parser_takes_the_likelier_reading() {
    for source in ["x = {} /a/ b", "x = class {} /a/ b", "await /a/ b", "x\nof /a/ b"] {
        assert_eq!(texts(source, Regex), ["/a/"], "{source}");
    }
    assert_eq!(texts("for (let of of /a/.exec(b));", Slash).len(), 2);
    for source in ["let x\n/a/g", "break x\n/a/g", "import 'x'\n/a/g", "++/a/.lastIndex"] {
        assert_eq!(texts(source, Slash).len(), 2, "{source}");
    }
}

#[test]
fn templates_nest() {
    let kinds: Vec<Token> = lex("{`a${{b:``}}c`}").iter().map(|token| token.0).collect();
    #[rustfmt::skip]
    assert_eq!(kinds, [
        OpenBrace, OpenTemplate, TemplateText, DollarBrace, OpenBrace, Name, Colon, OpenTemplate,
        CloseTemplate, CloseBrace, CloseBrace, TemplateText, CloseTemplate, CloseBrace,
    ]);
    for text in ["$", "$$", "a$", "$a{}", r"\${", r"$\`", "\\u\n// '"] {
        assert_eq!(texts(&format!("`{text}${{a}}{text}`"), TemplateText), [text, text]);
    }
    assert_eq!(lex(&"{(".repeat(10_000)).len(), 20_000);
}

#[test]
fn a_mistake_is_one_error() {
    for (source, error, text) in [
        ("a @ b", Error::Unexpected('@'), "@"),
        ("a #!b", Error::Unexpected('#'), "#"),
        ("3in a", Error::BadNumber, "3in"),
        ("1__0 + 1", Error::BadNumber, "1__0"),
        ("0b12", Error::BadNumber, "0b12"),
        ("1.5n", Error::BadNumber, "1.5n"),
        (r"'\xG' + a", Error::BadEscape, r"'\xG'"),
        (r#""\u{110000}""#, Error::BadEscape, r#""\u{110000}""#),
        ("'a\nb", Error::UnclosedString, "'a"),
        ("a = /b\nc", Error::UnclosedRegex, "/b"),
        ("a = /[b/\nc", Error::UnclosedRegex, "/[b/"),
        ("a /* b *", Error::UnclosedComment, "/* b *"),
        ("`a", Error::UnclosedTemplate, ""),
        ("`${a", Error::UnclosedTemplate, ""),
    ] {
        let errors = Token::tokenize(source).1.into_iter();
        let errors: Vec<_> = errors.map(|(error, span)| (error, &source[span])).collect();
        assert_eq!(errors, [(error, text)], "{source}");
    }
    for level in ["`${", "{"] {
        let source = "`${".to_owned() + &level.repeat(300);
        assert_eq!(Token::tokenize(&source).1[0].0, Error::TooDeep);
    }
}

#[test]
fn a_document_follows_edits() {
    let text: std::string::String =
        include_str!("../../../examples/javascript/sample.js").repeat(12);
    let pieces = [
        "/*", "*/", "`", "${", "}", "{", "(", ")", "/", "'", "\r\n", "\u{2028}", "if", ".", "#!",
        "\u{FEFF}",
    ];
    (0..3).for_each(|seed| crate::edits::wander::<Token>(&text, &pieces, 120, seed));
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    crate::saved::check::<Token>(include_str!("../../../examples/javascript/sample.js"));
}
