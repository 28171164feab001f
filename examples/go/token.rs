//! The tokens of Go, with the semicolons that the language puts in by itself.
//!
//! As in Go, only a line feed ends a line or a line comment, and a carriage return is white space.

use maxmunch::Lexer;

/// A name that Go only predeclares, such as `nil`, is a `Name`.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Self, skip r"[ \t\r]+", skip "\n", skip r"//[^\n]*", skip r"/\*(?&comment)\*+/")]
#[lexer(skip(r"/\*(?&comment)\**", |_| Err(())))]
#[lexer(subpattern comment = r"([^*]|\*+[^*/])*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern hex = "[0-9A-Fa-f]")]
#[lexer(subpattern hexes = "(?&hex)(_?(?&hex))*", subpattern power = "[+-]?(?&digits)")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*|0[bB](_?[01])+|0[oO]?(_?[0-7])+|0[xX]_?(?&hexes)")]
#[lexer(subpattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern hex_float = r"0[xX](_?(?&hexes)(\.(?&hexes)?)?|\.(?&hexes))[pP](?&power)")]
#[lexer(subpattern float = "(?&fraction)([eE](?&power))?|(?&digits)[eE](?&power)|(?&hex_float)")]
#[lexer(subpattern escape = r"\\([abfnrtv\\]|[0-7]{3}|x(?&hex){2}|u(?&hex){4}|U(?&hex){8})")]
#[lexer(set Literal(Integer, Float, Imaginary, Rune, String))]
#[lexer(set EndsLine(
    Name, Literal, Break, Continue, Fallthrough, Return, PlusPlus, MinusMinus, CloseParen,
    CloseBracket, CloseBrace,
))]
#[rustfmt::skip]
pub enum Token {
    #[token(";")]
    #[token("\n", after(EndsLine))]
    #[regex(r"/\*(?&comment)\**\n(?&comment)\*+/", after(EndsLine))]
    #[lexer(eof, after(EndsLine), name = "`;` or a new line")]
    Semi,

    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")] Name,
    #[regex("(?&integer)")] Integer,
    #[regex("(?&float)")] Float,
    #[regex("((?&digits)|(?&integer)|(?&float))i")] Imaginary,

    #[regex(r"'([^'\\\n]|\\'|(?&escape))'")]
    // Without these rules, the inside of a bad literal would be read as code.
    #[regex(r"'([^'\\\n]|\\[^\n])*'?", |_| false)]
    Rune,

    #[regex(r#""([^"\\\n]|\\"|(?&escape))*"|`[^`]*`"#)]
    #[regex(r#""([^"\\\n]|\\[^\n])*"?|`[^`]*`?"#, |_| false)]
    String,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("&^")] AmpCaret,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("&^=")] AmpCaretEq,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("<-")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("==")] EqEq,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Eq,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("!=")] BangEq,
    #[token("<=")] LessEq,
    #[token(">=")] GreaterEq,
    #[token(":=")] Define,
    #[token("...")] Ellipsis,
    #[token("(")] OpenParen,
    #[token("[")] OpenBracket,
    #[token("{")] OpenBrace,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(")")] CloseParen,
    #[token("]")] CloseBracket,
    #[token("}")] CloseBrace,
    #[token(":")] Colon,

    #[token("break")] Break,
    #[token("case")] Case,
    #[token("chan")] Chan,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("defer")] Defer,
    #[token("else")] Else,
    #[token("fallthrough")] Fallthrough,
    #[token("for")] For,
    #[token("func")] Func,
    #[token("go")] Go,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("interface")] Interface,
    #[token("map")] Map,
    #[token("package")] Package,
    #[token("range")] Range,
    #[token("return")] Return,
    #[token("select")] Select,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("type")] Type,
    #[token("var")] Var,
}
