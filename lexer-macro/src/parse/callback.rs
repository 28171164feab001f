//! Finds where a callback ends. Parsing it as an expression would take syn's `full` feature, which
//! nearly doubles the time to build syn; rustc checks the tokens anyway.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result};

use super::arguments::is_punct;
use super::lengths;
use super::rule::is_reserved;
use crate::model::Callback;

/// The keywords that a block must follow, sooner or later.
const BEFORE_BLOCK: [&str; 5] = ["for", "if", "loop", "match", "while"];
/// The other keywords that cannot end an expression.
const BEFORE_OPERAND: [&str; 10] =
    ["as", "const", "else", "in", "let", "move", "mut", "ref", "static", "unsafe"];

impl Parse for Callback {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(syn::Lit) {
            return Err(
                input.error("expected a callback or a named argument; a rule has one pattern")
            );
        }
        let (mut ahead, mut cursor) = (Vec::new(), input.cursor());
        while let Some((token, rest)) = cursor.token_tree() {
            ahead.push(token);
            cursor = rest;
        }
        let walk = Walk::over(&ahead);
        let mut tokens: Vec<TokenTree> = Vec::new();
        for _ in 0..walk.at {
            tokens.push(input.parse()?);
        }
        let Some(last) = tokens.last().map(TokenTree::span) else {
            return Err(input.error("expected a path or a closure"));
        };
        if walk.next == Next::Operand || walk.missing_blocks > 0 {
            return Err(Error::new(last, "this callback is unfinished"));
        }
        // logos puts a closure's body in a block, and so its users may leave out the braces.
        if let Some(body) = walk.body.filter(|_| walk.has_statements) {
            let mut block = Group::new(Delimiter::Brace, tokens.drain(body..).collect());
            block.set_span(Span::call_site().located_at(last));
            tokens.push(block.into());
        }
        Ok(Callback(lengths::restore(tokens.into_iter().collect())))
    }
}

/// What may come after the tokens read so far.
#[derive(Clone, Copy, Default, PartialEq)]
enum Next {
    #[default]
    Operand,
    /// As after `..`, `return` or `;`.
    OperandOrEnd,
    OperatorOrEnd,
}

/// A pass over the tokens of a callback that are outside all brackets.
#[derive(Default)]
struct Walk<'t> {
    tokens: &'t [TokenTree],
    at: usize,
    next: Next,
    /// Whether this is a cast's type, a return type or the type of a `let`.
    in_type: bool,
    missing_blocks: usize,
    /// Where the parameters of the first closure end.
    body: Option<usize>,
    has_statements: bool,
}

impl<'t> Walk<'t> {
    /// Walks to the end of the callback at the start of `tokens`.
    fn over(tokens: &'t [TokenTree]) -> Self {
        let mut walk = Walk { tokens, ..Walk::default() };
        while let Some(token) = tokens.get(walk.at).filter(|_| !walk.is_at_end()) {
            walk.at += 1;
            walk.next = match token {
                TokenTree::Punct(punct) => walk.punctuation(punct),
                TokenTree::Ident(word) => walk.word(word),
                TokenTree::Literal(_) => {
                    walk.has_statements |= walk.follows_block();
                    Next::OperatorOrEnd
                }
                TokenTree::Group(_) => {
                    if is_block(token) {
                        walk.in_type = false;
                        walk.missing_blocks = walk.missing_blocks.saturating_sub(1);
                    }
                    Next::OperatorOrEnd
                }
            };
        }
        walk
    }

    /// An argument's name right after an operand ends the callback too, as a comma was left out.
    fn is_at_end(&self) -> bool {
        match &self.tokens[self.at..] {
            [TokenTree::Ident(word), rest @ ..] if self.next == Next::OperatorOrEnd => {
                let is_used_as_value = match rest.first() {
                    Some(TokenTree::Group(_)) => word != "ignore" && word != "mode",
                    _ => self.is(self.at + 1, '.') || self.is(self.at + 1, ':'),
                };
                is_reserved(word) && !is_used_as_value
            }
            _ => self.is(self.at, ','),
        }
    }

    fn word(&mut self, word: &Ident) -> Next {
        let is_among = |words: &[&str]| words.iter().any(|each| word == each);
        self.has_statements |= self.follows_block() && !is_among(&["as", "else", "in"]);
        self.in_type |= word == "as";
        if is_among(&BEFORE_BLOCK) && !self.in_type {
            self.missing_blocks += 1;
            Next::Operand
        } else if is_among(&BEFORE_OPERAND) {
            Next::Operand
        } else if is_among(&["return", "break"]) {
            Next::OperandOrEnd
        } else {
            Next::OperatorOrEnd
        }
    }

    fn punctuation(&mut self, punct: &Punct) -> Next {
        let after_operand = self.next == Next::OperatorOrEnd;
        let after_name = matches!(self.previous(), Some(TokenTree::Ident(name)) if name != "_");
        let is_joined_to = |next: char| punct.spacing() == Spacing::Joint && self.is(self.at, next);
        match punct.as_char() {
            '|' if !after_operand => return self.parameters(),
            // After an operand it compares or shifts, unless that operand names a type.
            '<' if !after_operand || self.in_type && after_name && !is_joined_to('=') => {
                return self.generic_arguments();
            }
            '?' => return Next::OperatorOrEnd,
            '\'' => {
                // The colon of a label starts no type.
                self.at = self.tokens.len().min(self.at + 1);
                self.at += usize::from(self.is(self.at, ':') && !self.in_type);
                return Next::OperandOrEnd;
            }
            ';' => {
                (self.has_statements, self.in_type) = (true, false);
                return Next::OperandOrEnd;
            }
            '.' if is_joined_to('.') => {
                (self.at, self.in_type) = (self.at + 1, false);
                return Next::OperandOrEnd;
            }
            ':' if is_joined_to(':') => self.at += 1,
            ':' => self.in_type = true,
            '-' if is_joined_to('>') => {
                self.missing_blocks += usize::from(self.body == Some(self.at - 1));
                (self.at, self.in_type) = (self.at + 1, true);
            }
            operator => {
                self.at += usize::from(matches!(operator, '|' | '<') && is_joined_to(operator));
                self.in_type &= !after_operand;
            }
        }
        Next::Operand
    }

    /// Passes the parameters of a closure, and the bar that closes them.
    fn parameters(&mut self) -> Next {
        let bar = (self.at..self.tokens.len()).find(|&at| self.is(at, '|'));
        self.at = bar.map_or(self.tokens.len(), |bar| bar + 1);
        self.body.get_or_insert(self.at);
        Next::Operand
    }

    /// Passes generic arguments or a qualified path, and the `>` that closes them.
    fn generic_arguments(&mut self) -> Next {
        let mut depth: usize = 1;
        while depth > 0 && self.at < self.tokens.len() {
            depth += usize::from(self.is(self.at, '<'));
            depth -= usize::from(self.is(self.at, '>') && !self.is(self.at - 1, '-'));
            self.at += 1;
        }
        if depth == 0 { Next::OperatorOrEnd } else { Next::Operand }
    }

    /// The token before the one that was just read.
    fn previous(&self) -> Option<&'t TokenTree> {
        self.tokens.get(self.at.checked_sub(2)?)
    }

    fn follows_block(&self) -> bool {
        self.previous().is_some_and(is_block)
    }

    fn is(&self, at: usize, wanted: char) -> bool {
        self.tokens.get(at).is_some_and(|token| is_punct(token, wanted))
    }
}

/// A block that came through a macro's `$name:block` is inside an invisible group.
fn is_block(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().as_ref().is_some_and(is_block)
        }
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use syn::parse::{ParseStream, Parser};

    use crate::model::Callback;

    /// The callback at the start of `text`, and what is left, both without spaces.
    fn split(text: &str) -> syn::Result<[String; 2]> {
        let both = |input: ParseStream<'_>| {
            Ok([input.parse::<Callback>()?.0, input.parse::<TokenStream>()?])
        };
        Ok(both.parse_str(text)?.map(|tokens| tokens.to_string().replace(' ', "")))
    }

    #[test]
    fn a_callback_ends_at_its_own_comma() {
        let callbacks = [
            "path::to::function",
            "convert::<Map<A, B>, fn(A) -> B>",
            "<Pair<A, B> as Trait<C, D>>::make",
            "|scanner: &mut Scanner<'_, Token>| scanner.extras < 3",
            "move |s| -> Result<Vec<u8>, Error> { f(s, 1) }",
            "|s| s.a << 1 | s.b > 2 || s.c? < 4 && s.d <= 5",
            "|s| s.slice().parse::<Pair<A, B>>()",
            "|s| <Pair<A, B>>::new(s)",
            "|_| Box::new(1u8) as Box<dyn Tr<u8, u8>>",
            "|_| &X as &'static &dyn path::Tr<u8, u8>",
            "|_| f as for<'x> unsafe fn(&'x u8) -> Pair<A, B>",
            "|_| p as *const Pair<<A as B>::C, D>",
            "|s| s.a as u8 <= 3 && s.b as u8 * c < 4 && s.c as (u8) < 5",
            "|s| if s.a as u8 == b { c } else { d } < e",
            "|s| |a, b| a < b",
            "|s| return <Pair<A, B>>::new(s)",
            "|s| 'outer: while a < b { break 'outer }",
            "|s| match s { _ => 1 } as u8 + unsafe { 2 }",
            "|s| if let A { a } | B { a } = s { a } else { 0 }",
            "|s| s.span().start..",
            "|_| ..",
            "|_| return",
        ];
        for callback in callbacks {
            let found = split(&format!("{callback}, priority = 1")).unwrap();
            assert_eq!(found, [&callback.replace(' ', ""), ",priority=1"]);
        }
    }

    #[test]
    fn statements_are_put_in_a_block() {
        let bodies = [
            "let n = s.span().end; n",
            "s.extras += 1;",
            "let map: Map<A, B> = make(); map",
            "if a { b() } pop(s)",
            "for _ in a { b() } 1",
        ];
        for body in bodies {
            let found = split(&format!("|s| {body}, priority = 1")).unwrap();
            assert_eq!(found, [&format!("|s|{{{body}}}").replace(' ', ""), ",priority=1"]);
        }
    }

    #[test]
    fn an_unfinished_callback_is_refused() {
        let callbacks = [
            "|s",
            "|s|",
            "move",
            "move |s",
            "|s| if",
            "|s| if a",
            "|s| if a {} else",
            "|s| match s",
            "|s| loop",
            "|s| unsafe",
            "|s| a as",
            "|s| a +",
            "|s| a >",
            "|s| a..=",
            "|s| a.",
            "|s| -> u8",
            "|s| let",
            "path::",
            "f::<A",
            "|s| |t",
        ];
        for text in callbacks.iter().flat_map(|&text| [text.to_owned(), format!("{text}, pop")]) {
            let message = split(&text).map_err(|error| error.to_string());
            assert_eq!(message, Err("this callback is unfinished".to_owned()), "{text}");
        }
    }
}
