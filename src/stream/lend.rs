//! Runs a callback on a stream, by lending it a scanner over the buffer.

use core::mem;

use super::StreamError;
use super::buffer::Buffer;
use super::driver::{Driver, Item, Polled};
use crate::engine::{END, Engine, Extent, Match, Window};
use crate::scanner::{Progress, Step};
use crate::{Scanner, Span, Streamable};

/// A scanner with the driver's state, which goes back even if the callback panics.
struct Loan<'d, 'a, T: Streamable> {
    driver: &'d mut Driver<T>,
    scanner: Option<Scanner<'a, T::Token<'a>>>,
    /// Where the match ended and in which mode, which is where buffered tokens go on.
    course: (usize, u8),
}

impl<T: Streamable> Drop for Loan<'_, '_, T> {
    #[inline]
    fn drop(&mut self) {
        let Some(Scanner { extras, end, progress, place, engine, .. }) = self.scanner.take() else {
            return;
        };
        let driver = &mut *self.driver;
        driver.extras = Some(extras);
        // A callback may swap in a scanner of its own, whose offsets mean nothing here.
        if engine.window().is_none() {
            return;
        }
        if (end, progress.mode()) != self.course {
            driver.engine.jump();
        }
        (driver.progress, driver.place) = (progress, place);
        (driver.offset, driver.lent_engine) = (end, Some(engine));
    }
}

impl<T: Streamable> Driver<T> {
    /// What a match gives, which may be nothing; or `None` if its callback went past `horizon`.
    pub(super) fn act<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        found: Match,
        horizon: usize,
        queue: &mut dyn FnMut(Item<'a, T>, Span),
    ) -> Option<Option<Polled<'a, T>>> {
        let mut engine = self.lent_engine.take().unwrap_or_else(|| Engine::new(Extent::Window, 0));
        engine.confine(Window::new(buffer.origin(), horizon));
        let extras = self.extras.take().expect("only a running callback has the extras");
        let mut scanner = Scanner::<T::Token<'a>>::with_engine(buffer.source(), extras, engine);
        (scanner.progress, scanner.place) = (mem::take(&mut self.progress), self.place);
        scanner.enter(found);

        let course = (found.end, scanner.progress.mode());
        let mut loan = Loan { driver: self, scanner: None, course };
        let scanner = loan.scanner.insert(scanner);
        let step = if found.action == END {
            scanner.finish()
        } else {
            scanner.act(found.action, found.start)
        };
        if scanner.engine.window().is_none_or(Window::overreached) {
            return None;
        }
        let (span, emitted) = (scanner.span(), scanner.take_emitted());
        drop(loan);

        let is_end = matches!(step, Step::End);
        let item = step.into_item().map(|item| item.map_err(StreamError::Lex));
        let Some(emitted) = emitted else {
            if item.is_some() || is_end {
                self.enter(span);
            }
            return Some(item.map(Polled::Item).or(is_end.then_some(Polled::Done)));
        };
        emitted.for_each(|item| queue(item.map_err(StreamError::Lex), span.start..span.start));
        item.into_iter().for_each(|item| queue(item, span.clone()));
        Some(Some(Polled::Queued))
    }

    /// Makes an item from the caller's queue the current one.
    pub(super) fn enter(&mut self, span: Span) {
        (self.yielded, self.span) = (span.end, span);
    }
}
