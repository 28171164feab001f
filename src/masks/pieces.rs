//! Cuts a window into *pieces*.
//!
//! Invariant: a piece is a string, or else the longest run that its first byte allows: word bytes
//! after a word byte or a lead, and digits, operator bytes, breaks or blanks after one of their own.
//! Any other ASCII byte is a piece alone, and one beyond ASCII ends the window. A string is two of the same quote, with no quote and no stop
//! between them. `lexer-core`'s `plan::masks` proves its tables for exactly these pieces.

use crate::tables::layout::masks::*;

/// A set of ASCII bytes. For each low half of a byte, it has a bit for each high half.
pub(crate) type Nibbles = [u8; 16];

/// The sets of bytes by which one mode's input is cut.
#[derive(Clone, Copy)]
pub struct MaskSets {
    pub sets: &'static [u8; 16 * SETS],
    /// A bit for each set that is not empty.
    pub used: usize,
    /// Whether the blanks are a skip, and so in no piece.
    pub drops_blanks: bool,
    /// Whether a byte beyond ASCII may stand between quotes.
    pub quotes_beyond: bool,
}

/// The pieces that end within a window, with a bit for each of its bytes.
#[derive(Clone, Copy)]
pub(crate) struct Pieces {
    pub starts: u64,
    /// The byte after each piece.
    ends: u64,
    /// The starts of those that are words and not numbers.
    pub names: u64,
    /// Where the next window starts.
    pub next: usize,
    stuck: u64,
}

impl Pieces {
    /// The end of the first piece that is left.
    #[inline(always)]
    pub fn take_end(&mut self) -> usize {
        let end = self.ends.trailing_zeros() as usize;
        self.ends &= self.ends.wrapping_sub(1);
        end
    }

    /// Whether no window could take the piece at `next`.
    #[inline(always)]
    pub fn is_stuck(&self) -> bool {
        self.stuck != 0
    }
}

impl MaskSets {
    /// `beyond` has the bytes beyond ASCII, and `among` gives those that are in a set.
    #[inline(always)]
    pub(crate) fn cut(&self, beyond: u64, among: impl Fn(&Nibbles) -> u64) -> Pieces {
        let [words, digits] = [self.mask(WORDS, &among), self.mask(DIGITS, &among)];
        let [operators, breaks] = [self.mask(OPERATORS, &among), self.mask(BREAKS, &among)];
        let [blanks, quotes] = [self.mask(BLANKS, &among), self.mask(QUOTES, &among)];
        let in_word: u64 = words & (words | self.mask(LEADS, &among)) << 1;
        // Adding a run's first bit carries to the byte after the run.
        let after_number: u64 = (digits & !in_word).wrapping_add(digits) & !digits;
        let (dropped, kept) = if self.drops_blanks { (blanks, 0) } else { (0, blanks) };

        // Most windows of code have no quote.
        let (inside, stops) =
            if quotes == 0 { (0, 0) } else { self.strings(quotes, beyond, &among) };

        let stops: u64 = stops | beyond & !inside;

        let run = |set: u64| set & set << 1;
        let runs: u64 = run(digits) | run(operators) | run(breaks) | run(kept);
        let goes_on: u64 = in_word & !after_number | runs | inside << 1;
        let bounds: u64 = !goes_on & (stops ^ stops.wrapping_sub(1));
        let (text, next) = (!dropped | inside, (bounds | 1).ilog2() as usize);
        let starts: u64 = text & bounds & !(1 << next);
        Pieces {
            starts,
            names: starts & words & !digits,
            ends: text << 1 & bounds,
            next,
            stuck: stops | u64::from(next == 0),
        }
    }

    /// The bytes from each opening quote up to but without its closing one, and those that make a
    /// string hard.
    #[inline(always)]
    fn strings(&self, quotes: u64, beyond: u64, among: &impl Fn(&Nibbles) -> u64) -> (u64, u64) {
        let inside: u64 = [1, 2, 4, 8, 16, 32].iter().fold(quotes, |odd, by| odd ^ odd << by);
        let other: u64 = self.mask(OTHER_QUOTE, among);
        let mismatched: u64 = (inside.wrapping_add(other & inside) ^ other) & !inside;
        let stops: u64 = self.mask(STOPS, among) | if self.quotes_beyond { 0 } else { beyond };
        (inside, stops & inside | mismatched)
    }

    #[inline(always)]
    fn mask(&self, set: usize, among: &impl Fn(&Nibbles) -> u64) -> u64 {
        if self.used >> set & 1 == 1 { among(&self.sets.as_chunks().0[set]) } else { 0 }
    }
}
