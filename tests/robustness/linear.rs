use maxmunch::__private::extra_steps;
use maxmunch::{Lexer, Scanner, Streamable};

use crate::grammars::c;

/// Checks that ten times the input takes about ten times the steps, and gives `items` a repeat.
#[track_caller]
fn check<T: for<'s> Lexer<'s, Source = str, Extras = ()> + Streamable<State = ()>>(
    unit: &str,
    end: &str,
    items: usize,
) {
    let steps = |repeats: usize| {
        let text = unit.repeat(repeats) + end;
        let mut scanner = T::lexer(&text);
        let found = scanner.by_ref().count();
        assert!(found.abs_diff(items * repeats) <= end.len(), "{found} items");
        assert!(
            extra_steps(&scanner) < 200 * text.len() as u64,
            "{} steps for {} bytes",
            extra_steps(&scanner),
            text.len()
        );
        #[cfg(feature = "std")]
        check_pieces::<T>(&text, found);
        extra_steps(&scanner)
    };
    let (small, large) = (steps(3_000), steps(30_000));
    assert!(small > 0 && large < 11 * small, "{small} steps, then {large}");
}

/// Checks that a stream, and a feed that gets a few bytes at a time, take few steps too.
#[cfg(feature = "std")]
fn check_pieces<T: Streamable<State = ()>>(text: &str, items: usize) {
    let mut stream = maxmunch::Stream::<T, _, (), _>::new(text.as_bytes(), (), |_| ()).lookahead(1);
    let (mut feed, mut fed) = (maxmunch::Feed::<T>::new(()).lookahead(1), 0);
    for piece in text.as_bytes().chunks(7).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        fed += std::iter::from_fn(|| feed.next_token().map(drop)).count();
    }
    assert_eq!((stream.by_ref().count(), fed), (items, items));
    for steps in [stream.__extra_steps(), feed.__extra_steps()] {
        assert!((1..200 * text.len() as u64).contains(&steps), "{steps} steps");
    }
}

#[cfg(feature = "std")]
#[test]
fn a_run_of_blanks_that_are_skipped_one_by_one() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Token {
        #[token("k")]
        One,
    }
    check_pieces::<Token>(&(" ".repeat(50_000) + "k"), 1);
}

#[cfg(feature = "std")]
#[test]
fn a_run_of_skips_that_may_be_wide_characters() {
    #[derive(Lexer)]
    #[lexer(skip r"\P{L}")]
    enum Token {
        #[regex(r"\p{L}+")]
        Word,
    }
    for (gap, end) in [(" ", "k"), (" ", "é"), (" ", "—k"), ("— ", "k")] {
        let text = gap.repeat(100_000) + end;
        check_pieces::<Token>(&text, 1);
        let mut scanner = Token::lexer(&text);
        assert_eq!(scanner.by_ref().count(), 1);
        assert!(extra_steps(&scanner) < 200 * text.len() as u64);
    }
}

#[test]
fn a_token_that_is_a_prefix_of_a_loop() {
    #[derive(Lexer)]
    enum Token {
        #[token("k")]
        One,
        #[regex("k+z")]
        Run,
    }
    check::<Token>("k", "", 1);
}

#[test]
fn comments_that_never_close() {
    check::<c::Token>("/* ", "", 2);
    check::<c::Token>("/* é ", "", 3);
}

#[test]
fn errors_after_a_long_read() {
    #[derive(Lexer)]
    enum Token {
        #[regex("<[^>]*>")]
        Tag,
    }
    check::<Token>("<", "", 1);
}

#[test]
fn rules_that_fail_in_several_interleaved_states() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[ab]")]
        One,
        #[regex("([ab]{2})+x")]
        Twos,
        #[regex("([ab]{3})+y")]
        Threes,
        #[regex("(ba)+z")]
        Pairs,
    }
    check::<Token>("a", "", 1);
    check::<Token>("ab", "", 2);
}

#[test]
fn long_lookaheads_that_hold_or_fail() {
    #[derive(Lexer)]
    enum Token {
        #[token("a", followed_by = "(aa)*b")]
        Even,
        #[token("a", not_followed_by = "(aa)*b")]
        Odd,
        #[token("aaa", followed_by = "a*c")]
        Three,
    }
    check::<Token>("a", "b", 1);
    check::<Token>("a", "", 1);
}

#[test]
fn a_lookahead_tried_at_every_step_of_a_failing_loop() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        One,
        #[regex("aa+", followed_by = "a*z")]
        Run,
    }
    check::<Token>("a", "", 1);
}

#[test]
fn failures_are_remembered_across_modes_and_bumps() {
    #[derive(Lexer)]
    #[lexer(modes(A, B), recover = prefix)]
    enum Token {
        #[token("k", goto = B)]
        #[token("k", mode = B, goto = A, |scanner| scanner.bump(1))]
        One,
        #[regex("k+z", mode(A, B))]
        Run,
    }
    check::<Token>("kkk", "", 2);
}

#[test]
fn scanning_each_token_twice_keeps_the_guard() {
    let text = "/* ".repeat(10_000);
    let rescans: [fn(&mut Scanner<'_, c::Token>); 2] = [
        |scanner| {
            scanner.peek();
            scanner.bump(0);
        },
        |scanner| {
            let end = scanner.span().end;
            scanner.nth(2);
            scanner.seek(end);
        },
    ];
    for rescan in rescans {
        let mut scanner = c::Token::lexer(&text);
        for token in [c::Token::Slash, c::Token::Star].into_iter().cycle().take(20_000) {
            rescan(&mut scanner);
            assert_eq!(scanner.next(), Some(Ok(token)));
        }
        assert!(extra_steps(&scanner) < 200 * text.len() as u64, "{} steps", extra_steps(&scanner));
    }
}

#[test]
fn captures_do_not_backtrack() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("(?<a>x*)(?<b>(x*)*)(?<c>x{3})y")]
        Split { a: &'s str, b: &'s str, c: &'s str },
    }
    let text = "x".repeat(200_000) + "y";
    let Some(Ok(Token::Split { a, b, c })) = Token::lexer(&text).next() else { panic!("no token") };
    assert_eq!([a.len(), b.len(), c.len()], [199_997, 0, 3]);
}

#[test]
fn one_unclosed_comment_costs_two_readings() {
    let text = "/* ".to_owned() + &"x = y; ".repeat(10_000);
    let mut scanner = c::Token::lexer(&text);
    assert_eq!(scanner.by_ref().count(), 40_002);
    // The direct scanner reads to the end in vain, and so does the exact one.
    assert!(extra_steps(&scanner) <= 2 * text.len() as u64);
}

#[test]
fn a_second_scan_of_hostile_input_is_linear_too() {
    #[derive(Lexer, Clone)]
    #[lexer(skip "\n")]
    enum Token {
        #[regex(r#""([^"\\\n]|\\.)*""#)]
        Text,
        #[token("\\")]
        Backslash,
    }
    let line = |repeats: usize| format!("\"{}\n", "\\\"".repeat(repeats));
    let text = line(30_000) + &line(20);
    for rewinds in [false, true] {
        let mut scanner = Token::lexer(&text);
        let start = scanner.checkpoint();
        for _ in 0..2 {
            assert_eq!(scanner.by_ref().count(), 60_042);
            if rewinds { scanner.rewind(&start) } else { scanner.seek(0) }
        }
        assert!(extra_steps(&scanner) < 200 * text.len() as u64, "{} steps", extra_steps(&scanner));
    }
}

#[test]
fn ordinary_input_takes_no_extra_steps() {
    let text = "int f(void) { return 1.5e3 / x; } /* done */ // \"\n".repeat(4);
    let mut scanner = c::Token::lexer(&text);
    assert_eq!((scanner.by_ref().count(), extra_steps(&scanner)), (48, 0));
}

/// If each call started the match again, this would take 10^11 steps and never finish.
#[cfg(feature = "alloc")]
#[test]
fn setting_a_feed_to_its_own_mode_keeps_the_match_under_way() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text))]
    enum Token {
        #[regex("[a-z]+", mode = _)]
        Word,
    }
    let mut feed = Token::feed();
    for _ in 0..100_000 {
        feed.push(b"abcdefghijklmnopqrst");
        feed.set_mode(feed.mode());
        assert!(feed.next_token().is_none());
    }
    feed.finish();
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word);
    assert_eq!(feed.span(), 0..2_000_000);
}
