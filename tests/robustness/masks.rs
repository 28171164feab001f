//! When masks are used. `tests/differential` checks what they find.

use maxmunch::__private::Strategy;
use maxmunch::{Lexer, Tokenize};

use crate::grammars::{json, sql};

#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(kind = Self, skip r"\s+", skip r"/\*[^*]*\*/")]
enum Token {
    #[regex(r"\p{L}+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("<=")]
    AtMost,
    #[regex("'[^'\n]*'")]
    Text,
    #[token("#", |scanner| scanner.bump(scanner.upcoming(3).len()))]
    Escape,
}

/// Short tokens in no order, all of them easy.
fn irregular(len: usize) -> String {
    let pieces = ["i ", "name ", "on ", "7 ", "120 ", "(", ")", "<= ", "'é b'", "z\n"];
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < len {
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

/// On each kernel, the share of the tokens that came from masks.
fn shares<'s, T: Tokenize<'s, Source = str, Extras: Default>>(text: &'s str) -> Vec<f64> {
    let share = |(_, mut strategy): (&str, Strategy)| {
        let (tokens, _) = strategy.scan(&mut T::lexer(text));
        strategy.easy as f64 / tokens.len() as f64
    };
    Strategy::on_each_kernel(false).map(share).collect()
}

/// The other tests loop over the kernels, and so would pass if there were none.
#[test]
fn a_list_takes_masks_exactly_where_there_is_a_byte_shuffle() {
    #[cfg(target_arch = "x86_64")]
    let has_shuffle =
        is_x86_feature_detected!("ssse3") && cfg!(any(feature = "std", target_feature = "ssse3"));
    #[cfg(not(target_arch = "x86_64"))]
    let has_shuffle = cfg!(all(target_arch = "aarch64", target_endian = "little"));
    let is_left_out = cfg!(any(feature = "forbid_unsafe", maxmunch_max_kernel = "portable"));
    let expected = has_shuffle && !is_left_out;

    let mut strategy = Strategy::default();
    strategy.scan(&mut Token::lexer(&irregular(3_000)));
    assert_eq!(
        (strategy.easy > 0, Strategy::on_each_kernel(false).count() > 0),
        (expected, expected)
    );
}

#[test]
fn data_with_few_names_and_some_hard_tokens_is_listed_directly() {
    let rows = "(2114, N'When', 175, 1, 1, N'Page', 373394, 12198930, 0.99),\n".repeat(100);
    let mut all = shares::<sql::Token>(&rows);
    all.extend(shares::<json::Token>(&r#"{"a": [1, 2.5]} "#.repeat(500)));
    assert!(all.iter().all(|&share| share < 0.15), "{all:?}");
}

#[test]
fn files_of_every_size_go_through_masks_unless_they_are_short_and_have_no_keywords() {
    for len in [80, 400, 3_000, 300_000] {
        let with = shares::<sql::Token>(&irregular(len));
        assert!(with.iter().all(|&share| share > 0.9), "{with:?}");
        let without = shares::<Token>(&irregular(len));
        assert!(without.iter().all(|&share| (share > 0.9) == (len > 400)), "{without:?}");
    }
}

#[test]
fn modes_conditions_callbacks_and_blanks_as_tokens_go_through_masks() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, modes(Outer, Inner), utf8 = false)]
    #[rustfmt::skip]
    enum Mixed {
        #[regex(" +", mode = _)] #[lexer(trivia)] Blank,
        #[regex(r"\r?\n", mode = _)] Break,
        #[regex("[a-z][a-z-]*", mode = _)] Name,
        #[token("if", not_after(Dot))] If,
        #[regex("[$][a-z]+", |scanner| scanner.slice().len(), mode = _)] Variable(usize),
        #[regex("[0-9]+", mode = _)] Number(u8),
        #[token(".", mode = _)] Dot,
        #[token("<", push = Inner)] Open,
        #[token(">", mode = Inner, pop)] Close,
    }
    let text = "if a-b. if $x 12\r\n<in  $y.z 3 4\n> ".repeat(100);
    let expected: Vec<_> =
        Mixed::lexer(text.as_bytes()).spanned().map(|(item, span)| (item.unwrap(), span)).collect();
    for (name, mut strategy) in Strategy::on_each_kernel(true) {
        let (tokens, _) = strategy.scan(&mut Mixed::lexer(text.as_bytes()));
        assert!(strategy.easy > tokens.len() * 9 / 10, "{name}: {}", strategy.easy);
        assert!(tokens.into_iter().eq(expected.iter().cloned()), "{name}");
    }
}

mod ours {
    pub use maxmunch::skip;
}

mod theirs {
    pub fn skip<'s, T: maxmunch::Lexer<'s, Extras = usize>>(
        scanner: &mut maxmunch::Scanner<'s, T>,
    ) {
        scanner.extras += 1;
    }
}

#[test]
fn masks_drop_what_our_skip_matches_and_call_any_other() {
    macro_rules! words {
        ($name:ident, $module:ident) => {
            #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
            #[lexer(kind = Self, extras = usize)]
            enum $name {
                #[regex(r"\p{L}+")]
                Word,
                #[regex(" +", $module::skip)]
                Space,
            }
        };
    }
    words!(Ours, ours);
    words!(Theirs, theirs);

    let text = "so do i ".repeat(2_000);
    for (name, mut strategy) in Strategy::on_each_kernel(false) {
        assert_eq!(strategy.scan(&mut Ours::lexer(&text)).0.kinds(), [Ours::Word; 6_000]);
        assert!(strategy.easy > 5_000, "{name}: {}", strategy.easy);
        let mut scanner = Theirs::lexer(&text);
        assert_eq!((strategy.scan(&mut scanner).0.len(), scanner.extras), (12_000, 6_000));
    }
}

#[test]
fn masks_rest_while_most_tokens_are_hard_and_then_return() {
    let hard = "я #abc ".repeat(10_000);
    assert!(shares::<Token>(&hard).iter().all(|&share| share < 0.05));
    let shares = shares::<Token>(&(hard + &irregular(1_000_000)));
    assert!(shares.iter().all(|&share| share > 0.8), "{shares:?}");
}

#[test]
fn full_windows_agree_with_the_direct_scanner() {
    let pieces = [
        "select",
        " ",
        "x1",
        "'",
        "''",
        "/*",
        "*/",
        "\n",
        "--",
        "é",
        "1.",
        "e",
        "ſ",
        ",",
        "(",
        &"z".repeat(3000),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = "(".repeat(40_000);
    while text.len() < 300_000 {
        let choices = pieces.len() - usize::from(rng.usize(..50) > 0);
        text += pieces[rng.usize(..choices)];
    }
    let expected: Vec<_> = sql::Token::lexer(&text)
        .spanned()
        .filter_map(|(item, span)| Some((item.ok()?, span)))
        .collect();
    for (name, mut strategy) in Strategy::on_each_kernel(true) {
        let (tokens, _) = strategy.scan(&mut sql::Token::lexer(&text));
        assert!(tokens.into_iter().eq(expected.iter().cloned()), "{name}");
        assert!(strategy.easy > 40_000, "{name}");
    }
}

#[test]
fn operators_are_easy_where_keywords_ignore_case() {
    let text = "Select a FROM b WHERE c = 1 AND d > 2 OR e <> f - 3 ".repeat(50);
    assert!(shares::<sql::Token>(&text).iter().all(|&share| share > 0.99));
}
