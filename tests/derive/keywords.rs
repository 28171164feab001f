use std::fmt::Debug;

#[cfg(not(feature = "alloc"))]
use maxmunch::Lexer as Subject;
#[cfg(feature = "alloc")]
use maxmunch::Tokenize as Subject;
use maxmunch::{LexError, Lexer};

use crate::{items, show};

#[test]
fn long_keywords_may_share_a_prefix() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("__builtin_atomic_load")]
        Load,
        #[token("__builtin_atomic_store")]
        Store,
        #[token("__builtin_atomic_swap")]
        Swap,
        #[regex("[a-z_]+")]
        Name,
    }
    let text = "__builtin_atomic_swap __builtin_atomic_load __builtin_atomic_store __builtin_atomic_stor a";
    assert_eq!(
        show(Token::lexer(text)),
        "Swap@0..21 Load@22..43 Store@44..66 Name@67..88 Name@89..90"
    );
}

/// Defines a lexer of keywords and names, and the list of its keywords.
macro_rules! keywords {
    ($($variant:ident $text:literal $($flag:ident)?,)*) => {
        #[derive(Lexer, Debug, Clone, Copy, PartialEq)]
        #[lexer(kind = Self, skip " ")]
        enum Token {
            $(#[token($text $(, ignore($flag))?)] $variant,)*
            #[regex(r"[A-Za-z0-9_@\x00é]+", priority = 0)]
            Name,
        }
        const KEYWORDS: &[(&str, Token, bool)] =
            &[$(($text, Token::$variant, !stringify!($($flag)?).is_empty()),)*];
    };
}

/// Lexes each keyword and its near misses: alone, at the end of the input, and by every kernel.
fn check<T>(keywords: &[(&str, T, bool)], name: T)
where
    T: for<'s> Subject<'s, Source = str, Extras = (), Error = LexError> + Copy + Debug + PartialEq,
{
    let mut words: Vec<String> = Vec::new();
    for &(text, ..) in keywords {
        words.extend([
            text.to_owned(),
            text.to_ascii_uppercase(),
            format!("{text}\0"),
            format!("{text}x"),
        ]);
        // The length is the same in its low byte.
        words.push(text.to_owned() + &"\0".repeat(256));
        for (index, letter) in text.char_indices() {
            let (before, after) = (&text[..index], &text[index + letter.len_utf8()..]);
            words.push(format!("{before}{letter}"));
            words.push(format!("{before}9{after}"));
            words.push(format!("{before}{}{after}", letter.to_ascii_uppercase()));
        }
    }
    let kind = |word: &String| {
        let is_word = |&&(text, _, any_case): &&(&str, T, bool)| {
            text == word || (any_case && text.eq_ignore_ascii_case(word))
        };
        Ok(keywords.iter().find(is_word).map_or(name, |keyword| keyword.1))
    };
    for word in &words {
        assert_eq!(items::<T>(word), [kind(word)], "{word:?}");
        assert_eq!(items::<T>(&format!("        {word}")), [kind(word)], "{word:?}");
    }
    let (text, expected): (String, Vec<_>) = (words.join(" "), words.iter().map(kind).collect());
    assert_eq!(items::<T>(&text), expected);
    #[cfg(feature = "alloc")]
    for (name, mut strategy) in maxmunch::__private::Strategy::on_each_kernel(true) {
        let (tokens, _) = strategy.scan(&mut T::lexer(&text));
        assert_eq!(
            tokens.into_iter().map(|pair| Ok(pair.0)).collect::<Vec<_>>(),
            expected,
            "{name}"
        );
        // Of a long keyword a key has only the start, so its near misses are hard too.
        let short = words
            .iter()
            .filter(|word| word.len() <= 8 && word.bytes().all(|b| b.is_ascii_alphanumeric()));
        assert!(strategy.easy >= short.count() * 9 / 10, "{name}");
    }
}

#[test]
fn keywords_of_every_length_are_told_from_their_near_misses() {
    keywords! {
        One "a",
        Nul "a\0",
        Digit "1st",
        Accent "été",
        Seven "default",
        Eight "defaults",
        Nine "defaulted",
        Fifteen "default_default",
        Sixteen "default_defaults",
        Left "default_left_of_the_middle",
        Lift "default_lift_of_the_middle",
    }
    check(KEYWORDS, Token::Name);
}

#[test]
fn only_some_keywords_may_ignore_case() {
    keywords! {
        From "from" ascii_case,
        At "@to" ascii_case,
        Lower "self",
        Upper "Self",
        Date "current_date" ascii_case,
        Time "current_time",
        Zone "CURRENT_zone",
        Stamp "current_timestamp_in_utc" ascii_case,
    }
    check(KEYWORDS, Token::Name);
}

#[test]
fn many_keywords_share_a_displaced_table() {
    keywords! {
        Ba "ba", Ben "ben", Bito "bito", Boven "boven",
        Bumber "bumber", Baution "baution", Bel "bel", Bim "bim",
        Ca "ca", Cen "cen", Cito "cito", Coven "coven",
        Cumber "cumber", Caution "caution", Cel "cel", Cim "cim",
        Da "da", Den "den", Dito "dito", Doven "doven",
        Dumber "dumber", Daution "daution", Del "del", Dim "dim",
        Fa "fa", Fen "fen", Fito "fito", Foven "foven",
        Fumber "fumber", Faution "faution", Fel "fel", Fim "fim",
        Ga "ga", Gen "gen", Gito "gito", Goven "goven",
        Gumber "gumber", Gaution "gaution", Gel "gel", Gim "gim",
        Ha "ha", Hen "hen", Hito "hito", Hoven "hoven",
        Humber "humber", Haution "haution", Hel "hel", Him "him",
        Ja "ja", Jen "jen", Jito "jito", Joven "joven",
        Jumber "jumber", Jaution "jaution", Jel "jel", Jim "jim",
        La "la", Len "len", Lito "lito", Loven "loven",
        Lumber "lumber", Laution "laution", Lel "lel", Lim "lim",
        Ma "ma", Men "men", Mito "mito", Moven "moven",
        Mumber "mumber", Maution "maution", Mel "mel", Mim "mim",
        Na "na", Nen "nen", Nito "nito", Noven "noven",
        Number "number", Naution "naution", Nel "nel", Nim "nim",
    }
    check(KEYWORDS, Token::Name);
}
