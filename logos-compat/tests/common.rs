//! The interface that this crate shares with logos 0.16. `ecosystem/logos` runs it on logos.

extern crate maxmunch_logos as logos;

include!("shared/interface.rs");
