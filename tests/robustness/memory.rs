//! Counts what the scanner allocates on the test's own thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use maxmunch::Lexer;

use crate::grammars::imp_typed::Token;

thread_local! {
    /// Allocations, and their bytes.
    static ALLOCATED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
    /// The bytes that were allocated and not freed.
    static HELD: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.with(|total| total.set((total.get().0 + 1, total.get().1 + layout.size())));
        HELD.set(HELD.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get().wrapping_sub(layout.size()));
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocated(work: impl FnOnce()) -> (usize, usize) {
    ALLOCATED.set((0, 0));
    work();
    ALLOCATED.get()
}

const LINE: &str = "while x <= 10 do x := x + 1; // é ?\n?";

#[test]
fn a_scanner_allocates_nothing() {
    let text = LINE.repeat(50_000);
    assert_eq!(allocated(|| assert_eq!(Token::lexer(&text).count(), 600_000)), (0, 0));
}

#[cfg(feature = "alloc")]
#[test]
fn a_list_takes_memory_in_step_with_its_tokens() {
    use maxmunch::Tokenize;

    use crate::grammars::c::Token;

    let (code, comment) =
        ("int x = f(1);\n".repeat(20_000), format!("/*{}*/", " ".repeat(4 << 20)));
    // The second text makes the list expect many more tokens than come.
    for text in [code.clone(), code.clone() + &comment] {
        let before = HELD.get();
        let (tokens, _) = Token::tokenize(&text);
        let held = HELD.get().wrapping_sub(before);
        assert!(tokens.len() == 160_000 && held <= 10 * tokens.len(), "{held} bytes");
    }

    for (text, most) in
        [(format!("a {comment}"), 128 << 10), (code[..28_000].to_owned() + &comment, 3 << 20)]
    {
        let (_, bytes) = allocated(|| drop(Token::tokenize(&text)));
        assert!(bytes < most, "{bytes} bytes");
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_cursor_allocates_nothing_until_it_makes_an_error() {
    use maxmunch::Tokenize;

    use crate::grammars::json::Token;

    let (tokens, _) = Token::tokenize("[1, 2]");
    let mut cursor = tokens.cursor().skipping(&[Token::Comma]);
    let parse = || {
        cursor.expect([Token::LBrace, Token::LBracket]).unwrap();
        assert!(cursor.clone().eat(Token::Colon).is_none());
        cursor.skip_until(Token::RBracket);
    };
    assert_eq!(allocated(parse), (0, 0));
    assert_eq!(allocated(|| drop(cursor.expect(Token::Number))).0, 1);
}

#[cfg(feature = "std")]
#[test]
fn a_stream_allocates_a_fixed_amount() {
    let text = LINE.repeat(100_000);
    let (_, bytes) =
        allocated(|| assert_eq!(Token::stream_map(text.as_bytes(), |_| ()).count(), 1_200_000));
    assert!(bytes < 512 << 10, "{bytes} bytes");
}

#[cfg(feature = "alloc")]
#[test]
fn a_feed_allocates_a_fixed_amount_for_tokens_or_for_skips() {
    // Skipped text is kept up to the longest token.
    let remarks: String = "// only a remark\n".repeat(20);
    for (piece, items, limit) in [(LINE.repeat(10), 120, usize::MAX), (remarks, 0, 64 << 10)] {
        let (_, bytes) = allocated(|| {
            let (mut feed, mut count) = (Token::feed().max_token_len(limit), 0);
            for _ in 0..10_000 {
                feed.push(piece.as_bytes());
                count += std::iter::from_fn(|| feed.next_token().map(drop)).count();
            }
            assert_eq!(count, 10_000 * items);
        });
        assert!(bytes < 512 << 10, "{bytes} bytes");
    }
}

/// The bytes that the result of `make` holds.
#[cfg(feature = "alloc")]
fn held<T>(make: impl FnOnce() -> T) -> (T, usize) {
    let before = HELD.get();
    (make(), HELD.get().wrapping_sub(before))
}

#[cfg(feature = "alloc")]
#[test]
fn a_list_keeps_only_the_values_that_are_not_views_of_the_text() {
    use maxmunch::Tokenize;

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, modes(Code), skip " ", skip "#.*")]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex("[0-9]+")] Number(u64),
        #[regex("a+")] Cow(std::borrow::Cow<'s, str>),
        #[regex("b+", goto = Code)] Going(&'s str),
        #[regex("c+", followed_by = " [a-c]")] Looking(&'s str),
    }
    let comment = format!("#{}", " ".repeat(4 << 20));
    for (unit, each) in [("1 2 3 ", 11 + size_of::<Token>()), ("a c b ", 10)] {
        let text = unit.repeat(20_000) + &comment;
        let ((tokens, _), bytes) = held(|| Token::tokenize(&text));
        assert!(tokens.len() == 60_000 && bytes <= each * 60_000, "{bytes} bytes");
        assert!(tokens.into_iter().map(|pair| Ok(pair.0)).eq(Token::lexer(&text)));
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_document_takes_little_more_than_its_text_and_list() {
    use maxmunch::{Document, Tokenize};

    use crate::grammars::c::Token;

    let text = "int total = f(1); /* A remark. */\n".repeat(6_000);
    for (span, new) in [(0..0, ""), (4..4, "a b "), (100..150_000, "")] {
        let (document, bytes) = held(|| {
            let mut document = Document::<Token>::new(text.as_str());
            document.edit(span, new);
            document
        });
        let (_, list) = held(|| Token::tokenize(document.text()));
        assert!(bytes <= (document.text().len() + list) * 11 / 10, "{bytes} bytes");
    }
}

#[cfg(feature = "alloc")]
#[test]
fn deep_modes_and_deletions_leave_a_document_as_small() {
    use maxmunch::{Document, Tokenize};

    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, modes(Code), skip " ")]
    #[rustfmt::skip]
    enum Token {
        #[token("{", push = Code)] Open,
        #[token("}", pop)] Close,
        #[token("a")] Name,
    }
    let sparse = format!("a{}", " ".repeat(63)).repeat(8_000);
    for (opened, closed, deleted) in [(256, 0, 0), (256, 255, 0), (6, 0, 0), (0, 0, 1_500)] {
        let text = "{".repeat(opened) + &"}".repeat(closed) + &sparse;
        let (document, bytes) = held(|| {
            let mut document = Document::<Token>::new(text.as_str());
            for start in (100..500_000).step_by(2_048).rev().filter(|_| deleted > 0) {
                document.edit(start..start + deleted, "");
            }
            document
        });
        let (_, list) = held(|| Token::tokenize(document.text()));
        assert!(bytes <= (document.text().len() + list) * 11 / 10, "{bytes} bytes at {opened}");
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_document_keeps_a_bounded_number_of_copies_of_growing_extras() {
    use maxmunch::Document;

    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, extras = Vec<u8>)]
    enum Token {
        #[regex(".*\r?\n", |scanner| scanner.extras.extend(scanner.slice().bytes()))]
        Line,
    }
    let text = format!("{}\n", "a".repeat(99)).repeat(20_000);
    let before = HELD.get();
    let mut document = Document::<Token>::new(text.as_str());
    assert!(HELD.get().wrapping_sub(before) < 12 * text.len());
    for at in [1_000_000, 0, 1_900_000, 0, 50, 1_999_000] {
        document.edit(at..at, "b");
        assert!(HELD.get().wrapping_sub(before) < 50 * text.len());
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_waiting_token_takes_no_room_for_the_modes() {
    #[derive(Lexer)]
    #[lexer(modes(One, Two))]
    enum Token {
        #[token("a", |scanner| (1..1 << 16).for_each(|_| scanner.emit(Token::A)))]
        A,
    }
    let mut scanner = Token::lexer("a");
    let (_, bytes) = held(|| scanner.next());
    assert!(bytes < 50 << 16 && scanner.count() == (1 << 16) - 1, "{bytes} bytes");
}

#[cfg(feature = "alloc")]
#[test]
fn a_guard_takes_up_to_64_kb() {
    let text = "/* ".repeat(100_000);
    let mut scanner = crate::grammars::c::Token::lexer(&text);
    let (_, bytes) = held(|| scanner.by_ref().count());
    assert!((1..66 << 10).contains(&bytes), "{bytes} bytes");
}
