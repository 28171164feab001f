//! Tools and limits that every stage shares.

pub(crate) mod budget;
pub(crate) mod interner;
pub(crate) mod limits;
pub(crate) mod order;
