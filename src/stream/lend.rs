//! Runs a callback on a stream, by lending it a scanner over the buffer.

use core::mem;

use super::StreamError;
use super::buffer::Buffer;
use super::driver::{Driver, Item, Polled};
use crate::engine::{Engine, Extent, GuardStore, Match, Window};
use crate::scanner::Step;
use crate::{Scanner, Span, Streamable};

/// A scanner with the driver's state, which goes back even if the callback panics.
struct Loan<'d, 'a, T: Streamable> {
    driver: &'d mut Driver<T>,
    scanner: Option<Scanner<'a, T::Token<'a>>>,
}

impl<T: Streamable> Drop for Loan<'_, '_, T> {
    #[inline]
    fn drop(&mut self) {
        let Some(Scanner { extras, end, status, lines, engine, .. }) = self.scanner.take() else {
            return;
        };
        let driver = &mut *self.driver;
        driver.extras = Some(extras);
        // A callback may swap in a scanner of its own, whose offsets mean nothing here.
        if engine.window().is_none() {
            return;
        }
        (driver.status, driver.lines) = (status, lines);
        (driver.offset, driver.lent_engine) = (end, Some(engine));
    }
}

impl<T: Streamable> Driver<T> {
    /// What a match gives, which may be nothing; or `None` if its callback went past `limit`.
    pub(super) fn act<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        found: Match,
        limit: usize,
        queue: &mut dyn FnMut(Item<'a, T>, Span),
    ) -> Option<Option<Polled<'a, T>>> {
        let mut engine =
            self.lent_engine.take().unwrap_or_else(|| Engine::new(Extent::Window, &[]));
        engine.store.set_window(Window::new(buffer.origin(), limit));
        let extras = self.extras.take().expect("only a running callback has the extras");
        let mut scanner = Scanner::<T::Token<'a>>::with_engine(buffer.source(), extras, engine);
        (scanner.status, scanner.lines) = (mem::take(&mut self.status), self.lines);
        (scanner.start, scanner.end) = (found.start, found.end);

        let mut loan = Loan { driver: self, scanner: None };
        let scanner = loan.scanner.insert(scanner);
        let step = scanner.resolve(&mut { found.action });
        if scanner.engine.window().is_none_or(Window::overreached) {
            return None;
        }
        let span = scanner.span();
        if scanner.queue.is_empty() {
            drop(loan);
            let is_end = matches!(step, Step::End);
            let item = step.into_item().map(|item| item.map_err(StreamError::Lex));
            if item.is_some() || is_end {
                self.enter(span);
            }
            return Some(item.map(Polled::Item).or(is_end.then_some(Polled::Done)));
        }
        // The step is a skip, and the match's own item waits behind those that were emitted.
        while !scanner.queue.is_empty() {
            if let Some(item) = scanner.dequeue() {
                queue(item.map_err(StreamError::Lex), scanner.span());
            }
        }
        Some(Some(Polled::Queued))
    }

    /// Makes an item from the caller's queue the current one.
    pub(super) fn enter(&mut self, span: Span) {
        (self.yielded, self.span) = (span.end, span);
    }
}
