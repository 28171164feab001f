//! Decides when to walk a block, and when its tokens can be used.
//!
//! Invariant: a buffered token is right whenever the scanner stands at its start, or at the end of
//! the token before it, in the block's mode. After a fallback, a `bump`, a rewind or a change of
//! mode, the direct scanner takes over until that is so again.
//!
//! Two things can make a block a loss. How the scanner is driven is the business of the ledger,
//! which outlives scanners. Input that suits the direct scanner better makes this one pause.

use super::lease::Lease;
use super::ledger::Ledger;
use super::{BLOCK, Block, Buffer, Job, Kernel, Table};
use crate::engine::{STRETCH, Tables};
use crate::source::BYTE_ORDER_MARK;

/// The input that must be left for a scanner's first block, and for a later one.
const WORTH_STARTING: usize = 3072;
const WORTH_WALKING: usize = 512;

/// The length of a scanner's first block, and of the first after a pause.
const TRIAL: usize = 4096;

/// The bytes scanned directly after a block that was outpaced: at first, and after one that paid.
/// It grows fourfold while that goes on, since a trial after a pause finds all its memory cold.
const FIRST_PAUSE: usize = 64 << 10;
const SHORTEST_PAUSE: usize = 16 << 10;
const LONGEST_PAUSE: usize = 1 << 20;

/// Finding the scanner's place in a block costs about as much as scanning this many bytes.
const VISIT: isize = 16;

/// A block is given up when its visits have cost this much more than its tokens have saved.
const PATIENCE: isize = 16 * VISIT;

/// The tokens around the cursor that are searched before all the others.
const NEAR: usize = 8;

pub(crate) enum Route {
    /// The tokens from `cursor` to `count` are the next matches.
    Buffered {
        cursor: usize,
        count: usize,
    },
    Direct {
        until: usize,
    },
}

#[derive(Default)]
pub(crate) struct Blocks {
    lease: Lease,
    /// Where the block starts, to which the buffered offsets are added.
    base: usize,
    walked: Option<Walked>,
    /// No block starts before this position.
    resume_at: usize,
    /// Whether the last block paid, so that the next can be long.
    is_proven: bool,
    /// The next pause; zero before the first block.
    pause: usize,
    forced: Option<Forced>,
    /// The bytes walked and the tokens found, for tests.
    pub steps: u64,
    pub tokens_found: u64,
}

/// A choice made by a test or a benchmark.
#[derive(Clone, Copy)]
struct Forced {
    /// `None` to stay direct.
    kernel: Option<Kernel>,
    /// A length of block to use whatever the input and the ledger.
    len: Option<usize>,
}

/// A block, and what it has earned.
struct Walked {
    block: Block,
    ledger: &'static Ledger,
    /// The first token of those that the scanner was last given.
    opened: Option<usize>,
    /// The bytes that its tokens saved the direct scanner, less the cost of visits.
    saved: isize,
    /// How much of that the ledger has had.
    banked: isize,
    /// The same as `saved`, in tokens.
    gain: isize,
}

impl Blocks {
    /// Whether a scanner without blocks so far should start; if not, where to ask again.
    pub fn consider(
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
        has_stretched: bool,
    ) -> Result<(), usize> {
        let left = bytes.len() - position;
        if left < WORTH_STARTING || Ledger::of(tables, mode).doubts(left) {
            return Err(bytes.len() + 1);
        }
        // Only a scanner that has lasted a stretch is likely to last a block.
        if has_stretched && can_start(tables, mode, left) {
            Ok(())
        } else {
            Err(position + STRETCH)
        }
    }

    /// How to find the match at `position`. `cursor` is where the scanner left the buffered tokens.
    pub fn route(
        &mut self,
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
        mut cursor: usize,
        has_stretched: bool,
    ) -> Route {
        let is_judged = self.forced.is_none_or(|forced| forced.len.is_none());
        loop {
            let Some(walked) = &mut self.walked else {
                match self.start_block(tables, bytes, position, mode, has_stretched) {
                    Ok(()) => continue,
                    Err(until) => return Route::Direct { until },
                }
            };
            let buffer = self.lease.get_or_take();
            walked.count_taken(buffer, cursor);
            let is_wasteful = is_judged && walked.saved < -PATIENCE;
            if !is_wasteful && let Some(route) = walked.find(buffer, position, mode, cursor) {
                return route;
            }
            if is_judged {
                walked.ledger.add(walked.saved - walked.banked);
                walked.banked = walked.saved;
            }
            let is_passed = position >= walked.block.start + walked.block.len();
            if !is_wasteful && !is_passed && walked.block.extract(buffer, bytes) {
                self.tokens_found += walked.block.count as u64;
                cursor = 0;
            } else {
                self.end_block(position, is_judged);
            }
        }
    }

    /// Walks a block from `position`, or else says where to ask again.
    fn start_block(
        &mut self,
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
        has_stretched: bool,
    ) -> Result<(), usize> {
        let (left, ledger) = (bytes.len() - position, Ledger::of(tables, mode));
        let Forced { kernel, len: forced_len } =
            self.forced.unwrap_or_else(|| Forced { kernel: Some(Kernel::best()), len: None });
        let kernel = kernel.ok_or(usize::MAX)?;
        if left < forced_len.map_or(WORTH_WALKING, |_| 1) {
            return Err(bytes.len() + 1);
        }
        // The table knows nothing of a leading byte-order mark.
        let earliest = self.resume_at.max(BYTE_ORDER_MARK.len() + 1);
        if position < earliest {
            return Err(earliest);
        }
        let len = match forced_len {
            Some(len) => len,
            None if !((self.is_proven || has_stretched) && can_start(tables, mode, left)) => {
                return Err(position + STRETCH);
            }
            None if self.is_proven => ledger.affords().min(BLOCK),
            None => TRIAL,
        };
        let no_table = position.saturating_add(LONGEST_PAUSE);
        let table = Table::of(tables, mode).ok_or(no_table)?;
        let job = Job { tables, table, bytes, start: position, len: len.clamp(1, left) };
        let block = Block::new(self.lease.get_or_take(), kernel, job, mode).ok_or(no_table)?;
        self.steps += (block.len() + block.repaired()) as u64;
        if forced_len.is_none() {
            ledger.pay_for(block.len() + block.repaired() / 2);
        }
        self.base = position;
        self.walked = Some(Walked { block, ledger, opened: None, saved: 0, banked: 0, gain: 0 });
        Ok(())
    }

    /// Judges a block that is used up or given up.
    fn end_block(&mut self, position: usize, is_judged: bool) {
        let Some(Walked { block, ledger, gain, .. }) = self.walked.take() else { return };
        let end = block.start + block.len();
        // Walking on from an early place would read most of the block again.
        if position < block.start + block.len().div_ceil(2) {
            self.resume_at = end;
        }
        if !is_judged {
            return;
        }
        // A repaired byte costs about an eighth of what the direct scanner spends on a token.
        self.is_proven = gain >= (block.repaired() / 8) as isize && !block.is_outpaced(gain);
        ledger.record(!self.is_proven);
        if self.is_proven {
            self.pause = SHORTEST_PAUSE;
        } else {
            // The bytes saved were worth less than usual.
            ledger.add(-(block.len() as isize) / 2);
            let pause = if self.pause == 0 { FIRST_PAUSE } else { self.pause };
            (self.resume_at, self.pause) =
                (end.max(position) + pause, (4 * pause).min(LONGEST_PAUSE));
        }
    }

    /// The start of the block, and its tokens.
    #[inline(always)]
    pub fn buffer(&self) -> Option<(usize, &Buffer)> {
        Some((self.base, self.lease.get()?))
    }

    pub fn drop_block(&mut self) {
        self.walked = None;
    }

    /// The first `len` bytes of a stream's buffer have gone.
    pub fn discard(&mut self, len: usize) {
        self.drop_block();
        self.resume_at = self.resume_at.saturating_sub(len);
    }

    /// The same choices, with nothing buffered.
    pub fn fork(&self) -> Self {
        Blocks { forced: self.forced, ..Blocks::default() }
    }

    pub fn force(&mut self, kernel: Option<Kernel>, len: Option<usize>) {
        self.forced = Some(Forced { kernel, len: len.map(|len| len.clamp(1, BLOCK)) });
        (self.walked, self.resume_at) = (None, 0);
    }

    pub fn is_forced(&self) -> bool {
        self.forced.is_some()
    }
}

/// Whether a block can be paid for. If not, the caller scans a stretch directly, which earns a
/// little credit.
fn can_start(tables: &'static Tables, mode: u8, left: usize) -> bool {
    let ledger = Ledger::of(tables, mode);
    if tables.fast[usize::from(mode)].words.0.is_empty() {
        return false;
    } else if ledger.affords() < TRIAL {
        ledger.scanned_directly(STRETCH);
        return false;
    }
    ledger.wants_table(tables, mode, STRETCH, left)
}

impl Walked {
    /// Credits the tokens that the scanner has taken since it was last given some.
    fn count_taken(&mut self, buffer: &Buffer, cursor: usize) {
        if let Some(first) = self.opened.take() {
            let end = |index: usize| self.block.end_before(buffer, index) as isize;
            self.saved += end(cursor) - end(first);
            self.gain += cursor as isize - first as isize;
        }
    }

    /// How to go on from `position`; `None` if it is past all the tokens extracted so far.
    fn find(&mut self, buffer: &Buffer, position: usize, mode: u8, cursor: usize) -> Option<Route> {
        let (block, starts) = (&self.block, &buffer.tokens.starts[..self.block.count]);
        let at = |offset: u16| block.start + usize::from(offset);
        if at(*starts.last()?) < position {
            return None;
        }
        // The scanner is seldom more than a few tokens from where it left.
        let (mut first, mut last) = (cursor.saturating_sub(NEAR / 2), cursor + NEAR / 2);
        let is_before = |index: usize| starts.get(index).is_some_and(|&start| at(start) < position);
        if (first > 0 && !is_before(first)) || is_before(last) {
            (first, last) = (0, starts.len());
        }
        let near = starts.get(first..last.min(starts.len()))?;
        let cursor = first + near.partition_point(|&start| at(start) < position);
        (self.saved, self.gain) = (self.saved - VISIT, self.gain - 3);
        let (before, start) = (at(block.end_before(buffer, cursor)), at(*starts.get(cursor)?));
        Some(if mode != block.mode {
            Route::Direct { until: start.max(position + 2 * VISIT as usize) }
        } else if position == before || position == start {
            self.opened = Some(cursor);
            Route::Buffered { cursor, count: starts.len() }
        } else {
            Route::Direct { until: if position < before { before } else { start } }
        })
    }
}
