//! Positions of arbitrary offsets. All of it is `inline`, so that only its users compile it.

use alloc::vec::Vec;

use super::lines::{Position, is_line_end};
use crate::Span;
use crate::source::sealed::Source as _;
use crate::source::{Input, is_continuation};

/// The bytes of a chunk.
const STRIDE: usize = 64;

#[derive(Clone, Copy, Debug)]
struct Chunk {
    /// A bit for each byte that ends a line.
    ends: u64,
    /// How many lines end before the chunk, and where the next of them starts.
    lines: usize,
    line_start: usize,
}

impl Chunk {
    /// The same two numbers for the byte `len` into the chunk, which is at `origin`.
    #[inline]
    fn line_at(&self, origin: usize, len: usize) -> (usize, usize) {
        let ends: u64 = self.ends & u64::MAX.unbounded_shr((STRIDE - len) as u32);
        let start: usize =
            ends.checked_ilog2().map_or(self.line_start, |end| origin + end as usize + 1);
        (self.lines + ends.count_ones() as usize, start)
    }
}

/// The `ends` of the chunk with which `bytes` start. Neither loop has a branch, so both are quick.
#[inline]
fn line_ends(bytes: &[u8; STRIDE + 1]) -> u64 {
    let flags: [u8; STRIDE] =
        core::array::from_fn(|at| is_line_end(bytes[at], bytes[at + 1]).into());
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |ends: u64, eight| ends << 8 | gather(eight))
}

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
    /// One for each multiple of `STRIDE` up to the source's length.
    chunks: Vec<Chunk>,
    /// The characters and UTF-16 units before each chunk, and in all. For ASCII it is empty.
    totals: Vec<[usize; 2]>,
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`, in linear time.
    #[inline]
    pub fn new(source: &'s str) -> Self {
        let bytes: &[u8] = source.as_bytes();
        let mut next: (usize, usize) = (0, Input::whole(bytes).mark_len());
        let mut last: [u8; STRIDE + 1] = [0; STRIDE + 1];
        let chunks = (0..bytes.len() / STRIDE + 1).map(|index| {
            let rest: &[u8] = &bytes[index * STRIDE..];
            let ends: u64 = line_ends(rest.first_chunk().unwrap_or_else(|| {
                last.fill(0);
                last[..rest.len()].copy_from_slice(rest);
                &last
            }));
            let chunk = Chunk { ends, lines: next.0, line_start: next.1 };
            next = chunk.line_at(index * STRIDE, STRIDE);
            chunk
        });
        let (mut total, mut totals): ([usize; 2], Vec<[usize; 2]>) = Default::default();
        if !source.is_ascii() {
            totals.reserve_exact(bytes.len() / STRIDE + 2);
            totals.push(total);
            totals.extend(bytes.chunks(STRIDE).map(|chunk| {
                let count =
                    |unit: Unit| if chunk.is_ascii() { chunk.len() } else { unit.count(chunk) };
                total = [total[0] + count(Unit::Char), total[1] + count(Unit::Utf16)];
                total
            }));
        }
        LineIndex { source, chunks: chunks.collect(), totals }
    }

    /// The position of `offset`. An offset inside a character or a CRLF counts as its start, and
    /// one past the end as the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Char)
    }

    /// As [`position`](Self::position), with the column in UTF-16 code units. The Language Server
    /// Protocol counts from zero, so subtract one from both parts. As in the protocol, a leading
    /// byte-order mark takes one unit, here and in the other UTF-16 methods.
    #[inline]
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Utf16)
    }

    /// The offset of `position`, or `None` if there is no such line or column. The column after a
    /// line's last character exists.
    #[inline]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.find(position, Unit::Char).and_then(Result::ok)
    }

    /// As [`offset`](Self::offset), with the column in UTF-16 code units.
    #[inline]
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.find(position, Unit::Utf16).and_then(Result::ok)
    }

    /// As [`offset_utf16`](Self::offset_utf16), by the rule of the Language Server Protocol, which
    /// always gives an offset. A column past the end of its line means that end, one inside a
    /// character means its start, and a line past the last means the end of the source.
    ///
    /// ```
    /// # use maxmunch::{LineIndex, Position};
    /// let index = LineIndex::new("a🦀b\ntwo");
    /// assert_eq!(index.offset_utf16_clamped(Position { line: 1, column: 3 }), 1);
    /// assert_eq!(index.offset_utf16_clamped(Position { line: 1, column: 80 }), 6);
    /// ```
    #[inline]
    pub fn offset_utf16_clamped(&self, Position { line, column }: Position) -> usize {
        let found = self.find(Position { line: line.max(1), column: column.max(1) }, Unit::Utf16);
        found.map_or(self.source.len(), |(Ok(offset) | Err(offset))| offset)
    }

    /// The bytes of a line, from 1, without its ending.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start: usize = self.start_after(line.checked_sub(1)?)?;
        let end: usize = self.start_after(line).unwrap_or(self.source.len());
        Some(start..start + self.source[start..end].trim_end_matches(['\r', '\n']).len())
    }

    /// Where the line starts that has so many `lines` before it.
    #[inline]
    fn start_after(&self, lines: usize) -> Option<usize> {
        let Some(index) = self.chunks.partition_point(|chunk| chunk.lines < lines).checked_sub(1)
        else {
            return Some(self.chunks[0].line_start);
        };
        let mut ends = core::iter::successors(Some(self.chunks[index].ends), |ends| {
            (*ends != 0).then(|| ends & (ends - 1))
        });
        let ends: u64 = ends.nth(lines - self.chunks[index].lines - 1).filter(|&ends| ends != 0)?;
        Some(index * STRIDE + ends.trailing_zeros() as usize + 1)
    }

    #[inline]
    fn units_before(&self, offset: usize, unit: Unit) -> usize {
        let index: usize = offset / STRIDE;
        match self.totals.get(index..).unwrap_or(&[]) {
            [] => offset,
            [before, after, ..]
                if after[0] - before[0] == STRIDE && after[1] - before[1] == STRIDE =>
            {
                before[unit as usize] + offset % STRIDE
            }
            [before, ..] => {
                before[unit as usize] + unit.count(&self.source.as_bytes()[index * STRIDE..offset])
            }
        }
    }

    /// Where the columns of the first line start. Only UTF-16 counts a leading byte-order mark.
    #[inline]
    fn text_start(&self, unit: Unit) -> usize {
        match unit {
            Unit::Char => self.chunks[0].line_start,
            Unit::Utf16 => 0,
        }
    }

    #[inline]
    fn locate(&self, offset: usize, unit: Unit) -> Position {
        let offset: usize = self.source.floor(offset).max(self.text_start(unit));
        let splits_break: bool =
            self.source.as_bytes()[offset.saturating_sub(1)..].starts_with(b"\r\n");
        let offset: usize = offset.saturating_sub(usize::from(splits_break));
        let (lines, start) =
            self.chunks[offset / STRIDE].line_at(offset - offset % STRIDE, offset % STRIDE);
        let start: usize = if lines == 0 { self.text_start(unit) } else { start };
        let column: usize = self.units_before(offset, unit) - self.units_before(start, unit);
        Position { line: lines + 1, column: column + 1 }
    }

    /// The offset of a position, or as `Err` the last offset of its line that is before it.
    #[inline]
    fn find(&self, position: Position, unit: Unit) -> Option<Result<usize, usize>> {
        let Span { start, end: mut high } = self.line_span(position.line)?;
        let mut low: usize = if position.line == 1 { self.text_start(unit) } else { start };
        let wanted: usize =
            self.units_before(low, unit).saturating_add(position.column.checked_sub(1)?);
        let units = |offset: usize| self.units_before(self.source.floor(offset), unit);
        while low < high {
            let middle: usize = high - (high - low) / 2;
            (low, high) = if units(middle) <= wanted { (middle, high) } else { (low, middle - 1) };
        }
        let offset: usize = self.source.floor(low);
        Some(if units(offset) == wanted { Ok(offset) } else { Err(offset) })
    }
}
