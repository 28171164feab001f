//! Template strings with nested interpolation, by modes alone.

use maxmunch::{LexError, LexErrorKind, Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Template), skip r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Name(&'s str),
    #[regex(r#""[^"]*""#)]
    Quoted(&'s str),
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("`", push = Template)]
    Begin,
    #[token("`", mode = Template, pop)]
    End,
    #[token("${", mode = Template, push = Code)]
    Hole,
    #[regex(r"(?s)([^`$\\]|\\.)+", mode = Template)]
    #[token("$", mode = Template)]
    Text(&'s str),
}

use Token::*;

fn tokens(source: &str) -> Vec<Token<'_>> {
    Token::lexer(source).collect::<Result<_, _>>().unwrap()
}

fn errors(source: &str) -> Vec<(LexErrorKind, Span)> {
    Token::lexer(source).filter_map(Result::err).map(|error| (error.kind, error.span)).collect()
}

#[test]
fn templates_nest() {
    assert_eq!(
        tokens("`a ${ f `b${c}` } d`"),
        [
            Begin,
            Text("a "),
            Hole,
            Name("f"),
            Begin,
            Text("b"),
            Hole,
            Name("c"),
            Close,
            End,
            Close,
            Text(" d"),
            End
        ]
    );
}

#[test]
fn only_the_matching_brace_ends_a_hole() {
    assert_eq!(
        tokens(r#"`${ {a} "}`" }}`"#),
        [Begin, Hole, Open, Name("a"), Close, Quoted(r#""}`""#), Close, Text("}"), End]
    );
}

#[test]
fn escapes_and_lone_dollars_are_text() {
    assert_eq!(tokens(r"`\`\${a}`"), [Begin, Text(r"\`\${a}"), End]);
    assert_eq!(tokens("`$${}$`"), [Begin, Text("$"), Hole, Close, Text("$"), End]);
}

#[test]
fn unclosed_input_is_one_error_at_its_end() {
    for source in ["`", "`a", "`${", "`${a}", "`${`${{", "`${a`", "{"] {
        let end = source.len();
        assert_eq!(errors(source), [(LexErrorKind::UnclosedMode, end..end)], "{source}");
    }
    assert_eq!(errors(r"`\"), [(LexErrorKind::NoMatch, 1..2), (LexErrorKind::UnclosedMode, 2..2)]);
}

#[test]
fn scanning_goes_on_after_a_stray_brace() {
    let stray = LexError::new(LexErrorKind::UnmatchedPop, 2..3);
    let items: Vec<_> = Token::lexer("``}`a`").collect();
    assert_eq!(items, [Ok(Begin), Ok(End), Err(stray), Ok(Begin), Ok(Text("a")), Ok(End)]);
}

#[test]
fn nesting_has_a_limit() {
    let nested = |inner| format!("{}{inner}{}", "`${".repeat(128), "}`".repeat(128));
    assert_eq!(errors(&nested("a")), []);
    assert_eq!(errors(&nested("`")), [(LexErrorKind::TooDeep, 384..385)]);
}

#[test]
fn random_templates_lex_back_to_their_tokens() {
    fn template(random: &mut fastrand::Rng, depth: usize, parts: &mut Vec<(Token, &str)>) {
        parts.push((Begin, "`"));
        for _ in 0..random.usize(..=depth) {
            let text = random.choice([" ", "}", "{é", r"\`", "\"\n"]).unwrap();
            parts.extend([(Text(text), text), (Hole, "${"), (Open, " { ")]);
            template(random, depth - 1, parts);
            parts.extend([(Close, "}"), (Name("a"), "a "), (Close, "}")]);
        }
        parts.push((End, "`"));
    }
    for seed in 0..200 {
        let mut parts = Vec::new();
        template(&mut fastrand::Rng::with_seed(seed), 5, &mut parts);
        let (expected, source): (Vec<_>, String) = parts.into_iter().unzip();
        assert_eq!(tokens(&source), expected, "{source}");
    }
}
