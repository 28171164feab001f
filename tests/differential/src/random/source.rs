//! A grammar as the text of an enum.

use super::{Change, Kind, MODES, Previous, RuleSpec, Spec, Value};

impl Spec {
    /// The enum `Token`, with all its attributes but the derive.
    /// It `borrows` from the source, or else owns its text.
    pub fn source(&self, borrows: bool) -> String {
        let field = if !borrows {
            "String"
        } else if self.bytes {
            "&'s [u8]"
        } else {
            "&'s str"
        };
        let (lifetime, unused) = if borrows { ("<'s>", "&'s ()") } else { ("", "()") };
        let options = [
            (self.bytes, ", utf8 = false"),
            (self.recover_prefix, ", recover = prefix"),
            (self.recover_run, ", recover = run"),
            (self.modal, ", modes(A, B)"),
        ];
        let mut options: String =
            options.iter().filter(|option| option.0).map(|option| option.1).collect();
        let mut variants = String::new();
        for rule in self.rules.iter().filter(|rule| !rule.dead) {
            let arguments = arguments(rule, self.stated_previous(rule), self.modal);
            let fields = match rule.captures.as_slice() {
                [] if rule.holds_lexeme => match rule.value {
                    Value::Lexeme => format!("({field})"),
                    Value::Copy if self.bytes => "(Vec<u8>)".to_owned(),
                    Value::Copy => "(String)".to_owned(),
                    Value::Length | Value::OddLength => "(usize)".to_owned(),
                },
                [] => String::new(),
                names => format!(
                    " {{ {} }}",
                    names
                        .iter()
                        .map(|name| format!("{name}: Option<{field}>, "))
                        .collect::<String>()
                ),
            };
            if rule.trivia {
                variants += "        #[lexer(trivia)]\n";
            }
            match rule.kind {
                Kind::Skip => options += &format!(", skip({arguments})"),
                Kind::Token => {
                    variants += &format!("        #[token({arguments})] {}{fields},\n", rule.name)
                }
                Kind::Regex => {
                    variants += &format!("        #[regex({arguments})] {}{fields},\n", rule.name)
                }
            }
        }
        format!(
            "    #[lexer(ties = first{options})]
    enum Token{lifetime} {{
{variants}        Unused({unused}),
    }}
"
        )
    }
}

fn arguments(rule: &RuleSpec, previous: Option<Previous>, modal: bool) -> String {
    let mut arguments = vec![format!("{:?}", rule.pattern)];
    arguments.extend(match rule.value {
        Value::Length => Some("value = |text| text.len()".to_owned()),
        Value::OddLength => {
            Some("value = |text| (text.len() % 2 == 1).then_some(text.len())".to_owned())
        }
        Value::Lexeme | Value::Copy => None,
    });
    arguments.extend(rule.ignore_case.then(|| "ignore(case)".to_owned()));
    for (name, pattern) in [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("except", &rule.except),
    ] {
        arguments.extend(pattern.iter().map(|pattern| format!("{name} = {pattern:?}")));
    }
    arguments.extend(previous.map(|Previous { names, is_negated }| {
        format!("{}({})", if is_negated { "not_after" } else { "after" }, names.join(", "))
    }));
    let modes: Vec<&str> = rule.modes.iter().map(|&mode| MODES[mode]).collect();
    if modal && modes.len() == MODES.len() && rule.pattern.len().is_multiple_of(2) {
        arguments.push("mode = _".to_owned());
    } else if modal {
        arguments.push(format!("mode({})", modes.join(", ")));
    }
    arguments.extend(rule.more.then(|| "more = true".to_owned()));
    arguments.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = {}", MODES[mode]),
        Change::Goto(mode) => format!("goto = {}", MODES[mode]),
        Change::Pop => "pop".to_owned(),
    }));
    arguments.join(", ")
}
