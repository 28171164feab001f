//! Four lexers that take different paths through the runtime. `rules.rs` has the same four.

use maxmunch::Lexer;

use crate::callbacks::*;

/// Callbacks, values, an owned payload and rules that read far and fail, with no modes.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = FlatKind, extras = u64, skip r"[ \r\n]+", skip r"(?s)/\*.*?\*/")]
pub enum Flat {
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Word(String),
    #[regex("[0-9]+", |scanner| refuses_nines(scanner))]
    Number,
    #[regex(r"[0-9]+\.[0-9]+", value = whole_part)]
    Real(u8),
    #[regex("<[^>]*>", value = str::len)]
    Tag(usize),
    #[regex("[/*<.()]")]
    Sign,
    #[token("%", |scanner| bumps(scanner))]
    #[regex("![a-zé]*", |scanner| gives_back(scanner))]
    #[token(";", |scanner| emits(scanner))]
    #[token(",", |scanner| emits_and_skips(scanner))]
    #[token("?", |scanner| explodes(scanner))]
    #[token("&", |scanner| looks_ahead(scanner))]
    #[token("=", |scanner| joins(scanner))]
    #[token("}", |scanner| pops(scanner))]
    #[token("|", |scanner| morphs(scanner))]
    Called,
    Marker(u8),
}

/// Modes, `more`, errors over runs, borrowed payloads, values and an `eof` variant.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = ModalKind, extras = u64, modes(Code, Text, Note), recover = run)]
#[lexer(skip r"[ \r\n]+", skip("\n", mode = Note, goto = Code), skip(r"\$", more = true))]
#[lexer(skip("\"", push = Text, more = true), skip("[a-zé ]+", mode = Text, more = true))]
pub enum Modal<'s> {
    #[regex("[a-zé]+", mode(Code, Note))]
    Word(&'s str),
    #[regex("[0-9]+", |scanner| refuses_nines(scanner))]
    Number,
    #[token("\"", mode = Text, pop)]
    Text(&'s str),
    #[token("(", mode(Code, Text), push = Code)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("~", goto = Note)]
    Tilde,
    #[regex("<[^>]*>", value = str::len, mode = _)]
    Tag(usize),
    #[regex(r"[0-9]+\.[0-9]+", value = whole_part)]
    Real(u8),
    #[regex("[*/]")]
    Sign(String),
    #[token("%", |scanner| bumps(scanner), mode = _)]
    #[regex("![a-zé]*", |scanner| gives_back(scanner), mode = _)]
    #[token(";", |scanner| emits(scanner), mode = _)]
    #[token(",", |scanner| emits_and_skips(scanner))]
    #[token("^", |scanner| pushes(scanner))]
    #[token("?", |scanner| explodes(scanner), mode = _)]
    #[token("&", |scanner| looks_ahead(scanner))]
    #[token("=", |scanner| joins(scanner))]
    #[token("}", |scanner| pops(scanner))]
    #[token("|", |scanner| morphs(scanner))]
    Called,
    Marker(u8),
    #[lexer(eof, callback = |scanner| emits(scanner))]
    End,
}

/// No callbacks, a lookahead without bound, and `unknown` tokens over runs, whose value may fail.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = BareKind, extras = u64, recover = run)]
pub enum Bare {
    #[regex(r"[ \r\n]+")]
    Space,
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[token("(", followed_by = r"[^)]*\)")]
    Open,
    #[regex("[);,]")]
    Sign,
    #[lexer(unknown, value = unless_three)]
    Unknown(usize),
    Marker(u8),
}

/// Rules and skips that depend on the token before, and trivia, among modes and callbacks.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = ScriptKind, extras = u64, modes(Code, Text, Note), skip(" +", mode = _))]
#[lexer(skip(r"[\r\n]", not_after(Word, Number, Close), mode = _))]
#[lexer(skip(r"\$", more = true, not_after(Marker)))]
pub enum Script {
    #[token("if", not_after(Sign))]
    If,
    #[regex("[a-zé]+", after(Marker, Break), mode = _)]
    First,
    #[regex("[a-zé]+", mode = _)]
    Word(String),
    #[regex(r"[0-9]+\.[0-9]+", value = whole_part)]
    Real(u8),
    #[regex("[0-9]+", |scanner| refuses_nines(scanner))]
    Number,
    #[token("&&", |scanner| looks_ahead_as_itself(scanner))]
    #[regex(r"[\r\n]", after(Word, Number, Close), mode = _)]
    Break,
    #[regex("<[^>]*>", value = str::len, not_after(Word, Number, Real))]
    Tag(usize),
    #[regex("[/*<.]")]
    Sign,
    #[token("(", push = Code, mode = _)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("\"", after(Open, Called), push = Text)]
    #[token("\"", mode = Text, pop)]
    #[regex(r"(?s)/\*.*?\*/")]
    #[token("€", |scanner| emits(scanner))]
    #[lexer(trivia)]
    Aside,
    #[token("%", |scanner| bumps(scanner), mode = _)]
    #[regex("![a-zé]*", |scanner| gives_back(scanner))]
    #[token(";", |scanner| emits(scanner), mode = _)]
    #[token(",", |scanner| emits_and_skips(scanner))]
    #[token("^", |scanner| pushes(scanner), not_after(Called))]
    #[token("?", |scanner| explodes(scanner))]
    #[token("&", |scanner| looks_ahead(scanner))]
    #[token("=", |scanner| joins(scanner))]
    #[token("}", |scanner| pops(scanner))]
    #[token("|", |scanner| morphs(scanner))]
    Called,
    Marker(u8),
    #[lexer(eof, callback = |scanner| emits(scanner))]
    End,
}
