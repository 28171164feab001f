//! What the direct scanner calls. The scanner itself is generated code.
//!
//! It never takes the end of its bytes for the end of the input: a match that the end could have
//! changed either reaches the end or is deferred. A stream relies on that. It also never throws
//! away more than a short fallback, so that only the exact scanner needs a guard.

mod by_table;
mod runs;
mod steps;

pub use runs::{ByteSet, skip_scalar, skip_vector};
pub use steps::{fail, fall_back, has_text, has_word, single, single_unless_followed};
