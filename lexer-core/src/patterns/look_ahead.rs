//! What to write in place of `(?=...)` and `(?!...)`. A rule can look ahead only from its end, so
//! the advice depends on where the group stands.

use regex_syntax::ast::{self, Ast};

use crate::advice::Dialect;

#[derive(Clone, Copy)]
struct Position {
    /// Nothing comes before it.
    first: bool,
    /// Nothing comes after it.
    last: bool,
    in_choice: bool,
    in_repeat: bool,
}

/// The help for the look-ahead at `offset` in `text`.
pub(super) fn help(text: &str, offset: usize, dialect: Dialect) -> String {
    if dialect == Dialect::Logos {
        return "let a callback look at `remainder()`".to_owned();
    }
    let is_negative: bool = text.get(offset..).is_some_and(|rest| rest.starts_with("(?!"));
    let name: &str = if is_negative { "not_followed_by" } else { "followed_by" };
    let condition: String = dialect.condition(name, "\"...\"");
    let write_out = "write out the characters that may come there, as `[^b]` for `(?!b).`";
    // As plain groups the look-aheads parse, and keep their offsets.
    let plain: String = text.replace("(?!", "(?:").replace("(?=", "(?:");
    let whole = Position { first: true, last: true, in_choice: false, in_repeat: false };
    let ast: Option<Ast> = ast::parse::Parser::new().parse(&plain).ok();
    match ast.and_then(|ast| find(&ast, offset, whole)) {
        Some(Position { in_repeat: true, .. }) => format!(
            "for text that runs up to some `STOP`, use the pattern `\"(?s).+?\"` with {} and {}; \
             otherwise {write_out}",
            dialect.condition("followed_by", "\"STOP|$\""),
            dialect.condition("except", "\"(?s)STOP.*\""),
        ),
        Some(Position { last: true, in_choice: false, .. }) => {
            format!("if it ends the rule, take it out and give the rule {condition}")
        }
        Some(Position { last: true, .. }) => {
            format!("make this alternative a rule of its own, and give that {condition}")
        }
        Some(Position { first: true, in_choice: false, .. }) if is_negative => format!(
            "leave whole lexemes out with {}, and add {condition} with the characters that would \
             make a lexeme longer; or {write_out}",
            dialect.condition("except", "\"...\""),
        ),
        _ => format!("{write_out}; only the end of a rule can look ahead, by {condition}"),
    }
}

/// Where the group at `offset` stands, given that `ast` stands at `position`.
fn find(ast: &Ast, offset: usize, position: Position) -> Option<Position> {
    let holds = |part: &Ast| (part.span().start.offset..part.span().end.offset).contains(&offset);
    match ast {
        Ast::Group(group) if group.span.start.offset == offset => Some(position),
        Ast::Group(group) => find(&group.ast, offset, position),
        Ast::Repetition(repeat) if repeat.op.kind == ast::RepetitionKind::ZeroOrOne => {
            find(&repeat.ast, offset, Position { in_choice: true, ..position })
        }
        Ast::Repetition(repeat) => {
            find(&repeat.ast, offset, Position { in_repeat: true, ..position })
        }
        Ast::Alternation(choice) => {
            let branch: &Ast = choice.asts.iter().find(|branch| holds(branch))?;
            find(branch, offset, Position { in_choice: true, ..position })
        }
        Ast::Concat(concat) => {
            let index: usize = concat.asts.iter().position(holds)?;
            let only_flags = |parts: &[Ast]| parts.iter().all(|part| matches!(part, Ast::Flags(_)));
            let first: bool = position.first && only_flags(&concat.asts[..index]);
            let last: bool = position.last && only_flags(&concat.asts[index + 1..]);
            find(&concat.asts[index], offset, Position { first, last, ..position })
        }
        _ => None,
    }
}
