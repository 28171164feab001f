//! Carries out a match that needs a scanner. The driver's state moves into one over the buffer, which
//! runs the rule's action as it would on a whole input.
//!
//! Invariant: the state comes back whatever the callback does, and a result is used only if the
//! callback kept to the input that it may see.

use core::mem;

use super::buffer::Buffer;
use super::driver::{Driver, Stage};
use super::error::StreamError;
use crate::engine::{ALL_AHEAD, Engine, Extent, GuardStore, Match, ReadRecord};
use crate::lexer::Item;
use crate::scanner::{item_start, take_kept};
use crate::tables::{END, SKIP};
use crate::{Lexer, Scanner, Streamable};

impl<T: Streamable, Owned> Driver<T, Owned> {
    /// How far the action of a match near the end of the input may see, unless it must wait for more.
    #[cold]
    #[inline(never)]
    pub fn await_lookahead(&mut self, buffer: &Buffer<T::Text>, found: Match) -> Option<usize> {
        self.offset = found.start;
        let needs_context: bool = Self::tables().captures_look_ahead;
        let (end, ending) = self.end(buffer);
        let may_look =
            || T::Token::__may_look(found.action, buffer.part(self.item_start()..found.end));
        let wanted: usize = match found.end.saturating_add(self.lookahead) {
            wanted if end < wanted && !may_look() => found.end,
            wanted => wanted,
        };
        let may_run = (end >= wanted || ending.is_some()) && (end > found.end || !needs_context);
        match ending {
            Some(Ok(())) => Some(if end < wanted { ALL_AHEAD } else { wanted }),
            // After a bad ending the callback runs, since it may need no more than there is.
            _ if may_run => Some(wanted.min(end)),
            _ => {
                (self.stage, self.direct_len) = (Stage::Matched(found), 0);
                None
            }
        }
    }

    /// Carries out a match. It gives no item if that is skipped, waits for input, or has items that wait.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        Match { mut action, start, end }: Match,
        own: impl FnMut(T::Token<'a>) -> Option<Owned>,
    ) -> Item<'a, T::Token<'a>> {
        let (mut source, mut visible) = (buffer.source(), end.saturating_add(self.lookahead));
        if action == SKIP {
            self.offset = end;
            return None;
        } else if visible >= buffer.origin() + self.direct_len {
            visible = self.await_lookahead(buffer, Match { action, start, end })?;
            source = buffer.part(buffer.origin()..self.end(buffer).0);
        }
        self.engine.store.record_mut().start(visible);
        self.span = item_start(&self.status, start)..end;

        let extras: T::State = self.extras.take().expect("only a running callback has the extras");
        let mut scanner = Scanner::with_engine(source, extras, Engine::new(Extent::Buffer, &[]));
        mem::swap(&mut scanner.engine.store, &mut self.engine.store);
        mem::swap(&mut scanner.status, &mut self.status);
        (scanner.start, scanner.end, scanner.lines) = (start, end, self.lines);

        let mut running = Running { driver: self, buffer, own, scanner: Some(scanner) };
        let scanner = running.scanner.as_mut()?;
        let item = scanner.resolve(&mut action);
        if has_read_too_far(scanner) {
            return None;
        } else if !scanner.queue.is_empty() {
            // `own` may be the user's code and may panic, so it runs while the scanner is guarded.
            running.driver.drain(scanner, &mut running.own);
            return None;
        }
        let scanner = running.scanner.take()?;
        // It has nothing left to do, but the call to its `drop` would take a sixth of the time.
        mem::forget(running);
        (self.offset, self.lines) = (scanner.end, scanner.lines);
        if item.is_some() {
            self.enter(scanner.range());
        }
        self.take_back(scanner);
        if action == END {
            self.reach_end();
        }
        item
    }

    #[inline(always)]
    fn take_back<'a>(&mut self, mut scanner: Scanner<'a, T::Token<'a>>) {
        mem::swap(&mut scanner.engine.store, &mut self.engine.store);
        mem::swap(&mut scanner.status, &mut self.status);
        self.extras = Some(scanner.extras);
    }

    /// Takes the state back from a callback that has emitted tokens, panicked, or read too far. The
    /// span is still that of its match.
    #[cold]
    #[inline(never)]
    fn settle<'a>(
        &mut self,
        buffer: &Buffer<T::Text>,
        mut scanner: Scanner<'a, T::Token<'a>>,
        own: &mut dyn FnMut(T::Token<'a>) -> Option<Owned>,
    ) {
        self.direct_len = 0;
        if has_read_too_far(&scanner) {
            let is_cut_short = buffer.end() < self.span.end.saturating_add(self.lookahead);
            self.offset = self.span.start;
            self.take_back(scanner);
            // A scanner that was swapped in may have kept text at offsets of its own.
            take_kept(&mut self.status, 0);
            if !(is_cut_short && self.report_bad_ending(buffer)) {
                self.fail(buffer, StreamError::BeyondLookahead { offset: self.offset });
            }
            return;
        }
        (self.offset, self.lines) = (scanner.end, scanner.lines);
        self.enter(scanner.range());
        self.drain(&mut scanner, own);
        self.take_back(scanner);
    }

    /// Makes the items of the scanner's queue wait.
    #[cold]
    #[inline(never)]
    fn drain<'a>(
        &mut self,
        scanner: &mut Scanner<'a, T::Token<'a>>,
        own: &mut dyn FnMut(T::Token<'a>) -> Option<Owned>,
    ) {
        while !scanner.queue.is_empty() {
            let Some((item, _)) = scanner.dequeue() else { continue };
            let cannot_wait = || StreamError::CannotWait { offset: scanner.start };
            let item =
                item.map_err(StreamError::Lex).and_then(|token| own(token).ok_or_else(cannot_wait));
            self.waiting.push_back((item, Some(scanner.range())));
        }
    }
}

/// A scanner that has the driver's state. Unless it is taken out first, dropping it settles the match.
struct Running<'d, 'a, T: Streamable, Owned, F: FnMut(T::Token<'a>) -> Option<Owned>> {
    driver: &'d mut Driver<T, Owned>,
    buffer: &'a Buffer<T::Text>,
    own: F,
    scanner: Option<Scanner<'a, T::Token<'a>>>,
}

impl<'a, T: Streamable, Owned, F: FnMut(T::Token<'a>) -> Option<Owned>> Drop
    for Running<'_, 'a, T, Owned, F>
{
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(scanner) = self.scanner.take() {
            self.driver.settle(self.buffer, scanner, &mut self.own);
        }
    }
}

/// A scanner has no record if a callback has swapped in one of its own, whose offsets mean nothing.
#[inline(always)]
fn has_read_too_far<'a, T: Lexer<'a>>(scanner: &Scanner<'a, T>) -> bool {
    T::__HAS_CALLBACKS && scanner.engine.record().is_none_or(ReadRecord::is_past_limit)
}
