//! Linear time for parsers that go back, and few steps for grammars with many states.

use maxmunch::__private::extra_steps;
use maxmunch::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Other), skip(" ", mode = _))]
enum Token {
    #[regex(r"(?s)/\*.*?\*/", mode = _)]
    Comment,
    #[regex("<[^>]*>", mode = _)]
    Tag,
    #[regex("[/*<]", mode = _)]
    Sign,
    #[regex("[a-z]+", mode = _)]
    Word,
    #[regex("<[^!]*!", mode = Other)]
    Shout,
}

/// Two rules that fail at the end of the input, from each of many places.
fn hostile(repeats: usize) -> String {
    format!("/* < {} ", "w".repeat(40)).repeat(repeats)
}

/// Checks that `detour`, taken at each token, leaves the tokens right and the steps few.
#[track_caller]
fn check(most_steps_a_byte: u64, detour: for<'s> fn(Scanner<'s, Token>) -> Scanner<'s, Token>) {
    for repeats in [400, 4_000] {
        let text = hostile(repeats);
        let mut scanner = Token::lexer(&text);
        let mut steps = 0;
        for token in [Token::Sign, Token::Sign, Token::Sign, Token::Word].repeat(repeats) {
            scanner = detour(scanner);
            assert_eq!(scanner.next(), Some(Ok(token)));
            steps = steps.max(extra_steps(&scanner));
        }
        assert!((1..most_steps_a_byte * text.len() as u64).contains(&steps), "{steps} steps");
    }
}

#[test]
fn a_seek_back_keeps_what_the_guard_knew() {
    check(100, |mut scanner| {
        let end = scanner.span().end;
        scanner.nth(3);
        scanner.seek(end);
        scanner
    });
}

#[test]
fn a_rewind_keeps_what_the_guard_knew() {
    check(100, |mut scanner| {
        let checkpoint = scanner.checkpoint();
        scanner.nth(3);
        scanner.rewind(&checkpoint);
        scanner
    });
}

#[test]
fn a_peek_that_a_change_of_mode_drops() {
    check(100, |mut scanner| {
        scanner.set_mode(TokenMode::Other);
        scanner.peek();
        scanner.set_mode(TokenMode::Code);
        scanner
    });
}

#[test]
fn restoring_a_clone_keeps_what_the_guard_knew() {
    check(100, |mut scanner| {
        let saved = scanner.clone();
        scanner.nth(3);
        saved
    });
}

#[cfg(feature = "alloc")]
#[test]
fn a_morph_and_back_keeps_what_the_guard_knew() {
    #[derive(Lexer)]
    enum Guest {
        #[regex("[^#]*#")]
        Line,
    }
    check(100, |scanner| {
        let end = scanner.span().end;
        let mut guest = scanner.morph::<Guest>();
        assert!(guest.next().is_none_or(|item| item.is_err()));
        guest.seek(end);
        guest.morph()
    });
}

#[test]
fn going_far_back_costs_no_more_than_the_distance() {
    const AHEAD: usize = 1_000;
    let text = hostile(10_000);
    let mut scanner = Token::lexer(&text);
    loop {
        let checkpoint = scanner.checkpoint();
        scanner.nth(AHEAD);
        scanner.rewind(&checkpoint);
        if scanner.nth(AHEAD / 2).is_none() {
            break;
        }
    }
    let steps = extra_steps(&scanner);
    assert!((1..100 * text.len() as u64).contains(&steps), "{steps} steps");
}

/// The steps for each byte of a long run of one letter, where each letter is a token.
fn steps_a_byte<T: for<'s> Lexer<'s, Source = str, Extras = ()>>() -> u64 {
    let text = "a".repeat(20_000);
    let mut scanner = T::lexer(&text);
    assert_eq!(scanner.by_ref().flatten().count(), text.len());
    extra_steps(&scanner) / text.len() as u64
}

#[test]
fn a_long_count_before_a_loop_takes_a_step_for_each_state() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[A-Za-z0-9+/]{200,}=")]
        Base64,
        #[regex("[A-Za-z0-9]")]
        Letter,
    }
    assert!((200..3 * 200).contains(&steps_a_byte::<Token>()), "{}", steps_a_byte::<Token>());
}

#[test]
fn a_long_loop_takes_a_few_steps_for_each_state() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(a{50})+b")]
        Groups,
        #[token("a")]
        Letter,
    }
    // Without an allocator the guard is smaller, and learns more often.
    let most = if cfg!(feature = "alloc") { 8 } else { 16 };
    assert!((50..most * 50).contains(&steps_a_byte::<Token>()), "{}", steps_a_byte::<Token>());
}
