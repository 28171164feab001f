//! The callbacks. They stand for a user's code, so both machines run these same functions.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use maxmunch::FilterResult;

use crate::machine::Machine;

pub type Verdict = FilterResult<(), ()>;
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
    if machine.slice().contains('9') { Verdict::Error(()) } else { Verdict::Emit(()) }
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
    record(machine, pushed);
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

/// This panics if its own token is being peeked, and does not work on input in pieces.
pub fn looks_ahead(machine: &mut dyn Machine) -> Verdict {
    let coming = machine.peek();
    record(machine, coming);
    Verdict::Emit(())
}

/// As `looks_ahead`, but its type settles the variant.
pub fn looks_ahead_as_itself(machine: &mut dyn Machine) {
    looks_ahead(machine);
}
