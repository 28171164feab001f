use fastrand::Rng;
use maxmunch::{LexErrorKind, Lexer, Span};
use maxmunch_parsers::highlighter::{Highlighter, Style};

#[test]
fn an_edit_is_lexed_only_as_far_as_it_matters() {
    let mut highlighter = Highlighter::default();
    assert_eq!(highlighter.edit(0..0, &"let x = 1;\n".repeat(100)), 0..100);
    assert_eq!(highlighter.edit(10..11, "let y = `a ${x}`;"), 10..11);
    assert_eq!(highlighter.edit(20..22, ""), 20..20);
    // A comment that opens changes all that follows, and so does its end.
    assert_eq!(highlighter.edit(50..50, "/* from here"), 50..99);
    assert_eq!(highlighter.lines()[98].styles, [(Style::Comment, 0..10)]);
    assert_eq!(highlighter.edit(60..61, "to here */"), 60..99);
    assert_eq!(highlighter.edit(55..56, "/* inner */"), 55..56);
}

fn random_lines(rng: &mut Rng, count: usize) -> String {
    let pieces =
        ["let", "x", "12", " ", " ", "=", "{", "}", "`", "${", "$", "/*", "*/", "*/", "//", "€"];
    let line =
        |_| (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect::<String>() + "\n";
    (0..count).map(line).collect()
}

#[test]
fn random_edits_give_the_tokens_of_the_whole_text() {
    for seed in 0..40 {
        let (mut rng, mut highlighter) = (Rng::with_seed(seed), Highlighter::default());
        for _ in 0..50 {
            let len = highlighter.lines().len();
            let (start, count) = (rng.usize(..=len), rng.usize(..4));
            let end = len.min(start + rng.usize(..3));
            highlighter.edit(start..end, &random_lines(&mut rng, count));

            let (mut text, mut found): (String, Vec<(Style, Span)>) = Default::default();
            for line in highlighter.lines() {
                let moved = |(style, span): &(Style, Span)| {
                    (*style, text.len() + span.start..text.len() + span.end)
                };
                found.extend(line.styles.iter().map(moved));
                text.extend([&line.text, "\n"]);
            }
            let expected: Vec<(Style, Span)> = Style::lexer(&text)
                .spanned()
                .filter(|(item, _)| !matches!(item, Err(error) if error.kind == LexErrorKind::UnclosedMode))
                .map(|(item, span)| (item.unwrap_or(Style::Mistake), span))
                .collect();
            assert_eq!(found, expected, "seed {seed}: {text:?}");
        }
    }
}
