//! What blocks have saved and cost one mode of one lexer, over all its scanners.
//!
//! Invariant: a block is paid for in full before it is walked, and earns only as its tokens are
//! taken. Besides those earnings, the only income is a small share of the direct scanning done. So
//! however scanners are dropped, cloned or interrupted, blocks lose at most that share.
//!
//! Amounts are in bytes of direct scanning. Threads may lose one another's updates, which only
//! moves a decision; no match depends on the ledger.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicIsize, AtomicUsize};

use super::{LazyTable, Table};
use crate::engine::Tables;

/// The credit of a new process, and the most that can be saved up for later use to squander.
const FIRST_CREDIT: isize = 48 << 10;
const MOST_CREDIT: isize = 128 << 10;

/// Direct scanning earns one part in this many.
const SHARE: usize = 24;

/// The price of a block, in sixteenths of its length. It is on the high side for every kernel.
const PRICE: usize = 13;

/// After a block that was outpaced, this much input in short pieces goes without a trial. It grows
/// while that goes on.
const FIRST_DOUBT: usize = 8 << 10;
const MOST_DOUBT: usize = 128 << 10;

pub struct Cache {
    pub(crate) table: LazyTable,
    pub(super) ledger: Ledger,
}

impl Cache {
    pub const fn new() -> Self {
        let ledger = Ledger {
            credit: AtomicIsize::new(FIRST_CREDIT),
            demand: AtomicUsize::new(0),
            doubt: AtomicUsize::new(0),
            doubted: AtomicUsize::new(0),
        };
        Cache { table: LazyTable::new(), ledger }
    }
}

pub(super) struct Ledger {
    credit: AtomicIsize,
    /// Until the table is built, the bytes that were scanned directly for want of it.
    demand: AtomicUsize,
    /// The bytes to go without a trial, and how many of those have gone.
    doubt: AtomicUsize,
    doubted: AtomicUsize,
}

impl Ledger {
    pub fn of(tables: &'static Tables, mode: u8) -> &'static Ledger {
        &tables.fast[usize::from(mode)].cache.ledger
    }

    /// The longest block that the credit pays for.
    pub fn affords(&self) -> usize {
        self.credit.load(Relaxed).max(0) as usize * 16 / PRICE
    }

    pub fn pay_for(&self, len: usize) {
        self.add(-((len * PRICE / 16) as isize));
    }

    pub fn scanned_directly(&self, len: usize) {
        self.add((len / SHARE) as isize);
    }

    pub fn add(&self, amount: isize) {
        let credit = self.credit.load(Relaxed).saturating_add(amount);
        self.credit.store(credit.clamp(-MOST_CREDIT, MOST_CREDIT), Relaxed);
    }

    /// Remembers how a block compared with the direct scanner, since the next small file is likely
    /// to be like this one.
    pub fn record(&self, is_outpaced: bool) {
        let doubt = (4 * self.doubt.load(Relaxed)).clamp(FIRST_DOUBT, MOST_DOUBT);
        self.doubt.store(if is_outpaced { doubt } else { 0 }, Relaxed);
        self.doubted.store(0, Relaxed);
    }

    /// Whether a scanner should do without blocks for the `left` bytes that it has to go.
    pub fn doubts(&self, left: usize) -> bool {
        let doubted = self.doubted.load(Relaxed).saturating_add(left);
        let is_doubted = doubted < self.doubt.load(Relaxed);
        if is_doubted {
            self.doubted.store(doubted, Relaxed);
        }
        is_doubted
    }

    /// Whether the table is built, or worth building for a scanner with `left` bytes to go after
    /// the `scanned` that it has just done. Only the second counts for later scanners, since this
    /// one may stop at any time.
    pub fn wants_table(
        &self,
        tables: &'static Tables,
        mode: u8,
        scanned: usize,
        left: usize,
    ) -> bool {
        let enough = Table::bytes_to_repay(tables, mode);
        enough == 0 || self.demand.fetch_add(scanned, Relaxed).saturating_add(left) >= enough
    }
}
