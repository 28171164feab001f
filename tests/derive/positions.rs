use maxmunch::{Lexer, Position};

#[derive(Lexer)]
enum Token {
    #[regex("(?s).")]
    Character,
}

fn text(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let pieces = ["a", "é", "🦀", "\n", "\r", "\r\n", "\t", &"x€".repeat(150)];
    (0..60).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// By the definition, with each character counting `units` columns.
fn expected(text: &str, offset: usize, units: fn(char) -> usize) -> Position {
    let inside_crlf = text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
    let before =
        text[..offset - usize::from(inside_crlf)].replace("\r\n", "\n").replace('\r', "\n");
    let column = before.rsplit('\n').next().unwrap().chars().map(units).sum::<usize>();
    Position {
        line: before.matches('\n').count() + 1,
        column: column + 1 + usize::from(inside_crlf),
    }
}

#[test]
fn the_position_is_right_in_any_order() {
    for seed in 0..10 {
        let (text, mut rng) = (text(seed), fastrand::Rng::with_seed(seed));
        let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).collect();
        let mut scanner = Token::lexer(&text);
        for _ in 0..300 {
            if scanner.next().is_none() || rng.bool() {
                scanner.seek(offsets[rng.usize(..offsets.len())]);
            }
            assert_eq!(scanner.position(), expected(&text, scanner.span().start, |_| 1));
        }
    }
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    let mut scanner = Token::lexer("\u{FEFF}ab");
    scanner.nth(1);
    assert_eq!(scanner.position().to_string(), "1:2");
}

#[test]
fn asking_at_every_token_of_one_long_line_is_linear() {
    let text = "é".repeat(500_000);
    let mut scanner = Token::lexer(&text);
    for column in 1..=500_000 {
        scanner.next();
        assert_eq!(scanner.position(), Position { line: 1, column });
    }
}

#[cfg(feature = "alloc")]
#[test]
fn the_line_index_converts_both_ways() {
    for seed in 0..4 {
        let text = text(seed);
        let index = maxmunch::LineIndex::new(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            // The protocol has no position between CR and LF.
            let start = offset
                - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'));
            let (chars, utf16) =
                (expected(&text, start, |_| 1), expected(&text, start, char::len_utf16));
            assert_eq!((index.position(offset), index.position_utf16(offset)), (chars, utf16));
            assert_eq!([index.offset(chars), index.offset_utf16(utf16)], [Some(start); 2]);
        }
    }
    let index = maxmunch::LineIndex::new("\u{FEFF}🦀\n");
    let at = |line, column| Position { line, column };
    let crlf = maxmunch::LineIndex::new("//a\r\nb");
    assert_eq!((crlf.position_utf16(4), crlf.offset_utf16(at(1, 5))), (at(1, 4), None));
    assert_eq!(
        [0, 5, 7, 99].map(|offset| index.position(offset)),
        [at(1, 1), at(1, 1), at(1, 2), at(2, 1)]
    );
    assert_eq!(
        [at(1, 3), at(0, 1), at(1, 0), at(3, 1)].map(|position| index.offset_utf16(position)),
        [None; 4]
    );
}

#[cfg(feature = "alloc")]
#[test]
fn the_utf16_methods_count_a_byte_order_mark() {
    let index = maxmunch::LineIndex::new("\u{FEFF}ab\nc");
    for (offset, line, column) in [(0, 1, 1), (3, 1, 2), (4, 1, 3), (5, 1, 4), (6, 2, 1)] {
        let position = Position { line, column };
        assert_eq!(index.position_utf16(offset), position);
        assert_eq!(index.offset_utf16(position), Some(offset));
        assert_eq!(index.offset_utf16_clamped(position), offset);
    }
    assert_eq!(index.position(3), Position { line: 1, column: 1 });
}

#[cfg(feature = "alloc")]
#[test]
fn a_clamped_position_is_the_last_place_that_is_not_after_it() {
    let long = format!("{}🦀\r\n{}é🦀\r", "a".repeat(62), "b\n".repeat(70));
    for text in ["", "a🦀b = 1", "\u{FEFF}x\r\n\n🦀", &long] {
        let index = maxmunch::LineIndex::new(text);
        let places: Vec<usize> = (0..=text.len())
            .filter(|&at| index.offset_utf16(index.position_utf16(at)) == Some(at))
            .collect();
        for (line, column) in
            (0..75).flat_map(|line| (0..70).chain([usize::MAX]).map(move |column| (line, column)))
        {
            let sent = Position { line: line.max(1), column: column.max(1) };
            let expected = places.iter().rfind(|&&at| index.position_utf16(at) <= sent);
            assert_eq!(
                Some(&index.offset_utf16_clamped(Position { line, column })),
                expected,
                "{text:?} {sent}"
            );
        }
    }
    assert_eq!(
        maxmunch::LineIndex::new("a🦀b = 1").offset_utf16_clamped(Position { line: 1, column: 3 }),
        1
    );
}
