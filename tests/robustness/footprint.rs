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
