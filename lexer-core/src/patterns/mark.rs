//! Whether a pattern names the byte-order mark. Only such a rule takes a leading one, so that `.`,
//! `[^,]` or a range that happens to span U+FEFF never makes it part of the first token.

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem};

const MARK: char = '\u{FEFF}';

pub(crate) const BYTES: &[u8] = "\u{FEFF}".as_bytes();

pub(super) fn is_named_by(leaf: &Ast) -> bool {
    match leaf {
        Ast::Literal(literal) => literal.c == MARK,
        Ast::ClassBracketed(class) => is_in_brackets(class),
        _ => false,
    }
}

fn is_in_brackets(class: &ClassBracketed) -> bool {
    !class.negated && is_in_set(&class.kind)
}

fn is_in_set(set: &ClassSet) -> bool {
    match set {
        ClassSet::Item(item) => is_in_item(item),
        ClassSet::BinaryOp(operation) => {
            let takes_away = operation.kind == ClassSetBinaryOpKind::Difference;
            is_in_set(&operation.lhs) || (!takes_away && is_in_set(&operation.rhs))
        }
    }
}

fn is_in_item(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Literal(literal) => literal.c == MARK,
        ClassSetItem::Range(range) => range.start.c == MARK || range.end.c == MARK,
        ClassSetItem::Bracketed(class) => is_in_brackets(class),
        ClassSetItem::Union(union) => union.items.iter().any(is_in_item),
        _ => false,
    }
}
