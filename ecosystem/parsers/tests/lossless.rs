use maxmunch_parsers::lossless::{Kind, parse};

fn leaves(source: &str) -> Vec<(Kind, String)> {
    let tokens = parse(source).0.descendants_with_tokens().filter_map(|part| part.into_token());
    tokens.map(|token| (token.kind(), token.text().to_owned())).collect()
}

#[test]
fn a_mark_a_nested_comment_and_a_run_of_errors_are_one_token_each() {
    let expected = [
        (Kind::ByteOrderMark, "\u{FEFF}"),
        (Kind::Comment, "/* a /* b */ * c */"),
        (Kind::Name, "größe"),
        (Kind::Equals, "="),
        (Kind::Error, "?€?"),
        (Kind::Number, "12"),
        (Kind::Semi, ";"),
        (Kind::Space, "\r\n"),
        (Kind::Error, "/* /* */ open"),
    ];
    let source: String = expected.iter().map(|leaf| leaf.1).collect();
    assert_eq!(leaves(&source), expected.map(|(kind, text)| (kind, text.to_owned())));
}

#[test]
fn errors_name_what_was_expected() {
    for (source, span, message) in [
        ("a = 1 2 b;", 8..9, "expected `;` or a number, found a name"),
        ("a = 1 /**/", 5..5, "expected `;` or a number, found the end of the input"),
        ("a 1;", 2..3, "expected `=`, found a number"),
        ("a = ;", 4..5, "expected a number, found `;`"),
        ("= 1;", 0..1, "expected a name, found `=`"),
        ("a = 1 ?!;", 6..8, "expected `;` or a number, found stray text"),
        ("a = 1; /* /* */", 7..15, "unclosed comment"),
        ("a = 1; /* /* b", 7..14, "unclosed comment"),
    ] {
        assert_eq!(parse(source).1, [(span, message.to_owned())], "{source}");
    }
}

#[test]
fn parsing_goes_on_after_the_next_semicolon() {
    let (file, errors) = parse("a = b c; d = 1 2;");
    let settings: Vec<String> = file.children().map(|node| node.to_string()).collect();
    assert_eq!(settings, ["a = b c;", "d = 1 2;"]);
    assert_eq!(errors.len(), 1);
}

#[test]
fn the_text_of_the_tree_is_the_input() {
    let pieces =
        ["\u{FEFF}", "/*", "*/", "*", "/", "a", "é", "=", "12", ";", " ", "\r\n", "?", "\0"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let source: String = (0..rng.usize(..30)).map(|_| rng.choice(pieces).unwrap()).collect();
        assert_eq!(parse(&source).0.to_string(), source);
    }
}
