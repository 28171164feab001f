//! The tokens of ECMAScript 2023.
//!
//! A `/` divides after the end of an operand, and starts a regex anywhere else. Where one token does
//! not tell which, this takes the likelier reading. Only a parser gets these right:
//!
//! | Source | Its meaning | Taken as |
//! |---|---|---|
//! | `x = {} / a / b`, and likewise after a function or a class | Division | A regex |
//! | `await / a / b` or `yield / a / b`, where those are names | Division | A regex |
//! | `of / a / b`, where a statement starts with it after a name or a closing bracket | Division | A regex |
//! | `for (let of of /a/.exec(b))`, or with `await` or `yield` as the variable | A regex | Division |
//! | `let x`, `break label` or `import "x"`, with `/a/` on the next line | A regex | Division |
//! | `++/a/.lastIndex`, and likewise `--` | A regex | Division |
//!
//! A parser must also take some words as names: the `if` of `{ if: 1 }`, and the `of` of `let of`.
//! `<!--` and `-->` are operators, as in a module, and not the comments that old scripts may have.
//! The inside of a regex is not checked, nor which character an escape in a name stands for.

use maxmunch::{LexErrorKind, Lexer, Scanner};

use super::error::Error;

/// A word that is a keyword only in strict code or in some places, such as `let`, is a `Name`.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Self, error(Error, describe), extras = Parentheses, modes(Code, Template))]
#[lexer(subpattern hex = "[0-9A-Fa-f]", subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern unicode = r"\\u((?&hex){4}|\{0*((?&hex){1,5}|10(?&hex){4})\})")]
#[lexer(subpattern escape = r"\\([^xu]|\r\n|x(?&hex){2})|(?&unicode)")]
#[lexer(subpattern letter = r"[\p{ID_Continue}$\u{200C}\u{200D}]")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&unicode))((?&letter)|(?&unicode))*")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexer(subpattern radix = "0([xX](?&hex)(_?(?&hex))*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)")]
#[lexer(subpattern mantissa = r"((?&integer)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits)")]
#[lexer(subpattern number = "(?&mantissa)([eE][+-]?(?&digits))?|(?&radix)|0[0-7]+")]
#[lexer(subpattern on_line = r"[^\n\r\u{2028}\u{2029}]")]
#[lexer(subpattern open_comment = r"/\*([^*]|\*+[^*/])*")]
#[lexer(subpattern open_double = r#""([^"\\\n\r]|\\(?s:\r\n|.))*"#)]
#[lexer(subpattern open_single = r"'([^'\\\n\r]|\\(?s:\r\n|.))*")]
#[lexer(subpattern open_class = r"\[([^\]\\\n\r\u{2028}\u{2029}]|\\(?&on_line))*")]
#[lexer(subpattern atom = r"[^*/\[\\\n\r\u{2028}\u{2029}]|\\(?&on_line)|(?&open_class)\]")]
#[lexer(subpattern open_regex = r"/(?&atom)((?&atom)|\*)*")]
#[lexer(skip r"[\t-\r\p{Zs}\u{2028}\u{2029}\u{FEFF}]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)")]
    // A property may be named like a keyword: `a.return / 2` divides.
    #[regex("(?&name)", after(Dot, QuestionDot), priority = 100)]
    Name,

    #[regex("#(?&name)")]
    PrivateName,

    #[regex("(?&number)")]
    #[regex("(?&number)(?&letter)+", |_| Err(Error::BadNumber), priority = 0)]
    Number,

    #[regex("((?&integer)|(?&radix))n")]
    BigInt,

    #[regex(r#""([^"\\\n\r]|(?&escape))*"|'([^'\\\n\r]|(?&escape))*'"#)]
    #[regex(r#"(?&open_double)"|(?&open_single)'"#, |_| Err(Error::BadEscape))]
    #[regex("(?&open_double)|(?&open_single)", |_| Err(Error::UnclosedString))]
    String,

    #[regex("(?&open_regex)/(?&letter)*", not_after(
        Name, PrivateName, Number, BigInt, String, Regex, CloseTemplate, This, Super, Null, True,
        False, CloseParen, CloseBracket, PlusPlus, MinusMinus,
    ))]
    // This is no error after a token that leaves a doubt, since the `/` may divide.
    #[regex("(?&open_regex)(?&open_class)?|/(?&open_class)", |_| Err(Error::UnclosedRegex), not_after(
        Name, PrivateName, Number, BigInt, String, Regex, CloseTemplate, This, Super, Null, True,
        False, CloseParen, CloseBracket, PlusPlus, MinusMinus, CloseBrace, Await, Yield, Of,
    ))]
    Regex,

    #[regex(r"//(?&on_line)*|(?&open_comment)\*+/")]
    #[regex(r"\A#!(?&on_line)*")]
    #[regex(r"(?&open_comment)\**", |_| Err(Error::UnclosedComment))]
    #[lexer(trivia)]
    Comment,

    #[token("`", push = Template)]
    OpenTemplate,

    /// Any escape will do, because a tag may read the raw text.
    #[regex(r"(?s)([^`\\$]|\$*\\.|\$+[^`\\${])+\$*|\$+", mode = Template, not_followed_by = r"\{")]
    TemplateText,

    #[token("${", mode = Template, push = Code)]
    DollarBrace,

    #[token("`", mode = Template, pop)]
    CloseTemplate,

    #[token("{", open_brace)]
    OpenBrace,

    #[token("}", close_brace)]
    CloseBrace,

    #[token("(", |scanner| scanner.extras.push(Token::CloseParen))]
    #[token("(", |scanner| scanner.extras.push(Token::CloseHead), after(If, While, For, ForAwait, With))]
    OpenParen,

    #[token(")", |scanner| scanner.extras.pop().unwrap_or(Token::CloseParen))]
    CloseParen,

    /// The `)` of `if (x)` and the like. A statement follows it, and may start with a regex.
    CloseHead,

    /// The `await` of `for await (x of y)`.
    #[token("await", after(For))]
    ForAwait,

    /// The `of` of `for (x of y)`.
    #[token("of", after(Name, PrivateName, CloseParen, CloseBracket, CloseBrace))]
    Of,

    /// In `a?.5:b` the dot belongs to the number.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,

    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("=>")] Arrow,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEq,
    #[token(">=")] GreaterEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("===")] EqEqEq,
    #[token("!==")] BangEqEq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("**")] StarStar,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token(">>>")] UnsignedShr,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("??")] QuestionQuestion,
    #[token("=")] Eq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("**=")] StarStarEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token(">>>=")] UnsignedShrEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token("&&=")] AmpAmpEq,
    #[token("||=")] PipePipeEq,
    #[token("??=")] QuestionQuestionEq,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
}

/// The token that will close each open parenthesis.
type Parentheses = Vec<Token>;

/// Braces count only inside a template, where they tell which `}` goes back to its text.
fn open_brace(scanner: &mut Scanner<'_, Token>) -> Result<(), Error> {
    if scanner.mode_opened_at().is_none() {
        return Ok(());
    }
    scanner.push_mode(TokenMode::Code).map_err(|_| Error::TooDeep)
}

/// A pop that fails shows an offset in its error, and a document would then scan each `}` after an edit.
fn close_brace(scanner: &mut Scanner<'_, Token>) {
    if scanner.mode_opened_at().is_some() {
        let _cannot_fail = scanner.pop_mode();
    }
}

fn describe(scanner: &mut Scanner<'_, Token>) -> Error {
    match scanner.error_kind() {
        LexErrorKind::UnclosedMode => Error::UnclosedTemplate,
        LexErrorKind::TooDeep => Error::TooDeep,
        _ => Error::Unexpected(scanner.slice().chars().next().unwrap_or_default()),
    }
}
