//! What a real scanner and the reference can both do, so that the same code drives either.

use maxmunch::__private::Strategy;
use maxmunch::{LexError, LexErrorKind, Span};

/// A token as `Debug` shows it, or the kind of an error.
pub type Item = Result<String, LexErrorKind>;

/// The entries of a list, its errors, and the extras afterwards.
pub type Listing = (Vec<(Option<String>, Span)>, Vec<(LexErrorKind, Span)>, u64);

/// The methods are those of `Scanner`, with modes as numbers. A lexer without modes has only 0.
pub trait Machine {
    fn next(&mut self) -> Option<Item>;
    fn peek(&mut self) -> Option<Item>;
    fn peek_span(&mut self) -> Option<Span>;
    fn next_if(&mut self, test: fn(&str) -> bool) -> Option<String>;
    fn span(&self) -> Span;
    fn slice(&self) -> &str;
    fn upcoming(&self, len: usize) -> &str;
    fn position(&mut self) -> (usize, usize);
    fn bump(&mut self, len: usize);
    fn give_back(&mut self, len: usize);
    fn seek(&mut self, offset: usize);
    /// Emits `Marker(number)`.
    fn emit(&mut self, number: u8);
    fn mode(&self) -> usize;
    fn mode_opened_at(&self) -> Option<usize>;
    /// A mode is taken modulo the number that there are.
    fn set_mode(&mut self, mode: usize);
    fn push_mode(&mut self, mode: usize) -> Result<(), LexError>;
    fn pop_mode(&mut self) -> Result<(), LexError>;
    /// Morphs to another lexer and back. It gives the span there, and up to `len` bytes that follow.
    fn look_as_another(&mut self, len: usize) -> (Span, String);
    fn extras(&mut self) -> &mut u64;
}

/// The calls that make, save or use up a machine.
pub trait Whole<'s> {
    fn machine(&mut self) -> &mut dyn Machine;
    fn fork(&self) -> Box<dyn Whole<'s> + 's>;
    /// Starts the same source again as a piece, from this one's state and extras.
    fn resumed(&self) -> Box<dyn Whole<'s> + 's>;
    /// Goes on with the next lexer in the ring.
    fn morph(self: Box<Self>) -> Box<dyn Whole<'s> + 's>;
    /// Adds a checkpoint to those that it has. They go with a clone, and are lost in a morph.
    fn checkpoint(&mut self);
    /// Rewinds to a checkpoint, counted back from the last and modulo their number.
    fn rewind(&mut self, age: usize);
    /// The rest of the items through one of the iterator's own loops, which `how` chooses.
    fn drain(self: Box<Self>, how: usize) -> Vec<String>;
    /// The rest as a list. `way` chooses the scanner, and counts the tokens that masks found.
    fn list(self: Box<Self>, strategy: &mut Strategy) -> Listing;
    /// The bytes that the engine has read since its guard woke.
    fn steps(&self) -> u64 {
        0
    }
}
