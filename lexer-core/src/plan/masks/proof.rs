//! Works out what each entry of a table may say.
//!
//! Invariant: a piece gets the entry of its key if there is one, and otherwise that of its first
//! byte. So a key's entry holds of every piece that has the key, whatever its case or its later
//! bytes, and a first byte's entry holds of all its pieces that have none.

use super::keys::{self, CASE_BIT, Survey, fill};
use super::mode::{Bytes, HARD, Mode, Outcome, has, members, set_of};
use super::runs::Runs;
use super::sets::{Sets, firsts};
use crate::automata::dfa::StateId;
use crate::plan::layout::masks::KEY_TEXT;
use crate::plan::layout::{DEFER, SKIP};
use crate::support::interner::Interner;
use crate::support::order;

/// The most cells, over all keys and previous classes. A mode with more is listed directly.
const MOST_CELLS: usize = 16 << 10;

/// An outcome for each previous class.
pub(super) type Column = Vec<Outcome>;

pub(super) struct Entries {
    /// The bit that is set in each byte of a key.
    pub fold: u8,
    /// For each ASCII byte but DEL.
    pub firsts: Vec<Column>,
    pub keys: Vec<(u64, Column)>,
}

/// Each key, with the first text that had it.
#[derive(Default)]
struct Texts {
    seen: Interner<u64>,
    all: Vec<(u64, Vec<u8>)>,
}

impl Texts {
    fn add(&mut self, texts: Vec<Vec<u8>>, fold: u8) {
        for text in texts {
            let mut word = [0; KEY_TEXT];
            word.iter_mut().zip(&text).for_each(|(to, from)| *to = *from);
            let key = u64::from_le_bytes(word) | fill(text.len(), fold);
            if self.seen.insert(&key) {
                self.all.push((key, text));
            }
        }
    }
}

pub(super) struct Prover<'a> {
    mode: &'a Mode<'a>,
    sets: &'a Sets,
    /// One for each set in which a piece can go on.
    runs: Vec<Runs>,
    fold: u8,
}

impl<'a> Prover<'a> {
    pub fn new(mode: &'a Mode<'a>, sets: &'a Sets) -> Self {
        let (mut runs, mut fold): (Vec<Runs>, u8) = (Vec::new(), 0);
        for first in 0..127 {
            let run: Bytes = sets.run_of(first);
            if runs.iter().all(|known| known.bytes != run) {
                let starters = (first..127).filter(|&other| sets.run_of(other) == run);
                let starters: Bytes = starters.fold(0, |set, byte| set | 1 << byte);
                runs.push(Runs::new(mode, run, &firsts(mode, starters)));
                if run == sets.words && keys::ignores_case(mode, &runs[runs.len() - 1]) {
                    fold = CASE_BIT;
                }
            }
        }
        Prover { mode, sets, runs, fold }
    }

    /// `None` as soon as there are too many keys for a table. A rule such as `[a-z]{9}` has
    /// hundreds of thousands, which would take seconds to prove.
    pub fn entries(&self) -> Option<Entries> {
        let most_keys = (MOST_CELLS / self.mode.starts.len()).checked_sub(128)?;
        let (mut texts, mut firsts) = (Texts::default(), Vec::new());
        // Previous classes mostly lead to the same states, and so do the two cases of a letter.
        let (mut surveyed, mut usual): (Interner<u64>, Vec<Outcome>) = Default::default();
        for first in 0..127 {
            let mut from = |start: StateId| {
                let state: StateId = self.mode.step(start, first);
                let letter: u8 = self.stand_in(first);
                let index = surveyed.intern(&(u64::from(state) << 8 | u64::from(letter))) as usize;
                if index == usual.len() {
                    let survey: Survey = self.survey(first, state);
                    usual.push(survey.usual);
                    texts.add(survey.exceptions, self.fold);
                }
                usual[index]
            };
            let mut of_class = |starts: &Vec<StateId>| {
                Outcome::merge_all(&mut starts.iter().map(|&start| from(start)))
            };
            firsts.push(
                self.mode.starts.iter().map(|starts| self.admit(first, of_class(starts))).collect(),
            );
            if texts.all.len() > most_keys {
                return None;
            }
        }
        let letters = texts.all.iter().filter_map(|(_, text)| match text[..] {
            [letter] if letter.is_ascii_alphabetic() => Some(vec![letter ^ self.fold]),
            _ => None,
        });
        texts.add(letters.collect(), self.fold);
        let keys = texts.all.iter().map(|(key, text)| (*key, self.column(text)));
        (keys.len() <= most_keys).then(|| Entries { fold: self.fold, firsts, keys: keys.collect() })
    }

    fn runs_of(&self, first: u8) -> &Runs {
        let run: Bytes = self.sets.run_of(first);
        self.runs.iter().find(|runs| runs.bytes == run).unwrap_or(&self.runs[0])
    }

    /// The lower case of a letter whose pieces have the same keys in both, or else the byte itself.
    fn stand_in(&self, byte: u8) -> u8 {
        let lower: u8 = byte | self.fold;
        let is_alike =
            byte.is_ascii_uppercase() && self.sets.run_of(byte) == self.sets.run_of(lower);
        if is_alike { lower } else { byte }
    }

    fn survey(&self, first: u8, state: StateId) -> Survey {
        let Prover { mode, sets, .. } = *self;
        if !sets.quotes.contains(&first) {
            return keys::survey(mode, self.runs_of(first), self.fold, first, state);
        }
        let closed = |&state: &StateId| mode.outcome(mode.step(state, first), 0);
        let classes =
            (0..mode.class_bytes.len()).filter(|&at| mode.class_bytes[at] & sets.quoted != 0);
        let entered: Vec<StateId> =
            classes.map(|class| mode.minimal.dfa.row(state)[class]).collect();
        let inside: Vec<StateId> = Runs::new(mode, sets.quoted, &entered).states;
        let usual: Outcome = Outcome::merge_all(&mut inside.iter().map(closed));
        // An empty character literal is a mistake, where any other is a token.
        match usual.merge(closed(&state)) {
            HARD => Survey { usual, exceptions: vec![vec![first; 2]] },
            usual => Survey { usual, exceptions: Vec::new() },
        }
    }

    /// What holds of all the pieces that have the key of `text`.
    fn column(&self, text: &[u8]) -> Column {
        let fold: u8 = if text.len() == 1 { 0 } else { self.fold };
        let spellings = |byte: u8| set_of(&[byte | fold, byte & !fold]);
        let mut column: Option<Column> = None;
        for first in members(spellings(text[0])) {
            let runs: &Runs = self.runs_of(first);
            let step = |index: usize| match text[index] {
                byte if index < KEY_TEXT => members(spellings(byte) & runs.bytes),
                _ => members(runs.bytes),
            };
            let steps: Vec<Vec<u8>> = (1..text.len()).map(step).collect();
            if self.sets.quotes.contains(&first) && text.len() > 1 {
                return vec![HARD; self.mode.starts.len()];
            } else if steps.iter().any(Vec::is_empty) {
                continue;
            }
            let of_class = |starts: &Vec<StateId>| {
                let mut states: Vec<StateId> =
                    starts.iter().map(|&start| self.mode.step(start, first)).collect();
                for bytes in &steps {
                    for state in std::mem::take(&mut states) {
                        bytes.iter().for_each(|&byte| {
                            order::insert(&mut states, self.mode.step(state, byte))
                        });
                    }
                }
                self.admit(
                    first,
                    Outcome::merge_all(&mut states.iter().map(|&state| runs.outcome(state))),
                )
            };
            let own: Column = self.mode.starts.iter().map(of_class).collect();
            column = Some(match column {
                Some(other) => own.iter().zip(other).map(|(own, other)| own.merge(other)).collect(),
                None => own,
            });
        }
        column.unwrap_or_else(|| vec![HARD; self.mode.starts.len()])
    }

    /// The outcome as the table will have it, for a piece that starts with `first`.
    fn admit(&self, first: u8, outcome: Outcome) -> Outcome {
        // A comment's opener goes on with nearly anything, and would only use up a set of followers.
        let is_opener: bool = outcome.followers.count_ones() > 100;
        // Only a lexer with `after` has skips that the blanks cannot cover and that are common.
        let is_odd_skip: bool = outcome.action == SKIP && self.mode.starts.len() == 1;
        // A callback on the start of a string or a comment mostly scans the rest by hand.
        let may_bump: bool = (self.mode.listing.converted..SKIP).contains(&outcome.action)
            && b"\"'`/#".contains(&first)
            && !self.sets.quotes.contains(&first);
        if is_opener
            || may_bump
            || is_odd_skip
            || outcome.action == DEFER
            || has(self.sets.joins_blanks, first)
        {
            return HARD;
        }
        outcome
    }
}
