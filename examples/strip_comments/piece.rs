//! As much of the lexical grammar of C and C++ as it takes to find the comments.
//!
//! A stream holds a whole match in memory, so comments and literals are modes that are read in
//! short pieces. Trigraphs, which C23 and C++17 dropped, are not recognised.

use maxmunch::{Lexer, Scanner};

/// The longest delimiter of a raw string, and the quote after it.
pub const LOOKAHEAD: usize = 17;

/// The extras are what must follow a `)` to end the current raw string.
#[derive(Lexer, Clone, Copy)]
#[lexer(utf8 = false, extras = Vec<u8>, modes(Code, Block, Line, Str, Char, Raw))]
#[lexer(
    subpattern splice = br"\\[ \t]*(\r\n?|\n)",
    // Splices are undone before tokens are formed, so they may be between any two characters.
    subpattern gap = br"(?&splice)*",
    subpattern letter = br"[A-Za-z_$\x80-\xff]",
    subpattern word = br"(?&letter)|[0-9]",
    subpattern encoding = br"(u(?&gap)8|[uUL])(?&gap)",
)]
#[lexer(skip(br"[^*]{1,32}|\*", mode = Block), skip(br"\*(?&gap)/", mode = Block, pop))]
#[lexer(skip(br"/(?&gap)/", goto = Line), skip(br"[^\\\r\n]{1,32}|\\|(?&splice)", mode = Line))]
pub enum Piece {
    #[regex(br"/(?&gap)\*", push = Block)]
    BlockComment,

    // A byte-order mark would otherwise be the start of a name.
    #[regex(
        br#"(\xef\xbb\xbf)?(?&encoding)?R(?&gap)"[!-~&&[^()\\]]{0,16}\("#,
        open_raw,
        push = Raw
    )]
    RawString,

    /// Text to copy.
    #[regex(br"(?s).|[ \t\r\n]{1,32}")]
    // Whole names, so that the `R` of `BAR"("` opens no raw string.
    #[regex(br"(?&letter)((?&gap)(?&word))*")]
    // Whole numbers, so that the `'` of `1'000` opens no character literal.
    #[regex(br"[0-9]((?&gap)(\.|[eEpP](?&gap)[-+]|('(?&gap))?(?&word)))*")]
    #[regex(br"#[ \t]*(include(_next)?|import|embed)[ \t]*<[^>\r\n]*>")]
    #[token(b"\"", goto = Str)]
    #[token(b"'", goto = Char)]
    #[regex(br#"[^"\\\r\n]{1,32}"#, mode = Str)]
    #[regex(br"[^'\\\r\n]{1,32}", mode = Char)]
    #[regex(br"(?&splice)|\\((?&gap)[^\r\n])?", mode(Str, Char))]
    #[token(b"\"", mode = Str, goto = Code)]
    #[token(b"'", mode = Char, goto = Code)]
    // A line end also closes a literal, so that `#error don't` spoils one line only.
    #[regex(br"[\r\n]", mode(Line, Str, Char), goto = Code)]
    #[regex(br"[^)]{1,32}", mode = Raw)]
    #[token(b")", close_raw, mode = Raw)]
    Text,
}

fn open_raw(scanner: &mut Scanner<'_, Piece>) {
    let opener = scanner.slice();
    let delimiter = opener[..opener.len() - 1].iter().skip_while(|&&byte| byte != b'"').skip(1);
    scanner.extras = delimiter.chain(b"\"").copied().collect();
}

fn close_raw(scanner: &mut Scanner<'_, Piece>) -> Result<(), maxmunch::LexError> {
    let len = scanner.extras.len();
    if scanner.upcoming(len) == scanner.extras {
        scanner.bump(len);
        scanner.pop_mode()?;
    }
    Ok(())
}
