//! With an allocator, an engine's guards and its record are in one box that is made on first need.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::exact::{Guard, Levels};
use super::record::{ALL_INPUT, ReadRecord};
use crate::tables::Tables;

/// The size of a guard's row matters only without an allocator.
#[derive(Default)]
pub struct Store<const ROW: usize>(Option<Box<GuardsAndRecord>>);

#[derive(Default)]
pub struct GuardsAndRecord {
    /// One for each lexer that has woken its guard, so that a `morph` and back forgets nothing.
    guards: Vec<(&'static Tables, Levels, Box<[u8]>)>,
    record: ReadRecord,
}

/// Where a scanner keeps its guard, and its record if it belongs to a stream or a document.
pub trait GuardStore: Default + 'static {
    fn boxed(&self) -> Option<&GuardsAndRecord>;
    fn boxed_mut(&mut self) -> &mut Option<Box<GuardsAndRecord>>;

    fn guard(&mut self, tables: &Tables) -> Option<Guard<'_>> {
        let guards = &mut self.boxed_mut().as_mut()?.guards;
        let (_, levels, rows) = guards.iter_mut().find(|guard| core::ptr::eq(guard.0, tables))?;
        Some(Guard { levels, rows })
    }

    /// Makes a guard for an input of `len` bytes. A wide first level is faster, so it is as wide as
    /// the input, up to what fits in 64 KB.
    fn wake_guard(&mut self, tables: &'static Tables, len: usize) {
        let levels = Levels::covering(len, (64 << 10) / tables.guard_row.max(1));
        let rows: Box<[u8]> = alloc::vec![0; levels.rows() * tables.guard_row].into();
        self.boxed_mut().get_or_insert_default().guards.push((tables, levels, rows));
    }

    /// The furthest offset that was read in vain since a guard woke.
    fn read_until(&self) -> usize {
        // The optimiser would unroll a loop that it could count, though there is mostly one guard.
        let (mut guards, mut until) =
            (self.boxed().map_or(&[][..], |boxed| &boxed.guards).iter(), 0);
        while let Some(guard) = guards.find(|guard| guard.1.until > until) {
            until = guard.1.until;
        }
        until
    }

    #[cold]
    fn fork(&self) -> Self {
        self.record().map(|record| record.request(ALL_INPUT));
        let mut fork = Self::default();
        *fork.boxed_mut() = self.boxed().map(|GuardsAndRecord { guards, record }| {
            Box::new(GuardsAndRecord { guards: guards.clone(), record: record.fork() })
        });
        fork
    }

    #[inline]
    fn morph<U: GuardStore>(mut self) -> U {
        let mut other = U::default();
        *other.boxed_mut() = self.boxed_mut().take();
        other
    }

    #[inline]
    fn record(&self) -> Option<&ReadRecord> {
        Some(&self.boxed()?.record)
    }

    #[inline]
    fn record_mut(&mut self) -> &mut ReadRecord {
        &mut self.boxed_mut().get_or_insert_default().record
    }
}

impl<const ROW: usize> GuardStore for Store<ROW> {
    fn boxed(&self) -> Option<&GuardsAndRecord> {
        self.0.as_deref()
    }

    fn boxed_mut(&mut self) -> &mut Option<Box<GuardsAndRecord>> {
        &mut self.0
    }
}

// This keeps a scanner's drop short enough to be inlined, which counts where a parser peeks by cloning.
impl<const ROW: usize> Drop for Store<ROW> {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Box<GuardsAndRecord>) {}

        if let Some(boxed) = self.0.take() {
            free(boxed);
        }
    }
}
