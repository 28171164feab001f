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
    #[inline]
    pub fn move_to(&mut self, offset: usize, input: Input<'_>, text: bool) -> Position {
        let bytes = input.bytes;
        let (from, to) = (self.offset - input.origin, offset - input.origin);
        let columns = |start: usize, end: usize| {
            let part = &bytes[start.max(input.mark_len()).min(end)..end];
            if text {
                part.iter().filter(|&&byte| !is_continuation(byte)).count()
            } else {
                part.len()
            }
        };
        let line_start = |floor: usize| {
            (floor..to).rfind(|&index| ends_line(bytes, index)).map_or(floor, |index| index + 1)
        };
        let breaks = count_breaks(bytes, from.min(to), from.max(to));
        let (line, column) = match (from <= to, breaks) {
            (true, 0) => (self.line, self.column + columns(from, to)),
            (true, _) => (self.line + breaks, columns(line_start(from), to)),
            (false, 0) => (self.line, self.column - columns(to, from)),
            (false, _) => (self.line - breaks, columns(line_start(0), to)),
        };
        *self = Place { offset, line, column };
        Position { line: line + 1, column: column + 1 }
    }
}

#[inline]
fn count_breaks(bytes: &[u8], start: usize, end: usize) -> usize {
    let part = &bytes[start..end];
    // Two simple passes vectorise; looking at each byte's neighbour does not.
    let count = |wanted: u8| part.iter().filter(|&&byte| byte == wanted).count();
    if count(b'\r') == 0 {
        count(b'\n')
    } else {
        (start..end).filter(|&index| ends_line(bytes, index)).count()
    }
}
