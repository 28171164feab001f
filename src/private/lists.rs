//! What generated code needs for token lists, where there is an allocator.

use super::field::{FromLexeme, has_no_values};
use super::value::Outcome;
use crate::Lexer;
use crate::source::sealed::Source as _;

pub use crate::__maxmunch_with_lists as with_lists;
pub use crate::listing::Way;
pub use crate::masks::{MaskSets, MaskTable};
pub use crate::tokenize::{Editable, Field, HasKinds, is_remade};

/// How a list treats a field that is filled from the lexeme without `value`.
pub const fn field_of_type<'s, T: Lexer<'s>, F: FromLexeme<'s, How>, How>() -> Field {
    match if T::Source::TEXT { F::TAKES_ANY_TEXT } else { F::TAKES_ANY_BYTES } {
        true => Field::OnDemand,
        false if F::BORROWS => Field::Checked,
        false => Field::Kept,
    }
}

/// How a list treats a field that this function fills. Only the function's type is used.
pub const fn field_of_value<'s, S: ?Sized + 's, Error, F, Failure>(
    _: &impl FnOnce(&'s S) -> Outcome<Error, F, Failure>,
) -> Field {
    if has_no_values::<Failure>() { Field::OnDemand } else { Field::Kept }
}

/// The bytes that a document's last edit scanned.
pub fn bytes_scanned<T: Editable>(document: &crate::Document<T>) -> usize {
    document.work
}

/// The derive cannot see this crate's features, so it leaves the choice to this macro.
#[doc(hidden)]
#[macro_export]
macro_rules! __maxmunch_with_lists {
    ($($item:tt)*) => { $($item)* };
}
