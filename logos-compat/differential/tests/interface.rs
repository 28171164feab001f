//! Shows that the tests of the shared interface say what logos does.

include!("../../tests/shared/interface.rs");
