//! The peers.

#[path = "../../grammars/mod.rs"]
mod grammars;
#[path = "../../shared/mod.rs"]
pub mod shared;
mod side;

use std::ffi::CStr;

use logos::Logos;
pub use shared::consumers::Subject;
use shared::consumers::subjects;

/// logos, for each grammar.
pub static LOGOS: [Subject; 7] = subjects!();

/// The checksum of `text` by re2c's C output, if it was built for `grammar`.
#[cfg(re2c)]
pub fn re2c(grammar: &str, text: &CStr) -> Option<u64> {
    use std::ffi::c_char;

    unsafe extern "C" {
        fn re2c_c(text: *const c_char) -> u64;
        fn re2c_imp(text: *const c_char) -> u64;
        fn re2c_json(text: *const c_char) -> u64;
        fn re2c_sql(text: *const c_char) -> u64;
        fn re2c_words(text: *const c_char) -> u64;
    }
    let scanner = match grammar {
        "c" => re2c_c,
        "imp" => re2c_imp,
        "json" => re2c_json,
        "sql" => re2c_sql,
        "words" => re2c_words,
        _ => return None,
    };
    // SAFETY: no rule goes on past a NUL, and `text` ends with one.
    Some(unsafe { scanner(text.as_ptr()) })
}

/// re2c is not installed.
#[cfg(not(re2c))]
pub fn re2c(_: &str, _: &CStr) -> Option<u64> {
    None
}
