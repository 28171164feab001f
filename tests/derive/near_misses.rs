//! Pieces that look like easy tokens and are not. Random grammars meet some of these too seldom.

use maxmunch::__private::Strategy;
use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Self, skip " +#?", ties = first)]
#[rustfmt::skip]
enum Token {
    #[regex("(?i-u)if|select|insert|delete")] AnyCase,
    #[token("do")] OneCase,
    #[regex("(?i-u)abcdefghij")] Long,
    #[token("if,")] #[token("IF;")] #[token("xy,")] GoesOn,
    #[regex("[a-zA-Z]+")] Name,
    #[token("(", followed_by = "(?s:.)")] NotLast,
    #[regex("[(#,;]")] Sign,
    #[regex("'[ -&(-~]+'")] Ascii,
}

#[test]
fn each_kernel_lists_what_the_scanner_finds() {
    let words = ["if", "IF", "do", "DO", "Do", "abcdefghij", "abcdefghiz", "xy"];
    let pieces = [&words[..], &[" ", "#", ",", ";", "(", "''", "'a'", "'é'", ""]].concat();
    for (name, strategy) in Strategy::on_each_kernel(true) {
        let mut easy = 0;
        for number in 0..pieces.len().pow(3) {
            let piece = |place: u32| pieces[number / pieces.len().pow(place) % pieces.len()];
            let (text, mut strategy) = ([piece(0), piece(1), piece(2)].concat(), strategy);
            let expected = Token::lexer(&text).spanned();
            let expected = expected.filter_map(|(item, span)| Some((item.ok()?, span)));
            assert!(
                strategy.scan(&mut Token::lexer(&text)).0.into_iter().eq(expected),
                "{name}: {text}"
            );
            easy += strategy.easy;
        }
        assert!(easy > 3_000, "{name}: {easy}");
    }
}
