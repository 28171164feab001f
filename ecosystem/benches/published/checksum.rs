// Goes at the top of each lexer's crate.

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Catches the number of a variant as it is hashed.
struct Number(usize);

impl Hasher for Number {
    fn finish(&self) -> u64 {
        0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes[0].into();
    }

    fn write_isize(&mut self, number: isize) {
        self.0 = number as usize;
    }

    fn write_u16(&mut self, number: u16) {
        self.0 = number.into();
    }
}

#[inline(always)]
fn fold<K, E>(sum: &mut usize, item: &Result<K, E>, span: Range<usize>) {
    // A parser reads the payload, so the optimiser must not drop the work that made it.
    if size_of::<K>() > 2 {
        std::hint::black_box(item);
    }
    let mut kind = Number(9999);
    if let Ok(token) = item {
        std::mem::discriminant(token).hash(&mut kind);
    }
    *sum = sum.rotate_left(1) ^ (kind.0 + (span.start << 8) + (span.end << 32));
}
