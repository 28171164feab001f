//! What generated code, tests and benchmarks may do to a scanner and users may not.

use core::any::type_name_of_val;

use crate::engine::Splitter;
use crate::scanner::Progress;
use crate::{LexErrorKind, Lexer, Scanner};

/// The captures of the current match, from `start`. `ROOM` is twice the splitter's rows times its slots.
#[inline]
pub fn captures<'s, T: Lexer<'s>, const FIELDS: usize, const ROOM: usize>(
    scanner: &Scanner<'s, T>,
    start: usize,
    splitter: &Splitter,
) -> [Option<&'s T::Source>; FIELDS] {
    let mut room = [usize::MAX; ROOM];
    let slots = splitter.split(T::__tables(), scanner.input(), start..scanner.end, &mut room);
    core::array::from_fn(|field| {
        let (start, end) = (slots[2 * field], slots[2 * field + 1]);
        (start != usize::MAX).then(|| scanner.part(start..end))
    })
}

/// The `push`, `pop` and `goto` of a rule.
pub enum ModeChange {
    Push(u8),
    Pop,
    Goto(u8),
}

/// The error that takes the token's place, if the change cannot be made.
#[inline(always)]
pub fn change_mode<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
) -> Option<T::Error> {
    scanner.engine.leave_block();
    let kind = match change {
        ModeChange::Push(mode) => scanner.push_mode_index(mode).err(),
        ModeChange::Pop => scanner.pop_mode_index().err(),
        ModeChange::Goto(mode) => {
            scanner.set_mode_index(mode);
            None
        }
    };
    Some(T::__error(scanner, kind?))
}

/// The `more` of a skip.
#[inline(always)]
pub fn keep<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) {
    let start = scanner.start;
    if let Some(tracked) = scanner.tracked_mut() {
        tracked.kept = start;
    }
}

/// Calls the user's callback for making errors.
#[inline]
pub fn make_error<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    kind: LexErrorKind,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> T::Error,
) -> T::Error {
    if let Some(tracked) = scanner.progress.tracked_mut() {
        tracked.error_kind = kind;
    }
    callback(scanner)
}

/// Whether a callback is this crate's [`skip`](crate::skip). The optimiser makes it a constant.
#[inline(always)]
pub fn is_skip<'s, T: Lexer<'s>, R, F: FnOnce(&mut Scanner<'s, T>) -> R>(callback: F) -> bool {
    type_name_of_val(&callback) == type_name_of_val(&crate::skip::<T>)
}

/// Stands in for code that follows a compile error.
pub fn unreachable<T>() -> T {
    unreachable!()
}

/// The automaton steps taken by blocks, and by the exact scanner since the guard woke. Until it
/// wakes, the exact scanner has read the input at most twice in vain.
pub fn extra_steps<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u64 {
    scanner.engine.steps()
}

/// Keeps the scanner off the block scanner.
#[cfg(feature = "std")]
pub fn force_direct<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) {
    scanner.engine.force(None, None);
}

/// Chooses the block scanner's kernel. With a `block` length, blocks are also used on any input,
/// however short or unsuitable.
///
/// # Panics
///
/// If this machine cannot run the kernel.
#[cfg(feature = "std")]
pub fn force_kernel<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    kernel: crate::engine::block::Kernel,
    block: Option<usize>,
) {
    scanner.engine.force(Some(kernel), block);
}

/// How many tokens the block scanner has found so far.
#[cfg(feature = "std")]
pub fn block_tokens<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u64 {
    scanner.engine.tokens_found()
}
