//! Carries out a match. For anything but a plain token or skip, the driver's state moves into a
//! scanner over the buffer, which runs the rule's action as it would on a whole input.

use core::mem;

use super::buffer::Buffer;
use super::driver::{Driver, Ending, Enqueue, Polled, Stage};
use super::error::StreamError;
use crate::engine::{Engine, Extent, GuardStore, Match, Window};
use crate::scanner::{MaybeStatus, take_kept};
use crate::source::sealed::Source as _;
use crate::tables::{Action, END, SKIP};
use crate::{Lexer, Scanner, Span, Streamable};

impl<T: Streamable> Driver<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plain_token<'a>(&mut self, buffer: &'a Buffer<T::Text>, found: Match) -> T::Token<'a> {
        (self.span, self.offset, self.item_end) = (found.start..found.end, found.end, found.end);
        let span: Span = found.start - buffer.origin()..found.end - buffer.origin();
        if let Some(class) = <T::Token<'a>>::__class_of_action(found.action) {
            self.status.set_previous(class);
        }
        <T::Token<'a>>::__plain(found.action.into(), buffer.source(), span)
    }

    /// Carries out a match, once its callback has all the input that it may see. `None` means that
    /// it gave no item.
    #[inline]
    pub fn apply<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        found: Match,
        enqueue: Enqueue<'_, 'a, T>,
    ) -> Option<Polled<'a, T>> {
        if found.action == SKIP {
            (self.offset, self.stage) = (found.end, Stage::Idle);
            return None;
        } else if found.action < <T::Token<'a>>::__PLAIN {
            (self.stage, self.restart) = (Stage::Idle, None);
            let start: usize = take_kept(&mut self.status, found.start);
            return Some(Polled::Item(Ok(self.plain_token(buffer, Match { start, ..found }))));
        }
        self.offset = found.start;
        let (end, ending) = self.end(buffer);
        let lexeme = || {
            buffer.source().part(self.item_start() - buffer.origin()..found.end - buffer.origin())
        };
        let wanted: usize = match found.end.saturating_add(self.lookahead) {
            wanted if end < wanted && !<T::Token<'a>>::__may_look(found.action, lexeme()) => {
                found.end
            }
            wanted => wanted,
        };
        let needed: usize = wanted.max(found.end + usize::from(Self::tables().captures_look_ahead));
        let (visible, is_cut_short) = match ending {
            None if end < needed => {
                self.stage = Stage::Matched(found);
                return Some(Polled::NeedsInput);
            }
            Some(Ending::Clean) if end < wanted => (usize::MAX, false),
            _ => (wanted.min(end), end < wanted),
        };
        // These stand unless the action keeps to what it may see.
        (self.offset, self.stage) = (self.item_start(), Stage::Overreached { is_cut_short });
        self.run(buffer, found, visible, enqueue)
    }

    /// Runs the action of a match, which may see the input up to `visible`.
    fn run<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        found: Match,
        visible: usize,
        enqueue: Enqueue<'_, 'a, T>,
    ) -> Option<Polled<'a, T>> {
        let flush: Option<usize> = self.flushes.front().copied();
        let source: &T::Text = buffer.source();
        let source: &T::Text = flush.map_or(source, |end| source.part(0..end - buffer.origin()));
        let mut engine =
            self.callback_engine.take().unwrap_or_else(|| Engine::new(Extent::Window, &[]));
        engine.store.set_window(Window::new(buffer.origin(), visible, flush.is_some()));
        let extras: T::State = self.extras.take().expect("only a running callback has the extras");
        let mut scanner = Scanner::<T::Token<'a>>::with_engine(source, extras, engine);
        (scanner.status, scanner.lines) = (mem::take(&mut self.status), self.lines);
        (scanner.start, scanner.end) = (found.start, found.end);

        let mut running = Running { driver: self, scanner: None, enqueue, has_returned: false };
        let scanner = running.scanner.insert(scanner);
        let mut action: Action = found.action;
        let item = scanner.resolve(&mut action);
        running.has_returned = true;
        if has_overreached(scanner) {
            return None;
        } else if !scanner.queue.is_empty() {
            // The match's own item waits behind those that were emitted.
            drain::<T>(scanner, running.enqueue);
            running.driver.restart = None;
            return Some(Polled::Queued);
        }
        let span: Span = scanner.range();
        drop(running);
        if action == END {
            self.reach_end();
        }
        let item = item?.map_err(StreamError::Lex);
        self.enter(span);
        Some(Polled::Item(item))
    }
}

/// A scanner that has the driver's state, and gives it back even if a callback panics.
struct Running<'r, 'q, 'a, T: Streamable> {
    driver: &'r mut Driver<T>,
    scanner: Option<Scanner<'a, T::Token<'a>>>,
    enqueue: Enqueue<'q, 'a, T>,
    has_returned: bool,
}

impl<T: Streamable> Drop for Running<'_, '_, '_, T> {
    #[inline]
    fn drop(&mut self) {
        let (driver, Some(mut scanner)) = (&mut *self.driver, self.scanner.take()) else { return };
        if !has_overreached(&scanner) {
            if !self.has_returned {
                driver.enter(scanner.range());
                drain::<T>(&mut scanner, self.enqueue);
            }
            (driver.offset, driver.lines, driver.stage) = (scanner.end, scanner.lines, Stage::Idle);
        }
        if scanner.engine.window().is_some() {
            (driver.status, driver.callback_engine) = (scanner.status, Some(scanner.engine));
        }
        driver.extras = Some(scanner.extras);
    }
}

/// A scanner has no window if a callback has swapped in one of its own, whose offsets mean nothing.
fn has_overreached<'a, T: Lexer<'a>>(scanner: &Scanner<'a, T>) -> bool {
    scanner.engine.window().is_none_or(Window::overreached)
}

#[cold]
fn drain<'a, T: Streamable>(scanner: &mut Scanner<'a, T::Token<'a>>, enqueue: Enqueue<'_, 'a, T>) {
    while !scanner.queue.is_empty() {
        if let Some((item, _)) = scanner.dequeue() {
            enqueue(item.map_err(StreamError::Lex), scanner.range());
        }
    }
}
