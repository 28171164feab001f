//! The benchmark grammars. Each derives logos under the feature `logos`, and maxmunch otherwise.

pub mod c;
pub mod imp;
pub mod imp_typed;
pub mod json;
pub mod rust;
pub mod sql;
pub mod words;
