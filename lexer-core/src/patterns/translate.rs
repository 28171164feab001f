//! A syntax tree to `regex-syntax`'s simplified form, with flags applied and subpatterns written
//! out.
//!
//! That crate can do this itself, but it would give no account of its work, fold a large class one
//! character at a time, and forget a lazy repeat that it simplifies away. So the walk is ours. The
//! nodes are joined by that crate's constructors, which keeps the `regex` crate's preferences.

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use crate::grammar::Case;
use crate::patterns::classes::{self, Classes};
use crate::patterns::mark;
use crate::patterns::subpatterns::Subpatterns;
use crate::patterns::syntax::{self, Failure, Fault, Syntax};
use crate::support::budget::Budget;
use crate::{DiagnosticKind, Grammar};

/// The steps that it takes to make one node.
const NODE_STEPS: usize = 20;

#[derive(Clone, Copy)]
struct Flags {
    case: Case,
    unicode: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    crlf: bool,
    swap_greed: bool,
}

impl Flags {
    fn set(&mut self, written: &ast::Flags) {
        if let Some(on) = written.flag_state(Flag::CaseInsensitive) {
            self.case = if on { Case::Unicode } else { Case::Exact };
        }
        let set =
            |value: &mut bool, flag: Flag| *value = written.flag_state(flag).unwrap_or(*value);
        set(&mut self.unicode, Flag::Unicode);
        set(&mut self.multi_line, Flag::MultiLine);
        set(&mut self.dot_matches_new_line, Flag::DotMatchesNewLine);
        set(&mut self.crlf, Flag::CRLF);
        set(&mut self.swap_greed, Flag::SwapGreed);
    }
}

/// Translates one pattern, which `survey` has found to be finite and not too deep.
pub(super) struct Translator<'a> {
    grammar: &'a Grammar,
    /// `None` to leave references as they stand, when checking a definition alone.
    subpatterns: Option<&'a Subpatterns<'a>>,
    classes: &'a mut Classes,
    budget: &'a mut Budget,
    flags: Flags,
    /// The outermost reference that led here. Faults are shown there.
    reference: Option<ast::Span>,
    /// Whether there is a lazy repeat.
    pub lazy: bool,
    /// A lazy repeat after which all that has been read so far is optional, and whether it is the
    /// flag `U` that makes it lazy.
    pub idle: Option<(ast::Span, bool)>,
    /// Whether anything is under Unicode case folding.
    pub folded: bool,
    pub names_mark: bool,
    /// Whether there is a `.` that leaves out CR.
    has_line_dot: bool,
    /// The first LF that stands alone, and whether a CR does.
    line_feed: Option<ast::Span>,
    has_carriage_return: bool,
    /// The first Unicode word boundary, and how it is written.
    pub boundary: Option<(ast::Span, String)>,
}

impl<'a> Translator<'a> {
    pub fn new(
        grammar: &'a Grammar,
        subpatterns: Option<&'a Subpatterns<'a>>,
        classes: &'a mut Classes,
        budget: &'a mut Budget,
    ) -> Self {
        let flags = Flags {
            case: Case::Exact,
            unicode: true,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: grammar.reads_saved_text(),
            swap_greed: false,
        };
        Translator {
            grammar,
            subpatterns,
            classes,
            budget,
            flags,
            reference: None,
            lazy: false,
            idle: None,
            folded: false,
            names_mark: false,
            has_line_dot: false,
            line_feed: None,
            has_carriage_return: false,
            boundary: None,
        }
    }

    pub fn pattern(&mut self, syntax: &Syntax, case: Case) -> Result<Hir, Failure> {
        (self.flags.case, self.flags.unicode) = (case, syntax.unicode);
        self.node(&syntax.ast, syntax)
    }

    /// An LF that is meant to take over from a `.`, as in `.*\n` or `.|\n`, with nothing for the CR
    /// before it.
    pub fn lone_line_feed(&self) -> Option<ast::Span> {
        self.line_feed.filter(|_| self.has_line_dot && !self.has_carriage_return)
    }

    fn node(&mut self, ast: &Ast, syntax: &Syntax) -> Result<Hir, Failure> {
        self.budget.spend(NODE_STEPS)?;
        match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(written) => {
                self.flags.set(&written.flags);
                Ok(Hir::empty())
            }
            Ast::Group(group) => self.group(group, syntax),
            Ast::Repetition(repetition) => self.repetition(repetition, syntax),
            Ast::Concat(concat) => self.parts(&concat.asts, true, syntax).map(Hir::concat),
            Ast::Alternation(choice) => {
                self.parts(&choice.asts, false, syntax).map(Hir::alternation)
            }
            _ => self.leaf(ast, syntax),
        }
    }

    /// The parts of a concatenation, which come `in_sequence`, or of an alternation.
    fn parts(
        &mut self,
        asts: &[Ast],
        in_sequence: bool,
        syntax: &Syntax,
    ) -> Result<Vec<Hir>, Failure> {
        let mut parts: Vec<Hir> = Vec::with_capacity(asts.len());
        for ast in asts {
            let earlier = self.idle.take();
            let part = self.node(ast, syntax)?;
            if earlier.is_some() && (!in_sequence || is_optional(&part)) {
                self.idle = earlier;
            }
            // Joining goes over the nodes or ranges of each part once more.
            self.budget.spend(match part.kind() {
                HirKind::Class(Class::Unicode(class)) if !in_sequence => 3 * class.ranges().len(),
                kind => NODE_STEPS / 4 * kind.subs().len(),
            })?;
            parts.push(part);
        }
        Ok(parts)
    }

    fn group(&mut self, group: &ast::Group, syntax: &Syntax) -> Result<Hir, Failure> {
        let outer = (self.flags, self.reference);
        if let Some(written) = group.flags() {
            self.flags.set(written);
        }
        let used = syntax.reference(group).and_then(|name| self.subpatterns?.get(name));
        let body: Hir = if let Some(used) = used {
            if used.unicode != syntax.unicode {
                self.flags.unicode = used.unicode;
            }
            self.reference.get_or_insert(group.span);
            self.node(&used.ast, used)?
        } else {
            self.node(&group.ast, syntax)?
        };
        (self.flags, self.reference) = outer;
        let Some(index) = group.capture_index() else { return Ok(body) };
        let name: Option<Box<str>> = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(name.name.as_str().into()),
            _ => None,
        };
        Ok(Hir::capture(hir::Capture { index, name, sub: Box::new(body) }))
    }

    fn repetition(&mut self, ast: &ast::Repetition, syntax: &Syntax) -> Result<Hir, Failure> {
        let body: Hir = self.node(&ast.ast, syntax)?;
        let (min, max) = syntax::bounds(ast);
        let greedy: bool = ast.greedy != self.flags.swap_greed;
        self.lazy |= !greedy;
        // A second pass through the body that must match something can push a repeat in it on.
        if self.idle.is_some() && (max == Some(0) || (min > 1 && !is_optional(&body))) {
            self.idle = None;
        }
        if !greedy && max != Some(min) {
            self.idle = Some((self.reference.unwrap_or(ast.op.span), self.flags.swap_greed));
        }
        Ok(Hir::repetition(hir::Repetition { min, max, greedy, sub: Box::new(body) }))
    }

    /// A literal, a class, a dot or an assertion.
    fn leaf(&mut self, ast: &Ast, syntax: &Syntax) -> Result<Hir, Failure> {
        let Flags { case, unicode, .. } = self.flags;
        self.folded |= unicode && case == Case::Unicode;
        self.names_mark |= mark::is_named_by(ast);
        match ast {
            Ast::Dot(_) => self.has_line_dot |= self.flags.crlf && !self.flags.dot_matches_new_line,
            Ast::Literal(literal) if literal.c == '\n' => {
                self.line_feed.get_or_insert(self.reference.unwrap_or(literal.span));
            }
            Ast::Literal(literal) => self.has_carriage_return |= literal.c == '\r',
            _ => {}
        }
        let class = match ast {
            Ast::Literal(literal) if unicode && case == Case::Exact => {
                return Ok(Hir::literal(literal.c.encode_utf8(&mut [0; 4]).as_bytes()));
            }
            Ast::Literal(literal) if unicode => {
                self.budget.spend(2 * NODE_STEPS)?;
                Ok(classes::character(literal.c, case))
            }
            Ast::ClassPerl(class) if unicode => self.classes.perl(class, self.budget),
            Ast::ClassUnicode(class) if unicode => self.classes.property(class, case, self.budget),
            Ast::ClassBracketed(class) if unicode => {
                self.classes.bracket(class, &syntax.text, case, self.budget)
            }
            _ => return self.small_leaf(ast),
        };
        match class {
            Ok(class) => Ok(Hir::class(Class::Unicode(class))),
            Err(Failure::Fault(fault)) => Err(fault.moved(self.reference).into()),
            Err(other) => Err(other),
        }
    }

    /// A leaf that involves no Unicode table, and so is left to `regex-syntax`.
    fn small_leaf(&mut self, ast: &Ast) -> Result<Hir, Failure> {
        let Flags { case, unicode, multi_line, dot_matches_new_line, crlf, .. } = self.flags;
        let written: usize = ast.span().end.offset - ast.span().start.offset;
        self.budget.spend(NODE_STEPS * (3 + written))?;
        let mut builder = hir::translate::TranslatorBuilder::new();
        builder.utf8(!self.grammar.bytes).unicode(unicode).case_insensitive(case != Case::Exact);
        builder.multi_line(multi_line).dot_matches_new_line(dot_matches_new_line).crlf(crlf);
        let fault: Fault = match builder.build().translate("", ast) {
            Ok(hir) => {
                if self.boundary.is_none() && hir.properties().look_set().contains_word_unicode() {
                    self.boundary = Some((self.reference.unwrap_or(*ast.span()), ast.to_string()));
                }
                return Ok(hir);
            }
            Err(error) if *error.kind() == hir::ErrorKind::InvalidUtf8 => {
                let what = "this pattern can match invalid UTF-8, but the source is a `str`";
                Fault::new(DiagnosticKind::InvalidUtf8, error.span(), what)
                    .help(self.grammar.dialect.lex_bytes())
            }
            Err(error) => Fault::invalid(&error),
        };
        Err(fault.moved(self.reference).into())
    }
}

/// Whether `hir` matches the empty text wherever it stands.
fn is_optional(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty => true,
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || is_optional(&repeat.sub),
        HirKind::Capture(group) => is_optional(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(is_optional),
        HirKind::Alternation(branches) => branches.iter().any(is_optional),
    }
}
