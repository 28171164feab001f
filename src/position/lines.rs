//! What a position is, and what ends a line.

use core::fmt;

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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Whether the byte at `index` is the last of a line's ending.
pub(super) fn ends_line(bytes: &[u8], index: usize) -> bool {
    is_line_end(bytes[index], bytes.get(index + 1).copied().unwrap_or(0))
}

/// The same for a byte and the one after it.
#[inline]
pub(super) fn is_line_end(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}
