//! The syntax tree of IMP, printed as S-expressions with a line for each command.
//!
//! A chain of operators or of commands is a list, so a tree is only as deep as its source is nested.
//! The parser bounds that, and with it the recursion of printing and dropping.

use std::fmt::{self, Display, Formatter};

use crate::token::Kind;

pub enum Command<'s> {
    Skip,
    Assign(&'s str, Expression<'s>),
    If(Expression<'s>, Box<Self>, Box<Self>),
    While(Expression<'s>, Box<Self>),
    Block(Vec<Self>),
}

/// A number or a condition. The grammar keeps the two apart.
pub enum Expression<'s> {
    Boolean(bool),
    Integer(i64),
    Variable(&'s str),
    Not(Box<Self>),
    /// An operand, and then operators with their right operands. It associates to the left.
    Chain(Box<Self>, Vec<(Kind, Self)>),
}

impl Command<'_> {
    fn write(&self, f: &mut Formatter<'_>, indent: usize) -> fmt::Result {
        let inner = |command: &Self, f: &mut Formatter<'_>| {
            write!(f, "\n{:1$}", "", indent + 2)?;
            command.write(f, indent + 2)
        };
        match self {
            Command::Skip => return f.write_str("skip"),
            Command::Assign(name, value) => write!(f, "(:= {name} {value}")?,
            Command::If(condition, then, otherwise) => {
                write!(f, "(if {condition}")?;
                inner(then, f)?;
                inner(otherwise, f)?;
            }
            Command::While(condition, body) => {
                write!(f, "(while {condition}")?;
                inner(body, f)?;
            }
            Command::Block(commands) => {
                f.write_str("(block")?;
                commands.iter().try_for_each(|command| inner(command, f))?;
            }
        }
        f.write_str(")")
    }
}

impl Display for Command<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, 0)
    }
}

impl Display for Expression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expression::Boolean(value) => write!(f, "{value}"),
            Expression::Integer(value) => write!(f, "{value}"),
            Expression::Variable(name) => f.write_str(name),
            Expression::Not(operand) => write!(f, "(not {operand})"),
            Expression::Chain(first, rest) => {
                for (operator, _) in rest.iter().rev() {
                    write!(f, "({} ", operator.text().expect("an operator has a fixed text"))?;
                }
                write!(f, "{first}")?;
                rest.iter().try_for_each(|(_, operand)| write!(f, " {operand})"))
            }
        }
    }
}
