//! The interface of logos, and where this crate goes beyond it.

extern crate maxmunch_logos as logos;

mod beyond;
mod earlier;
mod linear;
mod outside;
mod shared;
