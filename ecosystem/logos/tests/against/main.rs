//! maxmunch-logos against logos.

mod random;
// On logos itself, these show that they say what logos does.
#[path = "../../../../logos-compat/tests/compat/shared/mod.rs"]
mod shared;
