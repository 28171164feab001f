//! An editor's highlighter. It keeps the scanner's state at the start of each line, and after an
//! edit lexes only until the new states agree with the old.

use std::ops::Range;

use maxmunch::{Lexer, Span, State};

/// No rule matches across a line end. What spans lines, a comment or a template, is a mode.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Comment, Template), recover = run, skip " +", skip("\n", mode = _))]
pub enum Style {
    #[regex("let|fn|if|else|return")]
    Keyword,
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[-+*/=<>(),;]")]
    #[token("{", push = Code)]
    #[token("${", mode = Template, push = Code)]
    #[token("}", pop)]
    Punctuation,
    #[regex("//.*")]
    #[token("/*", mode(Code, Comment), push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[regex(r"[^*/\n]+|[*/]", mode = Comment)]
    Comment,
    #[token("`", push = Template)]
    #[token("`", mode = Template, pop)]
    #[regex(r"[^`$\n]+|\$", mode = Template)]
    Text,
    #[lexer(unknown)]
    Mistake,
}

#[derive(Debug, Default, PartialEq)]
pub struct Line {
    pub text: String,
    /// The spans count from the start of the line.
    pub styles: Vec<(Style, Span)>,
    /// The state from which `styles` were found; `None` until they are.
    start: Option<State<StyleMode>>,
    end: State<StyleMode>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Highlighter {
    lines: Vec<Line>,
}

impl Highlighter {
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Puts the lines of `text` in place of the lines `old`. Gives the lines that were lexed.
    ///
    /// # Panics
    ///
    /// If `old` is not a range of lines.
    pub fn edit(&mut self, old: Range<usize>, text: &str) -> Range<usize> {
        let first = old.start;
        let new = text.lines().map(|text| Line { text: text.to_owned(), ..Line::default() });
        self.lines.splice(old, new);

        let (before, after) = self.lines.split_at_mut(first);
        let mut state = before.last().map(|line| line.end.clone()).unwrap_or_default();
        let mut lexed = first..first;
        for line in after {
            if line.start.as_ref() == Some(&state) {
                break;
            }
            line.start = Some(state.clone());
            let mut scanner = Style::resume(&line.text, state).spanned();
            let style =
                |(item, span): (Result<Style, _>, Span)| (item.unwrap_or(Style::Mistake), span);
            line.styles = scanner.by_ref().map(style).collect();
            line.end = scanner.state();
            state = line.end.clone();
            lexed.end += 1;
        }
        lexed
    }
}
