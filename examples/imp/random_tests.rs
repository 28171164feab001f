//! Programs drawn from IMP's grammar lex back to the tokens they were made from, and parse.

use fastrand::Rng;
use maxmunch::Lexer;

use crate::parse;
use crate::token::Token::{self, *};

#[test]
fn random_programs_lex_back_and_parse() {
    for seed in 0..500 {
        let mut program =
            Program { rng: Rng::with_seed(seed), text: String::new(), tokens: vec![] };
        program.command(6);
        let lexed: Vec<_> = Token::lexer(&program.text).spanned().collect();
        let made: Vec<_> =
            program.tokens.into_iter().map(|(token, span)| (Ok(token), span)).collect();
        assert_eq!(lexed, made, "seed {seed}: {:?}", program.text);
        assert_eq!(parse(&program.text).err(), None, "seed {seed}: {:?}", program.text);
    }
}

#[test]
fn a_damaged_program_has_its_errors_in_order_and_none_before_the_damage() {
    let mut broken = 0;
    for seed in 0..500 {
        let mut program =
            Program { rng: Rng::with_seed(seed), text: String::new(), tokens: vec![] };
        program.command(6);
        let place = program.rng.usize(..program.tokens.len());
        let other = program.pick(&[" ", " ( ", " ) ", " ; ", " do ", " x ", " = ", " ? "]);
        program.text.replace_range(program.tokens[place].1.clone(), other);
        let Err(errors) = parse(&program.text) else { continue };
        let sound = place.checked_sub(1).map_or(0, |last| program.tokens[last].1.end);
        let starts = errors.iter().map(|error| error.span().start);
        assert!([sound].into_iter().chain(starts).is_sorted(), "{:?}: {errors:?}", program.text);
        broken += 1;
    }
    assert!(broken > 400, "{broken}");
}

struct Program {
    rng: Rng,
    text: String,
    tokens: Vec<(Token<'static>, maxmunch::Span)>,
}

impl Program {
    fn command(&mut self, depth: u32) -> &mut Self {
        let inner = depth.saturating_sub(1);
        match self.production(depth, 6) {
            0 => self.put(Skip, "skip"),
            1 => self.name().put(Assign, ":=").number(depth),
            2 => {
                self.put(LParen, "(").command(inner).put(Semi, ";").command(inner).put(RParen, ")")
            }
            3 => self.put(While, "while").condition(inner).put(Do, "do").command(inner),
            4 => self.put(LParen, "(").command(inner).put(RParen, ")"),
            _ => {
                self.put(If, "if").condition(inner);
                self.put(Then, "then").command(inner).put(Else, "else").command(inner)
            }
        }
    }

    fn condition(&mut self, depth: u32) -> &mut Self {
        let inner = depth.saturating_sub(1);
        match self.production(depth, 8) {
            0 => self.put(True, "true"),
            1 => self.put(False, "false"),
            2 => self.number(inner).put(Eq, "=").number(inner),
            3 => self.number(inner).put(Leq, "<=").number(inner),
            4 => self.number(inner).put(Leq, "≤").number(inner),
            5 => self.put(Not, "not").condition(inner),
            6 => self.put(LParen, "(").condition(inner).put(RParen, ")"),
            _ => self.condition(inner).put(And, "and").condition(inner),
        }
    }

    fn number(&mut self, depth: u32) -> &mut Self {
        let inner = depth.saturating_sub(1);
        match self.production(depth, 6) {
            0 => self.name(),
            1 => {
                // The shift makes short numbers as likely as long ones.
                let value = self.rng.i64(..) >> self.rng.u32(..64);
                self.put(Num(value), &value.to_string())
            }
            2 => self.number(inner).put(Plus, "+").number(inner),
            3 => self.number(inner).put(Minus, "-").number(inner),
            4 => self.number(inner).put(Times, "*").number(inner),
            _ => self.put(LParen, "(").number(inner).put(RParen, ")"),
        }
    }

    fn name(&mut self) -> &mut Self {
        let name = self.pick(&["x", "Y2", "i", "iff", "If", "do0", "whil", "nota", "skipskip"]);
        self.put(Id(name), name)
    }

    /// The first two productions of each nonterminal end the recursion.
    fn production(&mut self, depth: u32, count: u32) -> u32 {
        self.rng.u32(..if depth == 0 { 2 } else { count })
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// Leaves no gap half of the time, unless the tokens would run together.
    fn put(&mut self, token: Token<'static>, lexeme: &str) -> &mut Self {
        let would_join = self.text.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '-')
            && lexeme.starts_with(|c: char| c.is_ascii_alphanumeric());
        if would_join || self.rng.bool() {
            let gap = self.pick(&[" ", "  ", "\t", "\n", "\r\n", "\r", "// if 007 é\n", "//\r"]);
            self.text += gap;
        }
        self.tokens.push((token, self.text.len()..self.text.len() + lexeme.len()));
        self.text += lexeme;
        self
    }
}
