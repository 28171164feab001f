//! `ignore(ascii_case)`. It rewrites the syntax tree, since folding must come before negation:
//! `[^a]` leaves out both `a` and `A`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::{Class, HirKind};

use crate::patterns::syntax;

pub(crate) fn fold(ast: &mut Ast) {
    let item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Repetition(repetition) => return fold(&mut repetition.ast),
        Ast::Group(group) => return fold(&mut group.ast),
        Ast::Alternation(alternation) => return alternation.asts.iter_mut().for_each(fold),
        Ast::Concat(concat) => return concat.asts.iter_mut().for_each(fold),
        _ => return,
    };
    let mut kind = ClassSet::Item(item);
    fold_set(&mut kind);
    *ast = Ast::class_bracketed(ast::ClassBracketed { span: *ast.span(), negated: false, kind });
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let span = *item.span();
    let mut negated = false;
    let ranges: Vec<(char, char)> = match item {
        ClassSetItem::Literal(literal) => vec![(literal.c, literal.c)],
        ClassSetItem::Range(range) => vec![(range.start.c, range.end.c)],
        ClassSetItem::Unicode(class) => {
            negated = class.is_negated();
            class.negated ^= negated;
            ranges_of(class)
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ast::ClassAsciiKind::Lower | ast::ClassAsciiKind::Upper) {
                class.kind = ast::ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
    };
    let mut items = vec![item.clone()];
    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
        if ranges.iter().any(|&(low, high)| (low..=high).contains(&char::from(letter))) {
            let (kind, c) = (ast::LiteralKind::Verbatim, char::from(letter ^ 0x20));
            items.push(ClassSetItem::Literal(ast::Literal { span, kind, c }));
        }
    }
    let kind = ClassSet::union(ast::ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(ast::ClassBracketed { span, negated, kind }));
}

/// The ranges of a property that start in ASCII. An unknown property is reported later.
fn ranges_of(class: &ast::ClassUnicode) -> Vec<(char, char)> {
    let hir = syntax::translate(&Ast::class_unicode(class.clone()), true, false, true);
    match hir.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|r| (r.start(), r.end())).take_while(|r| r.0.is_ascii()).collect()
        }
        _ => Vec::new(),
    }
}
