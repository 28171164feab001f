//! The form in which tables are written into a program.

/// Little-endian 16-bit words in a byte string, which rustc reads far faster than an array.
#[derive(Clone, Copy)]
pub struct Words(pub(crate) &'static [[u8; 2]]);

impl Words {
    #[inline(always)]
    pub const fn new(bytes: &'static [u8]) -> Self {
        Words(bytes.as_chunks().0)
    }

    /// Right tables are never read out of range. Giving zero there, which is the dead state, takes
    /// far less code than a panic at each place.
    #[inline(always)]
    pub fn get(self, index: usize) -> u16 {
        self.0.get(index).map_or(0, |&word| u16::from_le_bytes(word))
    }
}
