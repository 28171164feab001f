//! The cursor over a list, and the error that it makes.

use maxmunch::{Lexer, TokenCursor, TokenRef, Tokenize, Tokens, Unexpected};

use Token::*;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Self, skip "[ \n]+")]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
    #[regex("[0-9]+")] #[lexer(name = "a number")] Number,
    #[token("+")] Plus,
    #[token(";")] Semi,
    #[token("}")] Close,
    #[token("_")] Blank,
    #[token("#")] Comment,
}

const TRIVIA: &[Token] = &[Blank, Comment];

fn list(source: &str) -> Tokens<'_, Token> {
    Token::tokenize(source).0
}

fn text<'s>(token: Option<TokenRef<'_, 's, Token>>) -> Option<&'s str> {
    token.map(|token| token.slice())
}

#[test]
fn looking_takes_nothing() {
    let tokens = list("a + 1");
    let mut cursor = tokens.cursor();
    assert_eq!((cursor.kind(), text(cursor.peek())), (Some(Name), Some("a")));
    let ahead = [0, 1, 2, 3, usize::MAX].map(|n| text(cursor.peek_nth(n)));
    assert_eq!(ahead, [Some("a"), Some("+"), Some("1"), None, None]);
    assert_eq!((text(cursor.previous()), text(cursor.next())), (None, Some("a")));
    assert_eq!((text(cursor.previous()), text(cursor.peek_nth(1))), (Some("a"), Some("1")));
}

#[test]
fn the_end_stays_the_end() {
    let tokens = list("a + 1 ");
    let mut cursor = tokens.cursor();
    assert_eq!((text(cursor.nth(1)), text(cursor.nth(usize::MAX))), (Some("+"), None));
    assert_eq!((cursor.kind(), text(cursor.peek()), text(cursor.next())), (None, None, None));
    assert_eq!((text(cursor.previous()), cursor.span(), cursor.gap()), (Some("1"), 5..5, " "));
    assert!(!cursor.at(Token::ALL) && cursor.eat(Token::ALL).is_none());
    assert!(cursor.next_if(|_| panic!("there is no token to test")).is_none());
}

#[test]
fn kinds_are_one_an_array_or_a_slice() {
    let tokens = list("a + 1");
    let (mut cursor, operands) = (tokens.cursor(), vec![Number, Name]);
    assert!(cursor.at(Name) && cursor.at([Plus, Name]) && cursor.at(&operands[..]));
    assert!(!cursor.at(Plus) && !cursor.at([Plus, Semi]) && !cursor.at([]));
    assert_eq!((text(cursor.eat(Plus)), text(cursor.eat(&operands))), (None, Some("a")));
    assert_eq!(text(cursor.eat([Semi, Plus])), Some("+"));
}

#[test]
fn next_if_takes_a_contextual_keyword() {
    let tokens = list("union a");
    let mut cursor = tokens.cursor();
    assert_eq!(text(cursor.next_if(|token| token.slice() == "union")), Some("union"));
    assert_eq!(text(cursor.next_if(|token| token.slice() == "union")), None);
    assert_eq!(text(cursor.peek()), Some("a"));
}

#[test]
fn expect_takes_the_token_or_stays() {
    let tokens = list("a } ");
    let mut cursor = tokens.cursor();
    assert_eq!(cursor.expect([Number, Name]).unwrap().slice(), "a");
    let error = Unexpected { expected: vec![Semi, Plus], found: Some(Close), span: 2..3 };
    assert_eq!(cursor.expect([Semi, Plus]).unwrap_err(), error);
    assert_eq!(cursor.unexpected([Semi, Plus]), error);
    assert_eq!(cursor.expect(Close).unwrap().span(), 2..3);
    let error = Unexpected { expected: vec![Semi], found: None, span: 3..3 };
    assert_eq!(cursor.expect(Semi).unwrap_err(), error);
}

#[test]
fn the_error_reads_as_a_sentence() {
    for (source, kinds, message) in [
        ("}", &[Semi, Plus, Number][..], "expected `;`, `+` or a number, found `}`"),
        ("1", &[Semi, Name], "expected `;` or a name, found a number"),
        ("", &[Semi], "expected `;`, found the end of the input"),
        ("a", &[], "did not expect a name"),
    ] {
        let error: Box<dyn std::error::Error> = list(source).cursor().unexpected(kinds).into();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn skip_until_stops_before_the_kind_or_at_the_end() {
    let tokens = list("a + ; 1 2");
    let mut cursor = tokens.cursor();
    for _ in 0..2 {
        cursor.skip_until([Close, Semi]);
        assert_eq!((text(cursor.previous()), cursor.kind()), (Some("+"), Some(Semi)));
    }
    cursor.skip_until(Close);
    assert_eq!((text(cursor.previous()), cursor.kind()), (Some("2"), None));
}

#[test]
fn a_clone_is_a_checkpoint_and_the_start_of_a_span() {
    let tokens = list(" a + 1  ; ");
    let mut cursor = tokens.cursor();
    let start = cursor.clone();
    assert_eq!(cursor.span_since(&start), 1..1);
    cursor.nth(2);
    let middle = cursor.clone();
    assert_eq!((cursor.span_since(&start), cursor.span_since(&middle)), (1..6, 8..8));
    cursor.next();
    assert_eq!((cursor.span_since(&middle), cursor.span_since(&cursor)), (8..9, 9..9));
    cursor = start;
    assert_eq!((text(cursor.previous()), text(cursor.next())), (None, Some("a")));
    assert!(size_of::<TokenCursor<'_, '_, Token>>() <= size_of::<[usize; 11]>());
}

#[test]
fn a_gap_is_all_that_lies_between_two_tokens() {
    let tokens = list(" a++\n? 1\n");
    let mut cursor = tokens.cursor();
    let mut gaps = vec![cursor.gap()];
    while cursor.next().is_some() {
        gaps.push(cursor.gap());
    }
    assert_eq!(gaps, [" ", "", "", "\n? ", "\n"]);
    let empty = list("  ");
    assert_eq!((empty.cursor().gap(), empty.cursor().span()), ("  ", 0..0));
}

#[test]
fn skipping_starts_and_stops_at_the_last_token_taken() {
    let tokens = list("a_#b_");
    let mut cursor = tokens.cursor().skipping(TRIVIA);
    cursor.next();
    assert_eq!((cursor.gap(), cursor.peek().unwrap().index()), ("_#", 3));
    assert_eq!(cursor.skipping(&[]).kind(), Some(Blank));
    assert_eq!(cursor.skipping(&[Blank]).kind(), Some(Comment));
    assert!(!cursor.at(TRIVIA));
    cursor.skip_until(Blank);
    assert_eq!((cursor.kind(), cursor.span(), cursor.gap()), (None, 4..4, "_"));
}

/// With blanks in place of the skipped kinds, a plain cursor has the same tokens at the same spans.
#[test]
fn every_method_treats_a_skipped_kind_as_skipped_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    let blank = |text: &str| text.replace(['_', '#'], " ");
    for _ in 0..500 {
        let pieces = ['a', '1', '+', ';', ' ', '_', '_', '#'];
        let source: String = (0..rng.usize(..20)).map(|_| rng.choice(pieces).unwrap()).collect();
        let plain = blank(&source);
        let lists = [list(&source), list(&plain)];
        let mut cursors = [lists[0].cursor().skipping(TRIVIA), lists[1].cursor()];
        let mut earlier = cursors.clone();
        for _ in 0..12 {
            let (method, n) = (rng.u8(..8), rng.usize(..3));
            let kinds = [*rng.choice(Token::ALL).unwrap(), *rng.choice(Token::ALL).unwrap()];
            let [skipping, expected] = [0, 1].map(|side| {
                let cursor = &mut cursors[side];
                let taken = match method {
                    0 => cursor.next(),
                    1 => cursor.nth(n),
                    2 => cursor.eat(kinds),
                    3 => cursor.expect(kinds).ok(),
                    4 => cursor.next_if(|token| token.slice() != "+"),
                    5 => {
                        cursor.skip_until(kinds);
                        None
                    }
                    _ => {
                        earlier[side] = cursor.clone();
                        None
                    }
                };
                let (left, (least, most)) = (cursor.clone().count(), cursor.size_hint());
                assert!((least..=most.unwrap()).contains(&left));
                let tokens = [taken, cursor.peek(), cursor.peek_nth(n), cursor.previous()];
                (
                    tokens.map(|token| token.map(|token| token.span())),
                    (cursor.kind(), cursor.at(kinds), cursor.unexpected(kinds), left),
                    (cursor.span(), cursor.span_since(&earlier[side]), blank(cursor.gap())),
                )
            });
            assert_eq!(skipping, expected, "{source:?}");
        }
    }
}

mod editors {
    use maxmunch::{Lexer, Tokenize, Tokens};

    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, skip "\n", set Brackets(Open, Close), set AnySign(Dot, Brackets, Comma, Open))]
    #[rustfmt::skip]
    enum Token {
        #[regex(" +")] Space,
        #[regex("[a-zé\t]+")] #[lexer(name = "a name")] Name,
        #[regex("[0-9]+")] #[token("$")] BigNumber,
        #[token(".")] Dot,
        #[token(",")] Comma,
        #[token(";")] Semi,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("[")] OpenSquare,
        #[token("]")] CloseSquare,
    }
    use Token::*;

    #[test]
    fn a_set_is_a_constant_with_each_kind_once() {
        assert_eq!(
            (Token::BRACKETS, Token::ANY_SIGN),
            (&[Open, Close][..], &[Dot, Open, Close, Comma][..])
        );
    }

    #[test]
    fn seeking_keeps_to_what_is_not_skipped() {
        let (tokens, _) = Token::tokenize("obj.  fi");
        assert_eq!((tokens.iter().count(), tokens.source()), (4, "obj.  fi"));
        let mut cursor = tokens.cursor().skipping(&[Space]);
        let around = [
            (0, None, Some("obj")),
            (3, Some("obj"), Some(".")),
            (4, Some("."), Some("fi")),
            (5, Some("."), Some("fi")),
            (7, Some("."), Some("fi")),
            (8, Some("fi"), None),
            (99, Some("fi"), None),
        ];
        for (offset, previous, next) in around.into_iter().rev() {
            cursor.seek_offset(offset);
            assert_eq!(
                (cursor.previous().map(|t| t.slice()), cursor.peek().map(|t| t.slice())),
                (previous, next)
            );
        }
        cursor.seek(2);
        assert_eq!((cursor.gap(), cursor.span()), ("  ", 6..8));
        cursor.seek(usize::MAX);
        assert_eq!((cursor.kind(), cursor.span()), (None, 8..8));
    }

    #[test]
    fn a_tracking_cursor_lists_what_was_tried_until_it_moves() {
        let (tokens, _) = Token::tokenize("a.b");
        let (mut plain, mut cursor) = (tokens.cursor(), tokens.cursor().tracking());
        for cursor in [&mut plain, &mut cursor] {
            assert!(cursor.eat(Open).is_none() && cursor.eat([Comma, Open]).is_none());
        }
        assert_eq!(plain.unexpected([Comma, Semi, Comma]).expected, [Comma, Semi]);
        assert_eq!(
            cursor.expect([Close, Comma]).unwrap_err().to_string(),
            "expected `(`, `,` or `)`, found a name"
        );
        assert_eq!(
            cursor.clone().skipping(&[Space]).unexpected(Semi).expected,
            [Open, Comma, Semi]
        );
        cursor.next();
        assert_eq!(cursor.unexpected(Semi).expected, [Semi]);
        cursor.seek(0);
        assert_eq!(cursor.unexpected(Semi).expected, [Semi]);
        cursor.eat(Dot);
        assert_eq!(
            cursor.unexpected(BigNumber).to_string(),
            "expected `.` or big number, found a name"
        );
    }

    #[test]
    fn found_shows_only_text_that_fits_a_message() {
        let found = |source: &str| Token::tokenize(source).0.cursor().found().to_string();
        let longest = "é".repeat(32);
        assert_eq!(found(&longest), format!("`{longest}`"));
        assert_eq!(
            [found(&(longest + "é")), found("a\tb"), found("")],
            ["a name", "a name", "the end of the input"]
        );
    }

    #[test]
    fn skip_balanced_passes_groups_and_stops_at_an_outer_closer() {
        let deep = "(".repeat(200_000) + &")".repeat(200_000) + ";";
        for (source, stop) in
            [("a(;[;]);", 7), ("a);", 1), ("[;)a;", 4), ("(;", 2), (&deep, 400_000)]
        {
            let (tokens, _) = Token::tokenize(source);
            let mut cursor = tokens.cursor();
            cursor.skip_balanced(Semi, &[(Open, Close), (OpenSquare, CloseSquare)]);
            assert_eq!(cursor.span().start, stop);
        }
    }

    #[test]
    fn a_list_of_the_rest_starts_where_the_scanner_stood() {
        let mut scanner = Token::lexer("head\n.x");
        scanner.nth(1);
        assert_eq!(Tokens::scan(&mut scanner).0.cursor().gap(), "");
        scanner.seek(4);
        assert_eq!(Tokens::scan(&mut scanner).0.cursor().gap(), "\n");
        let (empty, _) = Tokens::scan(&mut scanner);
        assert_eq!((empty.cursor().unexpected(Name).span, empty.cursor().gap()), (7..7, ""));
    }
}

#[test]
fn neither_a_caret_nor_recovery_uses_up_the_end() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(kind = Self, skip " ")]
    #[rustfmt::skip]
    enum Ended {
        #[token("a")] A,
        #[token(".")] Dot,
        #[token("(")] Open,
        #[token(")")] Close,
        #[lexer(eof, after(A))] Semi,
        #[token("$")] #[lexer(eof)] End,
    }
    let cases = [
        ("a.", 2, Ended::Dot, Ended::End),
        ("a. ", 9, Ended::Dot, Ended::End),
        ("a", 1, Ended::A, Ended::Semi),
    ];
    for (source, caret, previous, next) in cases {
        let (tokens, _) = Ended::tokenize(source);
        let mut cursor = tokens.cursor();
        cursor.seek_offset(caret);
        assert_eq!((cursor.previous().unwrap().kind(), cursor.kind()), (previous, Some(next)));
    }

    let (tokens, _) = Ended::tokenize("$(a");
    let (mut plain, mut balanced) = (tokens.cursor(), tokens.cursor());
    plain.skip_until(Ended::Dot);
    balanced.skip_balanced(Ended::Dot, &[(Ended::Open, Ended::Close)]);
    for cursor in [plain, balanced] {
        assert_eq!((cursor.kind(), cursor.span()), (Some(Ended::End), 3..3));
    }
}

#[test]
fn a_message_names_a_whole_set_and_cuts_a_long_list_short() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(kind = Self, set Soft(B, C, name = "a soft keyword"), set ColId(name = "a name", A, Soft))]
    #[lexer(set Rest(D, E, F, G, H, I, J, K))]
    #[rustfmt::skip]
    enum Word { #[token("a")] A, B, C, D, E, F, G, H, I, J, K }
    use Word::*;

    let (tokens, _) = Word::tokenize("");
    let cases: [(&[Word], &str); 7] = [
        (Word::COL_ID, "a name"),
        (&[D, C, E, B, A], "d, a name or e"),
        (&[C, B], "a soft keyword"),
        (&[A, B], "`a` or b"),
        (Word::REST, "d, e, f, g, h, i, j or k"),
        (Word::ALL, "a name, d, e, f, g, h, i, j or 1 more"),
        (&[K, J, I, H, G, F, E, D, C, A], "k, j, i, h, g, f, e, d or 2 more"),
    ];
    for (kinds, expected) in cases {
        let error = tokens.cursor().expect(kinds).unwrap_err();
        assert_eq!(error.to_string(), format!("expected {expected}, found the end of the input"));
        assert_eq!(error.expected, kinds);
    }

    let mut cursor = tokens.cursor().tracking();
    cursor.eat(Word::SOFT);
    assert!(cursor.unexpected(A).to_string().starts_with("expected a name, found"));
}
