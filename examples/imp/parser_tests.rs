//! Trees and errors, through `--parse`.

use crate::IMP;
use crate::parser::MAX_DEPTH;
use crate::support::testing::run;

#[track_caller]
fn tree(source: &str) -> String {
    let outcome = run(&IMP, &["--parse", "-"], source.as_bytes());
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    outcome.stdout
}

/// The place and the message of each error.
#[track_caller]
fn errors(source: &str) -> Vec<String> {
    let outcome = run(&IMP, &["--parse", "-"], source.as_bytes());
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""));
    let headings = outcome.stderr.lines().filter_map(|line| line.strip_prefix("<stdin>:"));
    headings.map(|line| line.replace(": error:", "")).collect()
}

#[test]
fn the_tree_of_the_sample() {
    let expected = "\
(:= n 10)
(:= product 1)
(while (not (<= n 0))
  (block
    (:= product (* product n))
    (:= n (- n 1))))
(if (and (= product 3628800) true)
  skip
  (:= product -1))
";
    assert_eq!(run(&IMP, &["--parse"], b"").stdout, expected);
}

#[test]
fn precedence_and_associativity() {
    assert_eq!(tree("x := 1 - 2 + 3 * 4 * (5 - 6)"), "(:= x (+ (- 1 2) (* (* 3 4) (- 5 6))))\n");
    for (condition, expected) in [
        ("not x = 0 and true and false", "(and (and (not (= x 0)) true) false)"),
        ("not (true and false)", "(not (and true false))"),
        ("((x) + 1) * 2 <= (y)", "(<= (* (+ x 1) 2) y)"),
        ("(((x) + 1 <= y))", "(<= (+ x 1) y)"),
    ] {
        let source = format!("while {condition} do skip");
        assert_eq!(tree(&source), format!("(while {expected}\n  skip)\n"));
    }
}

#[test]
fn an_error_says_what_was_expected_and_found() {
    let command = "expected a command, found the end of the input";
    for (source, error) in [
        ("", format!("1:1 {command}").as_str()),
        ("skip;\n", &format!("1:6 {command}")),
        ("x = 1", "1:3 expected `:=`, found `=`"),
        ("x := x-1", "1:7 expected `*`, `+`, `-` or `;`, found an integer"),
        ("skip)", "1:5 expected `;`, found `)`"),
        ("(((skip", "1:8 expected `;` or `)`, found the end of the input"),
        ("((x := (1 +", "1:12 expected an expression, found the end of the input"),
        ("if x then skip else skip", "1:6 expected `*`, `+`, `-`, `=` or `<=`, found `then`"),
        ("if true then skip; skip", "1:18 expected `else`, found `;`"),
        ("while do", "1:7 expected a condition, found `do`"),
        ("x := 007 + 1", "1:6 an integer cannot have a leading zero; write `7`"),
    ] {
        assert_eq!(errors(source), [error], "{source}");
    }
}

#[test]
fn every_error_is_shown_in_order_with_its_line() {
    let outcome = run(&IMP, &["--parse", "-"], b"x 1;\ny := 2?;\n(skip; z := *)");
    let expected = "\
<stdin>:1:3: error: expected `:=`, found an integer
  |
1 | x 1;
  |   ^
<stdin>:2:7: error: unexpected character '?'
  |
2 | y := 2?;
  |       ^
<stdin>:3:13: error: expected an expression, found `*`
  |
3 | (skip; z := *)
  |             ^
";
    assert_eq!((outcome.status, outcome.stderr.as_str()), (1, expected));
}

#[test]
fn one_mistake_is_one_error_and_hides_none_after_the_next_semicolon() {
    for mistake in [
        "x := (1 + ) * 2",
        "x := (1 + 2",
        "x := ((1 2) + (3))",
        "while x do (skip; skip)",
        "while (x = 1 do (skip; skip)",
        "while true (skip; (skip; skip); skip)",
        "if = then (skip; skip) else (skip; skip)",
        "if true then (skip; x := ) else (skip; skip)",
        "(skip skip)",
        "()",
    ] {
        for (open, close) in [("", ""), ("if true then (", ") else skip")] {
            let found = errors(&format!("{open}{mistake};\ny 1{close};\nz 2"));
            let lines: Vec<&str> = found.iter().map(|error| &error[..2]).collect();
            assert_eq!(lines, ["1:", "2:", "3:"], "{open}{mistake}: {found:?}");
        }
    }
}

/// The text before a nest, what opens a level, the innermost text, what closes a level, the rest.
const NESTS: [[&str; 5]; 8] = [
    ["", "(", "skip", ")", ""],
    ["", "(skip; ", "skip", "; skip)", ""],
    ["", "while true do ", "skip", "", ""],
    ["", "if true then skip else ", "skip", "", ""],
    ["x := ", "1 + 2 * (", "3", ")", ""],
    ["while ", "not ", "true", "", " do skip"],
    ["while ", "(", "true", ")", " do skip"],
    ["while ", "(", "1", ")", " = 1 do skip"],
];

fn nest([before, open, inside, close, after]: [&str; 5], levels: usize) -> String {
    [before, &open.repeat(levels), inside, &close.repeat(levels), after].concat()
}

#[test]
fn deep_nesting_is_one_error() {
    for parts in NESTS {
        assert!(!tree(&nest(parts, MAX_DEPTH - 1)).is_empty());
        for levels in [MAX_DEPTH + 1, 50_000] {
            let found = errors(&(nest(parts, levels) + ";\nx 1"));
            assert!(found[0].ends_with("nested more than 200 levels deep"), "{parts:?}");
            assert_eq!(found[1..], ["2:3 expected `:=`, found an integer"], "{parts:?}");
        }
    }
}

#[test]
fn a_long_chain_is_parsed_printed_and_dropped() {
    let (many, million) = (100_000, 1_000_000);
    let expected = format!("(:= x {}y{})\n", "(+ ".repeat(million), " y)".repeat(million));
    assert!(tree(&format!("x := y{}", "+y".repeat(million))) == expected);
    let conjunction = format!("while true{} do skip", " and true".repeat(many));
    assert_eq!(tree(&conjunction).matches("(and ").count(), many);
    assert_eq!(tree(&format!("skip{}", ";skip".repeat(many))).lines().count(), many + 1);
    assert_eq!(errors(&format!("x := y{}", "*y".repeat(many) + "*")).len(), 1);
}
