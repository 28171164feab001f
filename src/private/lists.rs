//! What generated code needs for token lists, where there is an allocator.

use super::field::{FromLexeme, has_no_values};
use super::value::Outcome;
use crate::Lexer;
use crate::masks::Entry;
use crate::source::sealed::Source as _;
use crate::tables::Action;

pub use crate::__maxmunch_with_lists as with_lists;
pub use crate::listing::Strategy;
pub use crate::masks::{MaskSets, MaskTable};
pub use crate::tokenize::{Editable, Field, HasKinds, field};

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

/// The entries for the cells of a table of masks, and whether any is a call. The derive knows neither how
/// a kind is represented nor which fields can fail.
pub const fn mask_entries<'s, T: HasKinds<'s>, const N: usize>(
    cells: &[u8],
) -> ([Entry<T::__Kind>; N], bool) {
    let hard = Entry {
        followers: u16::MAX,
        kind: T::__ANY_KIND,
        class: 0,
        is_listed: true,
        is_call: false,
    };
    let (mut cells, mut entries, mut index, mut has_calls) = (cells, [hard; N], 0, false);
    while let [a, b, c, d, class, listed, ref rest @ ..] = *cells {
        let (followers, action) = (a as u16 | (b as u16) << 8, c as Action | (d as Action) << 8);
        entries[index] = Entry { followers, class, is_listed: listed == 1, ..hard };
        if (action as usize) < T::__KINDS.len() {
            let is_call: bool =
                action >= T::__CONVERTED || !matches!(field::<T>(action), Field::OnDemand);
            (entries[index].kind, entries[index].is_call) = (T::__KINDS[action as usize], is_call);
            has_calls |= is_call;
        }
        (cells, index) = (rest, index + 1);
    }
    (entries, has_calls)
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
