//! Unicode classes as sets of characters: properties, brackets and case folding.
//!
//! Folding comes before negation, so `[^a]` in any case leaves out both `a` and `A`. Only the
//! innermost items are folded, since sets that hold every case stay so when they are combined.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::grammar::Case;
use crate::patterns::syntax::{Failure, Fault};
use crate::support::budget::Budget;
use crate::support::interner::Interner;

/// The steps that it takes to merge a range into a set, and to fold one character.
const RANGE_STEPS: usize = 3;
const FOLD_STEPS: usize = 25;

/// A set of more characters than this is first cut down to those that have another case.
const FOLD_DIRECTLY: usize = 256;

/// Remembers each class of a grammar, since a few large ones tend to be used many times.
#[derive(Default)]
pub(super) struct Classes {
    /// How each of `sets` is folded and written.
    keys: Interner<String>,
    sets: Vec<ClassUnicode>,
    /// Every character that has another case, and a few more.
    cased: Option<ClassUnicode>,
}

type Outcome = Result<ClassUnicode, Failure>;

impl Classes {
    /// `\d`, `\s`, `\w` or a negation of one. These hold every case already.
    pub fn perl(&mut self, class: &ast::ClassPerl, budget: &mut Budget) -> Outcome {
        let ast = Ast::class_perl(class.clone());
        self.remember(&ast.to_string(), budget, &|_, _| look_up(&ast))
    }

    pub fn property(
        &mut self,
        class: &ast::ClassUnicode,
        case: Case,
        budget: &mut Budget,
    ) -> Outcome {
        let key: String = format!("{}{}", case as u8, Ast::class_unicode(class.clone()));
        self.remember(&key, budget, &|classes, budget| {
            let mut positive: ast::ClassUnicode = class.clone();
            positive.negated ^= class.is_negated();
            let set = classes.fold(look_up(&Ast::class_unicode(positive))?, case, budget)?;
            Ok(negate_if(class.is_negated(), set))
        })
    }

    /// `text` is the pattern that holds the class.
    pub fn bracket(
        &mut self,
        class: &ast::ClassBracketed,
        text: &str,
        case: Case,
        budget: &mut Budget,
    ) -> Outcome {
        // Because of the flag `x`, it takes both the text and its parse to tell classes apart.
        let written: &str = &text[class.span.start.offset..class.span.end.offset];
        let key: String = format!("{}{written}{}", case as u8, Ast::class_bracketed(class.clone()));
        self.remember(&key, budget, &|classes, budget| {
            Ok(negate_if(class.negated, classes.set(&class.kind, case, budget)?))
        })
    }

    fn remember(
        &mut self,
        key: &str,
        budget: &mut Budget,
        make: &dyn Fn(&mut Self, &mut Budget) -> Outcome,
    ) -> Outcome {
        budget.spend(60 + 2 * key.len())?;
        if let Some(known) = self.keys.find(key) {
            let set: &ClassUnicode = &self.sets[known as usize];
            budget.spend(set.ranges().len() / 4)?;
            return Ok(set.clone());
        }
        let set: ClassUnicode = make(self, budget)?;
        budget.spend(RANGE_STEPS * set.ranges().len())?;
        self.keys.intern(key);
        self.sets.push(set.clone());
        Ok(set)
    }

    fn set(&mut self, set: &ClassSet, case: Case, budget: &mut Budget) -> Outcome {
        let operation = match set {
            ClassSet::Item(item) => return self.union(std::slice::from_ref(item), case, budget),
            ClassSet::BinaryOp(operation) => operation,
        };
        let mut left: ClassUnicode = self.set(&operation.lhs, case, budget)?;
        let right: ClassUnicode = self.set(&operation.rhs, case, budget)?;
        budget.spend(RANGE_STEPS * (left.ranges().len() + right.ranges().len()))?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn union(&mut self, items: &[ClassSetItem], case: Case, budget: &mut Budget) -> Outcome {
        let (mut unfolded, mut ranges): (Vec<ClassUnicodeRange>, Vec<ClassUnicodeRange>) =
            (Vec::new(), Vec::new());
        for item in items {
            let set: ClassUnicode = match item {
                ClassSetItem::Empty(_) => continue,
                ClassSetItem::Literal(literal) => {
                    unfolded.push(ClassUnicodeRange::new(literal.c, literal.c));
                    continue;
                }
                ClassSetItem::Range(range) => {
                    unfolded.push(ClassUnicodeRange::new(range.start.c, range.end.c));
                    continue;
                }
                ClassSetItem::Ascii(class) => {
                    let positive = ast::ClassAscii { negated: false, ..class.clone() };
                    let kind = ClassSet::Item(ClassSetItem::Ascii(positive));
                    let alone = ast::ClassBracketed { span: class.span, negated: false, kind };
                    let set: ClassUnicode = look_up(&Ast::class_bracketed(alone))?;
                    negate_if(class.negated, self.fold(set, case, budget)?)
                }
                ClassSetItem::Perl(class) => self.perl(class, budget)?,
                ClassSetItem::Unicode(class) => self.property(class, case, budget)?,
                ClassSetItem::Bracketed(class) => {
                    negate_if(class.negated, self.set(&class.kind, case, budget)?)
                }
                ClassSetItem::Union(union) => self.union(&union.items, case, budget)?,
            };
            budget.spend(RANGE_STEPS * set.ranges().len())?;
            ranges.extend_from_slice(set.ranges());
        }
        ranges.extend_from_slice(self.fold(ClassUnicode::new(unfolded), case, budget)?.ranges());
        Ok(ClassUnicode::new(ranges))
    }

    fn fold(&mut self, mut set: ClassUnicode, case: Case, budget: &mut Budget) -> Outcome {
        if case != Case::Unicode {
            return Ok(fold_small(set, case));
        }
        let size = |set: &ClassUnicode| set.iter().map(ClassUnicodeRange::len).sum::<usize>();
        let mut cased: ClassUnicode = set.clone();
        if size(&set) > FOLD_DIRECTLY {
            let all: &ClassUnicode = self.cased.get_or_insert_with(|| {
                regex_syntax::parse(r"\p{Changes_When_Casemapped}").map_or(set.clone(), class_of)
            });
            cased.intersect(all);
            if cased == *all {
                return Ok(set);
            }
        }
        budget.spend(FOLD_STEPS * size(&cased))?;
        set.union(&fold_small(cased, case));
        Ok(set)
    }
}

/// One character, in each case that it may take.
pub(super) fn character(c: char, case: Case) -> ClassUnicode {
    fold_small(ClassUnicode::new(vec![ClassUnicodeRange::new(c, c)]), case)
}

/// Under Unicode folding this visits every character of `set`.
fn fold_small(mut set: ClassUnicode, case: Case) -> ClassUnicode {
    if case == Case::Unicode {
        set.case_fold_simple();
    } else if case == Case::Ascii {
        let other = |letter: char| char::from(letter as u8 ^ 0x20);
        let mut others: Vec<ClassUnicodeRange> = Vec::new();
        for range in set.iter().take_while(|range| range.start().is_ascii()) {
            for (first, last) in [('A', 'Z'), ('a', 'z')] {
                let (start, end) = (range.start().max(first), range.end().min(last));
                if start <= end {
                    others.push(ClassUnicodeRange::new(other(start), other(end)));
                }
            }
        }
        set.union(&ClassUnicode::new(others));
    }
    set
}

fn negate_if(negated: bool, mut set: ClassUnicode) -> ClassUnicode {
    if !negated {
        return set;
    }
    // U+D7FF and U+E000 are neighbours, as only surrogates lie between. `negate` would see a gap
    // between two ranges that meet there, and fill it with those two characters.
    let meet =
        |pair: &[ClassUnicodeRange]| pair[0].end() == '\u{D7FF}' && pair[1].start() == '\u{E000}';
    if set.ranges().windows(2).any(meet) {
        set.push(ClassUnicodeRange::new('\u{D7FF}', '\u{E000}'));
    }
    set.negate();
    set
}

/// A class that is in the tables of `regex-syntax`.
fn look_up(ast: &Ast) -> Outcome {
    Translator::new().translate("", ast).map(class_of).map_err(|e| Fault::invalid(&e).into())
}

/// The set of a translated class, which is a literal if it has one member.
fn class_of(hir: Hir) -> ClassUnicode {
    match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => match String::from_utf8_lossy(&literal.0).chars().next() {
            Some(only) => character(only, Case::Exact),
            None => ClassUnicode::empty(),
        },
        _ => ClassUnicode::empty(),
    }
}
