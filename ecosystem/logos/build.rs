//! Writes seeded random grammars that logos accepts, each derived once by either crate.
//! `MAXMUNCH_GRAMMARS` and `MAXMUNCH_SEED` choose how many, and which.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, panic};

use fastrand::Rng;

/// Several share their first bytes in UTF-8, which decides how wide an error is.
const LETTERS: [&str; 13] = ["a", "a", "b", "b", "c", "k", "A", "0", " ", "é", "€", "😀", "\n"];
const CLASSES: [&str; 10] =
    ["[ab]", "[a-c]", "[a-z0-9]", "[^a]", "[^ b\\n]", "[à-ï]", "[bé€]", ".", "\\s", "[[:upper:]]"];
const REPEATS: [&str; 10] = ["+", "+", "*", "?", "{2}", "{1,3}", "{2,}", "+?", "*?", "??"];
const ASSERTIONS: [&str; 4] = ["$", "(?m:$)", "(?-u:\\b)", "(?-u:\\B)"];
const CALLBACKS: [&str; 5] = [
    "logos::skip",
    "|lexer| lexer.span().len() % 2 == 0",
    "|lexer| { lexer.extras += 1; lexer.bump(lexer.remainder().read::<u8>(0).is_some_and(|byte| byte == b'a').into()) }",
    "|lexer| if lexer.span().start % 2 == 0 { Filter::Skip } else { Filter::Emit(()) }",
    "|lexer| { lexer.extras += lexer.span().len(); Skip }",
];

struct Grammar {
    random: Rng,
    is_bytes: bool,
    asserts: bool,
    subpatterns: usize,
}

impl Grammar {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.random.usize(..choices.len())].to_owned()
    }

    fn chance(&mut self, one_in: usize) -> bool {
        self.random.usize(..one_in) == 0
    }

    fn text(&mut self, longest: usize) -> String {
        (0..self.random.usize(1..=longest)).map(|_| self.pick(&LETTERS)).collect()
    }

    fn pattern(&mut self, depth: usize) -> String {
        match self.random.usize(..if depth == 0 { 4 } else { 12 }) {
            0 if self.subpatterns > 0 => format!("(?&s{})", self.random.usize(..self.subpatterns)),
            1 if self.is_bytes && self.chance(2) => self.pick(&["(?-u:\\xFF)", "(?-u:[^ab])"]),
            0 | 1 => self.text(2),
            2 | 3 => self.pick(&CLASSES),
            4..=6 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            7 => format!("({}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            8 => {
                format!("(?{}:{})", self.pick(&["i", "s", "x", "U", "-i"]), self.pattern(depth - 1))
            }
            _ => format!("(?:{}){}", self.pattern(depth - 1), self.pick(&REPEATS)),
        }
    }

    /// The arguments of a rule, without a callback.
    fn arguments(&mut self, is_token: bool) -> String {
        let mut pattern = if is_token { self.text(4) } else { self.pattern(3) };
        if !is_token && self.asserts && self.chance(3) {
            pattern += &self.pick(&ASSERTIONS);
            pattern += &if self.chance(4) { self.pattern(0) } else { String::new() };
        }
        let mut arguments = format!("{pattern:?}");
        if self.chance(5) {
            write!(arguments, ", priority = {}", self.random.usize(..10)).unwrap();
        }
        if self.chance(6) {
            arguments += ", ignore(case)";
        }
        arguments + if is_token { "" } else { ", allow_greedy = true" }
    }

    fn declaration(&mut self) -> String {
        let mut text = format!("#[logos(extras = usize, utf8 = {})]\n", !self.is_bytes);
        if self.chance(3) {
            text += "#[logos(error(usize, |lexer| lexer.span().end))]\n";
        }
        while self.chance(3) {
            let pattern = self.pattern(2);
            writeln!(text, "#[logos(subpattern s{} = {pattern:?})]", self.subpatterns).unwrap();
            self.subpatterns += 1;
        }
        if self.chance(2) {
            let skip = if self.chance(2) { "\" +\"".to_owned() } else { self.arguments(false) };
            writeln!(text, "#[logos(skip({skip}))]").unwrap();
        }
        text += "pub enum Token<'s> {\n";
        let field = if self.is_bytes { "(&'s [u8])" } else { "(&'s str)" };
        for variant in 0..self.random.usize(2..8) {
            let has_field = self.chance(4);
            for _ in 0..1 + usize::from(self.chance(5)) {
                let is_token = self.chance(3);
                let mut arguments = self.arguments(is_token);
                if !has_field && self.chance(4) {
                    write!(arguments, ", callback = {}", self.pick(&CALLBACKS)).unwrap();
                }
                let name = if is_token { "token" } else { "regex" };
                writeln!(text, "    #[{name}({arguments})]").unwrap();
            }
            writeln!(text, "    V{variant}{},", if has_field { field } else { "" }).unwrap();
        }
        text + &format!("    Unused{field},\n}}\n")
    }
}

fn logos_accepts(declaration: &str) -> bool {
    let expand = || logos_codegen::generate(declaration.parse().unwrap()).to_string();
    panic::catch_unwind(expand).is_ok_and(|code| !code.contains("compile_error"))
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn main() {
    let mut random = Rng::with_seed(setting("MAXMUNCH_SEED", 1));
    let (mut modules, mut cases) = (String::new(), String::new());
    for index in 0..setting("MAXMUNCH_GRAMMARS", 60) {
        let (is_bytes, asserts) = (index % 4 == 3, index % 5 == 4);
        let mut attempt =
            || Grammar { random: random.fork(), is_bytes, asserts, subpatterns: 0 }.declaration();
        let declaration =
            std::iter::repeat_with(&mut attempt).find(|text| logos_accepts(text)).unwrap();
        for side in ["logos", "ours"] {
            writeln!(
                modules,
                "mod {side}{index} {{ use ::{side} as logos; use logos::{{Filter, Skip, Source}};\n\
                 #[derive(logos::Logos, Clone, Debug)]\n{declaration} runner!({is_bytes}); }}"
            )
            .unwrap();
        }
        writeln!(
            cases,
            "Case {{ declaration: {declaration:?}, is_bytes: {is_bytes}, asserts: {asserts}, \
             logos: logos{index}::run, ours: ours{index}::run }},"
        )
        .unwrap();
    }
    let file = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("cases.rs");
    fs::write(file, format!("{modules}pub const CASES: &[Case] = &[{cases}];")).unwrap();
}
