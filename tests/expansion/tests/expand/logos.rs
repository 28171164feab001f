//! Random attributes of logos, sound and damaged. The derive never panics, and rustc can parse all
//! that it gives, so a mistake is never followed by an error about the derive's own tokens.

use std::path::Path;
use std::process::Command;
use std::{env, fs, panic};

use fastrand::Rng;

use crate::grammars::seeds;

// The words of these are apart, so that `damaged` can change one.
const OPTIONS: &[&str] = &[
    r#"skip "\t+""#,
    r#"skip ( "-" , |lex| lex . extras += 1 ; )"#,
    r#"skip ( "_" , priority = 9 , callback = logos :: skip )"#,
    r#"subpattern digit = "[0-9]""#,
    "extras = Vec < & 's str >",
    "error = [ u8 ; 2 ]",
    "extras = [ u8 ; if true { 1 } else { 2 } ]",
    "error ( String , |lex| lex . slice ( ) )",
    "utf8 = false",
    "source = [ u8 ]",
    "lifetime = 'a",
    "lifetime = none",
    "type T = for < 'x > fn ( & 'x u8 , & str )",
    "type T = Box < dyn Any + 'static >",
    "crate = :: vendor :: logos",
];
const PATTERNS: &[&str] = &[
    r#""if""#,
    r#""[a-z]+""#,
    r#""[0-9]*""#,
    r#""é|ß""#,
    r#""<.*?>""#,
    r#""x(?&digit)""#,
    r#""=$""#,
    r#"b"\x7F""#,
    r#"r"\bk+""#,
];
const ARGUMENTS: &[&str] = &[
    "priority = 3",
    "ignore ( case )",
    "ignore ( ascii_case )",
    "allow_greedy = true",
    "logos :: skip",
    "callback = parse :: < u8 , u8 >",
    "| lex | lex . span ( ) . start ..",
    "| lex | let n = lex . extras ; n",
    "| lex | if lex . extras < 2 { 1 } else { 2 }",
    "move | _ | -> Pair < A , B > { make ( ) }",
    "| _ | 1 as Box < dyn Tr < u8 , u8 > >",
];
const GENERICS: &[&str] = &[
    "",
    "<'a>",
    "<'a, T>",
    "<'a, T>",
    "<'s, 'a: 's, T: Clone = u8>",
    "<'a, T, const N: usize = 1> where T: 'a",
];
const FIELDS: &[&str] = &["", "", "()", "(u8)", "(&'a str)", "{ text: T }", " = 1"];
const STRAYS: &str = r#", , ; = | || < > :: : . .. -> & ! ? # $ _ () [] {} if as move let for fn dyn impl
    self Self crate type skip error ignore callback priority 'a 'static r#fn 0 -1 1.5 'c' "" "(" b"\xFF"
    c"c" 99999999999999999999999 true"#;

fn pick<'t>(rng: &mut Rng, choices: &[&'t str]) -> &'t str {
    choices[rng.usize(..choices.len())]
}

/// Drops, replaces or adds a few words. Brackets stay, as rustc gives a macro only balanced ones.
fn damaged(rng: &mut Rng, text: &str) -> String {
    let strays: Vec<&str> = STRAYS.split_whitespace().collect();
    let mut words: Vec<&str> = text.split(' ').collect();
    for _ in 0..rng.usize(1..4) {
        let at: usize = rng.usize(..words.len());
        match rng.u8(..3) {
            0 if !"()[]{}".contains(words[at]) => words[at] = "",
            1 if !"()[]{}".contains(words[at]) => words[at] = pick(rng, &strays),
            _ => words.insert(at + 1, pick(rng, &strays)),
        }
    }
    words.join(" ")
}

fn attribute(rng: &mut Rng, name: &str, first: &[&str], others: &[&str]) -> String {
    let mut arguments: String = pick(rng, first).to_owned();
    for _ in 0..rng.usize(..4) / 2 + rng.usize(..8) / 7 {
        arguments = format!("{arguments} , {}", pick(rng, others));
    }
    match rng.u8(..100) {
        0 => format!("#[{name}]"),
        1 => format!("#[{name} = \"a\"]"),
        2..25 => format!("#[{name}({})]", damaged(rng, &arguments)),
        _ => format!("#[{name}({arguments})]"),
    }
}

fn random_enum(rng: &mut Rng) -> String {
    let options: String =
        (0..rng.usize(..3)).map(|_| attribute(rng, "logos", OPTIONS, OPTIONS)).collect();
    let variant = |index: usize| {
        let name: &str = pick(rng, &["token", "regex"]);
        format!("{} V{index}{},", attribute(rng, name, PATTERNS, ARGUMENTS), pick(rng, FIELDS))
    };
    let variants: String = (0..3).map(variant).collect();
    format!("{options} enum Token{} {{ {variants} }}", pick(rng, GENERICS))
}

#[test]
fn any_attributes_expand_to_code_that_parses() {
    let count = seeds(10).count() as u64;
    let (mut modules, mut sound) = (String::new(), 0);
    for seed in seeds(10) {
        let source: String = random_enum(&mut Rng::with_seed(seed));
        let expanded = panic::catch_unwind(|| expansion::derive_logos(&source))
            .unwrap_or_else(|_| panic!("the derive panicked on {source}"));
        sound += u64::from(expanded.is_ok());
        let (Ok(code) | Err(code)) = expanded;
        // rustc parses a module that is configured out, and does nothing else with it.
        modules += &format!("#[cfg(any())] mod seed_{seed} {{ {code} }} // {source}\n");
    }
    assert!(count < 100 || (count / 10..count * 9 / 10).contains(&sound), "{sound} were sound");

    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("logos_expansions.rs");
    fs::write(&file, modules).unwrap();
    let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "--error-format=short"])
        .args(["--cap-lints=allow", "--out-dir", env!("CARGO_TARGET_TMPDIR")])
        .arg(&file)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
