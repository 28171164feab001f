//! Lines and columns, counted on demand from the last place asked about.

use core::fmt;

use crate::source::{Input, is_continuation};

/// A line and a column, both from 1. It displays as `line:column`.
///
/// LF, CRLF and CR end a line. A column counts characters, or bytes in byte input. A leading
/// byte-order mark takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Whether the byte at `index` is the last of a line's ending.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], index: usize) -> bool {
    bytes[index] == b'\n' || (bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n'))
}

/// An offset, with its line and column from zero.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    /// Takes time in the distance moved; going back over a line end adds the length of one line.
    #[inline(always)]
    pub fn move_to(&mut self, offset: usize, input: Input<'_>, text: bool) -> Position {
        let distance = offset.wrapping_sub(self.offset);
        let next = input.bytes.get(self.offset.wrapping_sub(input.origin)..);
        match next.and_then(<[u8]>::first_chunk) {
            // From one token to the next there are mostly a few ASCII characters on one line.
            Some(chunk) if distance <= plain_prefix(chunk) => {
                (self.offset, self.column) = (offset, self.column + distance);
            }
            _ => self.move_far(offset, input, text),
        }
        Position { line: self.line + 1, column: self.column + 1 }
    }

    #[inline]
    fn move_far(&mut self, offset: usize, input: Input<'_>, text: bool) {
        let bytes = input.bytes;
        let (from, to) = (self.offset - input.origin, offset - input.origin);
        let columns = |start: usize, end: usize| {
            let part = &bytes[start.max(input.mark_len()).min(end)..end];
            if text { count(part, part, |byte, _| !is_continuation(byte)) } else { part.len() }
        };
        let line_start = |floor: usize| {
            (floor..to).rfind(|&index| ends_line(bytes, index)).map_or(floor, |index| index + 1)
        };
        let (mut line, mut column) = (self.line, self.column);
        if (from..from + SHORT).contains(&to) && from >= input.mark_len() {
            for (index, &byte) in (from..).zip(&bytes[from..to]) {
                column += usize::from(!text || !is_continuation(byte));
                if byte <= b'\r' && ends_line(bytes, index) {
                    (line, column) = (line + 1, 0);
                }
            }
        } else {
            (line, column) = match (from <= to, count_breaks(bytes, from.min(to), from.max(to))) {
                (true, 0) => (line, column + columns(from, to)),
                (true, breaks) => (line + breaks, columns(line_start(from), to)),
                (false, 0) => (line, column - columns(to, from)),
                (false, breaks) => (line - breaks, columns(line_start(0), to)),
            };
        }
        *self = Place { offset, line, column };
    }
}

/// Under this distance, one simple loop beats the passes that vectorise.
const SHORT: usize = 128;

/// How many of the first bytes are ASCII and above CR, and so take one column each.
#[inline(always)]
fn plain_prefix(chunk: &[u8; 16]) -> usize {
    const ONES: u128 = u128::MAX / 0xFF;
    let bytes = u128::from_le_bytes(*chunk);
    // A byte up to CR borrows in the subtraction, which sets its high bit.
    let stops = (bytes.wrapping_sub(ONES * (b'\r' as u128 + 1)) | bytes) & (ONES * 0x80);
    stops.trailing_zeros() as usize / 8
}

#[inline]
fn count_breaks(bytes: &[u8], start: usize, end: usize) -> usize {
    if start == end {
        return 0;
    }
    let ends = |byte: u8, next: u8| (byte == b'\n') | ((byte == b'\r') & (next != b'\n'));
    count(&bytes[start..end - 1], &bytes[start + 1..end], ends)
        + usize::from(ends_line(bytes, end - 1))
}

/// Counts the pairs that pass. The sums are kept in bytes, so that a vector holds many.
#[inline]
fn count(first: &[u8], second: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    const RUN: usize = 224;
    let mut total: usize = 0;
    for (first, second) in first.chunks(RUN).zip(second.chunks(RUN)) {
        let mut sum: u8 = 0;
        for index in 0..first.len().min(second.len()) {
            sum += u8::from(test(first[index], second[index]));
        }
        total += usize::from(sum);
    }
    total
}
