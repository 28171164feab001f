//! What generated code, tests and benchmarks may do to a scanner and users may not.

use core::any::type_name_of_val;

use crate::engine::Splitter;
use crate::scanner::{MaybeStatus, ModeChange};
use crate::{LexErrorKind, Lexer, Scanner};

/// The captures of the current match, from `start`. `OFFSETS` is twice the splitter's rows times its slots.
#[inline]
pub fn captures<'s, T: Lexer<'s>, const FIELDS: usize, const OFFSETS: usize>(
    scanner: &Scanner<'s, T>,
    start: usize,
    splitter: &Splitter,
) -> [Option<&'s T::Source>; FIELDS] {
    let mut offsets = [usize::MAX; OFFSETS];
    let slots = splitter.split(T::__tables(), scanner.input(), start..scanner.end, &mut offsets);
    core::array::from_fn(|field| {
        let (start, end) = (slots[2 * field], slots[2 * field + 1]);
        (start != usize::MAX).then(|| scanner.part(start..end))
    })
}

/// The error that takes the token's place, if the change cannot be made.
#[inline]
pub fn change_mode<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
) -> Option<T::Error> {
    scanner.status.change_mode(change, scanner.start).err().map(|kind| T::__error(scanner, kind))
}

/// What a skip does about kept text, before its callback runs. Its match begins at `start`.
pub fn keep<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, start: usize, more: bool) {
    scanner.keep(start, more);
}

/// The span for an error. A document moves it with the error, and so need not hear of it.
pub fn span<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> crate::Span {
    scanner.range()
}

/// The class that a number stands for. A larger one is for trivia.
#[inline(always)]
pub fn class(number: u16) -> Option<u8> {
    number.try_into().ok()
}

/// The class of the last token.
pub fn previous<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.previous()
}

/// Calls the user's callback for making errors.
#[inline]
pub fn make_error<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    kind: LexErrorKind,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> T::Error,
) -> T::Error {
    scanner.status.set_error_kind(kind);
    let error = callback(scanner);
    scanner.status.set_error_kind(LexErrorKind::NoMatch);
    error
}

/// Whether a callback is this crate's [`skip`](crate::skip). The optimiser makes it a constant.
/// Lexers written for logos skip white space that way, and the test spares them a call for each run.
#[inline(always)]
pub fn is_skip<'s, T: Lexer<'s>, R, F: FnOnce(&mut Scanner<'s, T>) -> R>(callback: F) -> bool {
    type_name_of_val(&callback) == type_name_of_val(&crate::skip::<T>)
}

/// Stands in for code that follows a compile error.
pub fn unreachable<T>() -> T {
    unreachable!()
}

/// The steps that the exact scanner has taken, and the direct one in vain.
pub fn extra_steps<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u64 {
    scanner.engine.steps.into()
}
