//! A lexer by definition: at each position, try every rule with the `regex` crate's own engine.
//! It shares no code with the pipeline but the pattern parser.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, State, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, syntax};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast};

use crate::random::{Change, Kind, MARK, Previous, RuleSpec, Spec};

/// A token, or an error if it has no name.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: Option<String>,
    pub span: Range<usize>,
    pub captures: Vec<Option<Range<usize>>>,
}

impl Item {
    /// The same item, so many bytes later.
    pub fn moved(self, by: usize) -> Self {
        let moved = |span: Range<usize>| span.start + by..span.end + by;
        let captures = self.captures.into_iter().map(|span| span.map(moved)).collect();
        Item { name: self.name, span: moved(self.span), captures }
    }
}

impl From<lexer_core::Token<'_>> for Item {
    fn from(token: lexer_core::Token<'_>) -> Self {
        Item { name: token.name.map(str::to_owned), span: token.span, captures: token.captures }
    }
}

struct Engine(PikeVM);

impl Engine {
    fn new(pattern: &str, syntax: syntax::Config, kind: MatchKind) -> Self {
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        builder.syntax(syntax);
        Engine(builder.thompson(thompson::Config::new().utf8(false)).build(pattern).unwrap())
    }

    /// The match at the start of `range`. Assertions see the input outside it.
    fn find(&self, input: &[u8], range: Range<usize>) -> Option<Captures> {
        let mut captures = self.0.create_captures();
        self.0.search(
            &mut self.0.create_cache(),
            &Input::new(input).range(range).anchored(Anchored::Yes),
            &mut captures,
        );
        captures.is_match().then_some(captures)
    }

    fn end(&self, input: &[u8], range: Range<usize>) -> Option<usize> {
        Some(self.find(input, range)?.get_match()?.end())
    }

    /// The end of the most preferred match in `range` that `stands`. The engines have no way to
    /// turn a match down, so this backtracks over their automaton.
    fn preferred(
        &self,
        input: &[u8],
        range: Range<usize>,
        stands: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        let nfa = self.0.get_nfa();
        let (mut stack, mut tried) = (vec![(nfa.start_anchored(), range.start)], HashSet::new());
        while let Some((state, at)) = stack.pop() {
            let byte: Option<u8> = input[..range.end].get(at).copied();
            let read = |next: Option<_>| next.map(|next| (next, at + 1));
            match nfa.state(state) {
                _ if !tried.insert((state, at)) => {}
                State::Match { .. } if stands(at) => return Some(at),
                State::ByteRange { trans } => {
                    stack.extend(read(byte.filter(|&b| trans.matches_byte(b)).map(|_| trans.next)))
                }
                State::Sparse(edges) => {
                    stack.extend(read(byte.and_then(|b| edges.matches_byte(b))))
                }
                State::Dense(edges) => stack.extend(read(byte.and_then(|b| edges.matches_byte(b)))),
                State::Look { look, next } if nfa.look_matcher().matches(*look, input, at) => {
                    stack.push((*next, at))
                }
                State::Union { alternates } => {
                    stack.extend(alternates.iter().rev().map(|&next| (next, at)))
                }
                State::BinaryUnion { alt1, alt2 } => stack.extend([(*alt2, at), (*alt1, at)]),
                State::Capture { next, .. } => stack.push((*next, at)),
                State::Match { .. } | State::Look { .. } | State::Fail => {}
            }
        }
        None
    }
}

struct Matcher {
    rule: RuleSpec,
    lazy: bool,
    pattern: Engine,
    followed_by: Option<Engine>,
    not_followed_by: Option<Engine>,
    except: Option<Engine>,
    splitter: Option<Engine>,
}

impl Matcher {
    fn new(rule: &RuleSpec, is_text: bool) -> Self {
        let syntax =
            syntax::Config::new().case_insensitive(rule.ignore_case).crlf(is_text).utf8(false);
        let escaped: String = regex_syntax::escape(&rule.pattern);
        let is_literal: bool = rule.kind == Kind::Token;
        let rule = &RuleSpec {
            pattern: if is_literal { escaped } else { rule.pattern.clone() },
            ..rule.clone()
        };
        let lazy = is_lazy(&ast::parse::Parser::new().parse(&rule.pattern).unwrap(), &mut false);
        let longest = |pattern: &String| Engine::new(pattern, syntax, MatchKind::All);
        let whole = format!("(?:{})\\z", rule.pattern);
        Matcher {
            rule: rule.clone(),
            lazy,
            pattern: Engine::new(
                &rule.pattern,
                syntax,
                if lazy { MatchKind::LeftmostFirst } else { MatchKind::All },
            ),
            followed_by: rule.followed_by.as_ref().map(longest),
            not_followed_by: rule.not_followed_by.as_ref().map(longest),
            except: rule.except.as_ref().map(longest),
            splitter: (!rule.captures.is_empty())
                .then(|| Engine::new(&whole, syntax, MatchKind::LeftmostFirst)),
        }
    }

    /// Whether the rule applies in `mode`, where `last` names the token before.
    fn applies(&self, mode: usize, last: Option<&String>) -> bool {
        let holds = |Previous { names, is_negated }: &Previous| {
            last.is_some_and(|last| names.contains(last)) != *is_negated
        };
        self.rule.modes.contains(&mode) && self.rule.previous.as_ref().is_none_or(holds)
    }

    fn longest(&self, input: &[u8], start: usize) -> Option<usize> {
        let stands = |end: usize| {
            let follows = |engine: &Engine| engine.find(input, end..input.len()).is_some();
            self.followed_by.as_ref().is_none_or(follows)
                && !self.not_followed_by.as_ref().is_some_and(follows)
        };
        let looks_ahead = self.followed_by.is_some() || self.not_followed_by.is_some();
        let mut limit = input.len();
        loop {
            let end = if self.lazy && looks_ahead {
                self.pattern.preferred(input, start..limit, &stands)
            } else {
                self.pattern.end(input, start..limit)
            };
            let end = end.filter(|&end| end > start)?;
            let is_excepted = |except: &Engine| except.end(input, start..end) == Some(end);
            if stands(end) && !self.except.as_ref().is_some_and(is_excepted) {
                return Some(end);
            }
            limit = end - 1;
        }
    }

    fn captures(&self, input: &[u8], span: Range<usize>) -> Vec<Option<Range<usize>>> {
        let Some(splitter) = &self.splitter else { return Vec::new() };
        let groups = splitter.find(&input[..span.end], span).unwrap();
        self.rule
            .captures
            .iter()
            .map(|name| groups.get_group_by_name(name).map(|span| span.range()))
            .collect()
    }
}

/// Whether a lazy repeat is written anywhere. `swapped` is the flag `U`.
fn is_lazy(ast: &Ast, swapped: &mut bool) -> bool {
    let swaps = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed);
    match ast {
        Ast::Flags(set) => {
            *swapped = swaps(&set.flags).unwrap_or(*swapped);
            false
        }
        Ast::Repetition(repeat) => repeat.greedy == *swapped || is_lazy(&repeat.ast, swapped),
        Ast::Group(group) => {
            is_lazy(&group.ast, &mut group.flags().and_then(swaps).unwrap_or(*swapped))
        }
        Ast::Concat(concat) => concat.asts.iter().any(|part| is_lazy(part, swapped)),
        Ast::Alternation(choice) => choice.asts.iter().any(|part| is_lazy(part, swapped)),
        _ => false,
    }
}

pub struct Oracle {
    matchers: Vec<Matcher>,
    bytes: bool,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let matchers = spec.rules.iter().map(|rule| Matcher::new(rule, !spec.bytes)).collect();
        Oracle { matchers, bytes: spec.bytes }
    }

    /// `error_end` may say that the error at an offset covers more than one character.
    pub fn scan(&self, input: &[u8], error_end: impl Fn(usize) -> Option<usize>) -> Vec<Item> {
        let error = |span: Range<usize>| Item { name: None, span, captures: Vec::new() };
        let (mut items, mut stack): (Vec<Item>, Vec<usize>) = (Vec::new(), Vec::new());
        let (mut start, mut mode): (usize, usize) = (0, 0);
        let mut last: Option<&String> = None;
        let mark: usize =
            if !self.bytes && input.starts_with(MARK.as_bytes()) { MARK.len() } else { 0 };
        while start < input.len() {
            // Beyond a leading mark, assertions do not see it.
            let hidden: usize = if start < mark { 0 } else { mark };
            let active = (self.matchers.iter().rev())
                .filter(|matcher| matcher.applies(mode, last))
                .filter(|matcher| start >= mark || matcher.rule.names_mark);
            let matches = active.filter_map(|matcher| {
                Some((hidden + matcher.longest(&input[hidden..], start - hidden)?, matcher))
            });
            let Some((end, matcher)) = matches.max_by_key(|found| found.0) else {
                if start < mark {
                    start = mark;
                    continue;
                }
                let width =
                    if self.bytes { 1 } else { input[start].leading_ones().max(1) as usize };
                let end = error_end(start).unwrap_or(start + width);
                items.push(error(start..end));
                start = end;
                continue;
            };
            let next = match matcher.rule.change {
                None => Some(mode),
                Some(Change::Goto(next)) => Some(next),
                Some(Change::Pop) => stack.pop(),
                Some(Change::Push(next)) => {
                    (stack.len() < 256).then(|| stack.push(mode)).map(|()| next)
                }
            };
            mode = next.unwrap_or(mode);
            if next.is_none() {
                items.push(error(start..end));
            } else if matcher.rule.kind != Kind::Skip || matcher.rule.more {
                if matcher.rule.kind != Kind::Skip && !matcher.rule.trivia {
                    last = Some(&matcher.rule.name);
                }
                let span: Range<usize> = start - hidden..end - hidden;
                let captures = matcher.captures(&input[hidden..], span.clone());
                items.push(
                    Item { name: Some(matcher.rule.name.clone()), span, captures }.moved(hidden),
                );
            }
            start = end;
        }
        items.extend((!stack.is_empty()).then(|| error(start..start)));
        items
    }

    /// Checks the run-time scanner on `input`, and returns the items.
    pub fn check(&self, spec: &Spec, automaton: &lexer_core::Automaton, input: &[u8]) -> Vec<Item> {
        let found: Vec<Item> = automaton.scan(input).map(Item::from).collect();
        // Where an automaton gets stuck is not something that a regex engine can be asked.
        let error_end = |start: usize| {
            let error = found.iter().find(|item| item.name.is_none() && item.span.start == start);
            error.filter(|_| spec.recover_prefix).map(|item| item.span.end)
        };
        let expected = self.scan(input, error_end);
        assert_eq!(found, expected, "on {:?} with {spec:#?}", String::from_utf8_lossy(input));
        expected
    }
}
