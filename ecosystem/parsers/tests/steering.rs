//! The two mistakes in steering a scanner of which docs/parsers.md warns.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, modes(Code, Text), skip("\n", |scanner| scanner.extras += 1, mode = _))]
enum Token {
    #[regex("[a-z]+", mode = _)]
    Word,
    #[token("<", push = Text)]
    Open,
}

#[test]
fn a_line_counts_twice_if_a_peeked_item_is_dropped() {
    for by_mode in [true, false] {
        let mut scanner = Token::lexer("ab\nc");
        scanner.next();
        scanner.peek();
        if by_mode {
            scanner.set_mode(TokenMode::Text);
        } else {
            scanner.give_back(1);
        }
        assert!(scanner.by_ref().all(|item| item == Ok(Token::Word)));
        assert_eq!(scanner.extras, 2);
    }
}

#[test]
fn a_seek_leaves_a_mode_saved_and_a_rewind_does_not() {
    let mut scanner = Token::lexer("<a");
    let start = scanner.checkpoint();
    scanner.next();
    scanner.seek(0);
    assert_eq!((scanner.mode(), scanner.mode_opened_at()), (TokenMode::Text, Some(0)));
    scanner.rewind(&start);
    assert_eq!((scanner.mode(), scanner.mode_opened_at()), (TokenMode::Code, None));
}
