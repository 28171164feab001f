//! Takes keywords out of the automaton.
//!
//! A literal can go if other rules accept every spelling of it, since no token's length then
//! changes. Its text goes into a hash table with the action that the exact automaton gives it.
//! A start at which the keywords are only names, as after a dot, is *blind*: it skips the table.

use super::perfect_hash::{self, Entry, KeywordTable};
use super::{Action, SKIP};
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::StateId;
use crate::automata::lookahead;
use crate::automata::subsets::{self, Source};
use crate::patterns::Role;
use crate::patterns::tree::Tree;
use crate::support::order;
use crate::winners::resolve::{self, Accept, Minimal};
use crate::{Automaton, pipeline};

/// Under this many, the states cost less than hashing every identifier.
const FEWEST: usize = 3;

/// The automaton of some starts, without the keywords on which they agree.
pub(super) struct Reduced {
    pub minimal: Minimal,
    /// For each of the starts, its state after each context.
    pub starts: Vec<StateId>,
    pub table: Option<KeywordTable>,
    /// For each of the starts, whether it is blind. Without a table it is empty.
    pub is_blind: Vec<bool>,
    /// The states in which a keyword can end.
    pub hosts: Vec<StateId>,
    /// Edges on which a keyword could go on with a letter that the table cannot fold, such as the
    /// `ſ` of `ſelect`.
    pub unsure: Vec<(StateId, ClassId)>,
}

/// One character of a literal.
struct Letter {
    /// The classes of the spellings that the table matches.
    plain: Vec<ClassId>,
    exotic: Vec<ClassId>,
}

struct Literal {
    program: usize,
    letters: Vec<Letter>,
    entry: Entry,
}

pub(super) fn reduce(automaton: &Automaton, starts: &[usize], actions: &[Action]) -> Reduced {
    let states: Vec<StateId> =
        starts.iter().flat_map(|&start| automaton.minimal.starts[start]).collect();
    take_keywords(automaton, starts, actions).unwrap_or_else(|| Reduced {
        minimal: automaton.minimal.clone(),
        starts: states,
        table: None,
        is_blind: Vec::new(),
        hosts: Vec::new(),
        unsure: Vec::new(),
    })
}

/// `None` if there are too few, or if the automaton without them is past a limit.
fn take_keywords(automaton: &Automaton, starts: &[usize], actions: &[Action]) -> Option<Reduced> {
    let Automaton { grammar, patterns, .. } = automaton;
    let starting: Vec<Vec<usize>> = starts
        .iter()
        .map(|&start| pipeline::starting(grammar, &patterns.programs, start))
        .collect();
    let mut all: Vec<usize> = starting[0].clone();
    starting[1..].iter().flatten().for_each(|&program| order::insert(&mut all, program));
    let without = |literals: &[Literal]| {
        let kept = |program: &usize| literals.binary_search_by_key(program, |l| l.program).is_err();
        let keep = |programs: &Vec<usize>| programs.iter().copied().filter(kept).collect();
        build(automaton, &starting.iter().map(keep).collect::<Vec<Vec<usize>>>())
    };
    // The action of every spelling, if they agree and give a token.
    let action = |minimal: &Minimal, states: &[StateId], literal: &Literal| {
        let ends = walk(minimal, states, literal, &mut |_, _| {});
        let mut found = ends.into_iter().map(|state| match minimal.accept(state) {
            Accept::Rule(rule) if actions[rule] != SKIP => Some(actions[rule]),
            _ => None,
        });
        let first = found.next()??;
        found.all(|other| other == Some(first)).then_some(first)
    };

    let mut literals: Vec<Literal> =
        all.iter().filter_map(|&program| literal(automaton, program)).collect();
    if literals.len() < FEWEST {
        return None;
    }
    let others = without(&literals)?;
    let exact = |row: usize, literal: &Literal| {
        action(&automaton.minimal, &automaton.minimal.starts[starts[row]], literal)
    };
    let is_name = |minimal: &Minimal, row: usize, literal: &Literal| {
        exact(row, literal) == action(minimal, &minimal.starts[row], literal)
    };
    let is_blind = |row: usize| {
        let is_covered =
            |literal: &&Literal| action(&others, &others.starts[row], literal).is_some();
        let vote = |literal: &Literal| if is_name(&others, row, literal) { 1 } else { -1 };
        starts.len() > 1 && literals.iter().filter(is_covered).map(vote).sum::<isize>() > 0
    };
    let is_blind: Vec<bool> = (0..starts.len()).map(is_blind).collect();
    let sighted: usize = is_blind.iter().position(|is_blind| !is_blind)?;
    let can_go = |minimal: &Minimal, literal: &Literal| {
        let holds = |row: usize| match is_blind[row] {
            true => is_name(minimal, row, literal),
            false => row == sighted || exact(row, literal) == Some(literal.entry.action),
        };
        action(minimal, minimal.starts.as_flattened(), literal).is_some()
            && (0..starts.len()).all(holds)
    };
    literals.retain_mut(|literal| {
        literal.entry.action = exact(sighted, literal).unwrap_or(SKIP);
        literal.entry.action != SKIP && can_go(&others, literal)
    });
    perfect_hash::keep_distinct(&mut literals, |literal| &literal.entry);

    if literals.len() >= FEWEST
        && let Some(table) =
            KeywordTable::new(literals.iter().map(|literal| &literal.entry).collect())
        && let Some(minimal) = without(&literals)
        && literals.iter().all(|literal| can_go(&minimal, literal))
    {
        let (mut hosts, mut unsure): (Vec<StateId>, Vec<(StateId, ClassId)>) =
            (Vec::new(), Vec::new());
        let starts: Vec<StateId> = minimal.starts.concat();
        for literal in &literals {
            let ends = walk(&minimal, &starts, literal, &mut |state, class| {
                order::insert(&mut unsure, (state, class))
            });
            ends.into_iter().for_each(|end| order::insert(&mut hosts, end));
        }
        return Some(Reduced { minimal, starts, table: Some(table), is_blind, hosts, unsure });
    }
    None
}

/// The minimal automaton with these programs for each start. A set that only a keyword could win
/// has no winner here; any rule will do, since the table overrides it.
fn build(automaton: &Automaton, starting: &[Vec<usize>]) -> Option<Minimal> {
    let source = Source {
        programs: &automaton.patterns.programs,
        alphabet: &automaton.alphabet,
        nfa: &automaton.nfa,
    };
    let subsets = subsets::build(source, starting, true).ok()?;
    let lookahead = lookahead::build(source, subsets.candidates.values()).ok()?;
    let sets = lookahead.sets.values();
    let mut winners = resolve::winners(&automaton.grammar, &automaton.precedence, sets);
    for (winner, set) in winners.iter_mut().zip(sets) {
        *winner = winner.or(set.rules.first().copied());
    }
    Some(Minimal::new(&subsets, &lookahead, &winners, &automaton.precedence))
}

/// The states that the plain spellings of a literal lead to. `on_exotic` sees each edge where
/// another spelling would part from them.
fn walk(
    minimal: &Minimal,
    starts: &[StateId],
    literal: &Literal,
    on_exotic: &mut dyn FnMut(StateId, ClassId),
) -> Vec<StateId> {
    let mut states: Vec<StateId> = starts.to_vec();
    let mut next: Vec<StateId> = Vec::new();
    states.dedup();
    for letter in &literal.letters {
        for &state in &states {
            letter.exotic.iter().for_each(|&class| on_exotic(state, class));
            for &class in &letter.plain {
                let target = minimal.dfa.step(state, class);
                if !next.contains(&target) {
                    next.push(target);
                }
            }
        }
        std::mem::swap(&mut states, &mut next);
        next.clear();
    }
    states
}

/// A program as a literal, if it is one text, with some ASCII letters in either case.
fn literal(automaton: &Automaton, index: usize) -> Option<Literal> {
    let Automaton { patterns, alphabet, .. } = automaton;
    let program = &patterns.programs[index];
    let alone = patterns.programs.get(index + 1).is_none_or(|next| next.rule != program.rule);
    let (Tree::Concat(parts), Role::Match, true) = (&program.tree, program.role, alone) else {
        return None;
    };

    let mut entry = Entry::default();
    let mut letters: Vec<Letter> = Vec::new();
    for part in parts {
        let &Tree::Set(set) = part else { return None };
        let (symbol, plain): (u32, Vec<u32>) = match *patterns.forest.sets[set].as_slice() {
            [(only, last)] if only == last => (only, vec![only]),
            [(upper @ 0x41..=0x5A, a), (lower, b), ref rest @ ..]
                if (a, lower, b) == (upper, upper | 0x20, lower)
                    && rest.iter().all(|r| r.0 >= 0x80) =>
            {
                (lower, vec![upper, lower])
            }
            _ => return None,
        };
        if alphabet.bytes {
            entry.text.push(symbol as u8);
        } else {
            entry.text.extend(char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).bytes());
        }
        entry.either_case.resize(entry.text.len(), plain.len() == 2);
        let plain: Vec<ClassId> =
            plain.into_iter().map(|symbol| alphabet.class_of(symbol)).collect();
        let exotic: Vec<ClassId> =
            alphabet.members(set).iter().copied().filter(|c| !plain.contains(c)).collect();
        letters.push(Letter { plain, exotic });
    }
    Some(Literal { program: index, letters, entry })
}
