//! Grammars of extreme shapes build, and lex as the run-time API does. `tests/expansion` holds the
//! bound on how deep their code nests.

use lexer_core::{Grammar, Rule};
use maxmunch::{Lexer, Span};

/// Lexes each input, and each with its last characters cut off, by both.
macro_rules! check {
    ($pattern:literal, $($input:expr),+) => {{
        #[derive(Lexer)]
        enum Token {
            #[regex($pattern)]
            Match,
        }
        let automaton = Grammar::new().rule(Rule::regex("Match", $pattern)).build().unwrap();
        for whole in [$($input),+] {
            assert!(matches!(Token::lexer(&whole).next(), Some(Ok(Token::Match))));
            for input in whole.char_indices().rev().take(3).map(|(end, _)| &whole[..end]).chain([&*whole]) {
                let input: String = format!("{input}?{input}");
                let found: Vec<(bool, Span)> =
                    Token::lexer(&input).spanned().map(|(item, span)| (item.is_ok(), span)).collect();
                let meant: Vec<(bool, Span)> =
                    automaton.scan(&input).map(|token| (token.name.is_some(), token.span)).collect();
                assert_eq!(found, meant, "{}", $pattern);
            }
        }
    }};
}

#[test]
fn long_chains() {
    check!("[0-9a-f]{512}", "0f".repeat(256), "a".repeat(1100));
    check!("[a-c]{3,90}x?", "abc".to_owned(), "b".repeat(50) + "x", "c".repeat(200));
}

#[test]
fn states_with_several_ways_in() {
    check!(r"\d{120}", "1٣".repeat(60), "7".repeat(250));
    check!("(a+b+){60}", "ab".repeat(60), "aabbb".repeat(61));
}

#[test]
fn loops_within_loops() {
    check!(
        "<(a(b(c(d(e(f(g(h(i(j(k(l(m(n(o(p(q(r(s(t(u(v(w(x(y(z(A(B(C(D(E(F(G(H(I(J(K(L(M(N\
         >)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*\
         >)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*>)*",
        "<ab>b>>a>".to_owned(),
        "<abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN".to_owned() + &">".repeat(40)
    );
}
