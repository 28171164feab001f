//! With an allocator, the rare parts of an engine are in one box that is made on first need.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::exact::{Guard, Levels};
use super::watch::Watch;
use super::window::Window;
use crate::tables::Tables;

/// The size of a guard's row matters only without an allocator.
#[derive(Default)]
pub struct Store<const ROW: usize>(Option<Box<Rare>>);

#[derive(Default)]
pub struct Rare {
    /// One for each lexer that has woken its guard, so that a `morph` and back forgets nothing.
    guards: Vec<(&'static Tables, Levels, Box<[u8]>)>,
    window: Option<Window>,
    watch: Option<Watch>,
}

/// Where a scanner keeps its guard, and its window if it belongs to a stream.
pub trait GuardStore: Default + 'static {
    fn rare(&self) -> Option<&Rare>;
    fn rare_mut(&mut self) -> &mut Option<Box<Rare>>;

    fn guard(&mut self, tables: &Tables) -> Option<Guard<'_>> {
        let guards = &mut self.rare_mut().as_mut()?.guards;
        let (_, levels, rows) = guards.iter_mut().find(|guard| core::ptr::eq(guard.0, tables))?;
        Some(Guard { levels, rows })
    }

    /// Makes a guard for an input of `len` bytes. A wide first level is faster, so it is as wide as
    /// the input, up to what fits in 64 KB.
    fn wake_guard(&mut self, tables: &'static Tables, len: usize) {
        let levels = Levels::covering(len, (64 << 10) / tables.guard_row.max(1));
        let rows: Box<[u8]> = alloc::vec![0; levels.rows() * tables.guard_row].into();
        self.rare_mut().get_or_insert_default().guards.push((tables, levels, rows));
    }

    /// The furthest offset that was read in vain since a guard woke.
    fn read_until(&self) -> usize {
        self.rare()
            .and_then(|rare| rare.guards.iter().map(|guard| guard.1.until).max())
            .unwrap_or(0)
    }

    #[cold]
    fn fork(&self) -> Self {
        let mut fork = Self::default();
        *fork.rare_mut() = self.rare().map(|Rare { guards, window, .. }| {
            Box::new(Rare {
                guards: guards.clone(),
                window: window.as_ref().map(Window::fork),
                watch: None,
            })
        });
        fork
    }

    #[inline]
    fn morph<U: GuardStore>(mut self) -> U {
        let mut other = U::default();
        *other.rare_mut() = self.rare_mut().take();
        other
    }

    fn window(&self) -> Option<&Window> {
        self.rare()?.window.as_ref()
    }

    fn window_mut(&mut self) -> Option<&mut Window> {
        self.rare_mut().as_mut()?.window.as_mut()
    }

    fn watch(&self) -> Option<&Watch> {
        self.rare()?.watch.as_ref()
    }

    fn start_watch(&mut self) {
        self.rare_mut().get_or_insert_default().watch = Some(Watch::default());
    }

    fn set_window(&mut self, window: Window) {
        self.rare_mut().get_or_insert_default().window = Some(window);
    }
}

impl<const ROW: usize> GuardStore for Store<ROW> {
    fn rare(&self) -> Option<&Rare> {
        self.0.as_deref()
    }

    fn rare_mut(&mut self) -> &mut Option<Box<Rare>> {
        &mut self.0
    }
}

// This keeps a scanner's drop short enough to be inlined, which counts where a parser peeks by cloning.
impl<const ROW: usize> Drop for Store<ROW> {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Box<Rare>) {}

        if let Some(rare) = self.0.take() {
            free(rare);
        }
    }
}
