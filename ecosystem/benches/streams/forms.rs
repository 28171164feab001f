//! The lexers of `streams`. The crates of both sides compile this file.

use crate::shared::uses::next;

include!(concat!(env!("OUT_DIR"), "/streamed.rs"));

type Loop = fn(&str) -> u64;

/// For JSON and for SQL, a loop over the text in memory for each form.
pub static IN_MEMORY: [[Loop; 3]; 2] = [
    [
        |text| next::<json::plain::Token>(text),
        |text| next::<json::values::Token>(text),
        |text| next::<json::callbacks::Token>(text),
    ],
    [
        |text| next::<sql::plain::Token>(text),
        |text| next::<sql::values::Token>(text),
        |text| next::<sql::callbacks::Token>(text),
    ],
];
