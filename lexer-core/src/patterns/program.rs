//! One pattern of a rule, as the later stages see it.

use crate::Site;
use crate::patterns::tree::Tree;

/// What a pattern is for in its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Match,
    Except,
    FollowedBy,
    NotFollowedBy,
}

/// One pattern of one rule. A rule's programs are adjacent, in the order of [`Role`].
#[derive(Debug)]
pub(crate) struct Program {
    pub rule: usize,
    pub role: Role,
    pub tree: Tree,
    /// It holds a lazy repeat, so it prefers matches as the `regex` crate does.
    pub lazy: bool,
    /// Some of it is under Unicode case folding.
    pub folded: bool,
    /// It names U+FEFF, alone or in a class that is not negated.
    pub names_mark: bool,
}

impl Program {
    pub fn new(rule: usize, role: Role, tree: Tree) -> Self {
        Program { rule, role, tree, lazy: false, folded: false, names_mark: false }
    }

    pub fn site(&self) -> Site {
        self.role.site(self.rule)
    }
}

impl Role {
    pub(super) fn site(self, rule: usize) -> Site {
        match self {
            Role::Match => Site::Rule(rule),
            Role::Except => Site::Except(rule),
            Role::FollowedBy => Site::FollowedBy(rule),
            Role::NotFollowedBy => Site::NotFollowedBy(rule),
        }
    }
}
