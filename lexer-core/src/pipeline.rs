//! The pipeline, in one function.

use std::fmt;

use crate::advice::Dialect;
use crate::automata::alphabet::Alphabet;
use crate::automata::captures::{self, Splitter};
use crate::automata::lookahead::{self, Lookahead};
use crate::automata::nfa::{self, Nfa};
use crate::automata::subsets::{self, Source, Subsets};
use crate::automata::thompson::{self, EpsilonNfa};
use crate::diagnostic::Warning;
use crate::patterns::{self, Patterns, Program, Role};
use crate::support::limits::{self, Exceeded};
use crate::winners::ambiguity::Analysis;
use crate::winners::precedence::Precedence;
use crate::winners::resolve::{self, Minimal};
use crate::winners::{idle, line_breaks};
use crate::{BuildError, Diagnostic, DiagnosticKind, Grammar, Site, logos, too_large};

/// A built grammar: [`scan`](Automaton::scan) with it, or [`draw`](Automaton::draw) its stages.
pub struct Automaton {
    pub(crate) grammar: Grammar,
    pub(crate) patterns: Patterns,
    pub(crate) alphabet: Alphabet,
    pub(crate) epsilon_nfa: EpsilonNfa,
    pub(crate) nfa: Nfa,
    pub(crate) subsets: Subsets,
    pub(crate) lookahead: Lookahead,
    pub(crate) precedence: Precedence,
    /// For each of `lookahead.sets`.
    pub(crate) winners: Vec<Option<usize>>,
    pub(crate) minimal: Minimal,
    /// For each rule.
    pub(crate) splitters: Vec<Option<Splitter>>,
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automaton").field("grammar", &self.grammar).finish_non_exhaustive()
    }
}

impl Grammar {
    /// Runs the pipeline.
    ///
    /// # Errors
    ///
    /// Every mistake found in the grammar.
    pub fn build(self) -> Result<Automaton, BuildError> {
        build(self)
    }
}

impl Automaton {
    /// What is odd about the grammar without being wrong.
    #[doc(hidden)]
    pub fn __warnings(&self) -> &[Warning] {
        &self.patterns.warnings
    }
}

fn build(mut grammar: Grammar) -> Result<Automaton, BuildError> {
    grammar.number_starts();
    let mut diagnostics = check_grammar(&grammar);
    if !diagnostics.is_empty() {
        return Err(BuildError { diagnostics });
    }
    let is_logos: bool = grammar.dialect == Dialect::Logos;
    let patterns: Patterns = if is_logos {
        logos::parse(&mut grammar, &mut diagnostics)
    } else {
        patterns::parse(&grammar, &mut diagnostics)
    };
    match run(grammar, patterns, &mut diagnostics) {
        Ok(mut automaton) => {
            if is_logos {
                let Automaton { minimal, alphabet, patterns, .. } = &mut automaton;
                logos::finish(minimal, alphabet, &mut patterns.warnings, &mut diagnostics);
            }
            if diagnostics.is_empty() {
                return Ok(automaton);
            }
        }
        Err(too_large) => diagnostics.push(too_large),
    }
    Err(BuildError { diagnostics })
}

/// regex tree -> alphabet -> ε-NFA -> NFA -> DFA -> minimal DFA. Only a limit stops it.
pub(crate) fn run(
    mut grammar: Grammar,
    mut patterns: Patterns,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Automaton, Diagnostic> {
    let programs = patterns.programs.as_slice();
    for program in programs.iter().filter(|program| program.role == Role::Match) {
        grammar.rules[program.rule].names_mark = program.names_mark && grammar.reads_saved_text();
    }
    let blame = |exceeded: Exceeded| too_large::explain(&grammar, programs, &exceeded);

    let alphabet = Alphabet::new(&patterns).ok_or_else(|| {
        Diagnostic::too_large(limits::ALPHABET_STEPS, "steps to find the classes of characters")
    })?;
    if alphabet.len() > limits::CLASSES {
        return Err(Diagnostic::too_large(limits::CLASSES, "classes of characters"));
    }
    let epsilon_nfa = thompson::build(programs).map_err(blame)?;
    let nfa = nfa::remove_epsilons(&epsilon_nfa).map_err(blame)?;

    let source = Source { programs, alphabet: &alphabet, nfa: &nfa };
    let starts: Vec<Vec<usize>> = (0..grammar.start_count_with_twins())
        .map(|start| starting(&grammar, programs, start))
        .collect();
    let blame_starts =
        |exceeded: Exceeded| too_large::note_starts(blame(exceeded), &grammar, &starts);
    let subsets = subsets::build(source, &starts, true).map_err(blame_starts)?;
    let lookahead = lookahead::build(source, subsets.candidates.values()).map_err(blame)?;

    // Ties are settled by comparing texts, for which assertions at the start must be set aside.
    let gated = starts.iter().flatten().any(|&program| nfa.is_gated(nfa.starts[program]));
    let ungated =
        gated.then(|| subsets::build(source, &starts, false)).transpose().map_err(blame)?;
    let precedence =
        Precedence::new(&grammar, source, ungated.as_ref().unwrap_or(&subsets), &lookahead);
    let sets = lookahead.sets.values();
    let winners = resolve::winners(&grammar, &precedence, sets);
    Analysis {
        grammar: &grammar,
        patterns: &patterns,
        alphabet: &alphabet,
        subsets: &subsets,
        lookahead: &lookahead,
        precedence: &precedence,
        winners: &winners,
    }
    .report(diagnostics);
    resolve::check_reachable(&grammar, programs, &precedence, sets, &winners, diagnostics);

    let warnings = idle::warnings(&grammar, &precedence, sets, &winners);

    let mut minimal = Minimal::new(&subsets, &lookahead, &winners, &precedence);
    minimal.mark_starts = minimal.starts.split_off(grammar.start_count());
    if minimal.dfa.len() + minimal.undecided().len() > usize::from(u16::MAX) {
        return Err(Diagnostic::too_large(u16::MAX.into(), "DFA and lookahead states"));
    }
    let splitters = splitters(&grammar, source).map_err(blame)?;

    patterns.warnings.extend(warnings);
    if grammar.dialect != Dialect::Logos {
        patterns.warnings.extend(line_breaks::warning(&grammar, &alphabet, &minimal));
    }
    Ok(Automaton {
        grammar,
        patterns,
        alphabet,
        epsilon_nfa,
        nfa,
        subsets,
        lookahead,
        precedence,
        winners,
        minimal,
        splitters,
    })
}

/// The programs that read the lexeme from a start.
pub(crate) fn starting(grammar: &Grammar, programs: &[Program], start: usize) -> Vec<usize> {
    let applying: Vec<bool> = grammar.applying(start);
    let starts = |program: &Program| {
        matches!(program.role, Role::Match | Role::Except) && applying[program.rule]
    };
    (0..programs.len()).filter(|&index| starts(&programs[index])).collect()
}

fn splitters(grammar: &Grammar, source: Source<'_>) -> Result<Vec<Option<Splitter>>, Exceeded> {
    let mut splitters: Vec<Option<Splitter>> = vec![None; grammar.rules.len()];
    let mut steps: usize = 0;
    for (index, program) in source.programs.iter().enumerate() {
        let fields = grammar.rules[program.rule].captures.len();
        if program.role == Role::Match && fields > 0 {
            splitters[program.rule] = Some(captures::build(source, index, fields, &mut steps)?);
        }
    }
    Ok(splitters)
}

fn check_grammar(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.rules.len() > limits::RULES {
        return vec![Diagnostic::too_large(limits::RULES, "rules")];
    } else if grammar.modes.len() > limits::MODES {
        return vec![Diagnostic::too_large(limits::MODES, "modes")];
    } else if grammar.previous.count() > limits::PREVIOUS_CLASSES {
        let unit = "classes of tokens that `after` and `not_after` tell apart";
        return vec![Diagnostic::too_large(limits::PREVIOUS_CLASSES, unit)];
    } else if grammar.start_count() > limits::STARTS {
        let unit = "pairs of a mode and a class of tokens that `after` and `not_after` tell apart";
        return vec![Diagnostic::too_large(limits::STARTS, unit)];
    }
    let repeated = grammar
        .modes
        .iter()
        .enumerate()
        .filter(|&(index, mode)| grammar.modes[..index].contains(mode));
    repeated
        .map(|(_, mode)| {
            Diagnostic::new(
                DiagnosticKind::Mode,
                Site::Grammar,
                format!("the mode `{mode}` is declared twice"),
            )
        })
        .collect()
}
