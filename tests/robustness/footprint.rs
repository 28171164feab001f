//! What a scanner and a feed keep.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use maxmunch::Lexer;

use crate::grammars::json;

#[cfg(feature = "alloc")]
#[test]
fn a_scanner_without_modes_fits_128_bytes() {
    use maxmunch::{Scanner, State};

    #[derive(Lexer)]
    #[expect(dead_code)]
    enum Owning {
        #[regex("[0-9]+")]
        Number(f64),
        #[regex("\"[^\"]*\"")]
        Text(String),
    }
    assert!(size_of::<Scanner<'_, json::Token>>() <= 128);
    assert!(size_of::<Scanner<'_, Owning>>() <= 128);
    assert!(size_of::<State<()>>() <= 16);
}

#[test]
fn every_kind_of_scanner_can_cross_threads_and_unwind() {
    #[derive(Lexer)]
    #[lexer(modes(A, B))]
    enum Modal {
        #[token("a", mode = _, push = B)]
        A,
    }
    fn shared(value: impl Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe) -> String {
        std::thread::scope(|scope| scope.spawn(|| format!("{value:?}")).join().unwrap())
    }
    let mut modal = Modal::lexer("a");
    modal.next();
    assert_eq!(shared(modal.state()), "State[A, B]");
    assert_eq!(shared(modal), "Scanner { span: 0..1, extras: (), .. }");
    assert_eq!(shared(json::Token::lexer("")), "Scanner { span: 0..0, extras: (), .. }");
}

/// The rule in `docs/limits.md`.
#[cfg(feature = "alloc")]
#[test]
fn a_scanner_has_room_for_one_item_and_for_its_status_twice() {
    fn check<T: Lexer<'static, Extras = ()>>(status: usize) {
        let most = 96 + size_of::<Option<Result<T, T::Error>>>().next_multiple_of(8) + status;
        assert!(
            size_of::<maxmunch::Scanner<'static, T>>() <= most,
            "{}",
            size_of::<maxmunch::Scanner<'static, T>>()
        );
    }
    macro_rules! check {
        ($($status:literal: $(#[$option:meta])* { $($variant:tt)* })*) => {$({
            #[derive(Lexer)]
            #[allow(dead_code)]
            $(#[$option])*
            enum Token { #[token("a")] A, $($variant)* }
            check::<Token>($status);
        })*};
    }
    check! {
        0: { Two(String, String) }
        0: #[lexer(error = ())] {}
        48: { #[token("b", after(A))] B, #[lexer(eof)] End }
        176: #[lexer(modes(One, Two))] { Two(String, String) }
    }
}

/// This is built under each set of features, so none of them can take a trait away.
#[test]
fn every_public_type_has_every_auto_trait() {
    use maxmunch::*;

    macro_rules! check {
        ($($type:ty),*) => {$(has_all::<$type>();)*};
    }
    fn has_all<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    type T = json::Token;

    check!(Scanner<T>, Spanned<T>, Triples<T>, Checkpoint<T>, State<()>, Position, LexError, LexErrorKind, Skip, Filter<T>, FilterResult<T, ()>);
    #[cfg(feature = "alloc")]
    check!(
        Tokens<T>,
        IntoTokens<T>,
        TokenCursor<T>,
        TokenRef<T>,
        Unexpected<T>,
        Document<T>,
        TokenEdit,
        Feed<T>,
        StreamError<LexError>,
        LineIndex
    );
    #[cfg(feature = "std")]
    check!(Stream<T, &[u8]>, StreamSpanned<Stream<T, &[u8]>>, StreamTriples<Stream<T, &[u8]>>);
}
