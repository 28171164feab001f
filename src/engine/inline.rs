//! Without an allocator, the guard lives inside the scanner.

use super::exact::guard::{FEWEST_ROWS, Guard, Ladder};

/// Room for a guard whose rows have `ROW` bytes. It is left unwritten until the guard wakes.
#[derive(Clone, Default)]
pub struct Space<const ROW: usize>(Option<(Ladder, [[u8; ROW]; FEWEST_ROWS])>);

pub trait Room: Clone + Default + 'static {
    fn guard(&mut self) -> Option<Guard<'_>>;
    fn wake_guard(&mut self);

    /// The steps that the guard has counted, if it is awake.
    fn steps(&self) -> Option<u64>;
}

impl<const ROW: usize> Room for Space<ROW> {
    #[inline]
    fn guard(&mut self) -> Option<Guard<'_>> {
        let (ladder, rows) = self.0.as_mut()?;
        Some(Guard { ladder, rows: rows.as_flattened_mut() })
    }

    fn wake_guard(&mut self) {
        self.0 = Some((Ladder::smallest(), [[0; ROW]; FEWEST_ROWS]));
    }

    #[inline]
    fn steps(&self) -> Option<u64> {
        self.0.as_ref().map(|(ladder, _)| ladder.steps)
    }
}
