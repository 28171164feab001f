//! The advice in messages and warnings, and what else the derive asks of a grammar.

use lexer_core::__private::WarningKind;
use lexer_core::{Grammar, Rule, Site, Token};

fn regexes(patterns: &[&str]) -> Grammar {
    let rule = |(index, &pattern): (usize, &&str)| Rule::regex(&format!("R{index}"), pattern);
    patterns.iter().enumerate().map(rule).fold(Grammar::new(), Grammar::rule)
}

fn message(grammar: Grammar) -> String {
    grammar.build().unwrap_err().to_string()
}

#[track_caller]
fn check(grammar: Grammar, parts: &[&str]) {
    let message: String = message(grammar.__derived());
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

#[test]
fn an_ambiguity_from_unicode_folding_says_so() {
    let beside_names = |pattern: &str| regexes(&[pattern, "[a-zA-Z]+"]);
    let token = r#"`#[token("select", ignore(case))]`"#;
    check(beside_names("(?i)select"), &["Unicode case folding", "`ſ` for `s`,", token]);
    check(beside_names("(?i:select)").bytes(), &["`ſ` for `s`,", token]);
    check(beside_names("(?i)like|ask"), &["`ſ` for `s` and the Kelvin sign", "ignore(ascii_case)"]);
    check(regexes(&["[a-zA-Z]+"]).rule(Rule::regex("K", "ok").ignore_case()), &["Kelvin"]);
    assert!(beside_names("(?i)from").build().is_ok());
    for unrelated in [["(?i)a|1", "[a-zA-Z]+"], [r"(?i)a\w", "[a-zA-Z]+"], ["(?i)s|1", r"\pL"]] {
        assert!(!message(regexes(&unrelated)).contains("folding"));
    }
}

#[test]
fn a_priority_is_recommended_where_source_order_would_pick_the_general_rule() {
    let advice = "give `R1` (`id=[^ ]+`) `priority = 9`";
    check(regexes(&["[^ ,]+", "id=[^ ]+"]), &[advice, "`ties = first` would pick `R0`"]);
    let mended = regexes(&["[^ ,]+"]).rule(Rule::regex("R1", "id=[^ ]+").priority(9));
    assert_eq!(mended.build().unwrap().scan("id=1").next().unwrap().name, Some("R1"));
}

#[test]
fn an_assertion_in_a_repeat_is_named_as_such() {
    check(regexes(&[r"(?m)(?:^#.*\n)+"]), &["inside a repeat"]);
    check(regexes(&["(?&line){2}"]).subpattern("line", "a$"), &["inside a repeat"]);
    assert!(!message(regexes(&[r"a+\bb"])).contains("repeat"));
}

#[test]
fn a_byte_lexer_is_offered_the_same_assertion_in_ascii() {
    let cases = [(r"a\B", r"\B"), (r"\<b", r"\<"), (r"^a\b{end}", r"\b{end}"), ("a(?&end)", r"\>")];
    for (pattern, assertion) in cases {
        let grammar = regexes(&[pattern]).bytes();
        let grammar =
            if pattern.contains('&') { grammar.subpattern("end", r"\>") } else { grammar };
        check(grammar, &[&format!("write `(?-u:{assertion})`")]);
    }
    // The flag reaches a subpattern, so its definition alone is no mistake.
    assert!(regexes(&["a(?-u:(?&end))"]).subpattern("end", r"\b").bytes().build().is_ok());
}

#[test]
fn a_rule_for_the_end_of_the_input_points_to_eof() {
    for pattern in ["$", r"\z", r"\n|$", r"\s*$"] {
        check(regexes(&[pattern]), &["`#[lexer(eof)]`"]);
    }
    check(regexes(&["a*|b$"]), &["at least one character"]);
}

#[test]
fn a_choice_is_offered_for_a_subpattern_in_a_class_only_where_it_means_the_same() {
    let grammar = |pattern: &str| regexes(&[pattern]).subpattern("punct", "[.,]");
    check(grammar(r"[\s(?&punct)]"), &["`(?:(?&punct)|[...])`"]);
    for pattern in [r"[^\s(?&punct)]", r"[\S--(?&punct)]", r"[a[^(?&punct)]]"] {
        check(grammar(pattern), &["write the characters of `punct` out"]);
    }
}

#[test]
fn rules_built_at_run_time_get_advice_in_their_own_terms() {
    let cases = [
        (regexes(&["a|b", "a|c"]), "`Rule::priority(3)`, or call `Grammar::ties_first`"),
        (regexes(&["[^ ,]+", "id=[^ ]+"]), "`Grammar::ties_first` would pick"),
        (regexes(&["a", "b", "[ab]"]), "`Rule::priority(3)`"),
        (regexes(&["(?i)ask", "[a-zA-Z]+"]), r#"`Rule::token(.., "ask").ignore_case()`"#),
        (regexes(&[r"(?-u:\xFF)"]), "`Grammar::bytes`"),
        (Grammar::new().rule(Rule::token("A", b"\xFF")), "`Grammar::bytes`"),
        (regexes(&["(?&a)"]), r#"`Grammar::subpattern("a", ...)`"#),
        (regexes(&["a(?!b)"]), "`Rule::not_followed_by("),
        (regexes(&[r"(a)\1"]), "write each case out"),
        (regexes(&["a{999}{999}"]), "check the length afterwards"),
        (regexes(&["$"]), "needs no rule"),
        (Grammar::new().rule(Rule::regex("A", "a").capture("x")), "the capture `x`"),
        (Grammar::new().rule(Rule::token("A", "a").mode("M")), "`Grammar::mode`"),
    ];
    for (grammar, advice) in cases {
        let message: String = message(grammar);
        assert!(message.contains(advice), "{message}");
        for foreign in ["#[", "priority =", "callback", "field", "enum"] {
            assert!(!message.contains(foreign), "{message}");
        }
    }
}

#[test]
fn a_lazy_repeat_that_never_repeats_is_a_warning() {
    let warnings = |rule: Rule| {
        let grammar = Grammar::new().subpattern("rest", ".*?").rule(rule);
        grammar.build().unwrap().__warnings().to_vec()
    };
    let idle =
        [r";[a-z ]*?\n?", "a+?", "a(b*?|c)(d|)", "(?U)ab*", "#(?&rest)", "a{2,5}?", "(a+?b?)+"];
    for pattern in idle {
        let [warning] = &warnings(Rule::regex("A", pattern))[..] else { panic!("{pattern}") };
        assert_eq!((warning.kind, warning.site), (WarningKind::IdleLazyRepeat, Site::Rule(0)));
        let remedy: &str = if pattern.contains("(?U)") { "add a `?`" } else { "drop the `?`" };
        assert!(warning.message.contains("never repeats") && warning.message.contains(remedy));
    }
    for pattern in
        [r";.*?\r?\n", "a+?$", r"a+?\b", "a{2}?", "(a+?b)?c?d", "(ba*?){2}", "#(?&rest)#"]
    {
        assert_eq!(warnings(Rule::regex("A", pattern)), [], "{pattern}");
    }
    assert_eq!(warnings(Rule::regex("A", "a+?").followed_by("b")), []);
    assert_eq!(warnings(Rule::regex("A", "a").not_followed_by("b+?")), []);
}

#[test]
fn named_groups_come_from_the_syntax_tree() {
    let grammar = Grammar::new()
        .subpattern("used", "(?<inner>a)(?&used)")
        .subpattern("unused", "(?<other>b)");
    let groups = |pattern: &str| -> Vec<(String, bool)> {
        grammar.__named_groups(pattern).into_iter().map(|group| (group.name, group.own)).collect()
    };
    assert_eq!(groups(r"(?x) \$ ( ?<name> [a-z]+ )"), [("name".to_owned(), true)]);
    assert_eq!(groups("(?P<a>(?&used))+"), [("a".to_owned(), true), ("inner".to_owned(), false)]);
    for pattern in ["[(?<>]+", r"\(?<a>", "(?x)a # (?<b>) (?&unused)", "(?&unknown)", "(?<a>"] {
        assert_eq!(groups(pattern), [], "{pattern}");
    }
}

#[test]
fn a_skip_with_more_has_an_outcome_of_its_own() {
    let skips = |first: Rule| Grammar::new().rule(first).rule(Rule::skip("a|c").__more());
    assert!(message(skips(Rule::skip("a|b"))).contains("ambiguous"));
    assert!(skips(Rule::skip("a|b").__more()).build().is_ok());
}

/// The lexemes of `input`, each after its rule's name or a `!`.
fn lexemes(grammar: Grammar, input: &str) -> String {
    let automaton = grammar.build().unwrap();
    let show = |token: Token<'_>| format!("{}:{}", token.name.unwrap_or("!"), &input[token.span]);
    automaton.scan(input).map(show).collect::<Vec<String>>().join(" ")
}

#[test]
fn the_help_for_a_look_ahead_in_a_repeat_gives_text_up_to_a_delimiter() {
    let help = r#"`"(?s).+?"` with `followed_by = "STOP|$"` and `except = "(?s)STOP.*"`"#;
    for pattern in [r"([^$]|\$(?!\{))+", r"((?!\$\{).)+", r"(?:[^$]+|\$(?=[^{]))*x"] {
        check(regexes(&[pattern]), &[help]);
    }
    let text = Rule::regex("T", "(?s).+?").followed_by(r"\$\{|$").except(r"(?s)\$\{.*");
    let followed = || regexes(&[r"\$\{[a-z]*\}"]).rule(text.clone());
    assert_eq!(lexemes(followed(), "a${b}"), "T:a R0:${b}");
    assert_eq!(lexemes(followed(), "${a}${b}$5\n$${c}$"), "R0:${a} R0:${b} T:$5\n$ R0:${c} T:$");
}

#[test]
fn the_help_for_any_other_look_ahead_depends_on_where_it_stands() {
    let rest = || Grammar::new().rule(Rule::regex("Rest", ".").priority(0));
    for pattern in ["a(?!b)", "(?i)(a(?!b))"] {
        check(regexes(&[pattern]), &[r#"give the rule `not_followed_by = "..."`"#]);
    }
    let followed = rest().rule(Rule::regex("A", "a").not_followed_by("b"));
    assert_eq!(lexemes(followed, "aab"), "A:a Rest:a Rest:b");

    for pattern in ["x|a(?=b)", "x(a(?=b))?"] {
        check(regexes(&[pattern]), &["a rule of its own, and give that `followed_by"]);
    }
    let followed = rest().rule(Rule::regex("A", "x")).rule(Rule::regex("A", "a").followed_by("b"));
    assert_eq!(lexemes(followed, "xaab"), "A:x Rest:a A:a Rest:b");

    check(regexes(&[r"(?!if\b)[a-z]+"]), &["`except = ", "add `not_followed_by"]);
    let followed = rest().rule(Rule::regex("A", "[a-z]+").except("if").not_followed_by("[a-z]"));
    assert_eq!(lexemes(followed, "iffy-if"), "A:iffy Rest:- Rest:i A:f");

    for pattern in ["a(?!b).", "(?=a).."] {
        check(regexes(&[pattern]), &["write out the characters that may come there"]);
    }
    assert_eq!(lexemes(rest().rule(Rule::regex("A", "a[^b]")), "acab"), "A:ac Rest:a Rest:b");
}

#[test]
fn a_rule_for_the_end_of_a_mode_points_to_the_unclosed_mode_error() {
    let strings = Grammar::new()
        .mode("Code")
        .mode("Text")
        .rule(Rule::token("Open", "'").push("Text"))
        .rule(Rule::token("Close", "'").mode("Text").pop());
    let mistaken = strings.clone().rule(Rule::regex("Unclosed", r"\z").mode("Text").pop());
    let message: String = message(mistaken.__derived());
    assert!(message.contains("remove it; ") && message.contains("`UnclosedMode`"), "{message}");
    assert!(!message.contains("eof"));
    assert_eq!(lexemes(strings.clone(), "''"), "Open:' Close:'");
    assert_eq!(lexemes(strings, "''x'"), "Open:' Close:' !:x Open:' !:");
}

#[test]
fn the_other_rewrites_give_the_tokens_that_were_meant() {
    let words = |rule: Rule| regexes(&["[a-zA-Z]+"]).rule(Rule::skip(" ")).rule(rule);
    let cases = [
        (words(Rule::token("K", "ask").ignore_case()), "ASK asks", "K:ASK R0:asks"),
        (words(Rule::regex("K", "like|ask").ignore_ascii_case()), "Like as", "K:Like R0:as"),
        (words(Rule::regex("K", "[a-z]+").priority(3)), "ab Ab", "K:ab R0:Ab"),
        (regexes(&["a|b", "a|c"]).ties_first(), "ac", "R0:a R1:c"),
        (regexes(&[r"a(?-u:\B)", "b"]).bytes(), "aba", "R0:a R1:b !:a"),
        (regexes(&[r"(?:(?&p)|[\s])"]).subpattern("p", "[.,]"), ".\n", "R0:. R0:\n"),
        (regexes(&[r"[^\s[.,]]+"]), "ab,", "R0:ab !:,"),
        (regexes(&[r";[a-z ]*\n?"]), ";a b\n;c", "R0:;a b\n R0:;c"),
        (regexes(&["(?U)ab*?"]), "abba", "R0:abb R0:a"),
        (regexes(&["'[a-z']'|\"[a-z]\""]), "'a'\"b\"", "R0:'a' R0:\"b\""),
        (regexes(&[r"(?m)^#.*\n(?:#.*\n)*"]), "#a\n#b\n", "R0:#a\n#b\n"),
        (regexes(&[r"a\^\$b"]), "a^$b", "R0:a^$b"),
        (regexes(&["a+"]), "aab", "R0:aa !:b"),
    ];
    for (grammar, input, meant) in cases {
        assert_eq!(lexemes(grammar, input), meant);
    }
}

#[test]
fn a_group_in_a_condition_is_not_asked_for_again() {
    for rule in [Rule::regex("Hour", "[0-9]+"), Rule::token("Hour", "18")] {
        let rule = rule.followed_by(":(?<minute>[0-9]+)").capture("minute");
        check(Grammar::new().rule(rule), &["a group in a condition fills nothing"]);
    }
}
