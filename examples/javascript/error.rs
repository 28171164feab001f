//! The lexical errors of JavaScript.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// No token starts with this character.
    Unexpected(char),
    BadNumber,
    BadEscape,
    UnclosedString,
    UnclosedRegex,
    UnclosedComment,
    UnclosedTemplate,
    TooDeep,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Error::Unexpected(c) => {
                return write!(f, "unexpected character {c:?} (U+{:04X})", u32::from(c));
            }
            Error::BadNumber => "malformed number, or a name that touches a number",
            Error::BadEscape => r"bad escape; write \xHH, \uHHHH, or \u{H} up to 10FFFF",
            Error::UnclosedString => "unclosed string; end it before the line ends",
            Error::UnclosedRegex => "unclosed regular expression; end it with / on this line",
            Error::UnclosedComment => "unclosed block comment; end it with */",
            Error::UnclosedTemplate => "the input ends inside a template",
            Error::TooDeep => "templates, and the braces in them, are nested too deeply",
        })
    }
}
