//! The tokens of Python 3.11, as its `tokenize` module divides them.

use maxmunch::Lexer;

use super::layout::{self, Blocks};

/// `Margin` is the start of a logical line, `Remark` the end of a line that is only a comment,
/// `Line` the inside of a statement, and `Nested` the inside of brackets.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Margin, Remark, Line, Nested), extras = Blocks)]
#[lexer(
    subpattern blank = r"[ \t\f]",
    subpattern code = r"[^ \t\f#\r\n]",
    subpattern word = r"[\p{L}\p{N}_]",
    subpattern operator = r"(\*\*|//|<<|>>|[-+*/%&|^@<>=:])=?|!=|->|\.\.\.|[.,;~]",
    subpattern digits = r"[0-9](_?[0-9])*",
    subpattern exponent = r"[eE][-+]?(?&digits)",
    subpattern point = r"(?&digits)\.(?&digits)?|\.(?&digits)",
    subpattern float = r"(?&point)(?&exponent)?|(?&digits)(?&exponent)",
    subpattern prefix = r"[uU]|[bBfF][rR]?|[rR][bBfF]?",
    subpattern escape = r"\\(\r\n|(?s:.))",
    subpattern short = r#"'([^'\\\n]|(?&escape))*'|"([^"\\\n]|(?&escape))*""#,
)]
// The indentation of a line without code means nothing.
#[lexer(skip(r"(?&blank)+", mode = Margin, followed_by = r"[#\r\n]|\z"))]
#[lexer(skip(r"(?&code)", layout::dedent, mode = Margin, goto = Line))]
// To `tokenize`, the blanks before a stray character are stray too.
#[lexer(skip(
    r"(?&blank)+",
    mode(Line, Nested),
    followed_by = r"(?&word)|(?&operator)|(?&short)|[#()\[\]{}]|\\?\r?\n|\z"
))]
#[lexer(skip(r"\\\r?\n", mode(Line, Nested), not_followed_by = r"\z"))]
#[allow(clippy::duplicated_attributes, reason = "two skips name the same modes")]
pub enum Token {
    #[regex(r"[[\p{L}\p{N}_]--[0-9]](?&word)*", mode(Line, Nested))]
    Name,

    #[regex(r"0(_?0)*|[1-9](_?[0-9])*", mode(Line, Nested))]
    #[regex(r"0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)", mode(Line, Nested))]
    #[regex(r"(?&float)[jJ]?|(?&digits)[jJ]", mode(Line, Nested))]
    Number,

    #[regex(r"(?&prefix)?(?&short)", mode(Line, Nested))]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''", mode(Line, Nested))]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#, mode(Line, Nested))]
    // The longest match only if the string is never closed.
    #[regex(r#"(?&prefix)?('''|""")"#, |_| false, mode(Line, Nested))]
    String,

    #[regex(r"(?&operator)", mode(Line, Nested))]
    #[regex(r"[(\[{]", mode(Line, Nested), push = Nested)]
    #[regex(r"[)\]}]", mode(Line, Nested), pop)]
    Op,

    #[regex(r"#[^\r\n]*", mode = Margin, goto = Remark)]
    #[regex(r"#[^\r\n]*", mode(Line, Nested))]
    Comment,

    /// The end of a statement.
    #[regex(r"\r?\n", mode = Line, goto = Margin)]
    Newline,

    /// Any other line end.
    #[regex(r"\r?\n", mode(Margin, Remark), goto = Margin)]
    #[regex(r"\r?\n", mode = Nested)]
    Nl,

    #[regex(r"(?&blank)+", layout::indent, mode = Margin, followed_by = r"(?&code)")]
    Indent,

    Dedent,

    #[lexer(unknown)]
    Stray,

    #[lexer(eof, callback = layout::finish)]
    EndMarker,
}
