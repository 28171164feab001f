//! However a grammar is shaped, its code nests only so deep. rustc recurses over the nesting, and
//! crashes if its stack runs out. `tests/derive/shapes.rs` compiles and runs some of these.

use proc_macro2::{TokenStream, TokenTree};

/// As `docs/limits.md` states it.
const DEEPEST: usize = 128;

fn depth(tokens: TokenStream) -> usize {
    let inside = |tree: TokenTree| match tree {
        TokenTree::Group(group) => 1 + depth(group.stream()),
        _ => 0,
    };
    tokens.into_iter().map(inside).max().unwrap_or(0)
}

fn expand(patterns: &[String]) -> Result<String, String> {
    let variant = |(index, pattern): (usize, &String)| format!("#[regex({pattern:?})] V{index},");
    let variants: String = patterns.iter().enumerate().map(variant).collect();
    expansion::derive(&format!("enum Token {{ {variants} }}"))
}

#[track_caller]
fn check(patterns: &[String]) -> usize {
    let depth: usize = depth(expand(patterns).unwrap().parse().unwrap());
    assert!(depth <= DEEPEST, "{depth} deep");
    depth
}

fn letter(index: usize) -> char {
    char::from(b'a' + (index % 26) as u8)
}

#[test]
fn a_chain_is_flat() {
    for chain in ["[0-9a-f]{512}", "[0-9a-f]{49000}", "a{1,600}", "(ab?c){300}", "[a-z]{40}x{2000}"]
    {
        check(&[chain.to_owned()]);
    }
    assert_eq!(check(&["[0-9a-f]{64}".to_owned()]), check(&["[0-9a-f]{1000}".to_owned()]));
}

#[test]
fn states_with_several_ways_in_are_bounded() {
    for ladder in [r"\d{250}", "(?i)[sk]{1,700}", "(a|bc){400}", "(a+b+){200}", "[ab]*a[ab]{7}"] {
        check(&[ladder.to_owned()]);
    }
}

#[test]
fn a_wide_fan_is_bounded() {
    let spoke =
        |index: usize| format!("({}{}|{index:03}_)[.,]+", letter(index / 26), letter(index));
    check(&(0..110).map(spoke).collect::<Vec<String>>());
    let wide = |index: u32| format!("{}+", char::from_u32(0x4E00 + index).unwrap());
    check(&(0..600).map(wide).collect::<Vec<String>>());
}

#[test]
fn loops_within_loops_are_bounded() {
    let nested = |levels: usize| {
        let open: String = (0..levels).map(|level| format!("({}", letter(level))).collect();
        [format!("<{open}{}", ">)*".repeat(levels))]
    };
    check(&nested(82));
    assert!(expand(&nested(84)).unwrap_err().contains("nests deeper than the limit"));
}

#[test]
fn past_the_limit_of_states_there_is_an_error() {
    let error: String = expand(&["[0-9a-f]{50001}".to_owned()]).unwrap_err();
    assert!(error.contains("past the limit of 50000 DFA states"));
}
