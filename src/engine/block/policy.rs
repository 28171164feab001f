//! Decides when to use the block scanner.
//!
//! A buffered token is right whenever the scanner stands at its start, or at the end of the token
//! before it, in the block's mode. After a fallback, a `bump` or a change of mode, the direct
//! scanner takes over until that is so again.

use std::boxed::Box;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::ready::Ready;
use super::{BLOCK, Block, Job, Kernel, LazyTable, Table};
use crate::engine::{Match, Tables};

/// Bytes scanned directly first, so that a scanner made for a few tokens costs nothing more.
const WARM_UP: usize = 256;

/// The input that must be left for the working memory to pay for itself.
const WORTH_ALLOCATING: usize = 4096;

/// The input that must be left for another block to be worth setting up.
const WORTH_WALKING: usize = 256;

/// The length of the first block, and of the first after a wasteful one.
const TRIAL: usize = 4096;

/// Bytes scanned directly after a wasteful block. It doubles while blocks stay wasteful.
const FIRST_PAUSE: usize = 16 << 10;
const LONGEST_PAUSE: usize = 1 << 20;

pub struct Cache {
    pub(crate) table: LazyTable,
    /// The bytes that scanners have had left when they asked for the table.
    demand: AtomicUsize,
}

impl Cache {
    #[expect(clippy::new_without_default, reason = "it initialises a static")]
    pub const fn new() -> Self {
        Cache { table: LazyTable::new(), demand: AtomicUsize::new(0) }
    }
}

/// The table, once enough input has come, counting the caller's `bytes`, to pay for it.
fn table_for(tables: &'static Tables, mode: u8, bytes: usize) -> Option<&'static Table> {
    let enough = Table::bytes_to_repay(tables, mode);
    let (demand, bytes) = (&tables.fast[usize::from(mode)].cache.demand, bytes.min(enough));
    if enough > 0 && demand.fetch_add(bytes, Ordering::Relaxed) + bytes < enough {
        return None;
    }
    Table::of(tables, mode)
}

pub(crate) struct Blocks {
    pub ready: Ready,
    /// No block is used before this offset.
    pub resume_at: usize,
    control: Option<Box<Control>>,
}

/// What is needed only between runs of buffered tokens.
struct Control {
    /// `None` to stay direct.
    kernel: Option<Kernel>,
    /// A block length to use whatever the input, for tests.
    forced_len: Option<usize>,
    block: Option<Block>,
    len: usize,
    pause: usize,
    /// What the block has saved so far, in tokens that the direct scanner did not have to find.
    gain: isize,
    steps: u64,
    tokens_found: u64,
}

impl Control {
    fn new(kernel: Option<Kernel>, forced_len: Option<usize>) -> Box<Self> {
        Box::new(Control {
            kernel,
            forced_len,
            block: None,
            len: TRIAL,
            pause: FIRST_PAUSE,
            gain: 0,
            steps: 0,
            tokens_found: 0,
        })
    }
}

impl Blocks {
    #[inline]
    pub fn at(position: usize) -> Self {
        Blocks { ready: Ready::default(), resume_at: position + WARM_UP, control: None }
    }

    /// The same choices, with nothing buffered.
    pub fn fork(&self, position: usize) -> Self {
        let mut blocks = Blocks::at(position);
        if let Some(control) = &self.control
            && (control.kernel.is_none() || control.forced_len.is_some())
        {
            blocks.force(control.kernel, control.forced_len);
        }
        blocks
    }

    pub fn force(&mut self, kernel: Option<Kernel>, len: Option<usize>) {
        self.control = Some(Control::new(kernel, len.map(|len| len.clamp(1, BLOCK))));
        self.resume_at = 0;
    }

    /// The scanner has gone back to `position`.
    pub fn rewind(&mut self, position: usize) {
        self.resume_at = position + WARM_UP;
        if let Some(control) = &mut self.control {
            (control.block, control.len) = (None, TRIAL);
        }
    }

    /// The next match, unless the direct scanner is to find it.
    pub fn attend(
        &mut self,
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
    ) -> Option<Match> {
        self.ready.close();
        while position >= self.resume_at {
            let Some(Control { block: Some(block), gain, forced_len, tokens_found, .. }) =
                self.control.as_deref_mut()
            else {
                self.start_block(tables, bytes, position, mode);
                continue;
            };
            let (buffer, cursor) = self.ready.parts();
            let starts = &buffer.tokens.starts[..block.count];
            while starts
                .get(*cursor)
                .is_some_and(|&start| block.start + usize::from(start) < position)
            {
                *cursor += 1;
                *gain -= 1;
            }
            let wasteful = *gain < -16 && forced_len.is_none();
            if let (Some(&start), false) = (starts.get(*cursor), wasteful) {
                // Coming here costs about what three buffered tokens save.
                *gain -= 3;
                let ends_before = block.end_before(buffer, *cursor);
                if mode != block.mode
                    || ![start, ends_before]
                        .iter()
                        .any(|&at| block.start + usize::from(at) == position)
                {
                    return None;
                }
                self.ready.open(block.count);
                let (found, cursor) = self.ready.front()?;
                self.ready.cursor = cursor;
                return Some(found);
            }
            *cursor = 0;
            if !wasteful && block.extract(buffer, bytes) {
                *gain += block.count as isize;
                *tokens_found += block.count as u64;
            } else {
                self.end_block(bytes, position);
            }
        }
        None
    }

    /// Walks a block from `position`, or else moves `resume_at` past it.
    fn start_block(&mut self, tables: &'static Tables, bytes: &[u8], position: usize, mode: u8) {
        let left = bytes.len() - position;
        let forced = self.control.as_ref().and_then(|control| control.forced_len);
        let least = if self.ready.is_allocated() { WORTH_WALKING } else { WORTH_ALLOCATING };
        if left < forced.map_or(least, |_| 1)
            || self.control.as_ref().is_some_and(|control| control.kernel.is_none())
        {
            self.resume_at = usize::MAX;
            return;
        }
        // The table knows nothing of a leading byte-order mark.
        if position <= crate::source::BYTE_ORDER_MARK.len() {
            self.resume_at = position + 1;
            return;
        }
        let Some(table) = table_for(tables, mode, forced.map_or(left, |_| usize::MAX)) else {
            self.resume_at = position + LONGEST_PAUSE;
            return;
        };
        let control = self.control.get_or_insert_with(|| Control::new(Some(Kernel::best()), None));
        let (buffer, _) = self.ready.parts();
        let job = Job {
            tables,
            table,
            bytes,
            start: position,
            len: forced.unwrap_or(control.len).min(left),
        };
        control.block = control.kernel.and_then(|kernel| Block::new(buffer, kernel, job, mode));
        (self.ready.base, self.ready.cursor, self.resume_at, control.gain) = (position, 0, 0, 0);
    }

    /// Judges a block that is used up or given up.
    fn end_block(&mut self, bytes: &[u8], position: usize) {
        let Some(control) = &mut self.control else { return };
        let Some(block) = control.block.take() else { return };
        let (len, end) = (block.len(), block.start + block.len());
        control.steps += (len + block.repaired()) as u64;
        // Walking on from an early place would read most of the block again.
        if position < block.start + len.div_ceil(2) {
            self.resume_at = end;
        }
        if control.forced_len.is_some() {
            return;
        }
        // A repaired byte costs about an eighth of what the direct scanner spends on a token.
        if control.gain < (block.repaired() / 8) as isize
            || block.is_outpaced(self.ready.parts().0, bytes, control.gain)
        {
            self.resume_at = end.max(position) + control.pause;
            (control.len, control.pause) = (TRIAL, (2 * control.pause).min(LONGEST_PAUSE));
        } else {
            (control.len, control.pause) = (BLOCK, (control.pause / 2).max(FIRST_PAUSE));
        }
    }

    pub fn steps(&self) -> u64 {
        self.control.as_ref().map_or(0, |control| control.steps)
    }

    pub fn tokens_found(&self) -> u64 {
        self.control.as_ref().map_or(0, |control| control.tokens_found)
    }
}
