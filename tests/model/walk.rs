//! Makes the same random calls on a scanner and on the reference, and compares all that they show.

use std::cell::RefCell;
use std::collections::HashSet;

use fastrand::Rng;
use maxmunch::__private::Strategy;
use maxmunch::Lexer;

use crate::callbacks::{ARMED, caught};
use crate::lexers::Modal;
use crate::machine::Whole;
use crate::real;
use crate::reference::Reference;
use crate::rules::GRAMMARS;
use crate::{input, seeds};

type Boxed<'s> = Box<dyn Whole<'s> + 's>;

#[derive(Clone, Copy, Debug)]
enum Call {
    Next,
    Peek,
    PeekSpan,
    NextIf,
    Position,
    Bump(usize),
    GiveBack(usize),
    Seek(usize),
    Emit,
    SetMode(usize),
    PushMode(usize),
    PopMode,
    Checkpoint,
    Rewind(usize),
    /// Goes on with a clone.
    Clone,
    /// Takes this many items from a clone, and drops it.
    Scout(usize),
    Morph,
    /// Runs a clone to the end.
    Drain(usize),
    /// Makes a list from a clone.
    List(usize),
    /// Takes this many items from here on, in a scanner that is resumed from the state.
    Resume(usize),
}

const KINDS_OF_CALL: usize = 20;

thread_local! {
    /// The strategies whose masks have found a token in this test.
    static HAVE_RUN: RefCell<HashSet<&'static str>> = RefCell::default();
}

/// A strategy to make a list. The processor decides which there are, but not how many numbers are drawn.
fn way(choice: usize) -> (&'static str, Strategy) {
    let forced = Strategy::on_each_kernel(true);
    let all: Vec<_> =
        forced.chain([("choice", Strategy::default()), ("direct", Strategy::direct())]).collect();
    all[choice / 9 % all.len()]
}

fn take(mut whole: Boxed<'_>, count: usize) -> String {
    let next = |_| format!("{:?}{:?}", whole.machine().next(), whole.machine().span());
    (0..count).map(next).collect()
}

/// Some of the lengths and offsets are out of range or inside a character, on purpose.
fn call(kind: usize, rng: &mut Rng, end: usize, len: usize) -> Call {
    let reach: usize = if rng.usize(..12) == 0 { 200 } else { 5 };
    match kind {
        0 => Call::Next,
        1 => Call::Peek,
        2 => Call::PeekSpan,
        3 => Call::NextIf,
        4 => Call::Position,
        5 if rng.usize(..50) == 0 => Call::Bump(usize::MAX),
        5 => Call::Bump(rng.usize(..reach)),
        6 => Call::GiveBack(rng.usize(..reach)),
        7 if end >= len || rng.usize(..20) == 0 => Call::Seek(rng.usize(..len + 2)),
        7 => Call::Seek((end + reach).saturating_sub(rng.usize(..2 * reach))),
        8 => Call::Emit,
        9 => Call::SetMode(rng.usize(..3)),
        10 => Call::PushMode(rng.usize(..3)),
        11 => Call::PopMode,
        12 => Call::Checkpoint,
        13 => Call::Rewind(rng.usize(..reach / 2)),
        14 => Call::Clone,
        15 => Call::Scout(rng.usize(..reach)),
        16 => Call::Morph,
        17 if len - end < 2000 => Call::Drain(rng.usize(..5)),
        18 if len - end < 2000 => Call::List(rng.u32(..) as usize),
        19 if len < 2000 => Call::Resume(rng.usize(..reach)),
        _ => Call::Next,
    }
}

/// The result of `call` as text.
fn perform<'s>(call: Call, whole: &mut Boxed<'s>) -> String {
    let machine = whole.machine();
    match call {
        Call::Next => return format!("{:?}", machine.next()),
        Call::Peek => return format!("{:?}", machine.peek()),
        Call::PeekSpan => return format!("{:?}", machine.peek_span()),
        Call::NextIf => return format!("{:?}", machine.next_if(|token| token.len() % 3 != 2)),
        Call::Position => return format!("{:?}", machine.position()),
        Call::PushMode(mode) => return format!("{:?}", machine.push_mode(mode)),
        Call::PopMode => return format!("{:?}", machine.pop_mode()),
        Call::Drain(how) => return whole.fork().drain(how).join(" "),
        Call::List(choice) => {
            let (name, mut strategy) = way(choice);
            let listing = whole.fork().list(&mut strategy);
            HAVE_RUN.with_borrow_mut(|names| names.extend((strategy.easy > 0).then_some(name)));
            return format!("{listing:?}");
        }
        Call::Scout(count) => return take(whole.fork(), count),
        Call::Resume(count) => {
            let end: usize = machine.span().end;
            let mut resumed = whole.resumed();
            resumed.machine().seek(end);
            return take(resumed, count);
        }
        Call::Bump(len) => machine.bump(len),
        Call::GiveBack(len) => machine.give_back(len),
        Call::Seek(offset) => machine.seek(offset),
        Call::Emit => machine.emit(0),
        Call::SetMode(mode) => machine.set_mode(mode),
        Call::Checkpoint => whole.checkpoint(),
        Call::Rewind(age) => whole.rewind(age),
        Call::Clone => *whole = whole.fork(),
        Call::Morph => {
            *whole = std::mem::replace(whole, Box::new(Reference::new(0, ""))).morph();
            whole.checkpoint();
        }
    }
    String::new()
}

/// The result of `call`, which is `None` for a panic, and the state after it.
fn observe(call: Call, whole: &mut Boxed<'_>) -> (Option<String>, String) {
    let result = caught(|| perform(call, whole));
    let machine = whole.machine();
    let extras: u64 = *machine.extras();
    let (span, mode, opened) = (machine.span(), machine.mode(), machine.mode_opened_at());
    let text = (machine.slice(), machine.upcoming(5));
    (result, format!("{span:?} {text:?}, mode {mode} from {opened:?}, extras {extras:x}"))
}

/// Makes `calls` calls, of which one in `rarity` is not `next`.
fn walk(mut pair: [Boxed<'_>; 2], text: &str, calls: usize, rarity: usize, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    // With only some kinds of call in a walk, rare sequences of them come up more often.
    let kinds: Vec<usize> = (0..KINDS_OF_CALL).filter(|&kind| kind == 0 || rng.bool()).collect();
    let mut history: Vec<Call> = Vec::new();
    pair.iter_mut().for_each(|whole| whole.checkpoint());
    for _ in 0..calls {
        let kind = if rng.usize(..rarity) == 0 { kinds[rng.usize(..kinds.len())] } else { 0 };
        let call = call(kind, &mut rng, pair[1].machine().span().end, text.len());
        history.push(call);
        ARMED.set(rng.usize(..3 * rarity) == 0);
        let before = pair[1].machine().span();
        let [found, expected] = pair.each_mut().map(|whole| observe(call, whole));
        if found != expected {
            let last = &history[history.len().saturating_sub(12)..];
            let from = (0..=before.start.saturating_sub(20)).rfind(|&at| text.is_char_boundary(at));
            let near: String = text[from.unwrap()..].chars().take(80).collect();
            panic!(
                "seed {seed}, at {before:?}, in {near:?} from {from:?}, after {last:?}\n\
                 found    {found:?}\nexpected {expected:?}"
            );
        }
    }
}

#[test]
fn short_inputs() {
    for seed in seeds(1) {
        let mut rng = Rng::with_seed(!seed);
        let (len, lexer) = (4 << rng.usize(..8), [0, 1, 1, 2, 3, 3][rng.usize(..6)]);
        let text = input::text(&mut rng, len);
        let pair = [real::new(lexer, &text), Box::new(Reference::new(lexer, &text))];
        walk(pair, &text, 40 + len / 2, rng.usize(1..5), seed);
    }
    for (kernel, _) in Strategy::on_each_kernel(false) {
        let has_run: bool = HAVE_RUN.with_borrow(|names| names.contains(kernel));
        assert!(has_run || seeds(1).count() < 50, "no list came from the masks of {kernel}");
    }
}

/// These are long enough for a list to take up masks and to leave them by its own choice.
#[test]
fn lists_of_long_inputs() {
    for seed in seeds(50) {
        let mut rng = Rng::with_seed(!seed);
        let text = input::text(&mut rng, 60_000);
        let lexer: usize = seed as usize % GRAMMARS.len();
        let expected = Box::new(Reference::new(lexer, &text)).list(&mut Strategy::direct());
        assert!(real::new(lexer, &text).list(&mut Strategy::direct()) == expected, "seed {seed}");
        for (kernel, mut strategy) in [false, true].into_iter().flat_map(Strategy::on_each_kernel) {
            assert!(
                real::new(lexer, &text).list(&mut strategy) == expected,
                "seed {seed}, {kernel}"
            );
            assert!(strategy.easy > 0, "seed {seed}, {kernel}");
        }
    }
}

#[test]
fn long_inputs() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(!seed);
        let (text, lexer) = (input::text(&mut rng, 60_000), seed as usize % GRAMMARS.len());
        let pair = [real::new(lexer, &text), Box::new(Reference::new(lexer, &text))];
        walk(pair, &text, 15_000, 1 << rng.usize(3..11), seed);
    }
}

#[test]
fn resumed_scanners() {
    for seed in seeds(4) {
        let mut rng = Rng::with_seed(!seed);
        let (mut before, mut reference) = (Modal::lexer(""), Reference::new(1, ""));
        for _ in 0..rng.usize(..40) {
            use crate::machine::Machine;
            let mode = rng.usize(..3);
            assert_eq!(Machine::push_mode(&mut before, mode), reference.push_mode(mode));
        }
        let text = input::text(&mut rng, 60);
        let pair = [
            real::boxed(Modal::resume(&text, before.state())),
            Box::new(Reference::resume(1, &text, &reference.state(), 0)),
        ];
        walk(pair, &text, 80, 3, seed);
    }
}
