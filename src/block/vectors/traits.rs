//! What the block scanner's byte-shuffle kernel needs of an instruction set.
//!
//! A value of a type with these traits is the proof that the processor has the instructions, so
//! the methods are safe. They are all to be inlined, into a function that enables those instructions.

/// Operations on vectors of `LEN` bytes, where `LEN` is 16 or 32.
pub(crate) trait Simd: Copy {
    type Bytes: Copy;
    type Narrow: Shuffle;
    const LEN: usize;

    /// The same instruction set, on 16 bytes at a time.
    fn narrow(self) -> Self::Narrow;

    /// The first `LEN` bytes. This and the stores panic if the slice is too short.
    fn load(self, from: &[u8]) -> Self::Bytes;

    fn store(self, to: &mut [u8], bytes: Self::Bytes);

    /// Stores `LEN` words, each made of a lane of `low` and a lane of `high`.
    fn store_words(self, to: &mut [u16], low: Self::Bytes, high: Self::Bytes);

    fn splat(self, byte: u8) -> Self::Bytes;

    /// It wraps around.
    fn add(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    fn xor(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    /// A bit for each lane in which `a` is at most `b`, as unsigned numbers.
    fn at_most(self, a: Self::Bytes, b: Self::Bytes) -> u32;

    /// The entry of `table` for each index, or zero for an index from 16 up.
    fn look_up(self, table: &[u8; 16], indices: Self::Bytes) -> Self::Bytes;
}

/// What only vectors of 16 bytes can do in one instruction.
pub(crate) trait Shuffle: Simd {
    fn join(self, low: &[u8; 8], high: &[u8; 8]) -> Self::Bytes;

    /// The lane of `bytes` for each index. The result for an index from 16 up means nothing.
    fn shuffle(self, bytes: Self::Bytes, indices: Self::Bytes) -> Self::Bytes;
}
