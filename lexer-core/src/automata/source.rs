//! What the stages after ε-removal read.

use crate::automata::alphabet::Alphabet;
use crate::automata::nfa::Nfa;
use crate::patterns::{Program, Role};

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub programs: &'a [Program],
    pub alphabet: &'a Alphabet,
    pub nfa: &'a Nfa,
}

impl Source<'_> {
    /// The program with the given role in the same rule as `program`, which is a rule's first.
    pub fn companion(&self, program: usize, role: Role) -> Option<usize> {
        (program..self.programs.len())
            .take_while(|&other| self.programs[other].rule == self.programs[program].rule)
            .find(|&other| self.programs[other].role == role)
    }
}
