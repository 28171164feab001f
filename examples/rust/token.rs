//! The tokens of Rust. Values are left to a parser: `0b2` and `'\u{d800}'` are tokens.

use maxmunch::Lexer;

use super::delimited::{block_comment, raw_string, rest_of_line};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    subpattern start = r"[\p{XID_Start}_]",
    subpattern name = r"(?&start)\p{XID_Continue}*",
    subpattern decimal = r"[0-9][0-9_]*",
    subpattern exponent = r"[eE][-+]?_*(?&decimal)",
    subpattern escape = r#"\\[nrt\\0'"]"#,
    subpattern unicode = r"\\u\{([0-9a-fA-F]_*){1,6}\}",
    subpattern char_escape = r"(?&escape)|\\x[0-7][0-9a-fA-F]|(?&unicode)",
    subpattern byte_escape = r"(?&escape)|\\x[0-9a-fA-F]{2}",
    // As in rustc, a lone CR does not end a comment, and that of a CRLF is no part of it.
    subpattern line = r"(\r*[^\r\n])*",
    subpattern line_end = r"\\?\r?\n",
    subpattern plain_comment = r"//(([^/!\n]|//)[^\n]*)?\n|/\*([^*!][^*]*)?\*+([^*/][^*]*\*+)*/",
)]
#[lexer(skip r"\p{Pattern_White_Space}+", skip r"//(?&line)", skip(r"/\*", block_comment))]
pub enum Token {
    /// `#![` starts an attribute, even at the top of a file.
    #[regex(
        r"\A#!",
        rest_of_line,
        not_followed_by = r"(\p{Pattern_White_Space}|(?&plain_comment))*\["
    )]
    Shebang,

    #[regex(r"///(?&line)", except = r"(?s)////.*")]
    #[token("/**", block_comment, not_followed_by = r"[*/]")]
    OuterDoc,

    #[regex(r"//!(?&line)")]
    #[token("/*!", block_comment)]
    InnerDoc,

    /// The strict keywords.
    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while|_")]
    Keyword,

    #[regex(r"(?&name)")]
    Ident,

    #[regex(r"r#(?&name)")]
    #[regex(r"r#(crate|self|Self|super|_)", |_| false)]
    RawIdent,

    #[regex(r"'(r#)?(?&name)", not_followed_by = r"['\p{XID_Continue}]")]
    Lifetime,

    /// The suffix can hold the rest of a number such as `0xff`.
    #[regex(r"(?&decimal)(?&name)?", except = r"(?&decimal)(?&exponent)(?&name)?")]
    Integer,

    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?")]
    // In `1..2` and `1.foo()` the dot is not the number's.
    #[regex(r"(?&decimal)\.", not_followed_by = r"\.|(?&start)")]
    Float,

    #[regex(r"'([^'\\\n\r\t]|(?&char_escape))'(?&name)?")]
    Char,

    #[regex(r"b'([\x00-\x7f--['\\\n\r\t]]|(?&byte_escape))'(?&name)?")]
    Byte,

    #[regex(r#""([^"\\\r]|(?&char_escape)|(?&line_end))*"(?&name)?"#)]
    #[regex(r#"r#*""#, raw_string)]
    // Whatever else starts like a string is one error: it is unclosed or has a bad escape.
    #[regex(r#"(?s)[bc]?"([^"\\]|\\.)*("(?&name)?)?"#, |_| false)]
    Str,

    #[regex(r#"b"([\x00-\x7f--["\\\r]]|(?&byte_escape)|(?&line_end))*"(?&name)?"#)]
    #[regex(r#"br#*""#, raw_string)]
    ByteStr,

    #[regex(
        r#"c"([^"\\\r\x00]|(?&byte_escape)|(?&unicode)|(?&line_end))*"(?&name)?"#,
        except = r"(?s)([^\\]|\\.)*\\(0|x00|u\{[0_]+\}).*"
    )]
    #[regex(r#"cr#*""#, raw_string)]
    CStr,

    #[regex(r"(<<|>>|[-+*/%^&|!<>=])=?|&&|\|\||\.\.[.=]?|::|->|=>|<-|[@.,;:#$?~]")]
    Punct,

    #[regex(r"[(\[{]")]
    Open,

    #[regex(r"[)\]}]")]
    Close,
}
