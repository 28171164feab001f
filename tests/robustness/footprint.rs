//! What a scanner and a feed keep.

use maxmunch::{Lexer, Scanner, State};

use crate::grammars::json;

#[cfg(feature = "alloc")]
#[test]
fn a_scanner_is_a_few_words() {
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
        #[token("a", push = B)]
        A,
    }
    fn check<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() -> bool
    {
        true
    }
    assert!(check::<Scanner<'_, json::Token>>() && check::<Scanner<'_, Modal>>());
    assert!(check::<State<ModalMode>>());
}
