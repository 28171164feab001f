//! Token counts on real files, which are not in the repository.

use std::path::PathBuf;

use maxmunch::Tokenize;

use crate::grammars::{imp, json, sql, words};

fn check<T: for<'s> Tokenize<'s, Source = str, Extras = ()>>(
    file: &str,
    tokens: usize,
    errors: usize,
) {
    let folder = PathBuf::from(
        std::env::var_os("MAXMUNCH_CORPUS").expect("MAXMUNCH_CORPUS names the folder"),
    );
    let text = std::fs::read_to_string(folder.join(file)).unwrap();
    assert_eq!(
        (T::lexer(&text).count(), T::lexer(&text).filter(Result::is_err).count()),
        (tokens, errors),
        "{file}"
    );
    let mut strategy = maxmunch::__private::Strategy::default();
    let (list, listed_errors) = strategy.scan(&mut T::lexer(&text));
    assert_eq!((list.len(), listed_errors.len()), (tokens - errors, errors), "{file}");
    println!("{file}: {} of {} tokens came from masks", strategy.easy, list.len());
}

#[test]
#[ignore = "needs the corpus; set MAXMUNCH_CORPUS"]
fn the_corpus_has_the_known_token_counts() {
    check::<sql::Token>("queries.sql", 49_489, 0);
    check::<sql::Token>("dump.sql", 174_484, 1);
    check::<json::Token>("twitter.json", 55_263, 0);
    check::<json::Token>("citm_catalog.json", 135_990, 0);
    check::<json::Token>("canada.json", 334_373, 0);
    check::<words::Token>("prose_ru.txt", 60_708, 0);
    check::<imp::Token>("generated.imp", 261_067, 0);
}
