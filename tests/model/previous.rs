//! What a `State` keeps of the token before.

use std::collections::HashMap;

use fastrand::Rng;
use maxmunch::{Lexer, State};

use crate::lexers::{Script, ScriptMode};
use crate::machine::Machine;
use crate::reference::Reference;
use crate::rules::SCRIPT_LEXER;
use crate::{input, seeds};

/// The modes, and for each rule whether its condition on the token before holds.
type Meaning = (Vec<usize>, Vec<bool>);

/// An editor stops at the first line whose state is as before, so equal states must scan alike. It
/// also wants to stop early, so states that no rule can tell apart must be equal.
#[test]
fn states_are_equal_exactly_when_the_same_rules_apply() {
    let mut meanings: HashMap<State<ScriptMode>, Meaning> = HashMap::new();
    let mut states: HashMap<Meaning, State<ScriptMode>> = HashMap::new();
    for seed in seeds(4) {
        let text = input::text(&mut Rng::with_seed(seed), 100);
        let (mut scanner, mut reference) =
            (Script::lexer(&text), Reference::new(SCRIPT_LEXER, &text));
        while let Some(item) = reference.next() {
            assert_eq!(Machine::next(&mut scanner), Some(item), "seed {seed}");
            let (state, meaning) = (scanner.state(), (reference.state(), reference.conditions()));
            assert_eq!(meanings.entry(state.clone()).or_insert(meaning.clone()), &meaning);
            assert_eq!(states.entry(meaning).or_insert(state.clone()), &state, "seed {seed}");
        }
    }
}
