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
    bytes[index] == b'\n' || (bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n'))
}
