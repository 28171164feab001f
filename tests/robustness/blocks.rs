//! When the block scanner is used. `tests/differential` checks what it finds.

use maxmunch::__private::Blocks;
use maxmunch::Lexer;

use crate::grammars::sql;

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

/// Short tokens in no order, many of them not ASCII, which suits blocks on every processor.
fn irregular(len: usize) -> String {
    let pieces = ["я ", "имя ", "да ", "7 ", "120 ", "(", ")", "<=", "'é b'", "ж\n", "語\n"];
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < len {
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

/// On each kernel, the share of the tokens that came from blocks, and of the bytes that they walked.
fn shares(text: &str) -> Vec<(f64, f64)> {
    let share = |(_, mut blocks): (&str, Blocks)| {
        let (tokens, _) = blocks.scan(&mut Token::lexer(text));
        (blocks.tokens as f64 / tokens.len() as f64, blocks.steps as f64 / text.len() as f64)
    };
    Blocks::on_each_kernel(None).map(share).collect()
}

/// The other tests loop over the kernels, and so would pass if there were none.
#[test]
fn a_list_takes_blocks_exactly_where_there_is_a_byte_shuffle() {
    #[cfg(target_arch = "x86_64")]
    let has_shuffle = is_x86_feature_detected!("ssse3")
        && is_x86_feature_detected!("popcnt")
        && !cfg!(maxmunch_max_kernel = "sse2");
    #[cfg(not(target_arch = "x86_64"))]
    let has_shuffle = cfg!(all(target_arch = "aarch64", target_endian = "little"));
    let is_left_out = cfg!(any(
        not(feature = "std"),
        feature = "forbid_unsafe",
        maxmunch_max_kernel = "portable"
    ));
    let expected = has_shuffle && !is_left_out;

    let mut blocks = Blocks::default();
    blocks.scan(&mut Token::lexer(&irregular(3_000)));
    assert_eq!((blocks.tokens > 0, Blocks::on_each_kernel(None).count() > 0), (expected, expected));
}

#[test]
fn dense_input_goes_through_blocks() {
    for len in [3_000, 300_000] {
        let shares = shares(&irregular(len));
        assert!(shares.iter().all(|share| share.0 > 0.9 && share.1 < 1.5), "{shares:?}");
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
fn blocks_drop_what_our_skip_matches_and_call_any_other() {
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

    let text = "да и я ".repeat(2_000);
    for (name, mut blocks) in Blocks::on_each_kernel(None) {
        assert_eq!(blocks.scan(&mut Ours::lexer(&text)).0.kinds(), [Ours::Word; 6_000]);
        assert!(blocks.tokens > 5_000, "{name}: {}", blocks.tokens);
        let mut scanner = Theirs::lexer(&text);
        assert_eq!((blocks.scan(&mut scanner).0.len(), scanner.extras), (12_000, 6_000));
    }
}

#[test]
fn long_runs_and_callbacks_that_bump_stay_direct() {
    for unit in [format!("/* {} */ x", "long ".repeat(200)), "#a b c ".to_owned()] {
        let shares = shares(&unit.repeat(1_000_000 / unit.len()));
        assert!(shares.iter().all(|share| share.1 < 0.15), "{shares:?}");
    }
}

#[test]
fn blocks_return_when_the_input_suits_them_again() {
    let shares = shares(&("#a b c ".repeat(10_000) + &irregular(1_000_000)));
    assert!(shares.iter().all(|share| share.0 > 0.8), "{shares:?}");
}

#[test]
fn a_token_that_outlasts_its_block_is_not_walked_again_and_again() {
    let text = format!("a b '{}' ", "c".repeat(5_000)).repeat(20) + &"/* ".repeat(10_000);
    for (name, mut blocks) in Blocks::on_each_kernel(Some(1_000)) {
        assert_eq!(blocks.scan(&mut Token::lexer(&text)).0.len(), 60);
        assert!(blocks.steps < 8 * text.len(), "{name}: {} steps", blocks.steps);
    }
}

#[test]
fn full_lanes_agree_with_the_direct_scanner() {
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
    for (name, mut blocks) in Blocks::on_each_kernel(Some(usize::MAX)) {
        let (tokens, _) = blocks.scan(&mut sql::Token::lexer(&text));
        assert!(tokens.into_iter().eq(expected.iter().cloned()), "{name}");
        assert!(blocks.tokens > 40_000, "{name}");
    }
}
