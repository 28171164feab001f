//! Writes the loop that skips the bytes on which a state stays put.

use lexer_core::__private::{VectorTest, is_mostly_empty};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::literals::number;

/// The sets that the scalar loops test, eight to a table.
#[derive(Default)]
pub(super) struct SelfLoops {
    sets: Vec<[bool; 256]>,
}

impl SelfLoops {
    /// A statement that moves `__at` past the bytes in `stays`.
    pub fn skip(&mut self, stays: &[bool; 256]) -> TokenStream {
        let run = self.run(stays);
        if !is_mostly_empty(stays) {
            return run;
        }
        let goes_on = self.has(stays, quote!(__bytes[__at]));
        quote!(if __at < __bytes.len() && #goes_on { #run })
    }

    /// The same, where the run is likely to go on.
    pub fn run(&mut self, stays: &[bool; 256]) -> TokenStream {
        let (flags, bit) = self.flags(stays);
        let Some(VectorTest { ranges: tested, letters, inverted }) = VectorTest::new(stays) else {
            return quote!(__at = __mm::skip_scalar(__bytes, __at, #flags, #bit););
        };
        let (lows, highs) = (
            tested.iter().map(|range| number(range.0)),
            tested.iter().map(|range| number(range.1)),
        );
        quote!(__at = __mm::skip_vector(__bytes, __at, __mm::ByteSet { ranges: [#((#lows, #highs)),*], letters: #letters, inverted: #inverted }, #flags, #bit);)
    }

    /// Whether `byte` is in `set`.
    pub fn has(&mut self, set: &[bool; 256], byte: TokenStream) -> TokenStream {
        let (flags, bit) = self.flags(set);
        quote!(#flags[#byte as __mm::usize] & #bit != 0)
    }

    fn flags(&mut self, set: &[bool; 256]) -> (proc_macro2::Ident, proc_macro2::Literal) {
        let index = self.sets.iter().position(|known| known == set).unwrap_or_else(|| {
            self.sets.push(*set);
            self.sets.len() - 1
        });
        (format_ident!("__FLAGS_{}", index / 8), number(1 << (index % 8)))
    }

    pub fn statics(&self) -> TokenStream {
        let table = |(index, sets): (usize, &[[bool; 256]])| {
            let flags = |byte: usize| {
                sets.iter().rev().fold(0, |flags: u8, set| flags << 1 | u8::from(set[byte]))
            };
            let name = format_ident!("__FLAGS_{index}");
            let literal =
                proc_macro2::Literal::byte_string(&(0..256).map(flags).collect::<Vec<u8>>());
            // A static would be reached by way of a table of addresses.
            quote!(const #name: &[__mm::u8; 256] = #literal;)
        };
        self.sets.chunks(8).enumerate().map(table).collect()
    }
}
