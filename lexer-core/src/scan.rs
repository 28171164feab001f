//! Scanning with an [`Automaton`] at run time.
//!
//! This scanner shares no code with the runtime's, on purpose. It walks the minimal DFA as it
//! stands, with no plan, keyword table or generated code, so the differential tests can hold all
//! of those against it on inputs too long for the oracle. It also spares this crate a dependency
//! on `maxmunch`, which depends on it.
//!
//! Its time is linear in the input. Text up to a token's last accept is read for that token alone.
//! Each state and offset passed beyond it, and each one passed for a lookahead, is remembered with
//! its outcome, and so is never passed again.

use std::collections::HashMap;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::context::Context;
use crate::automata::dfa::{DEAD, StateId};
use crate::grammar::ModeChange;
use crate::patterns::mark;
use crate::support::limits;
use crate::winners::resolve::Accept;

/// A token, or an error if it has no name.
///
/// An error is text that no rule matches, a `pop` with no mode to return to, a `push` past the
/// limit, or, with an empty span, input that ends inside a pushed mode.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The name of the rule that matched.
    pub name: Option<&'a str>,
    /// Byte offsets into the input.
    pub span: Range<usize>,
    /// The span of each group named with [`Rule::capture`](crate::Rule::capture), in that order.
    pub captures: Vec<Option<Range<usize>>>,
}

/// The iterator made by [`Automaton::scan`].
#[derive(Clone, Debug)]
pub struct Tokens<'a, 'i> {
    automaton: &'a Automaton,
    input: &'i [u8],
    position: usize,
    mode: usize,
    stack: Vec<usize>,
    /// The previous class of the last token that counts.
    previous: usize,
    /// For a state and offset that a scan passed after its last accept, where it got stuck. This
    /// keeps the time linear (Reps, 1998).
    failures: HashMap<(StateId, usize), usize>,
    /// Likewise, what a state of the lookahead DFA decides from an offset: one more than the
    /// rule, or zero.
    decisions: HashMap<(StateId, usize), usize>,
    /// How many entries the two may hold before those behind the position are dropped.
    room: usize,
}

impl Automaton {
    /// Splits `input` into tokens and errors, in linear time.
    ///
    /// If a grammar over text is given invalid UTF-8, each invalid byte is an error.
    pub fn scan<'i>(&self, input: &'i (impl AsRef<[u8]> + ?Sized)) -> Tokens<'_, 'i> {
        Tokens {
            automaton: self,
            input: input.as_ref(),
            position: 0,
            mode: 0,
            stack: Vec::new(),
            previous: 0,
            failures: HashMap::new(),
            decisions: HashMap::new(),
            room: 0,
        }
    }
}

impl<'a> Iterator for Tokens<'a, '_> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let grammar = &self.automaton.grammar;
        let error = |span: Range<usize>| Some(Token { name: None, span, captures: Vec::new() });
        while self.position < self.input.len() {
            let start = self.position;
            match self.longest_match() {
                Ok((rule, end)) => {
                    self.position = end;
                    if !self.change_mode(rule) {
                        return error(start..end);
                    } else if let Some(name) = &grammar.rules[rule].name {
                        self.previous = grammar.previous.class_of(name).unwrap_or(self.previous);
                        let captures = self.captures(rule, start..end);
                        return Some(Token { name: Some(name), span: start..end, captures });
                    }
                }
                Err(_) if start < self.mark_len() => self.position = self.mark_len(),
                Err(stuck) => {
                    let one = self.read(start).map_or(start + 1, |(_, next)| next);
                    self.position = if grammar.recover_prefix { stuck.max(one) } else { one };
                    return error(start..self.position);
                }
            }
        }
        if std::mem::take(&mut self.stack).is_empty() {
            None
        } else {
            error(self.position..self.position)
        }
    }
}

impl FusedIterator for Tokens<'_, '_> {}

impl Tokens<'_, '_> {
    /// The length of the leading byte-order mark, if there is one.
    fn mark_len(&self) -> usize {
        let is_text: bool = self.automaton.grammar.reads_saved_text();
        if is_text && self.input.starts_with(mark::BYTES) { mark::BYTES.len() } else { 0 }
    }

    /// The class of the symbol at `offset`, and the offset after it.
    fn read(&self, offset: usize) -> Option<(ClassId, usize)> {
        let alphabet = &self.automaton.alphabet;
        let byte = *self.input.get(offset)?;
        if alphabet.bytes || byte.is_ascii() {
            return Some((alphabet.class_of(byte.into()), offset + 1));
        }
        let end = offset + byte.leading_ones() as usize;
        let c = str::from_utf8(self.input.get(offset..end)?).ok()?.chars().next()?;
        Some((alphabet.class_of(c.into()), end))
    }

    fn context_at(&self, offset: usize) -> Context {
        self.read(offset)
            .map_or(Context::Edge, |(class, _)| self.automaton.alphabet.contexts[class as usize])
    }

    fn context_before(&self, offset: usize) -> Context {
        let starts = (offset.saturating_sub(4)..offset).rev();
        let mut last =
            starts.filter(|&start| self.read(start).is_some_and(|(_, end)| end == offset));
        match last.next() {
            Some(start) if offset != self.mark_len() => self.context_at(start),
            _ => Context::Edge,
        }
    }

    /// The winning rule and the end of its match, or else where the automaton got stuck.
    fn longest_match(&mut self) -> Result<(usize, usize), usize> {
        let minimal = &self.automaton.minimal;
        if self.failures.len() + self.decisions.len() > self.room {
            for map in [&mut self.failures, &mut self.decisions] {
                map.retain(|&(_, offset), _| offset >= self.position);
                map.shrink_to_fit();
            }
            self.room = 2 * (self.failures.len() + self.decisions.len()) + 1024;
        }
        let start: usize = self.automaton.grammar.start(self.mode, self.previous);
        let rows =
            if self.position < self.mark_len() { &minimal.mark_starts } else { &minimal.starts };
        let context: Context = self.context_before(self.position);
        let mut state = rows.get(start).map_or(DEAD, |row| row[context as usize]);
        let mut offset = self.position;
        let mut last_accept: Option<(usize, usize)> = None;
        let mut trail: Vec<(StateId, usize)> = Vec::new();
        while let Some((class, next)) = self.read(offset) {
            state = minimal.dfa.step(state, class);
            if state == DEAD {
                break;
            }
            offset = next;
            if let Some(&stuck) = self.failures.get(&(state, offset)) {
                offset = stuck;
                break;
            }
            match self.decide(minimal.accept(state), offset) {
                Some(rule) => {
                    last_accept = Some((rule, offset));
                    trail.clear();
                }
                None => trail.push((state, offset)),
            }
        }
        self.failures.extend(trail.into_iter().map(|visit| (visit, offset)));
        last_accept.ok_or(offset)
    }

    /// The rule that accepts at `offset`, once any lookahead has been read.
    fn decide(&mut self, mut accept: Accept, mut offset: usize) -> Option<usize> {
        let minimal = &self.automaton.minimal;
        let mut trail: Vec<(StateId, usize)> = Vec::new();
        let winner = loop {
            let state = match accept {
                Accept::Nothing => break None,
                Accept::Rule(rule) => break Some(rule),
                Accept::Decide(state) => state,
            };
            if let Some(&known) = self.decisions.get(&(state, offset)) {
                break known.checked_sub(1);
            }
            trail.push((state, offset));
            let Some((class, next)) = self.read(offset) else { break minimal.at_end(state) };
            (accept, offset) = (minimal.decision(minimal.lookahead.step(state, class)), next);
        };
        self.decisions
            .extend(trail.into_iter().map(|visit| (visit, winner.map_or(0, |rule| rule + 1))));
        winner
    }

    /// Makes the rule's change of mode, and tells whether that was possible.
    fn change_mode(&mut self, rule: usize) -> bool {
        let grammar = &self.automaton.grammar;
        let next = match &grammar.rules[rule].change {
            None => Some(self.mode),
            Some(ModeChange::Pop) => self.stack.pop(),
            Some(ModeChange::Goto(mode)) => grammar.mode_index(mode),
            Some(ModeChange::Push(_)) if self.stack.len() == limits::MODE_DEPTH => None,
            Some(ModeChange::Push(mode)) => {
                self.stack.push(self.mode);
                grammar.mode_index(mode)
            }
        };
        self.mode = next.unwrap_or(self.mode);
        next.is_some()
    }

    fn captures(&self, rule: usize, span: Range<usize>) -> Vec<Option<Range<usize>>> {
        let Some(splitter) = &self.automaton.splitters[rule] else { return Vec::new() };
        let mut offset = span.start;
        let symbols = std::iter::from_fn(|| {
            let (class, next) = self.read(offset).filter(|_| offset < span.end)?;
            Some((std::mem::replace(&mut offset, next), class as usize))
        });
        let end = (span.end, self.automaton.alphabet.len() + self.context_at(span.end) as usize);
        let slots = splitter.split(self.context_before(span.start), symbols.chain([end]));
        slots.chunks(2).map(|pair| Some(pair[0]?..pair[1]?)).collect()
    }
}
