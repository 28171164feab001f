//! Terms, types and errors.

use std::fmt;
use std::rc::Rc;

use maxmunch::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Bool,
    Nat,
    Arrow(Rc<Type>, Rc<Type>),
}

pub struct Term<'s> {
    pub kind: TermKind<'s>,
    pub span: Span,
}

/// Literals carry no value, because nothing is evaluated.
pub enum TermKind<'s> {
    Boolean,
    Numeral,
    Variable(&'s str),
    Lambda { parameter: &'s str, ty: Type, body: Box<Term<'s>> },
    // A list, so that a long application does not make a deep tree.
    Apply { function: Box<Term<'s>>, arguments: Vec<Term<'s>> },
    If { condition: Box<Term<'s>>, then: Box<Term<'s>>, otherwise: Box<Term<'s>> },
}

pub struct Error {
    pub message: String,
    pub span: Span,
}

impl Type {
    pub fn arrow(from: Type, to: Type) -> Type {
        Type::Arrow(from.into(), to.into())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Bool => f.write_str("Bool"),
            Type::Nat => f.write_str("Nat"),
            Type::Arrow(from, to) if matches!(**from, Type::Arrow(..)) => {
                write!(f, "({from}) -> {to}")
            }
            Type::Arrow(from, to) => write!(f, "{from} -> {to}"),
        }
    }
}
