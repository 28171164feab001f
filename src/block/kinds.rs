//! The kind of each action, as a table for byte shuffles. Looking kinds up one by one would take
//! a tenth of a list's time.
//!
//! Invariant: whatever the index, a look-up in the table gives the bytes of one of the kinds.

#![expect(unsafe_code)]

use core::marker::PhantomData;

use super::segment::TokenArrays;

/// One byte of each kind.
pub(super) struct Plane {
    /// That of action zero, which an index outside the rows gets too.
    pub first: u8,
    /// Each entry is XORed with `first`, since a shuffle gives zero outside its table.
    entries: [u8; 256],
    /// All entries from here on are zero.
    len: usize,
}

impl Plane {
    pub fn rows(&self) -> &[u8] {
        &self.entries[..self.len.next_multiple_of(16).min(256)]
    }
}

pub(super) struct KindBytes {
    /// The size of a kind: one or two. It is zero if they are larger, or over 256 actions have one.
    pub size: usize,
    pub planes: [Plane; 2],
}

/// A table that remembers the type of its kinds.
pub(crate) struct KindTable<K> {
    pub(super) bytes: KindBytes,
    kind: PhantomData<K>,
}

impl<K: Copy> KindTable<K> {
    /// # Safety
    ///
    /// It must run at compile time, where reading an undefined byte of a kind is an error.
    pub const unsafe fn new(kinds: &[K]) -> Self {
        let fits: bool = size_of::<K>() <= 2 && !kinds.is_empty() && kinds.len() <= 256;
        let planes = [const { Plane { first: 0, entries: [0; 256], len: 0 } }; 2];
        let mut table = KindBytes { size: if fits { size_of::<K>() } else { 0 }, planes };
        // SAFETY: these bytes are within the slice, and the compiler checks each that is read.
        let bytes: &[u8] =
            unsafe { core::slice::from_raw_parts(kinds.as_ptr().cast(), table.size * kinds.len()) };
        let mut index: usize = 0;
        while index < bytes.len() {
            let (plane, action) = (&mut table.planes[index % table.size], index / table.size);
            plane.first = bytes[index % table.size];
            plane.entries[action] = bytes[index] ^ plane.first;
            if plane.entries[action] != 0 {
                plane.len = action + 1;
            }
            index += 1;
        }
        KindTable { bytes: table, kind: PhantomData }
    }

    /// The first `count` kinds in the arrays, unless the table is too small for them.
    ///
    /// # Safety
    ///
    /// A kernel must have looked so many up in this table.
    #[inline]
    pub(super) unsafe fn found<'a>(
        &self,
        tokens: &'a TokenArrays,
        count: usize,
    ) -> Option<&'a [K]> {
        let first: *const K = match self.bytes.size {
            1 => tokens.short_kinds[..count].as_ptr().cast(),
            2 => tokens.long_kinds[..count].as_ptr().cast(),
            _ => return None,
        };
        // SAFETY: each entry of that array has the size and alignment of a kind, and the bytes of one.
        Some(unsafe { core::slice::from_raw_parts(first, count) })
    }
}
