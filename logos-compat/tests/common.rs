//! The interface that this crate shares with logos 0.16. `differential` runs the same file on logos.

extern crate maxmunch_logos as logos;

include!("shared/interface.rs");
