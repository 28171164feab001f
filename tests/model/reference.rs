//! A scanner as the manual describes it, with no thought for speed. It tries every rule at every
//! token, and looks ahead by copying its state.

use std::collections::VecDeque;
use std::mem;
use std::rc::Rc;

use maxmunch::__private::Way;
use maxmunch::{LexErrorKind, Span};

use crate::callbacks::{Callback, Verdict, caught};
use crate::machine::{Item, Listing, Machine, Whole};
use crate::rules::{Change, GRAMMARS, Grammar, Outcome, Rule};

const MARK: &str = "\u{FEFF}";
const MOST_SAVED_MODES: usize = 256;

#[derive(Clone)]
pub struct Reference<'s> {
    lexer: usize,
    source: &'s str,
    /// Whether the source is a piece given to `resume`.
    is_piece: bool,
    /// Whether the source ends at a flush.
    is_flushed: bool,
    positions: Rc<[(usize, usize)]>,
    is_peeking: bool,
    now: Moment,
    checkpoints: Vec<Moment>,
}

/// All that a checkpoint saves.
#[derive(Clone, Default)]
struct Moment {
    extras: u64,
    place: Place,
    /// An item, the place that taking it leads to, and the rules that applied to it.
    peeked: Option<(Option<Item>, Place, Vec<bool>)>,
}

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
            is_piece: false,
            is_flushed: false,
            positions: positions(source, source.starts_with(MARK)),
            is_peeking: false,
            now: Moment::default(),
            checkpoints: Vec::new(),
        }
    }

    /// `state` is as `Reference::state` gives it.
    pub fn resume(lexer: usize, source: &'s str, state: &[usize], extras: u64) -> Self {
        let (&mode, saved) = state.split_last().unwrap();
        let saved = saved.iter().map(|&mode| (mode, None)).collect();
        let now = Moment { extras, place: Place { mode, saved, ..Place::default() }, peeked: None };
        let positions = positions(source, false);
        Reference { is_piece: true, positions, now, ..Reference::new(lexer, source) }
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
        let variant: &str = match item {
            Ok(token) => token.split('(').next().unwrap(),
            // Only the callback of numbers ever fails.
            Err(LexErrorKind::Rejected) => "Number",
            Err(_) => return,
        };
        if self.grammar().trivia != Some(variant) {
            self.now.place.previous = Some(variant.to_owned());
        }
    }

    /// Drops what was peeked if other rules now apply.
    fn drop_stale(&mut self) {
        let conditions: Vec<bool> = self.conditions();
        self.now.peeked.take_if(|peeked| peeked.2 != conditions);
    }

    fn grammar(&self) -> &'static Grammar {
        &GRAMMARS[self.lexer]
    }

    fn mark_len(&self) -> usize {
        if !self.is_piece && self.source.starts_with(MARK) { MARK.len() } else { 0 }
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
        if offset == self.source.len() {
            return self.finish();
        }
        let Some((rule, end)) = self.longest(offset) else { return Some(Some(self.recover())) };
        self.now.place.span.end = end;
        let changed = match rule.change {
            Change::Stay => Ok(()),
            Change::Push(mode) => self.push_mode(mode),
            Change::Pop => self.pop_mode(),
            Change::Goto(mode) => {
                self.set_mode(mode);
                Ok(())
            }
        };
        Some(match (changed, rule.outcome) {
            (Err(kind), _) => Some(Err(kind)),
            (_, Outcome::Unit(name)) => Some(Ok(name.to_owned())),
            (_, Outcome::Lexeme(name)) => Some(Ok(format!("{name}({:?})", self.slice()))),
            (_, Outcome::Call(name, callback)) => self.call(name, callback),
            (_, Outcome::Settled(name, callback)) => {
                self.note(&Ok(name.to_owned()));
                self.call(name, callback)
            }
            (_, Outcome::Skip) => None,
            (_, Outcome::More) => {
                self.now.place.kept = Some(self.span().start);
                None
            }
        })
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
            Verdict::Error(()) => Some(Err(LexErrorKind::Rejected)),
        }
    }

    fn recover(&mut self) -> Item {
        while let Some(stray) = self.source[self.span().end..].chars().next() {
            self.now.place.span.end += stray.len_utf8();
            if !self.grammar().errors_cover_runs || self.longest(self.span().end).is_some() {
                break;
            }
        }
        if self.grammar().has_unknown {
            Ok("Unknown".to_owned())
        } else {
            Err(LexErrorKind::NoMatch)
        }
    }

    fn finish(&mut self) -> Option<Option<Item>> {
        let (place, is_last) = (&mut self.now.place, !self.is_piece && !self.is_flushed);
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
        if self.now.peeked.is_none() {
            assert!(!self.is_peeking, "a callback peeked while being peeked");
            self.is_peeking = true;
            let item = caught(|| self.next());
            self.is_peeking = false;
            let after = mem::replace(&mut self.now.place, place);
            self.now.peeked = Some((item.expect("a callback panicked"), after, self.conditions()));
        }
        let (item, after, _) = self.now.peeked.as_ref()?;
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
            } else if let Some((item, after, _)) = self.now.peeked.take() {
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
        self.now.peeked = None;
    }

    fn give_back(&mut self, len: usize) {
        assert!(len == 0 || len < self.span().len());
        assert!(self.source.is_char_boundary(self.span().end - len));
        self.now.place.span.end -= len;
        self.now.peeked = None;
    }

    fn seek(&mut self, offset: usize) {
        assert!(self.source.is_char_boundary(offset));
        let place = &mut self.now.place;
        if place.held.take().is_some() {
            place.emitted.clear();
        }
        (place.span, place.eof_given, place.kept) = (offset..offset, false, None);
        self.now.peeked = None;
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
        self.now.peeked = None;
    }

    fn push_mode(&mut self, mode: usize) -> Result<(), LexErrorKind> {
        self.now.peeked = None;
        if self.grammar().modes == 1 || self.now.place.saved.len() == MOST_SAVED_MODES {
            return Err(LexErrorKind::TooDeep);
        }
        let left = (self.mode(), Some(self.span().start));
        self.now.place.saved.push(left);
        self.now.place.unclosed_at = None;
        self.set_mode(mode);
        Ok(())
    }

    fn pop_mode(&mut self) -> Result<(), LexErrorKind> {
        self.now.peeked = None;
        self.now.place.mode = self.now.place.saved.pop().ok_or(LexErrorKind::UnmatchedPop)?.0;
        Ok(())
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
        let now = Moment { extras: self.now.extras, place, peeked: None };
        let lexer = (self.lexer + 1) % GRAMMARS.len();
        Box::new(Reference { lexer, now, checkpoints: Vec::new(), ..*self })
    }

    fn checkpoint(&mut self) {
        self.checkpoints.push(self.now.clone());
    }

    fn rewind(&mut self, age: usize) {
        self.now = self.checkpoints.iter().rev().cycle().nth(age).unwrap().clone();
    }

    fn list(mut self: Box<Self>, _: &mut Way) -> Listing {
        let (mut entries, mut errors) = (Vec::new(), Vec::new());
        while let Some(item) = self.next() {
            errors.extend(item.as_ref().err().map(|&kind| (kind, self.span())));
            if matches!(item, Ok(_) | Err(LexErrorKind::Rejected)) {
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
