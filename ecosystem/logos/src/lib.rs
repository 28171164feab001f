//! Random grammars, each as a lexer of logos and as one of ours, behind one signature.

#![allow(dead_code, deprecated, unused_imports, reason = "a random grammar has idle parts")]

use std::ops::Range;

/// Each item as `Debug` shows it, with the span and the extras after it. The last is the `None`.
pub type Trace = Vec<(String, Range<usize>, usize)>;

pub struct Case {
    pub declaration: &'static str,
    pub is_bytes: bool,
    /// Whether its patterns may hold assertions.
    pub asserts: bool,
    /// Each takes an input, and whether that is partial.
    pub logos: fn(&[u8], bool) -> Trace,
    pub ours: fn(&[u8], bool) -> Trace,
}

macro_rules! runner {
    (true) => {
        runner!(|input| input);
    };
    (false) => {
        runner!(|input| str::from_utf8(input).unwrap());
    };
    (|$input:ident| $source:expr) => {
        pub fn run($input: &[u8], is_partial: bool) -> crate::Trace {
            let mut lexer: logos::Lexer<'_, Token<'_>> = match is_partial {
                true => logos::Lexer::new_partial($source),
                false => logos::Lexer::new($source),
            };
            let mut trace = crate::Trace::new();
            loop {
                let item = lexer.next();
                trace.push((format!("{item:?}"), lexer.span(), lexer.extras));
                if item.is_none() {
                    return trace;
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
