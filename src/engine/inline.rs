//! Without an allocator the guard lives inside the scanner, and there are no streams or documents. The methods
//! are described in `heap.rs`.

use super::exact::{Guard, Levels};
use super::record::ReadRecord;
use crate::tables::Tables;

/// The rows of the smallest guard.
const ROWS: usize = Levels::covering(0, 0).rows();

/// Memory for a guard whose rows have `ROW` bytes. It is left unwritten until the guard wakes.
#[derive(Clone, Default)]
pub struct Store<const ROW: usize>(Option<(Levels, [[u8; ROW]; ROWS])>);

pub trait GuardStore: Clone + Default + 'static {
    fn levels(&self) -> Option<&Levels>;
    fn guard(&mut self, tables: &Tables) -> Option<Guard<'_>>;
    fn wake_guard(&mut self, tables: &'static Tables, len: usize);

    fn read_until(&self) -> usize {
        self.levels().map_or(0, |levels| levels.until)
    }

    fn fork(&self) -> Self {
        self.clone()
    }

    fn morph<U: GuardStore>(self) -> U {
        U::default()
    }

    fn record(&self) -> Option<&ReadRecord> {
        None
    }
}

impl<const ROW: usize> GuardStore for Store<ROW> {
    fn levels(&self) -> Option<&Levels> {
        self.0.as_ref().map(|(levels, _)| levels)
    }

    fn guard(&mut self, _: &Tables) -> Option<Guard<'_>> {
        let (levels, rows) = self.0.as_mut()?;
        Some(Guard { levels, rows: rows.as_flattened_mut() })
    }

    fn wake_guard(&mut self, _: &'static Tables, len: usize) {
        let levels = Levels::covering(len, 0);
        self.0 = Some((levels, [[0; ROW]; ROWS]));
    }
}
