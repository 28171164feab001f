//! The tokens of SQL: enough of the common dialects for real queries and dumps.

use std::borrow::Cow;
use std::fmt;

use maxmunch::{Lexer, Scanner};

/// A token of SQL.
///
/// Each rule for something unclosed is the closed rule less its ending. It is the longer match
/// only when that ending never comes, and then takes the rest of the input as one error.
#[derive(Lexer, Clone, Debug, PartialEq, Eq)]
#[lexer(kind = Kind, error(Error, unexpected))]
#[lexer(subpattern open_comment = r"/\*([^*]|\*+[^*/])*")]
#[lexer(skip r"\s+", skip r"--[^\r\n]*", skip r"(?&open_comment)\*+/")]
#[lexer(skip(r"(?&open_comment)\**", |_| Err(Error::UnclosedComment)))]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("add", ignore(ascii_case))] Add,
    #[token("all", ignore(ascii_case))] All,
    #[token("alter", ignore(ascii_case))] Alter,
    #[token("and", ignore(ascii_case))] And,
    #[token("any", ignore(ascii_case))] Any,
    #[token("as", ignore(ascii_case))] As,
    #[token("asc", ignore(ascii_case))] Asc,
    #[token("begin", ignore(ascii_case))] Begin,
    #[token("between", ignore(ascii_case))] Between,
    #[token("boolean", ignore(ascii_case))] Boolean,
    #[token("by", ignore(ascii_case))] By,
    #[token("case", ignore(ascii_case))] Case,
    #[token("cast", ignore(ascii_case))] Cast,
    #[token("char", ignore(ascii_case))] Char,
    #[token("check", ignore(ascii_case))] Check,
    #[token("column", ignore(ascii_case))] Column,
    #[token("commit", ignore(ascii_case))] Commit,
    #[token("constraint", ignore(ascii_case))] Constraint,
    #[token("create", ignore(ascii_case))] Create,
    #[token("cross", ignore(ascii_case))] Cross,
    #[token("current", ignore(ascii_case))] Current,
    #[token("date", ignore(ascii_case))] Date,
    #[token("decimal", ignore(ascii_case))] DecimalType,
    #[token("default", ignore(ascii_case))] Default,
    #[token("delete", ignore(ascii_case))] Delete,
    #[token("desc", ignore(ascii_case))] Desc,
    #[token("distinct", ignore(ascii_case))] Distinct,
    #[token("drop", ignore(ascii_case))] Drop,
    #[token("else", ignore(ascii_case))] Else,
    #[token("end", ignore(ascii_case))] End,
    #[token("except", ignore(ascii_case))] Except,
    #[token("exists", ignore(ascii_case))] Exists,
    #[token("false", ignore(ascii_case))] False,
    #[token("following", ignore(ascii_case))] Following,
    #[token("foreign", ignore(ascii_case))] Foreign,
    #[token("from", ignore(ascii_case))] From,
    #[token("full", ignore(ascii_case))] Full,
    #[token("group", ignore(ascii_case))] Group,
    #[token("having", ignore(ascii_case))] Having,
    #[token("if", ignore(ascii_case))] If,
    #[token("in", ignore(ascii_case))] In,
    #[token("index", ignore(ascii_case))] Index,
    #[token("inner", ignore(ascii_case))] Inner,
    #[token("insert", ignore(ascii_case))] Insert,
    #[token("int", ignore(ascii_case))] Int,
    #[token("integer", ignore(ascii_case))] IntegerType,
    #[token("intersect", ignore(ascii_case))] Intersect,
    #[token("interval", ignore(ascii_case))] Interval,
    #[token("into", ignore(ascii_case))] Into,
    #[token("is", ignore(ascii_case))] Is,
    #[token("join", ignore(ascii_case))] Join,
    #[token("key", ignore(ascii_case))] Key,
    #[token("left", ignore(ascii_case))] Left,
    #[token("like", ignore(ascii_case))] Like,
    #[token("limit", ignore(ascii_case))] Limit,
    #[token("natural", ignore(ascii_case))] Natural,
    #[token("not", ignore(ascii_case))] Not,
    #[token("null", ignore(ascii_case))] Null,
    #[token("numeric", ignore(ascii_case))] Numeric,
    #[token("offset", ignore(ascii_case))] Offset,
    #[token("on", ignore(ascii_case))] On,
    #[token("or", ignore(ascii_case))] Or,
    #[token("order", ignore(ascii_case))] Order,
    #[token("outer", ignore(ascii_case))] Outer,
    #[token("over", ignore(ascii_case))] Over,
    #[token("partition", ignore(ascii_case))] Partition,
    #[token("preceding", ignore(ascii_case))] Preceding,
    #[token("primary", ignore(ascii_case))] Primary,
    #[token("range", ignore(ascii_case))] Range,
    #[token("references", ignore(ascii_case))] References,
    #[token("right", ignore(ascii_case))] Right,
    #[token("rollback", ignore(ascii_case))] Rollback,
    #[token("rollup", ignore(ascii_case))] Rollup,
    #[token("row", ignore(ascii_case))] Row,
    #[token("rows", ignore(ascii_case))] Rows,
    #[token("select", ignore(ascii_case))] Select,
    #[token("set", ignore(ascii_case))] Set,
    #[token("some", ignore(ascii_case))] Some,
    #[token("table", ignore(ascii_case))] Table,
    #[token("text", ignore(ascii_case))] Text,
    #[token("then", ignore(ascii_case))] Then,
    #[token("timestamp", ignore(ascii_case))] Timestamp,
    #[token("trigger", ignore(ascii_case))] Trigger,
    #[token("true", ignore(ascii_case))] True,
    #[token("union", ignore(ascii_case))] Union,
    #[token("unique", ignore(ascii_case))] Unique,
    #[token("update", ignore(ascii_case))] Update,
    #[token("using", ignore(ascii_case))] Using,
    #[token("values", ignore(ascii_case))] Values,
    #[token("varchar", ignore(ascii_case))] Varchar,
    #[token("view", ignore(ascii_case))] View,
    #[token("when", ignore(ascii_case))] When,
    #[token("where", ignore(ascii_case))] Where,
    #[token("with", ignore(ascii_case))] With,

    #[token("=")] Eq,
    #[token("<>")] #[token("!=")] #[token("≠")] #[lexer(name = "`<>`")] Neq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] #[token("≤")] #[lexer(name = "`<=`")] Leq,
    #[token(">=")] #[token("≥")] #[lexer(name = "`>=`")] Geq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("||")] Concat,
    #[token("::")] DoubleColon,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(".")] Dot,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,

    /// Unsigned, because the sign is a token of its own and the least `BIGINT` has to fit.
    #[regex("[0-9]+", value = |text| text.parse().map_err(|_| Error::OutOfRange))]
    Integer(u64),

    /// Kept as text, which a float would round.
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")]
    Decimal(&'s str),

    /// The text between the quotes, with `''` made `'`.
    #[regex("'([^']|'')*'", value = unquote)]
    #[regex("'([^']|'')*", value = |_| Err(Error::UnclosedString))]
    String(Cow<'s, str>),

    /// The name between the quotes, with a doubled quote made single.
    #[regex(r#""([^"]|"")*"|`([^`]|``)*`"#, value = unquote)]
    #[regex(r#""([^"]|"")*"#, value = |_| Err(Error::UnclosedIdent('"')))]
    #[regex("`([^`]|``)*", value = |_| Err(Error::UnclosedIdent('`')))]
    QuotedIdent(Cow<'s, str>),

    #[regex(r"[\p{XID_Start}_][\p{XID_Continue}$]*")]
    Ident(&'s str),
}

/// A lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// No token starts with this character.
    Unexpected(char),
    /// An integer does not fit in 64 bits.
    OutOfRange,
    /// The input ends inside a string.
    UnclosedString,
    /// The input ends inside an identifier that opens with this quote.
    UnclosedIdent(char),
    /// The input ends inside a block comment.
    UnclosedComment,
}

fn unexpected<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Error {
    Error::Unexpected(scanner.slice().chars().next().unwrap_or_default())
}

/// Allocates only if there is a quote inside.
fn unquote(lexeme: &str) -> Cow<'_, str> {
    let (quote, inside) = (&lexeme[..1], &lexeme[1..lexeme.len() - 1]);
    if inside.contains(quote) {
        inside.replace(&quote.repeat(2), quote).into()
    } else {
        inside.into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Error::Unexpected(c) if c.is_ascii() => write!(f, "unexpected character {c:?}"),
            Error::Unexpected(c) => {
                write!(f, "unexpected character {c:?} (U+{:04X})", u32::from(c))
            }
            Error::OutOfRange => write!(f, "integer out of range; the largest is {}", u64::MAX),
            Error::UnclosedString => {
                f.write_str("unclosed string; end it with ', and write '' for a quote inside it")
            }
            Error::UnclosedIdent(quote) => {
                write!(f, "unclosed quoted identifier; end it with {quote}")
            }
            Error::UnclosedComment => f.write_str("unclosed block comment; end it with */"),
        }
    }
}

impl std::error::Error for Error {}
