//! Chooses the starts that share a fast automaton, and so its code.

use crate::Automaton;

/// Starts that differ in more rules than this would keep too many keywords out of the hash table.
const MOST_DIFFERENCES: usize = 8;

/// Each row has start states of its own, which take code.
const MOST_ROWS: usize = 16;

/// The starts in groups, and each group in rows of starts that have the same states.
///
/// Conditions on the token before make many starts that differ in a rule or two, and those are
/// grouped. Without them a group has one row.
pub(super) fn groups(automaton: &Automaton) -> Vec<Vec<Vec<usize>>> {
    let Automaton { grammar, minimal, .. } = automaton;
    let mut groups: Vec<Vec<Vec<usize>>> = Vec::new();
    // The rules that apply at the first start of each group that may take more rows.
    let mut rules: Vec<Vec<bool>> = Vec::new();
    for (start, states) in minimal.starts.iter().enumerate() {
        let mut rows = groups.iter_mut().flatten();
        if let Some(row) = rows.find(|row| minimal.starts[row[0]] == *states) {
            row.push(start);
            continue;
        } else if grammar.previous.count() > 1 {
            let own: Vec<bool> = grammar.applying(start);
            let takes =
                |&group: &usize| groups[group].len() < MOST_ROWS && are_alike(&rules[group], &own);
            if let Some(group) = (0..rules.len()).find(takes) {
                groups[group].push(vec![start]);
                continue;
            }
            // The groups after the first few get no code, so nothing is compared with them.
            rules.extend((rules.len() < MOST_ROWS).then_some(own));
        }
        groups.push(vec![vec![start]]);
    }
    groups
}

fn are_alike(first: &[bool], second: &[bool]) -> bool {
    let (mut shared, mut differences): (usize, usize) = (0, 0);
    for (&one, &other) in first.iter().zip(second) {
        shared += usize::from(one && other);
        differences += usize::from(one != other);
    }
    differences <= MOST_DIFFERENCES.min(shared)
}
