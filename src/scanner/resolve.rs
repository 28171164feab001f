//! Carries out a match that is more than a plain token.

use super::modes::ModeStack;
use super::queue::{Entry, Origin};
use super::scanner::Scanner;
use super::status::MaybeStatus;
use crate::engine::{Extent, ReadRecord, Walk};
use crate::lexer::Item;
use crate::tables::{Action, DEFER, END, NO_MATCH, SKIP};
use crate::{LexErrorKind, Lexer};

/// Carries out the `$action` of the match that the scanner's span is on, and returns its item from
/// the calling function. It falls through if the match is skipped, or its item has to wait in the
/// queue. After an error, `$action` is the one whose value could not be made, if any. After `None`,
/// it is `END`. An item that may be an error goes to `$inspect` first.
///
/// This is a macro, and holds no item across a call that could panic, because either would add a
/// copy of the item. Wide loads stall on the narrow stores that made it, and a few such copies halve
/// the speed of a lexer whose tokens are large.
macro_rules! return_item {
    ($scanner:ident, $action:expr, $inspect:expr) => {
        'skip: {
            // The special actions are `SKIP` and above, so a callback's passes them by one test.
            if $action >= SKIP {
                if $action == DEFER {
                    $action = $scanner.scan_exactly();
                }
                if $action == SKIP {
                    break 'skip;
                } else if $action == END {
                    // A lexer without a status has nothing left to yield.
                    if $scanner.status.get().is_none() {
                        $scanner.start = $scanner.end;
                        return None;
                    }
                    let item;
                    (item, $action) = $scanner.finish();
                    match item {
                        Some(item) => {
                            $inspect($scanner, &item);
                            return Some(item);
                        }
                        None if $action == END => return None,
                        None => break 'skip,
                    }
                }
            }
            let match_start: usize = $scanner.start;
            let item_start: usize = $scanner.take_kept();
            if $action < T::__PLAIN {
                $scanner.note_class(T::__class_of_action($action));
                return Some(Ok(T::__plain($action.into(), $scanner.source, $scanner.range())));
            }
            let item = T::__act(&mut $action, match_start, $scanner);
            if T::__MORE {
                $scanner.update_kept(item.is_none(), item_start, match_start);
            }
            if T::__HAS_CALLBACKS && $scanner.queue.has_emitted() {
                $scanner.hold(item, $action);
            } else if let Some(item) = item {
                $scanner.note_item(&item, $action);
                $inspect($scanner, &item);
                return Some(item);
            }
        }
    };
}

pub(super) use return_item;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// As `return_item`, and `None` for a skip too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resolve(&mut self, action: &mut Action) -> Item<'s, T> {
        return_item!(self, *action, |_: &Self, _| ());
        None
    }

    /// Puts the item of the current match behind the tokens that its callback emitted.
    #[inline(always)]
    pub(super) fn hold(&mut self, item: Item<'s, T>, action: Action) {
        self.queue.insert(Entry::new(item, self.range(), Origin::Matched, action), None);
    }

    /// Finds the match at the start of the span again, by the exact scanner.
    #[cold]
    #[inline(never)]
    pub(super) fn scan_exactly(&mut self) -> Action {
        let (tables, input) = (T::__tables(), self.input());
        self.engine.count_steps(self.end.saturating_sub(self.start));
        self.end = self.start;
        if !self.request_other_tokens() || self.start >= input.bytes.len() {
            return END;
        }
        let mut walk = Walk::new(tables, input, self.start, self.condition());
        // A complete input decides every match.
        let Some(found) = self.engine.walk(&mut walk, tables, input) else { return END };
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// Queues a token ahead of the one that the running callback makes, as for indents and
    /// dedents. Its span is empty, at the start of the match.
    ///
    /// Outside a callback, the token comes next, with an empty span at the end of the current one.
    #[cfg(feature = "alloc")]
    pub fn emit(&mut self, token: T) {
        self.queue.insert(Entry::new(Some(Ok(token)), 0..0, Origin::Emitted, NO_MATCH), None);
    }

    /// What is left to yield at the end of the input, an item or a skip for each call, and its action.
    #[inline(never)]
    pub(super) fn finish(&mut self) -> (Item<'s, T>, Action) {
        // The end of a stream's buffer is not that of the input, and its callback has been refused.
        if self.engine.record().is_some_and(ReadRecord::is_past_limit) {
            return (None, END);
        }
        self.start = self.end;
        self.take_kept();
        let goes_on: bool = self.engine.extent == Extent::Resumed
            || self.engine.record().is_some_and(|record| record.ends_at_flush);
        let was_open: bool = !goes_on && self.status.modes_mut().is_some_and(ModeStack::close_all);
        // Kept text counts as the variant that it failed to become, if there is no doubt of that.
        let only = T::__ONLY_ACTIONS.get(usize::from(self.status.mode()));
        let mut action: Action = *only.filter(|_| self.start < self.end).unwrap_or(&NO_MATCH);
        let Some(status) = self.status.get_mut() else { return (None, END) };
        let item: Item<'s, T> = if was_open {
            Some(Err(T::__error(self, LexErrorKind::UnclosedMode)))
        } else if self.start < self.end {
            Some(Err(T::__error(self, LexErrorKind::Unfinished)))
        } else if !goes_on && status.eofs_passed < T::__EOFS {
            status.eofs_passed += 1;
            T::__eof(status.eofs_passed - 1, &mut action, self)
        } else {
            return (None, END);
        };
        if self.queue.has_emitted() {
            self.hold(item, action);
            return (None, SKIP);
        }
        (item.inspect(|item| self.note_item(item, action)), action)
    }
}
