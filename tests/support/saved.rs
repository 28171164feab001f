//! Holds a lexer to one result however its file was saved. Several test crates share this file.

use std::fmt::Debug;

use maxmunch::Lexer;

/// The variant and the lexeme of each token. A lexeme that spans lines is given with LF, and
/// a CR that is a token of its own is left out.
fn tokens<'s, T: Lexer<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> Vec<String> {
    let show = |(item, span): (Result<T, T::Error>, maxmunch::Span)| {
        let shown = format!("{:?}", item.ok()?);
        let variant: &str = shown.split(['(', ' ']).next()?;
        Some(format!("{variant} {}", text[span].replace('\r', "")))
    };
    let items = T::lexer(text).spanned().filter(|(_, span)| &text[span.clone()] != "\r");
    items.filter_map(show).collect()
}

/// Checks that a byte-order mark and CRLF change neither the tokens of `text` nor whether it has errors.
pub fn check<T: Lexer<'static, Source = str, Extras: Default> + Debug>(text: &str) {
    let plain: &str = text.replace(['\r', '\u{FEFF}'], "").leak();
    let has_errors = |text: &'static str| T::lexer(text).any(|item| item.is_err());
    let crlf: String = plain.replace('\n', "\r\n");
    for saved in [format!("\u{FEFF}{plain}"), format!("\u{FEFF}{crlf}"), crlf] {
        let saved: &str = saved.leak();
        assert_eq!(tokens::<T>(saved), tokens::<T>(plain), "{saved:?}");
        assert_eq!(has_errors(saved), has_errors(plain), "{saved:?}");
    }
}
