//! Walks a pattern as if its subpatterns were written out. It finds cycles, checks the size and
//! the depth, and notes where assertions and named groups stand.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use crate::DiagnosticKind;
use crate::patterns::subpatterns::Subpatterns;
use crate::patterns::syntax::{self, Failure, Fault, Syntax};
use crate::support::budget::Budget;
use crate::support::limits;

/// The steps that it takes to visit a node, and to look up a subpattern.
const NODE_STEPS: usize = 2;
const LOOK_UP_STEPS: usize = 20;

/// What a Unicode class counts for against the size limit, since it holds hundreds of ranges.
const CLASS_NODES: usize = 100;

#[derive(Default)]
pub(super) struct Survey {
    pub groups: Vec<Group>,
    /// The first assertion.
    pub assertion: Option<ast::Span>,
    /// The first assertion that is at neither end of the pattern, and whether it is in a repeat.
    pub inner_assertion: Option<(ast::Span, bool)>,
}

/// A named group.
pub(super) struct Group {
    pub name: String,
    pub span: ast::Span,
    pub optional: bool,
    pub repeated: bool,
}

/// Where a node stands in the whole pattern.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Nothing that takes text comes before it.
    first: bool,
    /// Nothing that takes text comes after it.
    last: bool,
    optional: bool,
    repeated: bool,
    /// The outermost reference that led here. Faults are shown there.
    reference: Option<ast::Span>,
}

struct Surveyor<'a> {
    subpatterns: &'a Subpatterns<'a>,
    budget: &'a mut Budget,
    /// The subpatterns that the walk is inside.
    open: Vec<usize>,
    nodes: usize,
    found: Survey,
}

/// Walks `syntax`, which is the subpattern `own` if it is one.
pub(super) fn survey(
    syntax: &Syntax,
    own: Option<usize>,
    subpatterns: &Subpatterns<'_>,
    budget: &mut Budget,
) -> Result<Survey, Failure> {
    let open: Vec<usize> = own.into_iter().collect();
    let mut surveyor = Surveyor { subpatterns, budget, open, nodes: 0, found: Survey::default() };
    let whole = Place {
        depth: 0,
        first: true,
        last: true,
        optional: false,
        repeated: false,
        reference: None,
    };
    surveyor.visit(&syntax.ast, syntax, whole)?;
    Ok(surveyor.found)
}

impl Surveyor<'_> {
    fn visit(&mut self, ast: &Ast, syntax: &Syntax, place: Place) -> Result<(), Failure> {
        let span = place.reference.unwrap_or(*ast.span());
        self.budget.spend(NODE_STEPS)?;
        self.count(ast, place, &span)?;
        let inner = Place { depth: place.depth + 1, ..place };
        match ast {
            Ast::Assertion(_) => {
                self.found.assertion.get_or_insert(span);
                if place.repeated || !(place.first || place.last) {
                    self.found.inner_assertion.get_or_insert((span, place.repeated));
                }
            }
            Ast::ClassBracketed(class) => reject_reference_in(class, syntax)?,
            Ast::Repetition(repetition) => {
                let (min, max) = syntax::bounds(repetition);
                let optional = place.optional || min == 0;
                let repeated = place.repeated || max.is_none_or(|max| max > 1);
                self.visit(&repetition.ast, syntax, Place { optional, repeated, ..inner })?;
            }
            Ast::Group(group) => self.visit_group(group, syntax, inner)?,
            Ast::Alternation(alternation) => {
                for branch in &alternation.asts {
                    self.visit(branch, syntax, Place { optional: true, ..inner })?;
                }
            }
            Ast::Concat(concat) => {
                let mut probed: usize = 0;
                let mut wide = |part: &Ast| {
                    let mut fuel: usize = 1_000;
                    let wide: bool = !self.is_zero_width(part, syntax, &mut fuel);
                    probed += 1_000 - fuel;
                    wide
                };
                let first_wide = concat.asts.iter().position(&mut wide).unwrap_or(usize::MAX);
                let last_wide = concat.asts.iter().rposition(&mut wide).unwrap_or(0);
                self.budget.spend(LOOK_UP_STEPS / 2 * probed)?;
                for (index, part) in concat.asts.iter().enumerate() {
                    let first = place.first && index <= first_wide;
                    let last = place.last && index >= last_wide;
                    self.visit(part, syntax, Place { first, last, ..inner })?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn count(&mut self, ast: &Ast, place: Place, span: &ast::Span) -> Result<(), Fault> {
        self.nodes += match ast {
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => CLASS_NODES,
            Ast::ClassBracketed(class) => class.span.end.offset - class.span.start.offset,
            _ => 1,
        };
        if place.depth > limits::NESTING {
            return Err(Fault::too_deep(span));
        }
        if self.nodes > limits::PATTERN_NODES {
            let what = format!(
                "written out in full, this pattern is past the limit of {} nodes",
                limits::PATTERN_NODES
            );
            return Err(Fault::new(DiagnosticKind::TooLarge, span, what));
        }
        Ok(())
    }

    fn visit_group(
        &mut self,
        group: &ast::Group,
        syntax: &Syntax,
        place: Place,
    ) -> Result<(), Failure> {
        let span = place.reference.unwrap_or(group.span);
        if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
            let Place { optional, repeated, .. } = place;
            self.found.groups.push(Group { name: name.name.clone(), span, optional, repeated });
        }
        let Some(name) = syntax.reference(group) else {
            return self.visit(&group.ast, syntax, place);
        };
        self.budget.spend(LOOK_UP_STEPS)?;
        let Some(index) = self.subpatterns.find(name) else {
            return Err(match place.reference {
                Some(_) => Failure::Inherited,
                None => self.subpatterns.unknown(name, &span).into(),
            });
        };
        if let Some(start) = self.open.iter().position(|&open| open == index) {
            return Err(Failure::Cycle(self.open[start..].to_vec()));
        }
        let used = self.subpatterns.parsed[index].as_ref().ok_or(Failure::Inherited)?;
        self.open.push(index);
        self.visit(&used.ast, used, Place { reference: Some(span), ..place })?;
        self.open.pop();
        Ok(())
    }

    /// Whether `ast` holds only flags and assertions. `fuel` ends the search in a cycle.
    fn is_zero_width(&self, ast: &Ast, syntax: &Syntax, fuel: &mut usize) -> bool {
        if *fuel == 0 {
            return false;
        }
        *fuel -= 1;
        let mut all =
            |parts: &[Ast]| parts.iter().all(|part| self.is_zero_width(part, syntax, fuel));
        match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => true,
            Ast::Alternation(alternation) => all(&alternation.asts),
            Ast::Concat(concat) => all(&concat.asts),
            Ast::Repetition(repetition) => self.is_zero_width(&repetition.ast, syntax, fuel),
            Ast::Group(group) => match syntax.reference(group) {
                None => self.is_zero_width(&group.ast, syntax, fuel),
                Some(name) => (self.subpatterns.get(name))
                    .is_some_and(|used| self.is_zero_width(&used.ast, used, fuel)),
            },
            _ => false,
        }
    }
}

fn reject_reference_in(class: &ast::ClassBracketed, syntax: &Syntax) -> Result<(), Fault> {
    let next = syntax.references.partition_point(|r| r.0 < class.span.start.offset);
    let inside = syntax.references.get(next).filter(|r| r.0 < class.span.end.offset);
    let Some((offset, name)) = inside else { return Ok(()) };
    // A choice adds characters, which is right only where the reference itself would add them.
    let adds = |item: &ClassSetItem| item.span().start.offset == *offset;
    let help: String = match &class.kind {
        ClassSet::Item(ClassSetItem::Union(union))
            if !class.negated && union.items.iter().any(adds) =>
        {
            format!("write `(?:(?&{name})|[...])`")
        }
        _ => format!(
            "write the characters of `{name}` out in the class, which may hold another `[...]`"
        ),
    };
    Err(Fault {
        kind: DiagnosticKind::Subpattern,
        span: *offset..offset + name.len() + "(?&)".len(),
        what: format!("the subpattern `{name}` cannot be used inside `[...]`"),
        help: Some(help),
    })
}
