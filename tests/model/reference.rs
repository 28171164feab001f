//! A scanner as the manual describes it, with no thought for speed. It tries every rule at every
//! token, and looks ahead by copying its state.

use std::collections::VecDeque;
use std::mem;
use std::rc::Rc;

use maxmunch::__private::Strategy;
use maxmunch::{LexError, LexErrorKind, Span};

use crate::callbacks::{Callback, Verdict, caught};
use crate::machine::{Item, Listing, Machine, Whole};
use crate::rules::{Change, GRAMMARS, Grammar, Outcome, Rule};

const MARK: &str = "\u{FEFF}";
const MOST_SAVED_MODES: usize = 256;
const LONGEST_CHAIN: usize = 64;

#[derive(Clone)]
pub struct Reference<'s> {
    lexer: usize,
    source: &'s str,
    /// Whether the source was given to `resume`.
    is_resumed: bool,
    /// Whether the source ends at a flush.
    is_flushed: bool,
    positions: Rc<[(usize, usize)]>,
    /// For each peek that is under way, whether a callback that it runs has peeked.
    peeks: Vec<bool>,
    /// How many have, since the outermost peek began.
    chain: usize,
    now: Moment,
    checkpoints: Vec<Moment>,
}

/// All that a checkpoint saves.
#[derive(Clone, Default)]
struct Moment {
    extras: u64,
    place: Place,
    /// What was peeked, and then what its callback peeked, and so on.
    peeked: VecDeque<Peeked>,
}

/// An item, the place that taking it leads to, and the rules that applied to it.
type Peeked = (Option<Item>, Place, Vec<bool>);

#[derive(Clone, Default)]
struct Place {
    span: Span,
    mode: usize,
    /// Each saved mode, and where the token that left it starts.
    saved: Vec<(usize, Option<usize>)>,
    /// Where the mode was opened that an `UnclosedMode` error has closed.
    unclosed_at: Option<usize>,
    /// Where the text starts that `more` has kept for the next item.
    kept: Option<usize>,
    /// The variant of the last token that was yielded, trivia apart.
    previous: Option<String>,
    /// The variant that the last match failed to make.
    failed: Option<&'static str>,
    eof_given: bool,
    emitted: VecDeque<Item>,
    /// The match whose callback emitted those: its item, unless it has none, and its span.
    held: Option<(Option<Item>, Span)>,
}

/// The line and column of each offset. A leading byte-order mark takes no column.
fn positions(source: &str, has_mark: bool) -> Rc<[(usize, usize)]> {
    let mut all: Vec<(usize, usize)> = Vec::new();
    let (mut line, mut column): (usize, usize) = (1, 1);
    for (at, character) in source.char_indices() {
        all.resize(at + character.len_utf8(), (line, column));
        if character == '\n' || (character == '\r' && !source[at..].starts_with("\r\n")) {
            (line, column) = (line + 1, 1);
        } else if at > 0 || !has_mark {
            column += 1;
        }
    }
    all.push((line, column));
    all.into()
}

impl<'s> Reference<'s> {
    pub fn new(lexer: usize, source: &'s str) -> Self {
        Reference {
            lexer,
            source,
            is_resumed: false,
            is_flushed: false,
            positions: positions(source, source.starts_with(MARK)),
            peeks: Vec::new(),
            chain: 0,
            now: Moment::default(),
            checkpoints: Vec::new(),
        }
    }

    /// `state` is as `Reference::state` gives it.
    pub fn resume(lexer: usize, source: &'s str, state: &[usize], extras: u64) -> Self {
        let (&mode, saved) = state.split_last().unwrap();
        let saved = saved.iter().map(|&mode| (mode, None)).collect();
        let now = Moment {
            extras,
            place: Place { mode, saved, ..Place::default() },
            peeked: VecDeque::new(),
        };
        let positions = positions(source, false);
        Reference { is_resumed: true, positions, now, ..Reference::new(lexer, source) }
    }

    /// Goes on in a longer or shorter start of the same text.
    pub fn end_at(&mut self, source: &'s str, is_flushed: bool) {
        (self.source, self.is_flushed) = (source, is_flushed);
    }

    /// The saved modes, and then the current one.
    pub fn state(&self) -> Vec<usize> {
        self.now.place.saved.iter().map(|saved| saved.0).chain([self.mode()]).collect()
    }

    /// For each rule, whether it may follow the last token.
    pub fn conditions(&self) -> Vec<bool> {
        let previous: Option<&str> = self.now.place.previous.as_deref();
        self.grammar().rules.iter().map(|rule| rule.may_follow(previous)).collect()
    }

    /// Makes `item` the token before.
    fn note(&mut self, item: &Item) {
        let token: Option<&str> = item.as_ref().ok().and_then(|token| token.split('(').next());
        let Some(variant) = token.or(self.now.place.failed) else { return };
        if self.grammar().trivia != Some(variant) {
            self.now.place.previous = Some(variant.to_owned());
        }
    }

    /// Drops what was peeked if other rules now apply.
    fn drop_stale(&mut self) {
        let conditions: Vec<bool> = self.conditions();
        if self.now.peeked.front().is_some_and(|peeked| peeked.2 != conditions) {
            self.now.peeked.clear();
        }
    }

    fn grammar(&self) -> &'static Grammar {
        &GRAMMARS[self.lexer]
    }

    fn mark_len(&self) -> usize {
        if !self.is_resumed && self.source.starts_with(MARK) { MARK.len() } else { 0 }
    }

    /// The rule with the longest match at `offset`, and where that ends.
    fn longest(&self, offset: usize) -> Option<(&'static Rule, usize)> {
        let previous: Option<&str> = self.now.place.previous.as_deref();
        let applies = |rule: &&Rule| rule.modes.contains(&self.mode()) && rule.may_follow(previous);
        let rules = self.grammar().rules.iter().filter(applies);
        let matches =
            rules.filter_map(|rule| Some((rule, (rule.pattern)(&self.source[offset..])?)));
        matches.rev().max_by_key(|found| found.1).map(|(rule, len)| (rule, offset + len))
    }

    /// Reads one match, and gives its item if it has one. It is `None` at the end of the input.
    fn scan(&mut self) -> Option<Option<Item>> {
        let offset = if self.span().end == 0 { self.mark_len() } else { self.span().end };
        self.now.place.span = self.now.place.kept.unwrap_or(offset)..offset;
        self.now.place.failed = None;
        if offset == self.source.len() {
            return self.finish();
        }
        let Some((rule, end)) = self.longest(offset) else { return Some(self.recover()) };
        self.now.place.span.end = end;
        let has_callback = matches!(rule.outcome, Outcome::Call(..) | Outcome::Settled(..));
        if has_callback && self.chain == LONGEST_CHAIN && self.peeks.last() == Some(&false) {
            return Some(Some(Err(LexErrorKind::TooDeep)));
        }
        let changed = match rule.change {
            Change::Stay => Ok(()),
            Change::Push(mode) => self.push_mode(mode),
            Change::Pop => self.pop_mode(),
            Change::Goto(mode) => {
                self.set_mode(mode);
                Ok(())
            }
        };
        Some(changed.map_or_else(|error| Some(Err(error.kind)), |()| self.carry_out(rule.outcome)))
    }

    fn carry_out(&mut self, outcome: Outcome) -> Option<Item> {
        let (name, item) = match outcome {
            Outcome::Unit(name) => (name, Some(Ok(name.to_owned()))),
            Outcome::Lexeme(name) => (name, Some(Ok(format!("{name}({:?})", self.slice())))),
            Outcome::Value(name, make) => {
                (name, Some(make(self.slice()).map(|value| format!("{name}({value})"))))
            }
            Outcome::Call(name, callback) => (name, self.call(name, callback)),
            Outcome::Settled(name, callback) => {
                self.note(&Ok(name.to_owned()));
                (name, self.call(name, callback))
            }
            Outcome::Skip => return None,
            Outcome::More => {
                self.now.place.kept = Some(self.span().start);
                return None;
            }
        };
        self.now.place.failed = matches!(item, Some(Err(_))).then_some(name);
        item
    }

    fn call(&mut self, name: &str, callback: Callback) -> Option<Item> {
        // The match owns the kept text, whatever its callback looks at.
        let kept = self.now.place.kept.take();
        match callback(self) {
            Verdict::Emit(()) => Some(Ok(name.to_owned())),
            Verdict::Skip => {
                self.now.place.kept = kept;
                None
            }
            Verdict::Error(error) => Some(Err(error.kind)),
        }
    }

    fn recover(&mut self) -> Option<Item> {
        while let Some(stray) = self.source[self.span().end..].chars().next() {
            self.now.place.span.end += stray.len_utf8();
            if !self.grammar().errors_cover_runs || self.longest(self.span().end).is_some() {
                break;
            }
        }
        self.grammar()
            .unknown
            .map_or(Some(Err(LexErrorKind::NoMatch)), |unknown| self.carry_out(unknown))
    }

    fn finish(&mut self) -> Option<Option<Item>> {
        let (place, is_last) = (&mut self.now.place, !self.is_resumed && !self.is_flushed);
        if is_last && !place.saved.is_empty() {
            place.unclosed_at = mem::take(&mut place.saved).pop().and_then(|saved| saved.1);
            Some(Some(Err(LexErrorKind::UnclosedMode)))
        } else if place.kept.is_some() {
            Some(Some(Err(LexErrorKind::Unfinished)))
        } else if is_last && !mem::replace(&mut place.eof_given, true) {
            Some(self.call("End", self.grammar().eof?))
        } else {
            None
        }
    }

    /// The next item and its span. All stays as it was, but for the extras.
    fn look(&mut self) -> Option<(Item, Span)> {
        let place = self.now.place.clone();
        let queued = !place.emitted.is_empty() || matches!(place.held, Some((Some(_), _)));
        if queued {
            let found = self.advance().map(|item| (item, self.span()));
            self.now.place = place;
            return found;
        }
        self.drop_stale();
        if self.now.peeked.is_empty() {
            if let Some(has_peeked) = self.peeks.last_mut() {
                self.chain += usize::from(!mem::replace(has_peeked, true));
            }
            self.peeks.push(false);
            let item = caught(|| self.next());
            self.peeks.pop();
            if self.peeks.is_empty() {
                self.chain = 0;
            }
            let after = mem::replace(&mut self.now.place, place);
            let Some(item) = item else {
                self.now.peeked.clear();
                panic!("a callback panicked");
            };
            self.now.peeked.push_front((item, after, self.conditions()));
        }
        let (item, after, _) = self.now.peeked.front()?;
        Some((item.clone()?, after.span.clone()))
    }

    /// Moves on to the next item.
    fn advance(&mut self) -> Option<Item> {
        loop {
            if self.now.place.emitted.is_empty() && self.now.place.held.is_none() {
                self.drop_stale();
            }
            let place = &mut self.now.place;
            if let Some(item) = place.emitted.pop_front() {
                let at = place.held.as_ref().map_or(place.span.end, |held| held.1.start);
                place.span = at..at;
                return Some(item);
            } else if let Some((item, span)) = place.held.take() {
                place.span = span;
                if item.is_some() {
                    return item;
                }
            } else if let Some((item, after, _)) = self.now.peeked.pop_front() {
                *place = after;
                return item;
            } else {
                let item = self.scan()?;
                self.now.place.kept.take_if(|_| item.is_some());
                if !self.now.place.emitted.is_empty() {
                    self.now.place.held = Some((item, self.span()));
                } else if item.is_some() {
                    return item;
                }
            }
        }
    }
}

impl Machine for Reference<'_> {
    fn next(&mut self) -> Option<Item> {
        self.advance().inspect(|item| self.note(item))
    }

    fn peek(&mut self) -> Option<Item> {
        self.look().map(|found| found.0)
    }

    fn peek_span(&mut self) -> Option<Span> {
        self.look().map(|found| found.1)
    }

    fn next_if(&mut self, test: fn(&str) -> bool) -> Option<String> {
        self.peek()?.ok().filter(|token| test(token))?;
        self.next()?.ok()
    }

    fn span(&self) -> Span {
        self.now.place.span.clone()
    }

    fn slice(&self) -> &str {
        &self.source[self.span()]
    }

    fn upcoming(&self, len: usize) -> &str {
        let rest = &self.source[self.span().end..];
        (0..=len.min(rest.len())).rev().find_map(|len| rest.get(..len)).unwrap()
    }

    fn position(&mut self) -> (usize, usize) {
        self.positions[self.span().start]
    }

    fn bump(&mut self, len: usize) {
        assert!(self.source.is_char_boundary(self.span().end.saturating_add(len)));
        self.now.place.span.end += len;
        self.now.peeked.clear();
    }

    fn give_back(&mut self, len: usize) {
        assert!(len == 0 || len < self.span().len());
        assert!(self.source.is_char_boundary(self.span().end - len));
        self.now.place.span.end -= len;
        self.now.peeked.clear();
    }

    fn seek(&mut self, offset: usize) {
        assert!(self.source.is_char_boundary(offset));
        let place = &mut self.now.place;
        if place.held.take().is_some() {
            place.emitted.clear();
        }
        (place.span, place.eof_given, place.kept) = (offset..offset, false, None);
        self.now.peeked.clear();
    }

    fn emit(&mut self, number: u8) {
        self.now.place.emitted.push_back(Ok(format!("Marker({number})")));
    }

    fn mode(&self) -> usize {
        self.now.place.mode
    }

    fn mode_opened_at(&self) -> Option<usize> {
        self.now.place.saved.last().map_or(self.now.place.unclosed_at, |saved| saved.1)
    }

    fn set_mode(&mut self, mode: usize) {
        self.now.place.mode = mode % self.grammar().modes;
        self.now.peeked.clear();
    }

    fn push_mode(&mut self, mode: usize) -> Result<(), LexError> {
        self.now.peeked.clear();
        if self.grammar().modes == 1 || self.now.place.saved.len() == MOST_SAVED_MODES {
            return Err(LexError::new(LexErrorKind::TooDeep, self.span()));
        }
        let left = (self.mode(), Some(self.span().start));
        self.now.place.saved.push(left);
        self.now.place.unclosed_at = None;
        self.set_mode(mode);
        Ok(())
    }

    fn pop_mode(&mut self) -> Result<(), LexError> {
        self.now.peeked.clear();
        let unmatched = LexError::new(LexErrorKind::UnmatchedPop, self.span());
        self.now.place.mode = self.now.place.saved.pop().ok_or(unmatched)?.0;
        Ok(())
    }

    fn look_as_another(&mut self, len: usize) -> (Span, String) {
        self.now.place = Place { span: self.span(), ..Place::default() };
        self.now.peeked.clear();
        (self.span(), self.upcoming(len).to_owned())
    }

    fn extras(&mut self) -> &mut u64 {
        &mut self.now.extras
    }
}

impl<'s> Whole<'s> for Reference<'s> {
    fn machine(&mut self) -> &mut dyn Machine {
        self
    }

    fn fork(&self) -> Box<dyn Whole<'s> + 's> {
        Box::new(self.clone())
    }

    fn resumed(&self) -> Box<dyn Whole<'s> + 's> {
        let mut piece = Reference::resume(self.lexer, self.source, &self.state(), self.now.extras);
        piece.now.place.previous = self.now.place.previous.clone();
        Box::new(piece)
    }

    fn morph(self: Box<Self>) -> Box<dyn Whole<'s> + 's> {
        let place = Place { span: self.span(), ..Place::default() };
        let now = Moment { extras: self.now.extras, place, peeked: VecDeque::new() };
        let lexer = (self.lexer + 1) % GRAMMARS.len();
        Box::new(Reference { lexer, now, checkpoints: Vec::new(), ..*self })
    }

    fn checkpoint(&mut self) {
        self.checkpoints.push(self.now.clone());
    }

    fn rewind(&mut self, age: usize) {
        self.now = self.checkpoints.iter().rev().cycle().nth(age).unwrap().clone();
    }

    fn list(mut self: Box<Self>, _: &mut Strategy) -> Listing {
        let (mut entries, mut errors) = (Vec::new(), Vec::new());
        while let Some(item) = self.next() {
            errors.extend(item.as_ref().err().map(|&kind| (kind, self.span())));
            if item.is_ok() || self.now.place.failed.is_some() {
                entries.push((item.ok(), self.span()));
            }
        }
        (entries, errors, self.now.extras)
    }

    fn drain(mut self: Box<Self>, how: usize) -> Vec<String> {
        let items: Vec<(Item, Span)> =
            std::iter::from_fn(|| Some((self.next()?, self.span()))).collect();
        match how % 5 {
            0 => items.iter().map(|pair| format!("{:?}", pair.0)).collect(),
            1 | 2 => items.iter().map(|pair| format!("{pair:?}")).collect(),
            3 => vec![items.len().to_string()],
            _ => vec![format!("{:?}", items.last())],
        }
    }
}
