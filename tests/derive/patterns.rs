use maxmunch::Lexer;

use crate::show;

#[test]
fn a_lazy_rule_goes_on_until_its_lookahead_holds() {
    #[derive(Lexer, Debug)]
    enum Template {
        #[regex(".+?", followed_by = r"\{\{")]
        Text,
        #[token("{{")]
        Open,
    }
    assert_eq!(show(Template::lexer("abc{{")), "Text@0..3 Open@3..5");
    assert_eq!(show(Template::lexer("a{b{{c")), "Text@0..3 Open@3..5 !NoMatch@5..6");

    #[derive(Lexer, Debug)]
    enum Syllable {
        #[regex("[a-z]+?", not_followed_by = "[aeiou]")]
        Part,
    }
    assert_eq!(show(Syllable::lexer("queue")), "Part@0..5");
    assert_eq!(show(Syllable::lexer("banana")), "Part@0..2 Part@2..4 Part@4..6");
}

#[test]
fn a_lazy_rule_whose_lookahead_never_holds_is_scanned_once() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("k+?", followed_by = "k*y")]
        Run,
    }
    assert_eq!(Token::lexer(&"k".repeat(100_000)).filter(Result::is_err).count(), 100_000);
    assert_eq!(Token::lexer(&("k".repeat(100_000) + "y")).flatten().count(), 100_000);
}

#[test]
fn laziness_is_read_as_written() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("k{1}?|km")]
        K,
    }
    assert_eq!(show(Token::lexer("km")), "K@0..1 !NoMatch@1..2");
}

#[test]
fn a_flag_turns_ascii_folding_off() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("(?-i:0x)[a-f]+", ignore(ascii_case))]
        Hex,
    }
    assert_eq!(show(Token::lexer("0xAB")), "Hex@0..4");
    assert!(Token::lexer("0XAB").all(|item| item.is_err()));
}

#[test]
fn an_escaped_high_byte_is_that_byte() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(b"\\\xFF")]
        High,
    }
    assert_eq!(show(Token::lexer(b"\xFF")), "High@0..1");
    assert!(Token::lexer(br"\xFF").all(|item| item.is_err()));
}

#[test]
fn negated_classes_leave_out_what_they_name() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"[^\x00-\u{D7FF}\u{E000}-\u{FFFF}]")]
        Astral,
        #[regex(r"-\p{sc!=Greek}")]
        NotGreek,
    }
    assert_eq!(show(Token::lexer("\u{E000}🦀-a")), "!NoMatch@0..3 Astral@3..7 NotGreek@7..9");
    assert!(Token::lexer("\u{D7FF}-α").all(|item| item.is_err()));
}
