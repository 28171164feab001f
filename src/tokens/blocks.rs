//! Fills a list from the block scanner, wherever that is faster than the direct one.
//!
//! Invariant: a block's token is right whenever the scanner stands at its start, or at the end of
//! the token before it, in the block's mode. After a fallback, a `bump` or a change of mode, the
//! direct scanner takes over until that is so again.

use core::ops::ControlFlow::{self, Continue};
use core::ops::Range;

use super::fill::{Filler, Listed, make_list};
pub use crate::block::BlockTable;
use crate::block::{BLOCK, Block, Found, GROUP, Kernel, KindTable, Unpacked};
use crate::engine::Match;
use crate::scanner::Step;
use crate::source::BYTE_ORDER_MARK;
use crate::tables::DEFER;
use crate::{Scanner, Tokenize};

/// The bytes that are scanned directly at first, to see how dense the tokens are.
const SAMPLE: usize = 128;

/// Less input than this does not repay the work of starting a block.
const SHORTEST: usize = 2048;

/// The length of a block that follows one which lost to the direct scanner.
const TRIAL: usize = 4096;

/// The bytes that are scanned directly after such a block. It grows fourfold while that goes on.
const FIRST_PAUSE: usize = 16 << 10;

/// The bytes that a block can walk in the time that it saves on one token. The direct scanner's time
/// goes to branches that are hard to predict, and text has far more of those than data such as JSON.
/// The walk in 64 lanes is faster still, the more of the input is `left` to repay its start.
fn bytes_for_a_token(table: &Unpacked, kernel: Kernel, left: usize) -> usize {
    let speed: usize = if table.is_wide(kernel) { (left >> 12).clamp(2, 4) } else { 1 };
    speed * if table.has_words() { 14 } else { 4 }
}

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
    fn default() -> Self {
        Blocks { kernel: Kernel::available().next(), ..Blocks::direct() }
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
        make_list(scanner, |filler| self.take_blocks(filler))
    }

    /// Lists the input by turns directly and in blocks, until too little is left for a block.
    fn take_blocks<'s, T: Tokenize<'s>>(
        &mut self,
        filler: &mut Filler<'_, 's, T>,
    ) -> ControlFlow<()> {
        let bytes: &[u8] = filler.scanner.source.as_ref();
        // A block cannot follow the class of the last token.
        let Some(kernel) =
            self.kernel.filter(|_| T::__PREVIOUS_CLASSES == 1 && !T::__KINDS.is_empty())
        else {
            return Continue(());
        };
        let is_forced: bool = self.forced_len.is_some();
        // The table knows nothing of a leading byte-order mark, so no block starts there.
        let (sample, shortest) =
            if is_forced { (BYTE_ORDER_MARK.len() + 1, 1) } else { (SAMPLE, SHORTEST) };
        let (mut earliest, mut pause, mut len) = (filler.scanner.end + sample, FIRST_PAUSE, BLOCK);
        let mut last_block: usize = filler.scanner.end;
        while bytes.len().saturating_sub(earliest) >= shortest {
            let (from, listed) = (filler.scanner.end, filler.list.len());
            filler.scan_until(earliest)?;
            let (start, condition) = (filler.scanner.end, filler.scanner.condition());
            let (left, tokens) = (bytes.len().saturating_sub(start), filler.list.len() - listed);
            let is_dense = |table: &&Unpacked| {
                tokens.saturating_mul(bytes_for_a_token(table, kernel, left))
                    >= start.saturating_sub(from)
            };
            let table = T::__block_table(condition)
                .filter(|_| left >= shortest)
                .and_then(BlockTable::unpack);
            let Some(table) = table.filter(|table| is_forced || is_dense(table)) else {
                // Each look costs a little, so they get rarer the longer the input stays sparse.
                let sparse: usize = start.saturating_sub(last_block);
                earliest = start.saturating_add(shortest.div_ceil(4) + sparse / 4);
                continue;
            };
            let span: Range<usize> = start..start + self.forced_len.unwrap_or(len).min(left);
            let mut block = Block::walk(kernel, table, T::__tables(), bytes, span);
            self.steps += block.len() + block.repaired();
            let (mut taken, mut stops) = (0, 0);
            while let Some(found) = block.next_segment(kind_table::<T>()) {
                filler.take_segment(&found, condition, &mut taken, &mut stops)?;
            }
            self.tokens += taken;
            // Walking on from an early place would read most of the block again.
            let (position, end) = (filler.scanner.end, start + block.len());
            last_block = end;
            earliest = if position < start + block.len().div_ceil(2) { end } else { position };
            // The cost is in tokens that a block must give in order to win. A stop loses about
            // what four tokens gain.
            let cost: usize = (block.len() + block.repaired())
                / bytes_for_a_token(table, kernel, left)
                + 4 * stops;
            if is_forced || taken > cost {
                (pause, len) = (FIRST_PAUSE, BLOCK);
            } else {
                (earliest, pause, len) =
                    (end.saturating_add(pause), pause.saturating_mul(4), TRIAL);
            }
        }
        Continue(())
    }
}

#[expect(unsafe_code)]
fn kind_table<'s, T: Tokenize<'s>>() -> &'static KindTable<T::Kind> {
    // SAFETY: it runs at compile time.
    const { &unsafe { KindTable::new(T::__KINDS) } }
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// Lists the tokens of a segment, which were found under `condition`. It counts those that it
    /// has `taken`, and the `stops` at which it had to find its place among them again.
    fn take_segment(
        &mut self,
        found: &Found<'_, T::Kind>,
        condition: u16,
        taken: &mut usize,
        stops: &mut usize,
    ) -> ControlFlow<()> {
        let (mut index, count) = (0, found.spans.len());
        loop {
            let position: usize = self.scanner.end;
            while index < count && found.get(index).start < position {
                index += 1;
            }
            if index >= count {
                return Continue(());
            }
            if !self.is_in_step(condition) || !found.goes_on_from(index, position) {
                *stops += 1;
                self.scan_until(position + 1)?;
                continue;
            }
            let stop: usize = self.take_run(found, index, condition)?;
            *stops += usize::from(stop < count);
            (index, *taken) = (stop + 1, *taken + stop - index);
        }
    }

    /// Whether the next item is the next match under `condition`, and no more.
    #[inline]
    fn is_in_step(&self, condition: u16) -> bool {
        self.scanner.queue.is_empty()
            && self.scanner.condition() == condition
            && !self.scanner.has_kept_text()
    }

    /// Runs the callbacks of the tokens from `first` in order, and then lists those tokens at once.
    /// It stops after any that does more than fill its variant, and returns the index of that.
    #[inline]
    fn take_run(
        &mut self,
        found: &Found<'_, T::Kind>,
        first: usize,
        condition: u16,
    ) -> ControlFlow<(), usize> {
        let (listed, count) = (self.list.len(), found.spans.len());
        for group in (first..count).step_by(GROUP) {
            let mut non_plain: u64 = found.at_least(group, T::__PLAIN);
            while non_plain != 0 {
                let index: usize = group + non_plain.trailing_zeros() as usize;
                let next: Match = found.get(index);
                if next.action == DEFER {
                    self.copy(found, first..index);
                    self.scanner.end = next.start;
                    self.scan_until(next.start + 1)?;
                    return Continue(index);
                }
                match self.resolve(next) {
                    (Step::Token(token), _)
                        if T::__KINDS.get(usize::from(next.action)) == Some(&T::__kind(&token))
                            && self.scanner.span() == (next.start..next.end)
                            && self.is_in_step(condition) =>
                    {
                        if T::__has_fields(T::__kind(&token)) {
                            self.list.store(listed + index - first, Some(token));
                        }
                    }
                    (step, action) => {
                        self.copy(found, first..index);
                        self.add(step, action)?;
                        return Continue(index);
                    }
                }
                non_plain &= non_plain - 1;
            }
        }
        self.copy(found, first..count);
        self.scanner.end = found.get(count - 1).end;
        Continue(count)
    }

    #[inline(never)]
    fn copy(&mut self, found: &Found<'_, T::Kind>, run: Range<usize>) {
        let kind = |&action: &u16| T::__KINDS[usize::from(action).min(T::__KINDS.len() - 1)];
        self.list.extend(&found.spans[run.clone()], |list| match found.kinds {
            Some(kinds) => list.extend_from_slice(&kinds[run]),
            None => list.extend(found.actions[run].iter().map(kind)),
        });
    }
}
