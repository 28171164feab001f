//! One open file, in the terms of the protocol.

use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken, SemanticTokens,
    SemanticTokensDelta, SemanticTokensEdit, SemanticTokensFullDeltaResult,
    TextDocumentContentChangeEvent,
};
use maxmunch::{Document, LineIndex};

use crate::parser;
use crate::token::{Kind, Token};

/// A semantic token's type is its place here.
pub const TYPES: [&str; 4] = ["keyword", "variable", "number", "operator"];

/// The numbers that the protocol sends for each semantic token.
const NUMBERS: u32 = 5;

pub struct File {
    document: Document<Token>,
    /// The last semantic tokens that were sent, and how many times some were.
    sent: (Vec<SemanticToken>, u64),
}

impl File {
    pub fn new(text: String) -> Self {
        File { document: Document::new(text), sent: Default::default() }
    }

    pub fn change(&mut self, change: TextDocumentContentChangeEvent) {
        let (places, len) = (Places::new(self.document.text()), self.document.text().len());
        let (start, end) = change
            .range
            .map_or((0, len), |range| (places.offset(range.start), places.offset(range.end)));
        self.document.edit(start.min(end)..end, &change.text);
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let places = Places::new(self.document.text());
        let lexical = self.document.errors().iter().map(|(error, _)| error.clone());
        let diagnostic = |error: parser::Error| Diagnostic {
            range: Range::new(
                places.position(error.span().start),
                places.position(error.span().end),
            ),
            severity: Some(DiagnosticSeverity::ERROR),
            message: error.to_string(),
            ..Diagnostic::default()
        };
        parser::parse(self.document.cursor(), lexical)
            .err()
            .into_iter()
            .flatten()
            .map(diagnostic)
            .collect()
    }

    /// All the semantic tokens, or only what has changed if the editor has the last that were sent.
    pub fn semantic_tokens(&mut self, previous: Option<String>) -> SemanticTokensFullDeltaResult {
        let (new, count): (Vec<SemanticToken>, u64) = (self.encode(), self.sent.1);
        let (old, _) = std::mem::replace(&mut self.sent, (new.clone(), count + 1));
        let result_id: Option<String> = Some((count + 1).to_string());
        if previous != Some(count.to_string()) {
            return SemanticTokens { result_id, data: new }.into();
        }
        // Each position counts from the token before, so a token that has only moved mostly stays the same.
        let is_same = |pair: &(&SemanticToken, &SemanticToken)| pair.0 == pair.1;
        let head: usize = old.iter().zip(&new).take_while(is_same).count();
        let tail: usize =
            old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(is_same).count();
        let edit = SemanticTokensEdit {
            start: NUMBERS * head as u32,
            delete_count: NUMBERS * (old.len() - head - tail) as u32,
            data: Some(new[head..new.len() - tail].to_vec()),
        };
        SemanticTokensDelta { result_id, edits: Vec::from_iter((old != new).then_some(edit)) }
            .into()
    }

    fn encode(&self) -> Vec<SemanticToken> {
        let (places, mut last) = (Places::new(self.document.text()), Position::default());
        let tokens =
            self.document.cursor().skipping(&[Kind::Semi, Kind::LParen, Kind::RParen]).map(
                |token| {
                    let start: Position = places.position(token.span().start);
                    let before: Position = std::mem::replace(&mut last, start);
                    SemanticToken {
                        delta_line: start.line - before.line,
                        delta_start: start.character
                            - if start.line == before.line { before.character } else { 0 },
                        length: token.slice().encode_utf16().count() as u32,
                        token_type: match token.kind() {
                            kind if Kind::KEYWORDS.contains(&kind) => 0,
                            Kind::Id => 1,
                            Kind::Num => 2,
                            _ => 3,
                        },
                        token_modifiers_bitset: 0,
                    }
                },
            );
        tokens.collect()
    }
}

/// Converts offsets. The protocol counts from zero, and a `LineIndex` from one.
struct Places<'s>(LineIndex<'s>);

impl<'s> Places<'s> {
    fn new(text: &'s str) -> Self {
        Places(LineIndex::new(text))
    }

    fn position(&self, offset: usize) -> Position {
        let maxmunch::Position { line, column } = self.0.position_utf16(offset);
        Position::new(line as u32 - 1, column as u32 - 1)
    }

    fn offset(&self, Position { line, character }: Position) -> usize {
        let [line, column] = [line, character].map(|number| (number as usize).saturating_add(1));
        self.0.offset_utf16_clamped(maxmunch::Position { line, column })
    }
}
