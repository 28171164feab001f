//! The parts of a message that name something the user would write, in each way to write rules.

/// How a grammar was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// With `Rule` and `Grammar`, at run time.
    #[default]
    Builder,
    /// With the attributes of `#[derive(Lexer)]`.
    Derive,
    /// With logos's attributes, which also changes what rules mean; see `logos.rs`.
    Logos,
}

impl Dialect {
    pub fn lex_bytes(self) -> String {
        let how: &str = match self {
            Dialect::Builder => "call `Grammar::bytes`",
            Dialect::Derive => "put `#[lexer(utf8 = false)]` on the enum",
            Dialect::Logos => "put `#[logos(utf8 = false)]` on the enum",
        };
        format!("to lex bytes, {how}")
    }

    pub fn exact_text(self, text: &str) -> String {
        let token: &str = if self == Dialect::Builder { "Rule::token" } else { "#[token]" };
        format!("to match just this text, use `{token}`, or write `{}`", regex_syntax::escape(text))
    }

    pub fn priority(self, priority: usize) -> String {
        match self {
            Dialect::Builder => format!("`Rule::priority({priority})`"),
            _ => format!("`priority = {priority}`"),
        }
    }

    /// The option that lets the earlier rule win, and how to turn it on.
    pub fn ties_first(self) -> Option<(&'static str, &'static str)> {
        match self {
            Dialect::Builder => Some(("`Grammar::ties_first`", "call `Grammar::ties_first`")),
            Dialect::Derive => Some(("`ties = first`", "put `#[lexer(ties = first)]` on the enum")),
            Dialect::Logos => None,
        }
    }

    /// How to give a rule the condition `name`, such as `followed_by`.
    pub fn condition(self, name: &str, pattern: &str) -> String {
        match self {
            Dialect::Builder => format!("`Rule::{name}({pattern})`"),
            _ => format!("`{name} = {pattern}`"),
        }
    }

    pub fn look_behind(self) -> String {
        let after: &str = match self {
            Dialect::Builder => "name the token before it with `Rule::after`, ",
            Dialect::Derive => "name the token before it with `after(..)`, ",
            Dialect::Logos => "",
        };
        format!(
            "start the pattern with `^` or `\\b`, {after}or use a mode to remember what came before"
        )
    }

    pub fn back_reference(self) -> &'static str {
        match self {
            Dialect::Builder => "write each case out with `|`",
            _ => {
                "write each case out with `|`, or match the opener and let a callback find the \
                 closer in `remainder()` and `bump` past it"
            }
        }
    }

    pub fn define_subpattern(self, name: &str) -> String {
        match self {
            Dialect::Builder => format!("define it with `Grammar::subpattern(\"{name}\", ...)`"),
            Dialect::Derive => format!("define it with `#[lexer(subpattern {name} = \"...\")]`"),
            Dialect::Logos => format!("define it with `#[logos(subpattern {name} = \"...\")]`"),
        }
    }

    /// What serves in place of a rule for the end of the input, which may be for some modes alone.
    pub fn end_of_input(self, in_a_mode: bool) -> &'static str {
        match (self, in_a_mode) {
            (Dialect::Derive, false) => {
                "for a token at the end of the input, put `#[lexer(eof)]` on a variant"
            }
            (Dialect::Derive, true) => {
                "input that ends in a mode entered by `push` gives an `UnclosedMode` error with no \
                 rule for it, and `mode_opened_at` tells where that was; so enter the mode by `push`"
            }
            (_, false) => "the end of the input needs no rule, as the tokens stop there",
            (_, true) => "input that ends in a pushed mode gives an error, and needs no rule",
        }
    }

    /// A token in any case.
    pub fn folded_token(self, text: &str) -> String {
        match self {
            Dialect::Builder => format!("`Rule::token(.., {text:?}).ignore_case()`"),
            _ => format!("`#[token({text:?}, ignore(case))]`"),
        }
    }

    pub fn fold_ascii(self) -> &'static str {
        match self {
            Dialect::Builder => "`Rule::ignore_ascii_case`",
            _ => "`ignore(ascii_case)`",
        }
    }

    /// Where to check what a pattern should leave unchecked.
    pub fn afterwards(self) -> &'static str {
        if self == Dialect::Builder { "afterwards" } else { "in a callback" }
    }

    /// What a named group fills.
    pub fn field(self) -> &'static str {
        if self == Dialect::Builder { "capture" } else { "field" }
    }
}
