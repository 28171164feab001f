//! One lexer with tokens and errors of many shapes, since the way in which an item travels to the
//! caller can cost more than finding it.

use std::hint::black_box;

use super::mix;
use crate::side::{Lexer, Scanner};

/// A name's value. With the variant's tag, a token has one word more.
pub trait Payload: Clone {
    fn new(len: usize) -> Self;
}

impl Payload for () {
    fn new(_: usize) {}
}

impl<const WORDS: usize> Payload for [usize; WORDS] {
    fn new(len: usize) -> Self {
        std::array::from_fn(|index| len + index)
    }
}

/// It has a destructor, but allocating would hide all else.
#[derive(Clone)]
#[allow(dead_code, reason = "only its shape matters")]
pub struct Owning<const WORDS: usize>(Option<Box<usize>>, [usize; WORDS]);

impl<const WORDS: usize> Payload for Owning<WORDS> {
    fn new(len: usize) -> Self {
        Owning((len > 1 << 20).then(|| len.into()), Payload::new(len))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[allow(dead_code, reason = "only its shape matters")]
pub enum LargeError {
    #[default]
    Unexpected,
    Other(String, [usize; 3]),
}

#[inline(always)]
fn add<T, E>(sum: u64, item: &Result<T, E>, span: std::ops::Range<usize>) -> u64 {
    // A parser reads the payload, so the optimiser must not drop the work that made it.
    mix(sum, u64::from(black_box(item).is_ok()), span)
}

fn next<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> u64 {
    let (mut scanner, mut sum): (Scanner<'s, T>, u64) = (T::lexer(text), 0);
    while let Some(item) = scanner.next() {
        sum = add(sum, &item, scanner.span());
    }
    sum
}

fn peekable<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> u64 {
    let (mut tokens, mut sum) = (T::lexer(text).spanned().peekable(), 0);
    while let Some((coming, _)) = tokens.peek() {
        sum ^= u64::from(coming.is_ok());
        if let Some((item, span)) = tokens.next() {
            sum = add(sum, &item, span);
        }
    }
    sum
}

/// A description, and the loops through `next` and through `peekable`.
pub type Shape = (&'static str, [fn(&str) -> u64; 2]);

macro_rules! shapes {
    ($($about:literal: $payload:ty),*) => {&[$(
        shapes!(@one $about, $payload, ()),
        shapes!(@one concat!($about, ", and a large error"), $payload, LargeError),
    )*]};
    (@one $about:expr, $payload:ty, $error:ty) => {{
        #[derive(Lexer, Clone)]
        #[cfg_attr(not(feature = "logos"), lexer(error = $error, skip r"[ \t\r\n]+"))]
        #[cfg_attr(feature = "logos", logos(error = $error, skip r"[ \t\r\n]+"))]
        #[allow(dead_code, reason = "nothing reads the fields")]
        #[rustfmt::skip]
        enum Token {
            #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| <$payload as Payload>::new(lex.slice().len()))] Name($payload),
            #[regex("[0-9]+", |lex| <$payload as Payload>::new(lex.slice().len()))] Number($payload),
            #[token("if")] If,
            #[token("return")] Return,
            #[token("select")] Select,
            #[regex(r"[(\[{]")] Open,
            #[regex(r"[)\]}]")] Close,
            #[regex("[-+*/<>=!&|]=?")] Operator,
            #[regex(r##"["#$%',.:;?@\\^`~]"##)] Sign,
        }
        ($about, [|text| next::<Token>(text), |text| peekable::<Token>(text)])
    }};
}

pub static SHAPES: &[Shape] = shapes! {
    "1 byte": (),
    "16 bytes": [usize; 1],
    "32 bytes": [usize; 3],
    "64 bytes": [usize; 7],
    "16 bytes with a destructor": Owning<0>,
    "32 bytes with a destructor": Owning<2>,
    "64 bytes with a destructor": Owning<6>
};
