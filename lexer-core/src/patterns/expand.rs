//! Writes subpatterns out, and checks where assertions and named groups stand.

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use crate::DiagnosticKind;
use crate::diagnostic::list;
use crate::patterns::syntax::{Fault, Syntax};
use crate::support::limits;
use crate::support::order;

/// What a Unicode class counts for against the size limit, since it holds hundreds of ranges.
const CLASS_NODES: usize = 100;

/// The subpatterns by name; `None` for one that has been reported as faulty.
pub(crate) type Subpatterns<'a> = [(&'a str, Option<Syntax>)];

/// A pattern with no references left.
pub(crate) struct Expanded {
    pub ast: Ast,
    pub groups: Vec<Group>,
    /// The first assertion.
    pub assertion: Option<ast::Span>,
    /// The first assertion that is at neither end of the pattern.
    pub inner_assertion: Option<ast::Span>,
}

/// A named group.
pub(crate) struct Group {
    pub name: String,
    pub span: ast::Span,
    pub optional: bool,
    pub repeated: bool,
}

pub(crate) enum Failure {
    Fault(Fault),
    /// The pattern uses a subpattern whose fault is reported at its definition.
    Inherited,
    /// These subpatterns use one another, the last using the first.
    Cycle(Vec<usize>),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Failure::Fault(fault)
    }
}

/// Where a node stands in the whole pattern.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    first: bool,
    last: bool,
    optional: bool,
    repeated: bool,
    /// The outermost reference that led here. Faults are shown there.
    reference: Option<ast::Span>,
}

struct Expander<'a> {
    subpatterns: &'a Subpatterns<'a>,
    open: Vec<usize>,
    nodes: usize,
    groups: Vec<Group>,
    assertion: Option<ast::Span>,
    inner_assertion: Option<ast::Span>,
}

/// Expands `syntax`, which is the subpattern `own` if it is one.
pub(crate) fn expand(
    syntax: &Syntax,
    own: Option<usize>,
    subpatterns: &Subpatterns<'_>,
) -> Result<Expanded, Failure> {
    let mut expander = Expander {
        subpatterns,
        open: own.into_iter().collect(),
        nodes: 0,
        groups: Vec::new(),
        assertion: None,
        inner_assertion: None,
    };
    let whole = Place {
        depth: 0,
        first: true,
        last: true,
        optional: false,
        repeated: false,
        reference: None,
    };
    let mut ast = syntax.ast.clone();
    expander.visit(&mut ast, syntax, whole)?;
    let Expander { groups, assertion, inner_assertion, .. } = expander;
    Ok(Expanded { ast, groups, assertion, inner_assertion })
}

impl Expander<'_> {
    fn visit(&mut self, ast: &mut Ast, syntax: &Syntax, place: Place) -> Result<(), Failure> {
        let span = place.reference.unwrap_or(*ast.span());
        self.count(ast, place, &span)?;
        let inner = Place { depth: place.depth + 1, ..place };
        match ast {
            Ast::Assertion(_) => {
                self.assertion.get_or_insert(span);
                if place.repeated || !(place.first || place.last) {
                    self.inner_assertion.get_or_insert(span);
                }
            }
            Ast::ClassBracketed(class) => reject_reference_in(class, syntax)?,
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(&repetition.op.kind);
                let optional = place.optional || min == 0;
                let repeated = place.repeated || max > 1;
                self.visit(&mut repetition.ast, syntax, Place { optional, repeated, ..inner })?;
            }
            Ast::Group(group) => self.visit_group(group, syntax, inner)?,
            Ast::Alternation(alternation) => {
                for branch in &mut alternation.asts {
                    self.visit(branch, syntax, Place { optional: true, ..inner })?;
                }
            }
            Ast::Concat(concat) => {
                let wide = |part: &Ast| !self.is_zero_width(part, syntax, &mut 1_000);
                let first_wide = concat.asts.iter().position(wide).unwrap_or(usize::MAX);
                let last_wide = concat.asts.iter().rposition(wide).unwrap_or(0);
                for (index, part) in concat.asts.iter_mut().enumerate() {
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
        group: &mut ast::Group,
        syntax: &Syntax,
        place: Place,
    ) -> Result<(), Failure> {
        let span = place.reference.unwrap_or(group.span);
        if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
            let Place { optional, repeated, .. } = place;
            self.groups.push(Group { name: name.name.clone(), span, optional, repeated });
        }
        let Some(name) = reference_at(group, syntax) else {
            return self.visit(&mut group.ast, syntax, place);
        };
        let Some(index) = self.find(name) else {
            return Err(match place.reference {
                Some(_) => Failure::Inherited,
                None => self.unknown(name, &span).into(),
            });
        };
        if let Some(start) = self.open.iter().position(|&open| open == index) {
            return Err(Failure::Cycle(self.open[start..].to_vec()));
        }
        let used = self.subpatterns[index].1.as_ref().ok_or(Failure::Inherited)?;
        if used.unicode != syntax.unicode {
            group.kind = ast::GroupKind::NonCapturing(unicode_flag(used.unicode, group.span));
        }
        *group.ast = used.ast.clone();
        self.open.push(index);
        self.visit(&mut group.ast, used, Place { reference: Some(span), ..place })?;
        self.open.pop();
        Ok(())
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.subpatterns.iter().position(|(defined, _)| *defined == name)
    }

    fn unknown(&self, name: &str, span: &ast::Span) -> Fault {
        let mut known: Vec<String> = Vec::new();
        self.subpatterns
            .iter()
            .for_each(|(name, _)| order::insert(&mut known, format!("`{name}`")));
        let mut help = format!("define it with `#[lexer(subpattern {name} = \"...\")]`");
        if !known.is_empty() {
            help += &format!("; defined: {}", list(&known));
        }
        Fault::new(DiagnosticKind::Subpattern, span, format!("unknown subpattern `{name}`"))
            .help(help)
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
            Ast::Group(group) => match reference_at(group, syntax) {
                None => self.is_zero_width(&group.ast, syntax, fuel),
                Some(name) => self
                    .find(name)
                    .and_then(|index| self.subpatterns[index].1.as_ref())
                    .is_some_and(|used| self.is_zero_width(&used.ast, used, fuel)),
            },
            _ => false,
        }
    }
}

fn reference_at<'a>(group: &ast::Group, syntax: &'a Syntax) -> Option<&'a str> {
    let index = syntax.references.binary_search_by_key(&group.span.start.offset, |r| r.0).ok()?;
    Some(&syntax.references[index].1)
}

fn reject_reference_in(class: &ast::ClassBracketed, syntax: &Syntax) -> Result<(), Fault> {
    let next = syntax.references.partition_point(|r| r.0 < class.span.start.offset);
    match syntax.references.get(next) {
        Some((offset, name)) if *offset < class.span.end.offset => Err(Fault {
            kind: DiagnosticKind::Subpattern,
            span: *offset..offset + name.len() + "(?&)".len(),
            what: format!("the subpattern `{name}` cannot be used inside `[...]`"),
            help: Some(format!("write `(?:(?&{name})|[...])`")),
        }),
        _ => Ok(()),
    }
}

fn bounds(kind: &RepetitionKind) -> (u32, u32) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, 1),
        RepetitionKind::ZeroOrMore => (0, u32::MAX),
        RepetitionKind::OneOrMore => (1, u32::MAX),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, count),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, u32::MAX),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, max),
    }
}

fn unicode_flag(on: bool, span: ast::Span) -> ast::Flags {
    let negation = (!on).then_some(ast::FlagsItemKind::Negation);
    let kinds = negation.into_iter().chain([ast::FlagsItemKind::Flag(ast::Flag::Unicode)]);
    ast::Flags { span, items: kinds.map(|kind| ast::FlagsItem { span, kind }).collect() }
}
