//! Fills a list from a scanner, a match at a time.

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::entries::{Entries, FirstSlots};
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
    pub list: Entries<'a, T::Kind>,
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
    let mut first = FirstSlots::new(T::__ANY_KIND);
    let list = Entries::new(&mut first, origin..len, T::__ANY_KIND);
    let mut filler = Filler {
        scanner,
        source,
        list,
        values: Values::expecting((len - origin) / 4),
        errors: Vec::new(),
    };
    if u32::try_from(len).is_err() {
        filler.scanner.seek(len);
        filler.scanner.start = origin;
        let error: T::Error = T::__error(filler.scanner, LexErrorKind::SourceTooLong);
        filler.errors.push((error, origin..len));
    } else if filler.scanner.request_whole_input() {
        let _ended = fill(&mut filler);
    }
    filler.values.finish(filler.list.len());
    let (kinds, spans) = filler.list.finish();
    (Tokens { source, list: List { kinds, spans, values: filler.values, origin } }, filler.errors)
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
            if self.scanner.end >= until {
                return Continue(());
            }
            match self.scan_tokens(until) {
                Some((Some(error), action)) => self.add_error(error, action),
                Some((None, END)) => return Break(()),
                _ => {}
            }
        }
    }

    /// Lists tokens until the room is full or the scanner is at `until`. Where a match gives no token, this
    /// stops and gives its error, if it has one, and its action.
    #[inline(always)]
    fn scan_tokens(&mut self, until: usize) -> Option<(Option<T::Error>, Action)> {
        let Filler { ref mut scanner, source, ref mut list, ref mut values, .. } = *self;
        let mut room = list.room(scanner.end);
        loop {
            let mut found = Match { action: DEFER, start: scanner.end, end: scanner.end };
            // These tokens need no scanner, unless text is kept for them.
            let simple: Action = if scanner.has_kept_text() { 0 } else { T::__CONVERTED };
            if scanner.engine.is_direct(found.end) {
                loop {
                    found = scan_in_loop::<T>(source.as_ref(), found.end, scanner.condition());
                    let Match { action, start, end } = found;
                    if action < simple
                        && convert(action, source, start..end, room.next_index(), values)
                    {
                        scanner.note_class(T::__class_of_action(action));
                        room.push(T::__KINDS[usize::from(action)], start..end);
                        if end >= until || !room.can_take(1) {
                            scanner.end = end;
                            return None;
                        }
                    } else if action != SKIP {
                        break;
                    }
                }
            }
            (scanner.start, scanner.end) = (found.start, found.end);
            let mut action: Action = found.action;
            match scanner.resolve(&mut action) {
                Some(Ok(token)) => {
                    room.push(keep(token, action, room.next_index(), values), scanner.range())
                }
                Some(Err(error)) => return Some((Some(error), action)),
                None => return Some((None, action)),
            }
            let is_unsettled: bool =
                !scanner.queue.is_empty() || !core::ptr::eq(source, scanner.source);
            if (T::__HAS_CALLBACKS && is_unsettled) || scanner.end >= until || !room.can_take(1) {
                return None;
            }
        }
    }

    #[cold]
    fn take_queued(&mut self) {
        while !self.scanner.queue.is_empty() {
            match self.scanner.dequeue() {
                Some((Ok(token), action)) => {
                    let kind: T::Kind = keep(token, action, self.list.len(), &mut self.values);
                    self.list.push(kind, self.scanner.range());
                }
                Some((Err(error), action)) => self.add_error(error, action),
                None => {}
            }
        }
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

/// Keeps the token for the entry at `index`, unless the list can make it again, and gives its kind.
#[inline(always)]
pub(super) fn keep<'s, T: Tokenize<'s>>(
    token: T,
    action: Action,
    index: usize,
    values: &mut Values<Option<T>>,
) -> T::Kind {
    let kind: T::Kind = T::__kind(&token);
    if T::__has_fields(kind) && matches!(field::<T>(action), Field::Kept) {
        values.push(index, Some(token));
    }
    kind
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
