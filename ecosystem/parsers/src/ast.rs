//! The syntax of IMP, which both parsers build.
//!
//! From tightest to loosest: `*`; `+` and `-`; comparisons; `not`; `and`. A branch or a loop body
//! is one command, so a sequence there needs parentheses.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command<'s> {
    Skip,
    Assign(&'s str, Number<'s>),
    If(Condition<'s>, Box<Self>, Box<Self>),
    While(Condition<'s>, Box<Self>),
    Block(Vec<Self>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition<'s> {
    Literal(bool),
    Eq(Number<'s>, Number<'s>),
    Leq(Number<'s>, Number<'s>),
    Not(Box<Self>),
    And(Box<Self>, Box<Self>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number<'s> {
    Literal(i64),
    Variable(&'s str),
    Add(Box<Self>, Box<Self>),
    Subtract(Box<Self>, Box<Self>),
    Multiply(Box<Self>, Box<Self>),
}
