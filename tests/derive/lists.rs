//! Token lists: what they hold, and that it is what the scanner gives.

use std::fmt::Debug;

use maxmunch::__private::Strategy;
use maxmunch::{Filter, LexError, LexErrorKind, Lexer, Scanner, Span, Tokenize, Tokens};

/// No masks, the usual choice, and masks throughout on every kernel.
fn strategies() -> impl Iterator<Item = (&'static str, Strategy)> {
    let forced = Strategy::on_each_kernel(true);
    [("direct", Strategy::direct()), ("default", Strategy::default())].into_iter().chain(forced)
}

/// Checks the tokens, errors and extras of each strategy against the scanner's, and returns the list.
#[track_caller]
fn agree<'s, T>(source: &'s T::Source) -> Tokens<'s, T>
where
    T: Tokenize<'s, Kind: Debug, Error = LexError, Extras: Default + Debug + PartialEq>,
    T: Debug + PartialEq,
{
    let (mut scanner, mut tokens, mut errors) = (T::lexer(source), vec![], vec![]);
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => tokens.push((token, scanner.span())),
            Err(error) => errors.push((error, scanner.span())),
        }
    }
    let list = T::tokenize(source).0;
    for (name, mut strategy) in strategies() {
        let mut other = T::lexer(source);
        let (found, found_errors) = strategy.scan(&mut other);
        assert_eq!(entries(&found), entries(&list), "{name}");
        assert_eq!(found.into_iter().collect::<Vec<_>>(), tokens, "{name}");
        assert_eq!((&found_errors, &other.extras), (&errors, &scanner.extras), "{name}");
        assert_eq!(other.next(), None, "{name}");
    }
    list
}

fn entries<'s, T: Tokenize<'s, Kind: Debug>>(tokens: &Tokens<'s, T>) -> String {
    let entries = tokens.cursor().map(|token| format!("{:?}@{:?}", token.kind(), token.span()));
    entries.collect::<Vec<_>>().join(" ")
}

fn kinds_of(errors: Vec<(LexError, Span)>) -> Vec<(LexErrorKind, Span)> {
    errors.into_iter().map(|(error, span)| (error.kind, span)).collect()
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Kind, skip " +", skip("%", |_| Err(())))]
#[rustfmt::skip]
enum Token<'s> {
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(",")] Comma,
    #[token("if")] If,
    #[regex("[a-zé]+")] Name(&'s str),
    #[regex("[0-9]+")] Number(u32),
    #[regex("#[0-9a-z]+", |scanner| u8::from_str_radix(&scanner.slice()[1..], 16))] Hex(u8),
    #[regex("!+", |scanner| scanner.slice().len() == 1)] Not,
    #[regex("@(?<hour>[0-9]+):(?<minute>[0-9]+)")] Time { hour: u8, minute: u8 },
    #[regex("[A-Z]+")] Owned(String),
}

#[test]
fn a_list_has_the_kind_span_slice_and_token_of_each_entry() {
    let (tokens, errors) = Token::tokenize("if é(12, #ff) @9:30 AB");
    assert_eq!((tokens.len(), tokens.is_empty(), errors), (9, false, vec![]));
    let expected = [
        (Token::If, 0..2, "if"),
        (Token::Name("é"), 3..5, "é"),
        (Token::Open, 5..6, "("),
        (Token::Number(12), 6..8, "12"),
        (Token::Comma, 8..9, ","),
        (Token::Hex(255), 10..13, "#ff"),
        (Token::Close, 13..14, ")"),
        (Token::Time { hour: 9, minute: 30 }, 15..20, "@9:30"),
        (Token::Owned("AB".into()), 21..23, "AB"),
    ];
    for (index, (token, span, slice)) in expected.into_iter().enumerate() {
        let entry = tokens.get(index).unwrap();
        assert_eq!((entry.kind(), tokens.kinds()[index]), (token.kind(), token.kind()));
        assert_eq!((entry.index(), entry.span(), entry.slice()), (index, span, slice));
        assert_eq!([entry.token(), entry.token()], [Some(token.clone()), Some(token)]);
    }
    assert!(tokens.get(9).is_none() && tokens.get(usize::MAX).is_none());
    assert!((&tokens).into_iter().map(|token| token.index()).eq(0..9));
}

#[test]
fn a_clone_of_a_list_keeps_its_values() {
    let tokens = Token::tokenize("7 #zz AB").0;
    assert_eq!(format!("{:?}", tokens.clone()), "[Number@0..1, Hex@2..5, Owned@6..8]");
    let expected = [(Token::Number(7), 0..1), (Token::Owned("AB".into()), 6..8)];
    for list in [tokens.clone(), tokens] {
        let mut owned = list.into_iter();
        assert_eq!(owned.by_ref().collect::<Vec<_>>(), expected);
        assert_eq!((owned.next(), owned.size_hint()), (None, (0, Some(0))));
    }
}

#[test]
fn a_source_without_tokens_gives_an_empty_list() {
    for source in ["", "   ", "\u{FEFF}", "?"] {
        let tokens = agree::<Token>(source);
        assert_eq!((tokens.len(), tokens.is_empty(), tokens.kinds()), (0, true, &[][..]));
        assert!(tokens.get(0).is_none() && tokens.at_offset(0).is_none());
    }
}

#[test]
fn a_reference_is_copied_and_its_slice_outlives_the_list() {
    let (slice, token) = {
        let tokens = Token::tokenize(" abc").0;
        let entry = tokens.get(0).unwrap();
        assert_eq!(format!("{:?}", [entry, entry]), "[Name@1..4, Name@1..4]");
        (entry.slice(), entry.token())
    };
    assert_eq!((slice, token), ("abc", Some(Token::Name("abc"))));
}

#[test]
fn an_offset_finds_the_entry_that_covers_it() {
    let tokens = Token::tokenize(" é(? #zz ").0;
    let found: Vec<_> = (0..12).map(|at| tokens.at_offset(at).map(|token| token.index())).collect();
    let (name, open, hex) = (Some(0), Some(1), Some(2));
    assert_eq!(found, [None, name, name, open, None, None, hex, hex, hex, None, None, None]);
    assert!(tokens.at_offset(usize::MAX).is_none());
}

#[test]
fn a_value_that_fails_keeps_an_entry_without_a_token() {
    for (text, kind, error) in [
        ("99999999999", Kind::Number, LexErrorKind::InvalidValue),
        ("#zz", Kind::Hex, LexErrorKind::InvalidValue),
        ("!!", Kind::Not, LexErrorKind::Rejected),
        ("@1:300", Kind::Time, LexErrorKind::InvalidValue),
    ] {
        let source = format!("f({text}, 7)");
        let (tokens, errors) = Token::tokenize(&source);
        let expected = [Kind::Name, Kind::Open, kind, Kind::Comma, Kind::Number, Kind::Close];
        assert_eq!(tokens.kinds(), expected);
        assert_eq!(kinds_of(errors), [(error, 2..2 + text.len())]);
        let failed = tokens.get(2).unwrap();
        assert_eq!((failed.slice(), failed.token()), (text, None));
        assert_eq!(tokens.get(4).unwrap().token(), Some(Token::Number(7)));
        assert_eq!(agree::<Token>(&source.repeat(100)).kinds(), expected.repeat(100));
    }
}

#[test]
fn other_errors_leave_no_entry() {
    let (tokens, errors) = Token::tokenize("a?%b");
    assert_eq!(entries(&tokens), "Name@0..1 Name@3..4");
    assert_eq!(kinds_of(errors), [(LexErrorKind::NoMatch, 1..2), (LexErrorKind::Rejected, 2..3)]);
}

#[test]
fn random_text_gives_the_tokens_of_the_scanner() {
    let pieces = ["if", "é", "x", " ", "(", "1", "99999", "#f", "!", "@1:2", "AB", "?", "%", ","];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        let source: String = (0..rng.usize(..900)).map(|_| rng.choice(pieces).unwrap()).collect();
        agree::<Token>(&source);
    }
}

#[test]
fn a_forced_kernel_makes_the_tokens() {
    let source = "if f(x, y) ".repeat(200);
    for (name, mut strategy) in Strategy::on_each_kernel(true) {
        assert_eq!(strategy.scan(&mut Token::lexer(&source)).0.len(), 1400);
        assert!(strategy.easy > 1000, "{name}: {}", strategy.easy);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = CallKind, extras = Vec<usize>, skip(" ", note))]
#[rustfmt::skip]
enum Call {
    #[token(".")] Dot,
    #[token("n", |scanner| { note(scanner); scanner.extras.len() })] Nth(usize),
    #[token("s", |scanner| { note(scanner); Filter::<()>::Skip })] Skipped,
    #[token("o", |scanner| { note(scanner); Call::Nth(0) })] Other,
    #[token("b", |scanner| { note(scanner); scanner.bump(2) })] Bumped,
    #[token("g.", |scanner| { note(scanner); scanner.give_back(1) })] Shortened,
    #[token("e", |scanner| { note(scanner); scanner.emit(Call::Nth(7)) })] Emitter,
    #[token("f", |scanner| { note(scanner); scanner.emit(Call::Dot); false })] Failed,
}

fn note(scanner: &mut Scanner<'_, Call>) {
    scanner.extras.push(scanner.span().start);
}

#[test]
fn each_callback_runs_once_and_in_order() {
    let mut scanner = Call::lexer("n. sobnng.n");
    let (tokens, errors) = Tokens::scan(&mut scanner);
    assert_eq!((errors, scanner.extras), (vec![], vec![0, 2, 3, 4, 5, 8, 10]));
    assert_eq!(
        entries(&tokens),
        "Nth@0..1 Dot@1..2 Nth@4..5 Bumped@5..8 Shortened@8..9 Dot@9..10 Nth@10..11"
    );
    let values = [0, 2, 6].map(|index| tokens.get(index).unwrap().token());
    assert_eq!(values, [1, 0, 7].map(|value| Some(Call::Nth(value))));
    agree::<Call>(&"n. sobnng.n..ef.".repeat(150));
}

#[test]
fn an_emitted_token_comes_before_that_of_its_callback() {
    let tokens = agree::<Call>(".ef");
    assert_eq!(entries(&tokens), "Dot@0..1 Nth@1..1 Emitter@1..2 Dot@2..2 Failed@2..3");
    let made: Vec<_> = tokens.cursor().map(|token| token.token()).collect();
    assert_eq!(made[1..], [Some(Call::Nth(7)), Some(Call::Emitter), Some(Call::Dot), None]);
    assert_eq!(tokens.at_offset(1).unwrap().kind(), CallKind::Emitter);
}

#[test]
fn a_scanner_is_listed_from_where_it_stands_with_what_it_has_queued() {
    type Start = fn(&mut Scanner<'_, Call>);
    let starts: [(&str, Start, &str); 6] = [
        ("n.n", |scanner| assert!(scanner.next().is_some()), "Dot@1..2 Nth@2..3"),
        (" n.", |scanner| assert!(scanner.peek().is_some()), "Nth@1..2 Dot@2..3"),
        ("e.", |scanner| assert!(scanner.peek().is_some()), "Nth@0..0 Emitter@0..1 Dot@1..2"),
        ("e.", |scanner| assert!(scanner.next().is_some()), "Emitter@0..1 Dot@1..2"),
        ("f.", |scanner| assert!(scanner.next().is_some()), "Failed@0..1 Dot@1..2"),
        ("n", |scanner| scanner.emit(Call::Other), "Other@0..0 Nth@0..1"),
    ];
    for (text, start, expected) in starts {
        let source = text.to_owned() + &".".repeat(2000);
        let mut whole = Call::lexer(&source);
        whole.by_ref().for_each(drop);
        for (name, mut strategy) in strategies() {
            let mut scanner = Call::lexer(&source);
            start(&mut scanner);
            let tokens = strategy.scan(&mut scanner).0;
            assert!(entries(&tokens).starts_with(expected), "{name}: {text}");
            assert_eq!(tokens.len(), expected.split(' ').count() + 2000, "{name}: {text}");
            assert_eq!(scanner.extras, whole.extras, "{name}: {text}");
        }
    }
}

#[test]
fn a_peeked_error_is_listed_as_any_other() {
    for (source, expected) in [("#zz a", "Hex@0..3 Name@4..5"), ("? a", "Name@2..3")] {
        let mut scanner = Token::lexer(source);
        assert!(scanner.peek().unwrap().is_err());
        let (tokens, errors) = Tokens::scan(&mut scanner);
        assert_eq!((entries(&tokens).as_str(), errors), (expected, Token::tokenize(source).1));
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Part, modes(Code, Text, Comment), skip " ")]
#[lexer(skip(r"/\*", push = Comment, more = true))]
#[lexer(skip(r"[^*]+|\*", mode = Comment, more = true))]
#[rustfmt::skip]
enum Template<'s> {
    #[regex("[a-z]+")] Name,
    #[token("<", push = Text)] Open,
    #[token(">", mode = _, pop, priority = 9)] Close,
    #[regex("[^>]+", mode = Text)] Text(&'s str),
    #[token("*/", mode = Comment, pop)] Comment(&'s str),
    #[lexer(unknown)] Unknown(&'s str),
    #[lexer(eof)] End,
}

#[test]
fn modes_more_unknown_and_eof() {
    let source = "a <b c> /* d * */?";
    let expected = [
        (Template::Name, 0..1),
        (Template::Open, 2..3),
        (Template::Text("b c"), 3..6),
        (Template::Close, 6..7),
        (Template::Comment("/* d * */"), 8..17),
        (Template::Unknown("?"), 17..18),
        (Template::End, 18..18),
    ];
    assert_eq!(agree::<Template>(source).into_iter().collect::<Vec<_>>(), expected);
    assert_eq!(agree::<Template>(&source.repeat(200)).len(), 6 * 200 + 1);
    assert_eq!(entries(&agree::<Template>("")), "End@0..0");
}

#[test]
fn the_eof_variant_is_a_token_to_a_cursor_but_covers_no_byte() {
    let tokens = Template::tokenize("a ").0;
    let mut cursor = tokens.cursor();
    cursor.next();
    assert_eq!((cursor.kind(), cursor.span(), cursor.gap()), (Some(Part::End), 2..2, " "));
    assert_eq!(cursor.expect(Part::End).unwrap().slice(), "");
    assert_eq!((cursor.kind(), cursor.span(), cursor.gap()), (None, 2..2, ""));
    assert!(tokens.at_offset(1).is_none() && tokens.at_offset(2).is_none());
}

#[test]
fn an_error_of_modes_leaves_no_entry() {
    let (tokens, errors) = Template::tokenize("> <a");
    assert_eq!(entries(&tokens), "Open@2..3 Text@3..4 End@4..4");
    let expected = [(LexErrorKind::UnmatchedPop, 0..1), (LexErrorKind::UnclosedMode, 4..4)];
    assert_eq!(kinds_of(errors), expected);
    agree::<Template>(&("a > b ".repeat(200) + "/* open"));
}

#[test]
fn a_list_starts_in_the_mode_of_its_scanner_and_has_one_end() {
    let mut scanner = Template::lexer("<a b>c");
    scanner.next();
    assert_eq!(entries(&Tokens::scan(&mut scanner).0), "Text@1..4 Close@4..5 Name@5..6 End@6..6");
    assert!(Tokens::scan(&mut scanner).0.is_empty());

    let mut scanner = Template::lexer(" ");
    assert_eq!(scanner.peek(), Some(&Ok(Template::End)));
    assert_eq!(entries(&Tokens::scan(&mut scanner).0), "End@1..1");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = ByteKind, utf8 = false, skip(b"\0"))]
enum Bytes<'s> {
    #[regex(b"[\x80-\xFF]+")]
    High(&'s [u8]),
    #[token(b"\x01")]
    One,
}

#[test]
fn a_list_of_bytes() {
    let source = b"\0\xFF\xC3\0\0\x01\x02".repeat(300);
    let tokens = agree::<Bytes>(&source);
    let mut cursor = tokens.cursor();
    let first = cursor.next().unwrap();
    assert_eq!((first.slice(), first.token()), (&source[1..3], Some(Bytes::High(b"\xFF\xC3"))));
    assert_eq!((cursor.gap(), tokens.len()), (&b"\0\0"[..], 600));
}

#[cfg(all(unix, target_pointer_width = "64"))]
#[test]
fn a_source_of_4_gib_is_refused_unread() {
    let (len, flags) = (1 << 32, libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE);
    // SAFETY: A new mapping at an address of the system's choice disturbs nothing.
    let pages = unsafe { libc::mmap(std::ptr::null_mut(), len, libc::PROT_READ, flags, -1, 0) };
    assert_ne!(pages, libc::MAP_FAILED);
    // SAFETY: The mapping has `len` readable zeros, and is removed after the last use of this.
    let source = unsafe { std::slice::from_raw_parts(pages.cast::<u8>(), len) };
    let (tokens, errors) = Bytes::tokenize(source);
    assert!(tokens.is_empty());
    assert_eq!(kinds_of(errors), [(LexErrorKind::SourceTooLong, 0..len)]);
    assert!(LexErrorKind::SourceTooLong.to_string().contains("4 GiB"));

    // A page that was read is resident. The search for a byte-order mark may read the first.
    let mut resident = vec![0_u8; len / 4096];
    // SAFETY: The vector has a byte for each page, as no page is smaller than 4 KiB.
    assert_eq!(unsafe { libc::mincore(pages, len, resident.as_mut_ptr().cast()) }, 0);
    assert!(resident.iter().filter(|&page| page & 1 == 1).count() <= resident.len() / 256);
    // SAFETY: Nothing reads the source from here on.
    assert_eq!(unsafe { libc::munmap(pages, len) }, 0);
}

#[test]
fn a_generic_enum_without_clone_gives_up_its_tokens() {
    #[derive(Debug, PartialEq)]
    struct Unique(usize);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " ")]
    enum Generic<'s, N: std::str::FromStr, const SCALE: usize> {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("-+", |scanner| Unique(scanner.slice().len() * SCALE))]
        Dashes(Unique),
    }

    let tokens = agree::<Generic<u8, 10>>("7 300 a --");
    assert_eq!(tokens.kinds(), [Kind::Number, Kind::Number, Kind::Name, Kind::Dashes]);
    let expected = [
        (Generic::Number(7), 0..1),
        (Generic::Name("a"), 6..7),
        (Generic::Dashes(Unique(20)), 8..10),
    ];
    assert_eq!(tokens.into_iter().collect::<Vec<_>>(), expected);
    assert_eq!(agree::<Generic<u16, 1>>(&"7 300 a -- ".repeat(200)).into_iter().count(), 800);
}

#[test]
fn an_enum_with_its_own_discriminants_is_its_own_kind() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(kind = Self, skip " ")]
    #[repr(i32)]
    #[rustfmt::skip]
    enum Own {
        Node = 5,
        #[token("b")] B = 70_000,
        #[token("a")] A = -1,
        #[regex("[c-z]+", |scanner| if scanner.slice() == "node" { Own::Node } else { Own::Word })]
        Word = 0,
    }

    let source = "a b word node ".repeat(200);
    let tokens = agree::<Own>(&source);
    assert_eq!(tokens.kinds(), [Own::A, Own::B, Own::Word, Own::Node].repeat(200));
    assert!(tokens.cursor().all(|token| token.token() == Some(token.kind())));
}

#[test]
#[should_panic = "a callback replaced the scanner"]
fn a_callback_cannot_swap_in_another_source() {
    #[derive(Lexer, Clone, Copy, PartialEq)]
    #[lexer(kind = Self)]
    enum Token {
        #[regex("[a-z]")]
        #[token("!", |scanner| *scanner = Token::lexer("xyz"))]
        Letter,
    }
    Token::tokenize("a!b");
}

#[test]
fn an_unknown_or_eof_variant_whose_value_fails_counts_and_leaves_an_entry() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind)]
    #[rustfmt::skip]
    enum Token {
        #[token("/", after(Other))] Slash,
        #[lexer(unknown)] Other(u8),
        #[lexer(eof, callback = |_| false)] End,
    }
    let (tokens, errors) = Token::tokenize("?/");
    assert_eq!((tokens.kinds(), errors.len()), (&[Kind::Other, Kind::Slash, Kind::End][..], 2));
    assert_eq!(Token::lexer("?/").nth(1), Some(Ok(Token::Slash)));
}

#[test]
fn a_kind_may_have_any_alignment() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self)]
    #[repr(align(2))]
    #[rustfmt::skip]
    enum Token {
        #[token("a")] A,
        #[token("-")] B,
    }
    assert_eq!(Token::tokenize("a-a").0.kinds(), [Token::A, Token::B, Token::A]);
}

#[test]
fn a_callback_that_gives_another_variant_changes_only_the_tokens_that_depend_on_it() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " +", skip "\n", extras = usize)]
    #[rustfmt::skip]
    enum Token {
        #[token(")", |scanner| { scanner.extras += 1; if scanner.extras % 3 == 0 { Token::Head } else { Token::Close } })] Close,
        Head,
        #[token("!", |_| Filter::<()>::Skip)] #[lexer(trivia)] Dropped,
        #[token("~")] #[lexer(trivia)] Trivia,
        #[token("?", |_| Token::Trivia)] Quiet,
        #[token("-")] Minus,
        #[token("-", after(Head))] #[token("\n", after(Head))] Sign,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+-", after(Head))] Label,
        #[regex("[0-9]+")] #[regex("[0-9]+", after(Head), value = |_| 0)] Number(u8),
    }
    let pieces = [")", ")", ")", "!", "~", "?", "-", "a", "7", "300", " ", "\n"];
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..20_000).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    let tokens = agree::<Token>(&text);
    for kind in [Kind::Head, Kind::Sign, Kind::Label] {
        assert!(tokens.kinds().contains(&kind), "{kind:?}");
    }
}
