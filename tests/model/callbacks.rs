//! The callbacks, and the functions that make values. They stand for a user's code, so both machines run these same functions.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use maxmunch::{FilterResult, LexError, LexErrorKind};

use crate::machine::Machine;

pub type Verdict = FilterResult<(), LexError>;
pub type Callback = fn(&mut dyn Machine) -> Verdict;

/// The most that a callback looks past its lexeme, `looks_ahead` apart.
pub const LOOKAHEAD: usize = 4;

thread_local! {
    /// Whether `explodes` does.
    pub static ARMED: Cell<bool> = const { Cell::new(false) };
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// The result of `call`, or `None` if it panics. The panic's message is not printed.
pub fn caught<R>(call: impl FnOnce() -> R) -> Option<R> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !CATCHING.get() {
                print(info);
            }
        }));
    });
    let outer = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(call));
    CATCHING.set(outer);
    result.ok()
}

/// Mixes what a callback sees into the extras, which so record every call and their order.
fn record(machine: &mut dyn Machine, more: impl Hash) {
    let mut hasher = DefaultHasher::new();
    (machine.span(), machine.slice(), machine.mode(), more).hash(&mut hasher);
    machine.extras().hash(&mut hasher);
    *machine.extras() = hasher.finish();
}

pub fn refuses_nines(machine: &mut dyn Machine) -> Verdict {
    let position = machine.position();
    record(machine, position);
    if machine.slice().contains('9') {
        Verdict::Error(LexErrorKind::Rejected.into())
    } else {
        Verdict::Emit(())
    }
}

pub fn bumps(machine: &mut dyn Machine) -> Verdict {
    machine.bump(machine.upcoming(LOOKAHEAD).len());
    record(machine, ());
    Verdict::Emit(())
}

/// Gives back the letters at the end of the lexeme.
pub fn gives_back(machine: &mut dyn Machine) -> Verdict {
    let kept = machine.slice().trim_end_matches(char::is_alphabetic).len();
    machine.give_back(machine.slice().len() - kept);
    record(machine, ());
    Verdict::Emit(())
}

pub fn emits(machine: &mut dyn Machine) -> Verdict {
    machine.emit(1);
    machine.emit(2);
    record(machine, ());
    Verdict::Emit(())
}

pub fn emits_and_skips(machine: &mut dyn Machine) -> Verdict {
    machine.emit(3);
    record(machine, ());
    Verdict::Skip
}

pub fn pushes(machine: &mut dyn Machine) -> Verdict {
    let pushed = machine.push_mode(1);
    record(machine, pushed.is_ok());
    pushed.map_or_else(Verdict::Error, Verdict::Emit)
}

pub fn pops(machine: &mut dyn Machine) -> Verdict {
    let popped = machine.pop_mode();
    record(machine, popped.is_ok());
    popped.map_or_else(Verdict::Error, Verdict::Emit)
}

pub fn morphs(machine: &mut dyn Machine) -> Verdict {
    let seen = machine.look_as_another(LOOKAHEAD);
    record(machine, seen);
    Verdict::Emit(())
}

/// When armed, changes all that it can and then panics.
pub fn explodes(machine: &mut dyn Machine) -> Verdict {
    record(machine, ());
    if ARMED.get() {
        machine.emit(4);
        bumps(machine);
        pushes(machine);
        panic!("the callback was armed");
    }
    Verdict::Emit(())
}

/// Those from here on peek, and so do not work on a stream.
pub fn looks_ahead(machine: &mut dyn Machine) -> Verdict {
    let coming = machine.peek();
    record(machine, coming);
    Verdict::Emit(())
}

/// Takes a word or a call into its own token, and then peeks twice at what follows.
pub fn joins(machine: &mut dyn Machine) -> Verdict {
    let taken = machine.next_if(|token| token.starts_with("Word") || token == "Called");
    record(machine, taken);
    looks_ahead(machine);
    machine.bump(0);
    looks_ahead(machine)
}

/// As `looks_ahead`, but its type settles the variant.
pub fn looks_ahead_as_itself(machine: &mut dyn Machine) {
    looks_ahead(machine);
}

/// A value that can fail.
pub fn whole_part(text: &str) -> Option<u8> {
    text.trim_start_matches('$').split('.').next()?.parse().ok().filter(|&whole| whole != 12)
}

/// A value that fails with an error of its own.
pub fn unless_three(text: &str) -> Result<usize, LexErrorKind> {
    if text.len() == 3 { Err(LexErrorKind::InvalidValue) } else { Ok(text.len()) }
}
