//! Random grammars that look like languages, and text full of near misses for them. Other random
//! grammars seldom have tokens that masks can find.

use fastrand::Rng;

use super::{Kind, RuleSpec, Spec, keywords};

/// For each sort of rule, the chance in eight that a grammar has it, and patterns to choose from.
const SORTS: &[(u8, &[&str])] = &[
    (
        8,
        &[
            r"[a-zA-Z_][a-zA-Z0-9_]*",
            r"[a-z][a-z0-9-]*",
            r"\p{L}\w*",
            r"[a-z]+",
            r"[a-zA-Z0-9_@`]+",
            r"[a-z_]+[?!]?",
        ],
    ),
    (3, &[r"[$@][a-z]+", r"'[a-z]+", r"[A-Z][a-z]*", r"#[a-z0-9]*", r"[a-z]+:", r"[a-z]{9}"]),
    (
        7,
        &[
            r"[0-9]+",
            r"0|-?[1-9][0-9]*",
            r"[0-9][0-9a-z_]*",
            r"0[0-7]*|[1-9][0-9]*|0x[0-9a-f]+",
            r"[0-9]{1,3}",
        ],
    ),
    (4, &[r"[0-9]+\.[0-9]+", r"[0-9]*\.[0-9]+(e-?[0-9]+)?", r"[0-9]+(ms|s)"]),
    (
        6,
        &[
            r#""[^"]*""#,
            r#""([^"\\\n]|\\.)*""#,
            r#"[bk]?"([^"]|"")*""#,
            r#""[ !#-~]+""#,
            r#""[^"]*"?"#,
        ],
    ),
    (4, &[r"'[^']*'", r"'([^'\\]|\\.)'", r"`[^`]*`", r"'[^'\n]*'[a-z]*", r#""""[^"]*""""#]),
    (4, &[r"//[^\n]*", r"#[^\r\n]*", r"--[^\n]*\n", r"/\*([^*]|\*+[^*/])*\*+/"]),
    (2, &[r"[-+*/<=>]+", r"<[a-z]+>", r"/[a-z ]+/", r"\.+", r"\n *"]),
];

const BLANKS: &[&str] =
    &[r"[ \t\r\n]+", r"[ \t]+", r"[ \n]", r"\s+", r"[ ,\n]+", r"( |\\\n)+", r" +(#[a-z]*)?"];

const OPERATORS: &[&str] = &[
    "=", "==", "===", "=>", "-", "->", "--", "-=", "<", "<=", "<<=", "<-", ">", ">>", ".", "..",
    "...", "/", "*", "(", ")", "()", "[", "{", "]", "}", ",", ";", ";;", ":", "::", ":=", "@", "^",
    "~", "|", "\\", "\n", "\r\n",
];

/// Setting the case bit makes some of these alike, as `[` and `{`, or `@` and a backtick.
const FRAGMENTS: &[&str] = &[
    " ",
    " ",
    " ",
    " ",
    "  ",
    "\n",
    "\r\n",
    "\t",
    "a",
    "bk",
    "Sa",
    "k9",
    "_",
    "a-b",
    "é",
    "\u{a0}",
    "\0",
    "\x7f",
    "@",
    "`",
    "$",
    "#",
    "?",
    "0",
    "07",
    "12",
    "1.5",
    "0x1f",
    "3s",
    "1e-3",
    "\"",
    "\"\"",
    "\"a b\"",
    "\"é\"",
    "\"it's\"",
    "\"\\\"\"",
    "b\"s\"",
    "'",
    "''",
    "'a'",
    "'\"'",
    "`a`",
    "// it's \"\n",
    "/* ' */",
    "\\\n",
    "abksabksa",
];

impl Spec {
    pub(super) fn add_language(&mut self, rng: &mut Rng) {
        let pick = |rng: &mut Rng, choices: &[&str]| choices[rng.usize(..choices.len())].to_owned();
        let rule = |kind: Kind, pattern: String| RuleSpec { kind, pattern, ..RuleSpec::default() };
        let blanks: Kind = if rng.usize(..4) == 0 { Kind::Regex } else { Kind::Skip };
        self.rules.push(rule(blanks, pick(rng, BLANKS)));
        let (folding, mut words): (usize, Vec<String>) = (rng.usize(..4), keywords::family(rng));
        words.extend((0..rng.usize(..8)).map(|_| keywords::word(rng)));
        for word in words {
            let ignore_case: bool = folding == 0 || (folding == 1 && rng.bool());
            self.rules.push(RuleSpec { ignore_case, ..rule(Kind::Token, word) });
        }
        for _ in 0..rng.usize(5..25) {
            self.rules.push(rule(Kind::Token, pick(rng, OPERATORS)));
        }
        for &(chance, patterns) in SORTS.iter().rev() {
            let is_comment: bool = patterns[0].starts_with("//") && rng.bool();
            let kind: Kind = if is_comment { Kind::Skip } else { Kind::Regex };
            let mut made: RuleSpec = rule(kind, pick(rng, patterns));
            made.holds_lexeme = !is_comment && rng.bool();
            made.not_followed_by =
                (rng.usize(..12) == 0).then(|| pick(rng, &[r"\(", "[0-9]", "=="]));
            self.rules.extend((rng.u8(..8) < chance).then_some(made));
        }
        // A byte lexer has no Unicode classes.
        self.bytes &= !self.rules.iter().any(|rule| rule.pattern.contains(r"\p"));
    }
}

/// Some text of a language. A long run moves what follows to any place in a window.
pub(super) fn fragment(rng: &mut Rng) -> String {
    match rng.usize(..40) {
        0 => ["a", " ", "7", "=", "\n"][rng.usize(..5)].repeat(rng.usize(5..70)),
        1..8 => OPERATORS[rng.usize(..OPERATORS.len())].to_owned(),
        _ => FRAGMENTS[rng.usize(..FRAGMENTS.len())].to_owned(),
    }
}
