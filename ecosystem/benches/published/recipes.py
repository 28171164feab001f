"""The lexers. Types from the rest of a crate are replaced by stand-ins, alike on both sides."""

import re

from sources import Recipe, crate, items, npm, plain, whole

databend = crate("databend-common-ast", "0.2.5")
taplo = crate("taplo", "0.14.0")
starlark = crate("starlark_syntax", "0.14.2")
nickel = crate("nickel-lang-parser", "0.4.0")
cynic = crate("cynic-parser", "0.11.2")
wac = crate("wac-parser", "0.12.0")
wave = crate("wasm-wave", "0.264.0")
old_error = ("#[error]", "#[lexer(unknown)]")
wgsl = whole(crate("wgsl-parse", "0.6.0") / "src/lexer.rs").split("\nimpl Token {")[0]
wgsl = re.sub(r"(?m)^use wgsl_types\b.*\n", "", wgsl)
# One callback has a let chain, which the 2021 edition of the scratch crates lacks.
wgsl = re.sub(r"if let (Some\(\w+\)) = (.*)\n\s*&& (.*)\n", r"if matches!(\2, \1 if \3)\n", wgsl)
reserved = re.search(
    r"(?ms)^pub const RESERVED_WORDS\b.*?^\];", (crate("wgsl-types", "0.6.0") / "src/idents.rs").read_text()
)[0]

RECIPES: list[Recipe] = [
    # 674 rules, with identifiers finished by a callback.
    Recipe(
        "databend",
        "0.12",
        "use logos::{Lexer, Logos}; use memchr::memchr_iter;\n"
        + items(
            databend / "src/parser/token.rs",
            "fn is_ident_start",
            "fn is_ident_continue",
            "fn bump_ident_continue",
            "fn lex_ascii_ident",
            "fn lex_unicode_ident",
            "fn lex_comment_block",
            "enum TokenKind",
        ).replace("EnumIter, ", ""),
        plain("TokenKind::lexer(text)"),
        list((crate("sqruff-lib-dialects", "0.44.0") / "test/fixtures/dialects/postgres").rglob("*.sql")),
        [old_error, ("FilterResult<()>", "FilterResult<(), ()>"), ("FilterResult::Error", "FilterResult::Error(())")],
        'memchr = "2"',
    ),
    # White space as tokens, and strings by callback.
    Recipe(
        "taplo",
        "0.12",
        "use logos::{Lexer, Logos};\n"
        + items(
            taplo / "src/syntax.rs",
            "enum SyntaxKind",
            "fn lex_string",
            "fn lex_multi_line_string",
            "fn lex_string_literal",
            "fn lex_multi_line_string_literal",
        ),
        plain("SyntaxKind::lexer(text)"),
        [file for folder in (databend, taplo, starlark, nickel, cynic, wac, wave) for file in folder.glob("Cargo.*")],
        [old_error, ('-02-29)"#)]', '-02-29)"#, priority = 21)]')],
    ),
    # The driver takes strings and indentation by hand, then bumps.
    Recipe(
        "starlark",
        "0.15",
        "use logos::Logos; type TokenInt = i32;\n"
        + items(starlark / "src/lexer.rs", "enum FStringQuote", "enum Token")
        + r"""
           fn string_len(rest: &[u8], quote: u8) -> usize {
               if rest.starts_with(&[quote; 2]) { return rest[2..].windows(3).position(|w| w == [quote; 3]).map_or(rest.len(), |i| i + 5) }
               let mut i = 0;
               while i < rest.len() { if rest[i] == b'\\' { i += 1 } else if rest[i] == quote || rest[i] == b'\n' { return i + 1 } i += 1 }
               rest.len() }""",
        r"""let mut scanner = Token::lexer(text);
           while let Some(item) = scanner.next() {
               match item {
                   Ok(Token::RawDoubleQuote) => scanner.bump(string_len(scanner.remainder().as_bytes(), b'"')),
                   Ok(Token::RawSingleQuote) => scanner.bump(string_len(scanner.remainder().as_bytes(), b'\'')),
                   Ok(Token::Newline) => scanner.bump(scanner.remainder().bytes().take_while(|&b| b == b' ').count()),
                   _ => {} }
               put(&item, scanner.span()) }""",
        list(starlark.rglob("*.star")),
    ),
    # Three enums joined by `morph`; keywords with a sigil make 971 states.
    Recipe(
        "nickel",
        "0.16",
        whole(nickel / "src/lexer.rs")
        + """
           type Number = f64;
           fn parse_number_sci(text: &str) -> Result<f64, ()> { text.parse().map_err(drop) }
           fn parse_number_base(base: u32, text: &str) -> Result<f64, ()> { u64::from_str_radix(text, base).map(|n| n as f64).map_err(drop) }
           #[derive(Debug)] pub enum LexicalError { UnmatchedCloseBrace(usize), Generic(Range<usize>), InvalidEscapeSequence(usize),
               InvalidAsciiEscapeCode(usize), InvalidUnicodeEscapeCode(Range<usize>),
               StringDelimiterMismatch { opening_delimiter: Range<usize>, closing_delimiter: Range<usize> } }""",
        "for item in Lexer::new(text) { let at = item.as_ref().map_or(0..0, |t| t.0..t.2); put(&item.map(|t| t.1), at) }",
        list(crate("nickel-lang-core", "0.16.1").rglob("*.ncl")),
        [('regex("\\r[^\\n]")', 'regex("\\r[^\\n]", priority = 5)')],
    ),
    # Callbacks run a second lexer over the remainder, a character to a token.
    Recipe(
        "cynic",
        "0.14",
        whole(cynic / "src/lexer/tokens.rs"),
        plain("Token::lexer(text)"),
        [npm("@octokit/graphql-schema", "16.0.0") / "schema.graphql"],
    ),
    # Peeks by cloning the scanner.
    Recipe(
        "wac",
        "0.14",
        whole(wac / "src/lexer.rs")
        + """
           #[derive(Debug)] pub struct SourceSpan(usize, usize);
           impl SourceSpan { fn new(a: usize, b: usize) -> Self { Self(a, b) } fn offset(&self) -> usize { self.0 } fn len(&self) -> usize { self.1 } }""",
        """let mut scanner = Lexer(Token::lexer(text).spanned());
           while let Some(ahead) = scanner.peek() {
               std::hint::black_box(ahead); let (item, at) = scanner.next().unwrap(); put(&item, at.0..at.0 + at.1) }""",
        list(wac.rglob("*.wac")),
        [],
        'thiserror = "2"',
    ),
    # Many short fallbacks.
    Recipe("wave", "0.16", whole(wave / "src/lex.rs"), plain("Lexer::new(text)"), list(wave.rglob("*.waves"))),
    # Strings by a second lexer, and tokens that may own their text.
    Recipe(
        "protox",
        "0.16",
        whole(crate("protox-parse", "0.10.0") / "src/lex/mod.rs")
        + """
           type At = std::ops::Range<usize>;
           #[derive(Debug)] pub enum ParseErrorKind { NoSpaceBetweenIntAndIdent { span: At }, IntegerOutOfRange { span: At },
               FloatSuffixOutsideTextFormat { span: At }, UnterminatedString { span: At }, InvalidStringCharacters { span: At },
               InvalidStringEscape { span: At }, UnexpectedEof { expected: String }, HashCommentOutsideTextFormat { span: At }, NestedBlockComment { span: At } }""",
        plain("Token::lexer(text)"),
        list(crate("protobuf-parse", "3.7.2").rglob("*.proto")),
    ),
    # A large token: big integers and owned strings.
    Recipe(
        "spade",
        "0.16",
        """use logos::Logos; use num_bigint::BigUint;
           #[derive(Debug, PartialEq, Clone)] pub struct Identifier(usize); impl Identifier { fn intern(s: &str) -> Self { Self(s.len()) } }
           """
        + items(
            crate("spade-ast", "0.20.0") / "src/token.rs",
            "enum LiteralKind",
            "fn parse_int",
            "fn process_ident",
            "enum TokenKind",
        ).replace(", Serialize, Deserialize", ""),
        plain("TokenKind::lexer(text)"),
        list(crate("spade-lang", "0.16.0").rglob("*.spade")),
        [],
        'num-bigint = "0.4"',
    ),
    # Shaders. Unicode identifiers that own a String, extras, numbers and comments by callback, and a large error.
    Recipe(
        "wgsl",
        "0.16",
        wgsl
        + reserved
        + """
           #[derive(Default, Clone, Debug, PartialEq)]
           pub enum ParseError { #[default] Lexical, Owned(String), Two(&'static str, &'static str) }""",
        plain("Token::lexer(text)"),
        list(crate("bevy_pbr", "0.16.1").rglob("*.wgsl")),
        [],
        'itertools = "0.15"\nlexical = { version = "7", features = ["format", "power-of-two"] }',
    ),
]
