//! `after`, `not_after` and `#[lexer(trivia)]`.

use std::fmt::Debug;

use lexer_core::{Grammar, Rule};
use maxmunch::{LexError, Lexer, Scanner, State};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Kind, skip " +", modes(Code, Other))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number(u8),
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", not_after(Name, Number, Close))]
    Regex,
    #[token("\n", after(Name, Number, Close))]
    End,
    #[token("\n")]
    #[token("#")]
    #[lexer(trivia)]
    Blank,
    #[token(")", |_| Token::Close)]
    #[token("if)", |_| Token::CloseCondition)]
    Close,
    CloseCondition,
    #[token("}", pop)]
    Pop,
}

/// The items as `Debug` shows them, with `!` for an error.
fn words<T: Debug, E>(items: impl IntoIterator<Item = Result<T, E>>) -> String {
    let word = |item: Result<T, E>| item.map_or("!".to_owned(), |token| format!("{token:?}"));
    items.into_iter().map(word).collect::<Vec<String>>().join(" ")
}

const CASES: [(&str, &str); 11] = [
    // Before the first token, `not_after` holds and `after` fails.
    ("/a/", "Regex"),
    ("\n", "Blank"),
    // Skips, trivia and errors change nothing.
    ("a  /b/", "Name Slash Name Slash"),
    ("a# #/b/", "Name Blank Blank Slash Name Slash"),
    ("a?/b/", "Name ! Slash Name Slash"),
    ("a}/b/", "Name ! Slash Name Slash"),
    ("/ ?/b/", "Slash ! Regex"),
    // A rule with a condition wins the tie.
    ("1 \n\n/a/\n", "Number(1) End Blank Regex Blank"),
    // The variant counts, whichever rule made it, and even if its value failed.
    (")/a/", "Close Slash Name Slash"),
    ("if)/a/", "CloseCondition Regex"),
    ("999/a/", "! Slash Name Slash"),
];

#[test]
fn the_last_token_decides() {
    for (input, meant) in CASES {
        assert_eq!(words(Token::lexer(input)), meant, "{input:?}");
        let mut folded: Vec<Result<Token, LexError>> = Vec::new();
        Token::lexer(input).for_each(|item| folded.push(item));
        assert_eq!(words(folded), meant, "{input:?}");
    }
}

#[test]
fn peeks_clones_and_checkpoints_keep_it() {
    for (input, meant) in CASES {
        let (mut scanner, mut rest): (Scanner<'_, Token>, &str) = (Token::lexer(input), meant);
        while !rest.is_empty() {
            assert_eq!(words(scanner.clone()), rest, "{input:?}");
            scanner.peek();
            let checkpoint = scanner.checkpoint();
            assert_eq!(words(scanner.by_ref()), rest, "{input:?}");
            scanner.rewind(&checkpoint);
            let (first, others) = rest.split_once(' ').unwrap_or((rest, ""));
            assert_eq!(words(scanner.next()), first, "{input:?}");
            rest = others;
        }
    }
}

#[test]
fn a_state_keeps_it() {
    let after = |piece: &str| {
        let mut scanner = Token::resume(piece, State::default());
        scanner.by_ref().for_each(drop);
        scanner.state()
    };
    assert_eq!(words(Token::resume("/b/", after("a #"))), "Slash Name Slash");
    assert_eq!(words(Token::resume("/b/", after("a /"))), "Regex");
    assert!(after("a") == after("1") && after("a") != after("/") && after("/") == State::default());
}

#[test]
fn seek_keeps_it_and_forgets_a_peeked_token() {
    let mut scanner = Token::lexer("/a/ b / c");
    assert_eq!(words(scanner.by_ref().take(2)), "Regex Name");
    assert_eq!(scanner.peek(), Some(&Ok(Token::Slash)));
    assert!(scanner.state() != State::default());
    scanner.seek(0);
    assert_eq!(words(scanner.take(3)), "Slash Name Slash");
}

#[test]
fn morph_starts_afresh() {
    let mut scanner = Token::lexer("a/b/");
    scanner.next();
    assert_eq!(words(scanner.morph::<Token>()), "Regex");
}

#[test]
#[cfg(feature = "std")]
fn feeds_and_streams_keep_it_however_the_input_is_cut() {
    use std::io::Read;
    for (input, meant) in CASES {
        for cut in 0..=input.len() {
            let (head, tail) = input.as_bytes().split_at(cut);
            assert_eq!(words(Token::stream(head.chain(tail))), meant, "{input:?} {cut}");

            let (mut feed, mut items) = (Token::feed(), Vec::new());
            for piece in [Some(head), Some(tail), None] {
                match piece {
                    Some(piece) => feed.push(piece),
                    None => feed.finish(),
                }
                items.extend(std::iter::from_fn(|| feed.next_token()));
            }
            assert_eq!(words(items), meant, "{input:?} {cut}");
        }
    }
}

#[test]
#[cfg(feature = "alloc")]
fn a_list_has_the_same_tokens() {
    use maxmunch::Tokenize;
    let long: String = CASES.map(|case| case.0).join(" ").repeat(200);
    for input in CASES.map(|case| case.0).into_iter().chain([long.as_str()]) {
        let (tokens, errors) = Token::tokenize(input);
        assert!(tokens.into_iter().map(|entry| entry.0).eq(Token::lexer(input).flatten()));
        assert_eq!(errors.len(), Token::lexer(input).filter(Result::is_err).count());
    }
}

#[test]
#[cfg(feature = "std")]
fn emitted_and_unknown_tokens_count_in_their_order() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("_", |scanner| scanner.emit(Own::A)))]
    enum Own {
        #[token("a")]
        A,
        #[token("b", |scanner| scanner.emit(Own::A))]
        B,
        #[token("-", after(A))]
        AfterA,
        #[token("-", after(Unknown))]
        AfterUnknown,
        #[token("-")]
        Minus,
        #[lexer(unknown)]
        Unknown,
    }
    let (input, meant) = ("_-b-?--", "A AfterA A B Minus Unknown AfterUnknown Minus");
    assert_eq!(words(Own::lexer(input)), meant);
    assert_eq!(words(Own::stream(input.as_bytes())), meant);
}

#[test]
fn a_callback_may_be_named_after() {
    #[derive(Lexer, Debug)]
    enum Own {
        #[token("a", after)]
        #[token("b", after, after(A))]
        A,
    }
    fn after(_: &mut Scanner<'_, Own>) {}
    assert_eq!(words(Own::lexer("bab")), "! A A");
}

/// Starts that share a scanner and differ in a keyword, a skip, a token of one byte, a wide
/// character, an assertion and a mode.
#[test]
fn a_shared_scanner_agrees_with_the_run_time_api_on_every_short_input() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Outer, Inner), skip("[ \n]+", mode = _), skip(" *;", after(Word), mode = _))]
    enum Shared {
        #[regex("[ab]+", mode = _)]
        Word,
        #[token("aa", mode = _)]
        #[token("ab", mode = _)]
        #[token("bb", mode = _)]
        Keyword,
        #[token("ba", not_after(Dot), mode = _)]
        Contextual,
        #[token(".", mode = _)]
        Dot,
        #[token(";", not_after(Word), goto = Inner)]
        #[token(";", after(Keyword), mode = Inner, goto = Outer)]
        Semicolon,
        #[regex("(?m)^[.]", after(Keyword, Wide), priority = 9)]
        Leading,
        #[regex("é+", not_after(Wide, Word), mode = _)]
        Wide,
        #[allow(deprecated, reason = "the skip is meant to compete with this rule")]
        #[token("\n", after(Dot), mode = _)]
        Break,
    }
    let everywhere = |rule: Rule| rule.mode("Outer").mode("Inner");
    let rules = [
        everywhere(Rule::skip("[ \n]+")),
        everywhere(Rule::skip(" *;").after("Word")),
        everywhere(Rule::regex("Word", "[ab]+")),
        everywhere(Rule::regex("Keyword", "aa|ab|bb")),
        everywhere(Rule::token("Contextual", "ba").not_after("Dot")),
        everywhere(Rule::token("Dot", ".")),
        Rule::token("Semicolon", ";").not_after("Word").goto("Inner"),
        Rule::token("Semicolon", ";").after("Keyword").mode("Inner").goto("Outer"),
        Rule::regex("Leading", "(?m)^[.]").after("Keyword").after("Wide").priority(9),
        everywhere(Rule::regex("Wide", "é+").not_after("Wide").not_after("Word")),
        everywhere(Rule::token("Break", "\n").after("Dot")),
    ];
    let grammar: Grammar = rules.into_iter().fold(Grammar::new(), Grammar::rule);
    let automaton = grammar.mode("Outer").mode("Inner").build().unwrap();
    let pieces: [&str; 8] = ["a", "b", "aa", ".", ";", " ", "\n", "é"];
    for number in 0..8_usize.pow(5) {
        let input: String = (0..5).map(|place| pieces[number >> (3 * place) & 7]).collect();
        let found = Shared::lexer(&input).spanned().map(|(item, span)| (words([item]), span));
        let meant = automaton.scan(&input).map(|t| (t.name.unwrap_or("!").to_owned(), t.span));
        assert!(found.eq(meant), "{input:?}");
    }
}

#[test]
fn blanks_are_passed_only_where_they_are_skipped() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(" +", not_after(Quote)), skip "\n")]
    enum Own {
        #[token("'")]
        Quote,
        #[token(" ", after(Quote))]
        Space,
        #[regex("[a-z]")]
        Letter,
    }
    assert_eq!(words(Own::lexer(" a '  b'\n ")), "Letter Quote Space Letter Quote Space");
}

#[test]
fn a_raw_name_may_be_the_token_before() {
    #[derive(Lexer, Debug)]
    #[expect(non_camel_case_types)]
    enum Token {
        #[token("a")]
        r#type,
        #[token("b", after(r#type))]
        After,
    }
    assert_eq!(words(Token::lexer("abb")), "type After !");
}

#[test]
fn a_callback_looks_ahead_as_after_its_own_variant() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(extras = Vec<String>, skip " ")]
    #[rustfmt::skip]
    enum Token {
        #[regex("[a-z]+", peeks)]
        #[token("@", |scanner| { peeks(scanner); emits(scanner) })] Name,
        #[regex("[0-9]+", |scanner| scanner.extras.push("number".into()))] Number,
        #[token("/")] Slash,
        #[regex("/[0-9]/", not_after(Name))] Regex,
        #[token("#", |scanner| { peeks(scanner); maxmunch::Skip })] #[token("%", |_| Token::Name)] Unsettled,
    }
    fn peeks(scanner: &mut Scanner<'_, Token>) {
        let coming = format!("{:?}", scanner.peek());
        scanner.extras.push(coming);
    }
    fn emits(_scanner: &mut Scanner<'_, Token>) {
        #[cfg(feature = "alloc")]
        _scanner.emit(Token::Slash);
    }
    for (source, last, seen) in [
        ("a /1/", Token::Slash, &["Some(Ok(Slash))", "number"][..]),
        ("a 1", Token::Number, &["number", "Some(Ok(Number))"]),
        ("@ 1", Token::Number, &["number", "Some(Ok(Number))"]),
        ("% # /1/", Token::Slash, &["Some(Ok(Slash))", "number"]),
        ("# /1/", Token::Regex, &["Some(Ok(Regex))"]),
    ] {
        let mut scanner = Token::lexer(source);
        assert_eq!(scanner.by_ref().last(), Some(Ok(last)), "{source}");
        assert_eq!(scanner.extras, seen, "{source}");
    }
}

#[test]
fn an_eof_variant_with_a_condition_comes_before_the_plain_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(set Operand(Name, Last), set Last(Close))]
    #[rustfmt::skip]
    enum Token {
        #[lexer(eof)] End,
        #[token("a")] Name,
        #[token(")")] Close,
        #[token("+")] Plus,
        #[token(" ")] #[lexer(trivia)] Space,
        #[token(";")] #[lexer(eof, after(Operand))] Semi,
        #[lexer(eof, not_after(Semi))] Cut,
    }
    let show = |source| crate::show(Token::lexer(source));
    assert_eq!(show("a "), "Name@0..1 Space@1..2 Semi@2..2 End@2..2");
    assert_eq!(show(")"), "Close@0..1 Semi@1..1 End@1..1");
    assert_eq!(show("a;"), "Name@0..1 Semi@1..2 End@2..2");
    assert_eq!(show("+"), "Plus@0..1 Cut@1..1 End@1..1");
    assert_eq!(Token::resume("a", State::default()).count(), 1);
    #[cfg(feature = "std")]
    assert!(Token::stream(&b"a"[..]).flatten().eq([Token::Name, Token::Semi, Token::End]));
}
