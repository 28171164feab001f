//! Fills a list from the block scanner, wherever that is faster than the direct one.
//!
//! Invariant: a block's token is right whenever the scanner stands at its start, or at the end of
//! the token before it, in the block's mode. After a fallback, a `bump` or a change of mode, the
//! direct scanner takes over until that is so again.

use core::ops::ControlFlow::{self, Continue};

use super::fill::{Filler, Listed, fill};
pub use crate::block::BlockTable;
use crate::block::{BLOCK, Block, Found, GROUP, Job, Kernel};
use crate::engine::Match;
use crate::scanner::Step;
use crate::source::BYTE_ORDER_MARK;
use crate::tables::DEFER;
use crate::{Scanner, Tokenize};

/// Less input than this does not repay the work of starting a block.
const SHORTEST: usize = 768;

/// The length of a block that follows one which lost to the direct scanner.
const TRIAL: usize = 4096;

/// The bytes that are scanned directly after such a block. It grows fourfold while that goes on.
const FIRST_PAUSE: usize = 16 << 10;

/// How a list uses the block scanner, and what that did. Only tests and benchmarks choose.
#[derive(Clone, Copy, Debug)]
pub struct Blocks {
    kernel: Option<Kernel>,
    /// A length of block to use however short or unsuitable the input is.
    forced_len: Option<usize>,
    /// The tokens that came from blocks.
    pub tokens: usize,
    /// The bytes that blocks walked.
    pub steps: usize,
}

impl Default for Blocks {
    #[inline]
    fn default() -> Self {
        Blocks { kernel: Kernel::best(), ..Blocks::direct() }
    }
}

impl Blocks {
    /// No blocks at all.
    pub const fn direct() -> Self {
        Blocks { kernel: None, forced_len: None, tokens: 0, steps: 0 }
    }

    /// The choice of each kernel that this machine can run, with its name, best first.
    pub fn on_each_kernel(forced_len: Option<usize>) -> impl Iterator<Item = (&'static str, Self)> {
        let choose =
            move |kernel: Kernel| Blocks { kernel: Some(kernel), forced_len, ..Blocks::direct() };
        Kernel::available().map(move |kernel| (kernel.name(), choose(kernel)))
    }

    /// As `Tokens::scan`.
    pub fn scan<'s, T: Tokenize<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Listed<'s, T> {
        fill(scanner, |filler| self.fill(filler))
    }

    fn fill<'s, T: Tokenize<'s>>(&mut self, filler: &mut Filler<'_, 's, T>) -> ControlFlow<()> {
        let bytes: &[u8] = filler.list.source.as_ref();
        // A block cannot follow the class of the last token.
        let Some(kernel) =
            self.kernel.filter(|_| T::__PREVIOUS_CLASSES == 1 && !T::__KINDS.is_empty())
        else {
            return Continue(());
        };
        let shortest: usize = self.forced_len.map_or(SHORTEST, |_| 1);
        // The table knows nothing of a leading byte-order mark.
        let (mut earliest, mut pause, mut len) = (BYTE_ORDER_MARK.len() + 1, FIRST_PAUSE, BLOCK);
        while bytes.len().saturating_sub(earliest) >= shortest {
            filler.scan_until(earliest)?;
            let (start, condition) = (filler.scanner.end, filler.scanner.condition());
            let left: usize = bytes.len().saturating_sub(start);
            let table = T::__block_table(condition).filter(|_| left >= shortest);
            let Some(table) = table.and_then(BlockTable::unpack) else {
                earliest = start + shortest;
                continue;
            };
            let job = Job {
                tables: T::__tables(),
                table,
                bytes,
                start,
                len: self.forced_len.unwrap_or(len).min(left),
            };
            let mut block = Block::walk(kernel, job);
            self.steps += block.steps();
            let (mut taken, mut stops) = (0, 0);
            while let Some(found) = block.next_segment() {
                filler.take_segment(&found, condition, &mut taken, &mut stops)?;
            }
            self.tokens += taken;
            // Walking on from an early place would read most of the block again.
            let (position, end) = (filler.scanner.end, start + block.len());
            earliest = if position < start + block.len().div_ceil(2) { end } else { position };
            if self.forced_len.is_some() || block.has_paid(taken, stops) {
                (pause, len) = (FIRST_PAUSE, BLOCK);
            } else {
                (earliest, pause, len) =
                    (end.saturating_add(pause), pause.saturating_mul(4), TRIAL);
            }
        }
        Continue(())
    }
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// Lists the tokens of a segment, which were found under `condition`. It counts those that it
    /// has `taken`, and the `stops` at which it had to find its place among them again.
    fn take_segment(
        &mut self,
        found: &Found<'_>,
        condition: u16,
        taken: &mut usize,
        stops: &mut usize,
    ) -> ControlFlow<()> {
        let mut index: usize = 0;
        loop {
            let position: usize = self.scanner.end;
            while index < found.count && found.get(index).start < position {
                index += 1;
            }
            if index == found.count {
                return Continue(());
            }
            if !self.is_settled(condition) || !found.goes_on_from(index, position) {
                *stops += 1;
                self.scan_until(position + 1)?;
                continue;
            }
            let count: usize = GROUP.min(found.count - index);
            let done: usize = self.take_group(found, index, count, condition)?;
            *stops += usize::from(done < count);
            (index, *taken) = (index + count.min(done + 1), *taken + done);
        }
    }

    /// Whether the next item is the next match under `condition`, and no more.
    #[inline]
    fn is_settled(&self, condition: u16) -> bool {
        self.scanner.queue.is_empty()
            && self.scanner.condition() == condition
            && !self.has_kept_text()
    }

    /// Lists `count` tokens at once, and then runs their callbacks in order. It stops at the first
    /// that does more than make its token, and returns how many came before that.
    #[inline]
    fn take_group(
        &mut self,
        found: &Found<'_>,
        index: usize,
        count: usize,
        condition: u16,
    ) -> ControlFlow<(), usize> {
        self.reserve(GROUP, self.scanner.end);
        let (first, (actions, spans)) = (self.list.len(), found.group(index));
        let kind = |&action: &u16| T::__KINDS[usize::from(action).min(T::__KINDS.len() - 1)];
        self.list.kinds.extend(actions.iter().map(kind));
        self.list.spans.extend(spans);
        let mut callbacks: u64 = found.at_least(index, count, T::__PLAIN);
        while callbacks != 0 {
            let offset: usize = callbacks.trailing_zeros() as usize;
            let next: Match = found.get(index + offset);
            if next.action == DEFER {
                self.truncate(first + offset);
                self.scanner.end = next.start;
                self.scan_until(next.start + 1)?;
                return Continue(offset);
            }
            match self.resolve(next) {
                (Step::Token(token), _)
                    if self.scanner.span() == (next.start..next.end)
                        && self.is_settled(condition) =>
                {
                    let kind: T::Kind = T::__kind(&token);
                    self.list.kinds[first + offset] = kind;
                    if T::__has_fields(kind) {
                        self.list.values.push(first + offset, Some(token));
                    }
                }
                (step, action) => {
                    self.truncate(first + offset);
                    self.add(step, action)?;
                    return Continue(offset);
                }
            }
            callbacks &= callbacks - 1;
        }
        self.truncate(first + count);
        self.scanner.end = found.get(index + count - 1).end;
        Continue(count)
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.list.kinds.truncate(len);
        self.list.spans.truncate(len);
    }
}
