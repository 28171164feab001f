//! Fills a list from a scanner, a match at a time.

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::entries::Entries;
use crate::engine::Match;
use crate::list::{List, Tokens, Values};
use crate::scanner::scan_in_loop;
use crate::source::sealed::Source as _;
use crate::tables::{Action, DEFER, END, SKIP};
use crate::tokenize::{Field, field};
use crate::{LexErrorKind, Scanner, Span, Tokenize};

/// A list and the errors beside it.
pub type Listed<'s, T> = (Tokens<'s, T>, Vec<(<T as crate::Lexer<'s>>::Error, Span)>);

/// A list that is being made. Its methods give `Break` once the input has ended.
pub(crate) struct Filler<'a, 's, T: Tokenize<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    source: &'s T::Source,
    pub list: Entries<T::Kind>,
    /// `None` for a token that could not be made.
    pub(super) values: Values<Option<T>>,
    pub errors: Vec<(T::Error, Span)>,
}

/// Makes a list, as far as `fill` takes it.
#[inline]
pub(crate) fn make_list<'s, T: Tokenize<'s>>(
    scanner: &mut Scanner<'s, T>,
    fill: impl FnOnce(&mut Filler<'_, 's, T>) -> ControlFlow<()>,
) -> Listed<'s, T> {
    let (source, origin) = (scanner.source, scanner.end);
    let len: usize = source.as_ref().len();
    let list = Entries::new(origin..len, T::__ANY_KIND);
    let mut filler = Filler { scanner, source, list, values: Values::new(), errors: Vec::new() };
    if u32::try_from(len).is_err() {
        filler.scanner.seek(len);
        filler.scanner.start = origin;
        let error: T::Error = T::__error(filler.scanner, LexErrorKind::SourceTooLong);
        filler.errors.push((error, origin..len));
    } else if filler.scanner.request_whole_input() {
        let _ended = fill(&mut filler);
    }
    let Filler { list, mut values, errors, .. } = filler;
    let (kinds, spans) = list.finish();
    values.finish(kinds.len());
    (Tokens { source, list: List { kinds, spans, values, origin } }, errors)
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// Lists the items of the direct and exact scanners, until the scanner is at `until` or beyond
    /// with nothing in its queue.
    #[inline(never)]
    pub fn scan_until(&mut self, until: usize) -> ControlFlow<()> {
        loop {
            assert!(
                !T::__HAS_CALLBACKS || core::ptr::eq(self.source, self.scanner.source),
                "a callback replaced the scanner with one over another source while a list was being made"
            );
            if !self.scanner.queue.is_empty() {
                self.take_queued();
            }
            let from: usize = self.scanner.end;
            if from >= until {
                return Continue(());
            } else if !self.scanner.engine.is_direct(from) {
                self.carry_out(Match { action: DEFER, start: from, end: from })?;
            } else if let Some(found) = self.scan_simple_tokens(until) {
                self.carry_out(found)?;
            }
        }
    }

    /// Lists tokens that need no scanner, and gives the first match that does. It may stop sooner,
    /// but only after a token.
    #[inline(always)]
    fn scan_simple_tokens(&mut self, until: usize) -> Option<Match> {
        let (source, mut position) = (self.scanner.source, self.scanner.end);
        let simple: Action = if self.scanner.has_kept_text() { 0 } else { T::__CONVERTED };
        let mut room = self.list.room(position);
        loop {
            let found: Match =
                scan_in_loop::<T>(source.as_ref(), position, self.scanner.condition());
            let Match { action, start, end } = found;
            position = end;
            if action >= simple {
                if action == SKIP {
                    continue;
                }
                return Some(found);
            } else if !convert(action, source, start..end, room.next_index(), &mut self.values) {
                return Some(found);
            }
            self.scanner.note_class(T::__class_of_action(action));
            room.push(T::__KINDS[usize::from(action)], start..end);
            if end >= until || !room.can_take(1) {
                self.scanner.end = end;
                return None;
            }
        }
    }

    /// Lists what a match comes to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn carry_out(&mut self, Match { mut action, start, end }: Match) -> ControlFlow<()> {
        match self.resolve(&mut action, start..end) {
            Some(Ok(token)) => self.add_token(token, action),
            Some(Err(error)) => self.add_error(error, action),
            None if action == END => return Break(()),
            None => {}
        }
        Continue(())
    }

    /// The item of a match, as [`Scanner::resolve`] gives it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve(
        &mut self,
        action: &mut Action,
        span: Span,
    ) -> Option<Result<T, T::Error>> {
        (self.scanner.start, self.scanner.end) = (span.start, span.end);
        self.scanner.resolve(action)
    }

    #[cold]
    fn take_queued(&mut self) {
        while !self.scanner.queue.is_empty() {
            match self.scanner.dequeue() {
                Some((Ok(token), action)) => self.add_token(token, action),
                Some((Err(error), action)) => self.add_error(error, action),
                None => {}
            }
        }
    }

    #[inline(always)]
    fn add_token(&mut self, token: T, action: Action) {
        let kind: T::Kind = self.keep(token, action, self.list.len());
        self.list.push(kind, self.scanner.range());
    }

    /// Keeps the token for the entry at `index`, unless the list can make it again, and gives its kind.
    #[inline(always)]
    pub(super) fn keep(&mut self, token: T, action: Action, index: usize) -> T::Kind {
        let kind: T::Kind = T::__kind(&token);
        if T::__has_fields(kind) && matches!(field::<T>(action), Field::Kept) {
            self.values.push(index, Some(token));
        }
        kind
    }

    #[cold]
    pub(super) fn add_error(&mut self, error: T::Error, action: Action) {
        self.errors.push((error, self.scanner.range()));
        if let Some(kind) =
            T::__KINDS.get(usize::from(action)).copied().or(T::__special_kind(action))
        {
            self.values.push(self.list.len(), None);
            self.list.push(kind, self.scanner.range());
        }
    }
}

/// Makes the field of a plain token or a conversion if that can fail, and tells whether all is well.
#[inline(always)]
pub(super) fn convert<'s, T: Tokenize<'s>>(
    action: Action,
    source: &'s T::Source,
    span: Span,
    index: usize,
    values: &mut Values<Option<T>>,
) -> bool {
    let field: Field = field::<T>(action);
    if const { !can_fail::<T>() } || matches!(field, Field::OnDemand) {
        return true;
    }
    let Some(Ok(token)) = T::__convert(action, source.part(span), None) else { return false };
    if matches!(field, Field::Kept) {
        values.push(index, Some(token));
    }
    true
}

/// Whether any conversion can fail.
const fn can_fail<'s, T: Tokenize<'s>>() -> bool {
    let mut action: Action = T::__PLAIN;
    while action < T::__CONVERTED && matches!(field::<T>(action), Field::OnDemand) {
        action += 1;
    }
    action < T::__CONVERTED
}
