//! What generated code needs for token lists, where there is an allocator.

pub use crate::__maxmunch_with_lists as with_lists;
pub use crate::listing::Way;
pub use crate::masks::{MaskSets, MaskTable};
pub use crate::tokenize::{Editable, HasKinds};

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
