//! Shows that the tests of the shared interface say what logos does.

include!("../../../logos-compat/tests/shared/interface.rs");
