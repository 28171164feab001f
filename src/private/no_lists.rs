//! Without an allocator there are no token lists, and the code for them is dropped.

pub use crate::__maxmunch_with_lists as with_lists;

#[doc(hidden)]
#[macro_export]
macro_rules! __maxmunch_with_lists {
    ($($item:tt)*) => {};
}
