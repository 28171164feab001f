//! The logos dialect: what it takes for a grammar to give the tokens that logos 0.16 gives.
//!
//! It rewrites the grammar before the ordinary stages and touches up their result. Inside them,
//! only two places ask for the dialect: `checks::assertions` lets an assertion stand anywhere, and
//! `Precedence::compare` settles ties by priorities alone.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, HirKind};

use crate::advice::Dialect;
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{DEAD, StateId};
use crate::diagnostic::{Warning, WarningKind};
use crate::grammar::Case;
use crate::patterns::tree::{Forest, Ranges, Tree};
use crate::patterns::{self, Patterns, Program, Role, syntax};
use crate::support::limits;
use crate::winners::resolve::{Accept, Minimal};
use crate::{Diagnostic, DiagnosticKind, Grammar, Pattern};

impl Grammar {
    /// Reads the rules as logos does, and gives advice in its attributes.
    #[doc(hidden)]
    pub fn __logos(mut self) -> Self {
        self.dialect = Dialect::Logos;
        self.recover_prefix()
    }
}

/// Reads the patterns, and states every rule's priority.
pub(crate) fn parse(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Patterns {
    let mut pasted: Grammar = grammar.clone();
    if paste_subpatterns(&mut pasted).is_none() {
        let unit = "bytes of subpatterns written out";
        diagnostics.push(Diagnostic::too_large(limits::PASTED_BYTES, unit));
        pasted = Grammar::new();
    }
    // Each rule's unstated priority in logos 0.16, and in 0.13.
    let mut defaults: Vec<(usize, usize)> = Vec::new();
    for rule in &grammar.rules {
        let text: String = String::from_utf8_lossy(&rule.pattern.bytes).into_owned();
        let earlier = |c: char| earlier_weight(c, rule.case == Case::Unicode);
        defaults.push((2 * rule.pattern.bytes.len(), text.chars().map(earlier).sum()));
    }
    let mut amend = |ast: &Ast, hir: &Hir, programs: &mut Vec<Program>| {
        let [program] = programs.as_mut_slice() else { return };
        let (rule, mut folded) = (program.rule, pasted.rules[program.rule].case == Case::Unicode);
        defaults[rule] = (priority(hir), earlier_priority(ast, &mut folded));
        program.lazy = false;
        // logos 0.13 took a pattern that matches the empty text, and never gave that match.
        if program.tree.is_nullable() && pasted.rules[rule].except.is_none() {
            programs.push(Program::new(rule, Role::Except, Tree::Concat(Vec::new())));
        }
    };
    let mut patterns: Patterns = patterns::parse_with(&pasted, &mut amend, diagnostics);
    patterns.warnings.clear();
    for (rule, (current, earlier)) in grammar.rules.iter_mut().zip(defaults) {
        rule.earlier_priority = rule.priority.unwrap_or(earlier);
        rule.priority.get_or_insert(current);
    }
    if !grammar.bytes {
        add_neighbours(&mut patterns.forest);
    }
    patterns
}

/// logos pastes a subpattern in as text, so every flag reaches it, `x` included. `None` past the
/// limit. A reference to no earlier definition stays, for the ordinary checks.
fn paste_subpatterns(grammar: &mut Grammar) -> Option<()> {
    let mut groups: Vec<(String, String)> = Vec::new();
    let mut room: usize = limits::PASTED_BYTES;
    // The text with each reference replaced by the group that it stands for.
    let mut paste = |pattern: &mut Pattern, groups: &[(String, String)]| -> Option<String> {
        let written: String = pattern.regex();
        let (mut text, mut done): (String, usize) = (String::new(), 0);
        for (offset, name) in syntax::find_references(&written) {
            let Some((_, group)) = groups.iter().find(|entry| entry.0 == name) else { continue };
            room = room.checked_sub(group.len())?;
            text = text + &written[done..offset] + group;
            done = offset + name.len() + "(?&)".len();
        }
        text += &written[done..];
        if done > 0 {
            *pattern = format!("{}{text}", if pattern.unicode { "" } else { "(?-u)" }).into();
        }
        Some(text)
    };
    for (name, pattern) in &mut grammar.subpatterns {
        let flag: &str = if pattern.unicode { "u" } else { "-u" };
        let group: String = format!("(?{flag}:{})", paste(pattern, &groups)?);
        groups.push((name.clone(), group));
    }
    for rule in grammar.rules.iter_mut().filter(|rule| !rule.literal) {
        paste(&mut rule.pattern, &groups)?;
    }
    Some(())
}

/// Two for each character or class on the cheapest way through a pattern.
fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Repetition(repeat) => priority(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(priority).min().unwrap_or(0),
    }
}

/// In logos 0.13 a class counted for one, so `#[token("a")]` beat `[a-z]+`. Later versions refuse
/// that as a tie. Such a grammar can only be an early one, and so gets the early answer.
fn earlier_priority(ast: &Ast, folded: &mut bool) -> usize {
    let fold = |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive);
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(written) => {
            *folded = fold(&written.flags).unwrap_or(*folded);
            0
        }
        Ast::Literal(literal) => earlier_weight(literal.c, *folded),
        Ast::Repetition(repeat) => {
            earlier_priority(&repeat.ast, folded).saturating_mul(syntax::bounds(repeat).0 as usize)
        }
        Ast::Group(group) => {
            earlier_priority(&group.ast, &mut group.flags().and_then(fold).unwrap_or(*folded))
        }
        Ast::Concat(concat) => concat
            .asts
            .iter()
            .map(|ast| earlier_priority(ast, folded))
            .fold(0, usize::saturating_add),
        Ast::Alternation(choice) => {
            choice.asts.iter().map(|ast| earlier_priority(ast, folded)).min().unwrap_or(0)
        }
        _ => 1,
    }
}

/// A letter in either case was a class.
fn earlier_weight(c: char, folded: bool) -> usize {
    if folded && (c.is_lowercase() || c.is_uppercase()) { 1 } else { 2 * c.len_utf8() }
}

/// Turns the rules that never win into warnings, and gives errors logos's width.
pub(crate) fn finish(
    minimal: &mut Minimal,
    alphabet: &Alphabet,
    warnings: &mut Vec<Warning>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    diagnostics.retain(|Diagnostic { kind, site, message, .. }| {
        let never_wins: bool = *kind == DiagnosticKind::NeverMatches;
        if never_wins {
            let (kind, site, message) = (WarningKind::NeverWins, *site, message.clone());
            warnings.push(Warning { kind, site, message });
        }
        !never_wins
    });
    if !alphabet.bytes {
        widen_errors(minimal, alphabet);
    }
}

/// The first bytes in UTF-8 of the characters of a set beyond ASCII: bit `n` is `0xC0 + n`.
fn first_bytes(set: &Ranges) -> u64 {
    let bit = |symbol: u32| match symbol {
        ..0x800 => symbol >> 6,
        0x800..0x1_0000 => 0x20 | symbol >> 12,
        _ => 0x30 | symbol >> 18,
    };
    let wide = set.iter().filter(|range| range.1 >= 0x80);
    wide.fold(0, |bits, &(low, high)| bits | ((2 << bit(high)) - (1 << bit(low.max(0x80)))))
}

/// For each set, adds the set of all characters that start with the same bytes as its own. The
/// alphabet then has no class that `widen_errors` would need to split.
fn add_neighbours(forest: &mut Forest) {
    let first_with = |bit: u32| match bit {
        ..0x20 => bit << 6,
        0x20..0x30 => ((bit - 0x20) << 12).max(0x800),
        _ => ((bit - 0x30) << 18).clamp(0x1_0000, 0x11_0000),
    };
    for set in 0..forest.sets.len() as u32 {
        let bits: u64 = first_bytes(&forest.sets[set]);
        if bits != 0 {
            let present = (0..0x35).filter(|bit| bits >> bit & 1 == 1);
            let ranges: Ranges =
                present.map(|bit| (first_with(bit), first_with(bit + 1) - 1)).collect();
            forest.sets.intern(&ranges);
        }
    }
}

/// logos reads bytes. Where it can read the first byte of a character and then gets stuck, its
/// error takes in the whole character. Here such a character leads to one more state, which
/// accepts nothing and has no way on, so that `recover_prefix` takes it in too.
fn widen_errors(minimal: &mut Minimal, alphabet: &Alphabet) {
    let firsts: Vec<u64> = alphabet.classes.iter().map(first_bytes).collect();
    let Minimal { dfa, accepts, starts, .. } = minimal;
    let stuck = dfa.len() as StateId;
    // After an accept there is no error, and the first character is in the error anyway.
    let mut seen: Vec<bool> = accepts.iter().map(|a| matches!(a, Accept::Rule(_))).collect();
    seen[DEAD as usize] = true;
    let mut waiting: Vec<StateId> =
        starts.iter().flatten().flat_map(|&start| dfa.row(start)).copied().collect();
    let mut widened: bool = false;
    while let Some(state) = waiting.pop() {
        if state == stuck || std::mem::replace(&mut seen[state as usize], true) {
            continue;
        }
        let row: &mut [StateId] = &mut dfa.next[state as usize * firsts.len()..][..firsts.len()];
        waiting.extend_from_slice(row);
        let live = row.iter().zip(&firsts).filter(|edge| *edge.0 != DEAD);
        let readable: u64 = live.fold(0, |bits, edge| bits | edge.1);
        for (target, first) in row.iter_mut().zip(&firsts) {
            if *target == DEAD && first & readable != 0 {
                (*target, widened) = (stuck, true);
            }
        }
    }
    if widened {
        dfa.next.resize(dfa.next.len() + dfa.classes, DEAD);
        dfa.labels.push(0);
        accepts.push(Accept::Nothing);
    }
}
