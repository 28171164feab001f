//! What the derive says of an enum of kinds, for the cursor and its messages.

use core::fmt;

#[doc(hidden)]
pub trait DerivedKind: Copy + PartialEq + fmt::Display + AsRef<[Self]> + 'static {
    /// The kind of the `eof` variant that has no condition.
    const __PLAIN_EOF: Option<Self>;

    /// The name and the members of each set that has a `name`.
    const __NAMED_SETS: &'static [(&'static str, &'static [Self])];
}
