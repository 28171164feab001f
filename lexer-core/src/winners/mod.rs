//! Chooses the winner where several rules match one text, and checks that there always is one.

pub(crate) mod ambiguity;
pub(crate) mod idle;
pub(crate) mod line_breaks;
pub(crate) mod precedence;
mod remedy;
pub(crate) mod resolve;
