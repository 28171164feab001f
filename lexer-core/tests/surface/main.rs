//! The public surface of the run-time API. `src/tests` has each stage on its own.

mod advice;
mod budget;
mod diagnostics;
mod logos;
mod matching;
mod patterns;
mod starts;
