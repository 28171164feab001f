//! Finds where a callback ends. Parsing it as an expression would take syn's `full` feature, which
//! nearly doubles the time to build syn; rustc checks the tokens anyway.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token};

use super::rule::is_reserved;
use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(syn::Lit) {
            return Err(
                input.error("expected a callback or a named argument; a rule has one pattern")
            );
        }
        let mut tokens: Vec<TokenTree> = Vec::new();
        let mut scope = Scope::default();
        while !(input.is_empty() || (input.peek(Token![,]) && scope.is_outermost())) {
            if scope.is_outermost() && starts_argument(tokens.last(), input) {
                break;
            }
            let token: TokenTree = input.parse()?;
            scope.enter(&tokens, &token);
            tokens.push(token);
        }
        match tokens.last() {
            None => Err(input.error("expected a path or a closure")),
            Some(TokenTree::Punct(last)) if !matches!(last.as_char(), '>' | '?') => {
                Err(Error::new(last.span(), "this callback is unfinished"))
            }
            Some(_) => Ok(Callback(tokens.into_iter().collect::<TokenStream>())),
        }
    }
}

/// Whether an argument's name stands right after an operand, where a comma was left out.
fn starts_argument(previous: Option<&TokenTree>, input: ParseStream<'_>) -> bool {
    const BEFORE_OPERAND: [&str; 10] =
        ["as", "for", "if", "in", "let", "ref", "match", "mut", "return", "while"];
    let after_operand = match previous {
        Some(TokenTree::Ident(word)) => !BEFORE_OPERAND.iter().any(|keyword| word == keyword),
        Some(TokenTree::Punct(_)) | None => false,
        Some(_) => true,
    };
    after_operand && input.cursor().ident().is_some_and(|(word, _)| is_reserved(&word))
}

/// The places, other than brackets, where a comma does not end an expression.
#[derive(Default)]
struct Scope {
    in_parameters: bool,
    in_return_type: bool,
    /// Open `<` of generic arguments or a qualified path.
    angles: usize,
}

impl Scope {
    fn is_outermost(&self) -> bool {
        !self.in_parameters && !self.in_return_type && self.angles == 0
    }

    fn enter(&mut self, before: &[TokenTree], token: &TokenTree) {
        let punct = |token: &TokenTree| match token {
            TokenTree::Punct(punct) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        let previous = before.last().and_then(punct);
        let at_start = before
            .iter()
            .all(|earlier| matches!(earlier, TokenTree::Ident(word) if word == "move"));
        match (punct(token).map(|punct| punct.0), previous) {
            (Some('|'), _) if self.in_parameters || at_start => self.in_parameters = at_start,
            _ if self.in_parameters => {}
            (Some('>'), Some(('-', Spacing::Joint))) => self.in_return_type |= self.angles == 0,
            (Some('>'), _) => self.angles = self.angles.saturating_sub(1),
            (Some('<'), _) if self.angles > 0 || self.in_return_type || before.is_empty() => {
                self.angles += 1
            }
            // After an operand it compares or shifts; after an operator or `::`, it opens.
            (Some('<'), Some((operator, _))) if !matches!(operator, '<' | '?') => self.angles += 1,
            _ if self.angles == 0
                && matches!(token, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace) =>
            {
                self.in_return_type = false
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use syn::parse::{ParseStream, Parser};

    use crate::model::Callback;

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
        ];
        for callback in callbacks {
            let split = |input: ParseStream<'_>| {
                Ok((input.parse::<Callback>()?, input.parse::<TokenStream>()?))
            };
            let (_, rest) = split.parse_str(&format!("{callback}, priority = 1")).unwrap();
            assert_eq!(rest.to_string(), ", priority = 1", "{callback}");
        }
    }
}
