//! Positions of arbitrary offsets. All of it is `inline`, so that only its users compile it.

use alloc::vec::Vec;

use super::lines::{Position, ends_line};
use crate::Span;
use crate::source::{Input, is_continuation};

/// Bytes between running totals, which keep a lookup quick on a very long line.
const STRIDE: usize = 256;

#[derive(Clone, Copy)]
enum Unit {
    Char,
    Utf16,
}

impl Unit {
    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        let units = |&byte: &u8| match self {
            Unit::Utf16 if byte >= 0xF0 => 2,
            _ => usize::from(!is_continuation(byte)),
        };
        bytes.iter().map(units).sum()
    }
}

/// Converts between byte offsets and [`Position`]s, in any order.
///
/// ```
/// use maxmunch::{LineIndex, Position};
///
/// let index = LineIndex::new("one\r\n🦀 two");
/// assert_eq!(index.position(10), Position { line: 2, column: 3 });
/// assert_eq!(index.position_utf16(10), Position { line: 2, column: 4 });
/// assert_eq!(index.offset(Position { line: 2, column: 3 }), Some(10));
/// assert_eq!(index.line_span(1), Some(0..3));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    source: &'s str,
    line_starts: Vec<usize>,
    /// The characters and UTF-16 units before each multiple of `STRIDE`.
    totals: Vec<[usize; 2]>,
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`, in linear time.
    #[inline]
    pub fn new(source: &'s str) -> Self {
        let bytes = source.as_bytes();
        let mut line_starts = Vec::from([Input::whole(bytes).mark_len()]);
        line_starts.extend(
            (0..bytes.len()).filter(|&index| ends_line(bytes, index)).map(|index| index + 1),
        );
        let mut total = [0, 0];
        let mut totals = Vec::from([total]);
        totals.extend(bytes.chunks(STRIDE).map(|chunk| {
            total = [total[0] + Unit::Char.count(chunk), total[1] + Unit::Utf16.count(chunk)];
            total
        }));
        LineIndex { source, line_starts, totals }
    }

    /// The position of `offset`. An offset inside a character or a CRLF counts as its start, and
    /// one past the end as the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Char)
    }

    /// As [`position`](Self::position), with the column in UTF-16 code units. The Language Server
    /// Protocol counts from zero, so subtract one from both parts. A leading byte-order mark takes
    /// no column here either, so add one on the first line for an editor that counts it.
    #[inline]
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Utf16)
    }

    /// The offset of `position`, or `None` if there is no such line or column. The column after a
    /// line's last character exists.
    #[inline]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.find(position, Unit::Char)
    }

    /// As [`offset`](Self::offset), with the column in UTF-16 code units.
    ///
    /// The Language Server Protocol lets an editor send a column past the end of its line, which
    /// then means that end:
    ///
    /// ```
    /// # use maxmunch::{LineIndex, Position};
    /// let (index, sent) = (LineIndex::new("one\ntwo"), Position { line: 1, column: 80 });
    /// let offset = index.offset_utf16(sent).or_else(|| Some(index.line_span(sent.line)?.end));
    /// assert_eq!(offset, Some(3));
    /// ```
    #[inline]
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.find(position, Unit::Utf16)
    }

    /// The bytes of a line, from 1, without its ending.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).copied().unwrap_or(self.source.len());
        Some(start..start + self.source[start..end].trim_end_matches(['\r', '\n']).len())
    }

    #[inline]
    fn units_before(&self, offset: usize, unit: Unit) -> usize {
        let chunk = offset / STRIDE;
        self.totals[chunk][unit as usize]
            + unit.count(&self.source.as_bytes()[chunk * STRIDE..offset])
    }

    #[inline]
    fn locate(&self, offset: usize, unit: Unit) -> Position {
        let offset =
            crate::source::sealed::Source::floor(self.source, offset).max(self.line_starts[0]);
        let splits_break: bool =
            self.source.as_bytes()[offset.saturating_sub(1)..].starts_with(b"\r\n");
        let offset: usize = offset.saturating_sub(usize::from(splits_break));
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column =
            self.units_before(offset, unit) - self.units_before(self.line_starts[line - 1], unit);
        Position { line, column: column + 1 }
    }

    #[inline]
    fn find(&self, position: Position, unit: Unit) -> Option<usize> {
        let line = self.line_span(position.line)?;
        let wanted =
            self.units_before(line.start, unit).checked_add(position.column.checked_sub(1)?)?;
        let chunk =
            self.totals.partition_point(|total| total[unit as usize] < wanted).saturating_sub(1);
        let mut offset = (chunk * STRIDE).clamp(line.start, line.end);
        let mut units = self.units_before(offset, unit);
        while offset < line.end && (units < wanted || !self.source.is_char_boundary(offset)) {
            units += unit.count(&self.source.as_bytes()[offset..=offset]);
            offset += 1;
        }
        (units == wanted).then_some(offset)
    }
}
