//! The command line, and automata with known sizes.

use std::{env, fs, process};

fn run(args: &[&str]) -> (u8, String, String) {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status =
        crate::run(["automata"].iter().chain(args).map(Into::into), &mut stdout, &mut stderr);
    (status, String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn minimal_states(args: &[&str]) -> usize {
    let (status, stdout, stderr) = run(args);
    assert_eq!((status, stdout.lines().count(), stderr.as_str()), (0, 5, ""));
    stdout.split_once("minimal DFA").unwrap().1.trim().parse().unwrap()
}

#[test]
fn known_sizes() {
    assert_eq!(minimal_states(&[]), 4);
    assert_eq!(minimal_states(&["(a|b)*abb"]), 4);
    assert_eq!(minimal_states(&["(0|1)*01"]), 3);
    // No rule may match the empty text, so a prefix is needed, which adds one state.
    assert_eq!(minimal_states(&["#a*b*c*"]), 1 + 3);
    assert_eq!(minimal_states(&["a", "abb", "a*b+"]), 6);
    assert_eq!(minimal_states(&["as", "array", "[A-Za-z][A-Za-z0-9_]*"]), 8);
}

#[test]
fn only_an_option_gives_a_name() {
    let (_, stdout, _) = run(&["a=b", "--token", "Eq===", "--regex", "Dash=-+", "--print", "dot"]);
    for label in ["\\nR1\"", "\\nEq\"", "\\nDash\""] {
        assert!(stdout.contains(label), "{label} is not in {stdout}");
    }
    assert_eq!(minimal_states(&["a=b"]), 4);
    assert_eq!(minimal_states(&["--regex", "a=b"]), 2);
}

#[test]
fn options_apply_to_the_rule_before() {
    let args =
        ["a", "--goto", "Text", "b", "--mode", "Text", "--followed-by", "c", "--print", "dot"];
    let (status, stdout, _) = run(&args);
    assert_eq!(status, 0);
    assert!(stdout.contains("R2?") && !stdout.contains("R1?") && stdout.contains("\"Text\""));
}

#[test]
fn printed_pictures_are_alone_on_standard_output() {
    let (_, stdout, stderr) = run(&["ab", "--print", "dot"]);
    assert!(stdout.starts_with("digraph") && stderr.starts_with("stage"));
    assert_eq!(stdout.matches("digraph").count(), 4);
    let (_, stdout, _) = run(&["ab", "--print", "mermaid", "--stage", "nfa"]);
    assert_eq!(stdout.matches("flowchart").count(), 1);
}

#[test]
fn out_writes_every_stage_in_both_formats() {
    let directory = env::temp_dir().join(format!("maxmunch-automata-{}", process::id()));
    assert_eq!(run(&["ab", "--out", directory.to_str().unwrap()]).0, 0);
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 8);
    let file = directory.join("dfa.mmd");
    let printed = run(&["ab", "--print", "mermaid", "--stage", "dfa"]).1;
    assert_eq!(fs::read_to_string(&file).unwrap(), printed);

    let (status, _, stderr) = run(&["ab", "--out", file.to_str().unwrap()]);
    assert_eq!((status, stderr.starts_with("error: cannot write to")), (2, true));
    fs::remove_dir_all(directory).unwrap();
}

#[test]
fn mistakes_go_to_standard_error() {
    for (args, expected, message) in [
        (&["(a"][..], 1, "unclosed"),
        (&["a*"], 1, "empty"),
        (&["[ab]", "[bc]"], 1, "`R2`"),
        (&["a", "--goto", "Nowhere"], 1, "Nowhere"),
        (&["--regex", "a"], 2, "needs a name"),
        (&["--except", "a", "b"], 2, "must come after a rule"),
    ] {
        let (status, stdout, stderr) = run(args);
        assert_eq!((status, stdout.as_str()), (expected, ""));
        assert!(stderr.starts_with("error: ") && stderr.contains(message), "{stderr}");
    }
    assert_eq!(minimal_states(&["[ab]", "[bc]", "--ties-first"]), 3);
}
