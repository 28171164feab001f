//! Known answers for the SQL lexer.

use maxmunch::Lexer;

use crate::SQL;
use crate::support::testing::run;
use crate::token::Error;
use crate::token::Token::{self, *};

#[track_caller]
fn check(source: &str, expected: &[Token<'_>]) {
    assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
}

#[test]
#[rustfmt::skip]
fn known_answers() {
    check(
        "SELECT name, age FROM users WHERE age ≥ 18;",
        &[Select, Ident("name"), Comma, Ident("age"), From, Ident("users"), Where, Ident("age"), Geq, Integer(18), Semi],
    );
    check(
        "insert into t values ('Ana', 25);",
        &[Insert, Into, Ident("t"), Values, LParen, String("Ana".into()), Comma, Integer(25), RParen, Semi],
    );
    check(
        "INNER JOIN posts p ON u.id = p.user_id",
        &[Inner, Join, Ident("posts"), Ident("p"), On, Ident("u"), Dot, Ident("id"), Eq, Ident("p"), Dot, Ident("user_id")],
    );
}

#[test]
fn keywords_match_in_any_case() {
    let keywords = "Select From Where Insert Into Values Update Set Delete Create Table Drop Alter \
                    And Or Not Null Order By Group Having Join Inner Left Right On Like";
    for keyword in keywords.split(' ') {
        for text in [keyword.to_owned(), keyword.to_lowercase(), keyword.to_uppercase()] {
            let names: Vec<_> = Token::lexer(&text).map(|t| format!("{:?}", t.unwrap())).collect();
            assert_eq!(names, [keyword]);
        }
    }
}

#[test]
fn operators() {
    check("= <> != ≠ < > <= ≤ >= ≥ *", &[Eq, Neq, Neq, Neq, Lt, Gt, Leq, Leq, Geq, Geq, Star]);
    check("+-/%||::[]", &[Plus, Minus, Slash, Percent, Concat, DoubleColon, LBracket, RBracket]);
}

#[test]
fn identifiers() {
    for name in ["selects", "_from", "prénom", "pre\u{301}nom", "Éa$1", "名前", "ſelect"] {
        check(name, &[Ident(name)]);
    }
}

#[test]
fn numbers() {
    check("007 -9223372036854775808", &[Integer(7), Minus, Integer(1 << 63)]);
    check("1.50 .5 2. 1e-3", &["1.50", ".5", "2.", "1e-3"].map(Decimal));
    assert_eq!(Token::lexer("18446744073709551616").collect::<Vec<_>>(), [Err(Error::OutOfRange)]);
}

#[test]
fn quoted_text_is_unescaped() {
    check("'' '''' 'it''s' '--\n\"\"'", &["", "'", "it's", "--\n\"\""].map(|s| String(s.into())));
    check(r#""a""b" `c``d`"#, &["a\"b", "c`d"].map(|name| QuotedIdent(name.into())));
}

#[test]
fn comments_are_skipped() {
    check("a -- '\rb /**/ c /* ' * / **/ d --", &["a", "b", "c", "d"].map(Ident));
}

#[test]
fn something_unclosed_is_one_error() {
    for (text, error) in [
        ("'", Error::UnclosedString),
        ("'it''s\nfrom t", Error::UnclosedString),
        ("'a''", Error::UnclosedString),
        ("\"a\"\" b", Error::UnclosedIdent('"')),
        ("`a b", Error::UnclosedIdent('`')),
        ("/*/", Error::UnclosedComment),
        ("/* a\n**", Error::UnclosedComment),
    ] {
        let source = format!("select {text}");
        let items: Vec<_> = Token::lexer(&source).spanned().collect();
        assert_eq!(items, [(Ok(Select), 0..6), (Err(error), 7..source.len())]);
        let outcome = run(&SQL, &["--code", &source], b"");
        assert_eq!(outcome.status, 1);
        assert!(outcome.stderr.starts_with("<code>:1:8: error: unclosed "), "{}", outcome.stderr);
    }
}

#[test]
fn the_sample_has_no_errors() {
    let outcome = run(&SQL, &[], b"");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    assert!(outcome.stdout.contains("String(\"L'Aquila\")"));
}
