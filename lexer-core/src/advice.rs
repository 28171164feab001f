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

    /// `condition` is `followed_by` or `not_followed_by`.
    pub fn look_ahead(self, condition: &str) -> String {
        match self {
            Dialect::Builder => format!("give it to `Rule::{condition}`"),
            Dialect::Derive => format!("give the rule the argument `{condition} = \"...\"`"),
            Dialect::Logos => "let a callback look at `remainder()`".to_owned(),
        }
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

    pub fn end_of_input(self) -> &'static str {
        match self {
            Dialect::Derive => {
                "for a token at the end of the input, put `#[lexer(eof)]` on the variant in place \
                 of this rule"
            }
            _ => "the end of the input needs no rule; the tokens stop there",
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
