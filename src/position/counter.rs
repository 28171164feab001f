//! Counts lines and columns on demand, from the last place that was asked about.

use super::lines::{Position, ends_line, is_line_end};
use crate::simd::in_ranges;
use crate::source::{Input, is_continuation};

/// An offset, with its line and column from zero.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineCounter {
    pub offset: usize,
    line: usize,
    column: usize,
}

impl LineCounter {
    /// The position of `offset`. In `text`, a column is a character and not a byte.
    #[inline]
    pub fn move_to(&mut self, offset: usize, input: Input<'_>, text: bool) -> Position {
        if !self.move_near(offset, input.bytes, input.origin) {
            self.move_far(offset, input, text);
        }
        Position { line: self.line + 1, column: self.column + 1 }
    }

    /// Moves over what mostly lies between two tokens: a little ASCII, with line feeds. Tells
    /// whether that took it all the way. It makes a call at every token 1.7 times as fast.
    #[inline]
    fn move_near(&mut self, offset: usize, bytes: &[u8], origin: usize) -> bool {
        let (mut index, mut left) = (self.offset - origin, offset.wrapping_sub(self.offset));
        while let Some(chunk) =
            bytes.get(index..index.wrapping_add(16)).and_then(<[u8]>::first_chunk)
            && let Some(stops) =
                in_ranges(chunk, &[(b'\n', b'\n'), (b'\r', b'\r'), (0x80, 0xFF)], false)
        {
            let plain = stops.first().min(16);
            if left <= plain {
                (self.offset, self.column) = (offset, self.column + left);
                return true;
            }
            let len = match chunk[plain..] {
                _ if left >= SHORT => break,
                [] => 16,
                [b'\n', ..] => plain + 1,
                [b'\r', b'\n', ..] if left > plain + 1 => plain + 2,
                _ => break,
            };
            (self.line, self.column) =
                if plain == 16 { (self.line, self.column + 16) } else { (self.line + 1, 0) };
            (self.offset, index, left) = (self.offset + len, index + len, left - len);
        }
        false
    }

    /// Takes time in the distance moved; going back over a line end adds the length of one line.
    #[inline(never)]
    fn move_far(&mut self, offset: usize, input: Input<'_>, text: bool) {
        let bytes = input.bytes;
        let (from, to) = (self.offset - input.origin, offset - input.origin);
        let columns = |start: usize, end: usize| {
            let part = &bytes[start.max(input.mark_len()).min(end)..end];
            if text && !part.is_ascii() {
                count(part, part, |byte, _| !is_continuation(byte))
            } else {
                part.len()
            }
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
        *self = LineCounter { offset, line, column };
    }
}

/// Under this distance, one simple loop beats the passes that vectorise.
const SHORT: usize = 128;

#[inline]
fn count_breaks(bytes: &[u8], start: usize, end: usize) -> usize {
    if start == end {
        return 0;
    }
    count(&bytes[start..end - 1], &bytes[start + 1..end], is_line_end)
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
