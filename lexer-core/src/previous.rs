//! Conditions on the token before a match, and the classes of tokens that they tell apart.

use crate::support::interner::Interner;

/// What a rule asks of the token before it. An empty list asks nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Previous {
    pub after: Vec<String>,
    pub not_after: Vec<String>,
}

impl Previous {
    pub fn is_stated(&self) -> bool {
        !self.after.is_empty() || !self.not_after.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.after.iter().chain(&self.not_after)
    }
}

/// The tokens that every condition treats alike form a *previous class*. Class 0 holds those that
/// no condition names, which act as the start of the input does.
#[derive(Clone, Debug, Default)]
pub struct PreviousClasses {
    names: Interner<String>,
    /// For each of `names`; `None` for trivia.
    classes: Vec<Option<usize>>,
    /// For each class after the first, the conditions that name its tokens: twice the rule's
    /// number, and one more for `not_after`.
    mentions: Interner<Vec<u32>>,
}

impl PreviousClasses {
    /// `conditions` has an entry for each rule, and may have more.
    pub(crate) fn new(conditions: &[&Previous], trivia: &[String]) -> Self {
        let mut all = PreviousClasses::default();
        for name in trivia {
            all.names.insert(name.as_str());
        }
        let trivia_count: usize = all.names.len();
        let mut mentions: Vec<Vec<u32>> = vec![Vec::new(); trivia_count];
        let lists = conditions.iter().flat_map(|previous| [&previous.after, &previous.not_after]);
        for (condition, names) in (0_u32..).zip(lists) {
            for name in names {
                let index: usize = all.names.intern(name.as_str()) as usize;
                mentions.resize(all.names.len(), Vec::new());
                if mentions[index].last() != Some(&condition) {
                    mentions[index].push(condition);
                }
            }
        }
        all.classes.resize(trivia_count, None);
        for conditions in &mentions[trivia_count..] {
            all.classes.push(Some(all.mentions.intern(conditions.as_slice()) as usize + 1));
        }
        all
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.mentions.len() + 1
    }

    /// The class of the token `name`, or `None` if it is trivia.
    pub fn class_of(&self, name: &str) -> Option<usize> {
        self.names.find(name).map_or(Some(0), |index| self.classes[index as usize])
    }

    /// The tokens of a class that some condition names.
    pub(crate) fn members(&self, class: usize) -> Vec<&str> {
        let named = self.names.values().iter().zip(&self.classes);
        named.filter(|entry| *entry.1 == Some(class)).map(|entry| entry.0.as_str()).collect()
    }

    /// Whether `previous`, which is the condition of `rule`, holds after a token of `class`.
    pub(crate) fn allows(&self, rule: usize, previous: &Previous, class: usize) -> bool {
        let is_named = |condition: usize| {
            class > 0 && self.mentions[class as u32 - 1].binary_search(&(condition as u32)).is_ok()
        };
        (previous.after.is_empty() || is_named(2 * rule)) && !is_named(2 * rule + 1)
    }
}
