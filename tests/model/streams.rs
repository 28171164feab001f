//! Input in parts: feeds and streams against the reference on the whole, and `resume`.

use std::collections::HashMap;
use std::io::{self, Read};

use fastrand::Rng;
use maxmunch::{Lexer, Span, State, StreamError};

use crate::callbacks::LOOKAHEAD;
use crate::lexers::{Bare, Flat, Modal, ModalMode, Script};
use crate::machine::{Item, Machine};
use crate::real::Subject;
use crate::reference::Reference;
use crate::{input, seeds};

/// An item, with its span, text and position, and the mode after it.
type Seen = (Item, Span, String, (usize, usize), usize);

/// The items and the extras after them. The user sets the mode after every `period` items.
type Run = fn(parts: &[&[u8]], period: usize) -> (Vec<Seen>, u64);

fn by_reference(lexer: usize, text: &str, period: usize) -> (Vec<Seen>, u64) {
    let mut reference = Reference::new(lexer, text);
    let mut seen: Vec<Seen> = Vec::new();
    while let Some(item) = reference.next() {
        let slice = reference.slice().to_owned();
        seen.push((item, reference.span(), slice, reference.position(), reference.mode()));
        if seen.len().is_multiple_of(period) {
            reference.set_mode(seen.len());
        }
    }
    (seen, *reference.extras())
}

pub fn lexical(item: Result<String, StreamError>) -> Item {
    item.map_err(|error| match error {
        StreamError::Lex(error) => error.kind,
        other => panic!("{other}"),
    })
}

/// Notes an item of a feed or a stream, which have these methods but no trait in common.
macro_rules! note {
    ($lexer:ident, $from:ident, $item:ident, $seen:ident, $period:ident) => {
        let (position, mode) = ($from.position(), <$lexer>::number($from.mode()));
        let position = (position.line, position.column);
        $seen.push((lexical($item), $from.span(), $from.slice().to_owned(), position, mode));
        if $seen.len().is_multiple_of($period) {
            $from.set_mode(<$lexer>::mode($seen.len()));
        }
    };
}

macro_rules! runs {
    ($($lexer:ident),*) => {[$([
        |parts, period| {
            let mut feed = $lexer::feed().lookahead(LOOKAHEAD);
            let (mut seen, mut pushed): (Vec<Seen>, Vec<u8>) = Default::default();
            for part in parts.iter().map(Some).chain([None]) {
                match part {
                    Some(part) => feed.push(part),
                    None => feed.finish(),
                }
                pushed.extend(part.copied().unwrap_or_default());
                while let Some(item) = feed.next_token() {
                    let item = item.map(|token| format!("{token:?}"));
                    if !feed.span().is_empty() {
                        assert_eq!(feed.unread(), &pushed[feed.span().end..]);
                    }
                    note!($lexer, feed, item, seen, period);
                }
            }
            (seen, *feed.extras())
        },
        |parts, period| {
            let reader = Reads(parts.iter().rev().copied().filter(|part| !part.is_empty()).collect());
            let stream = $lexer::stream_map(reader, |token| format!("{token:?}"));
            let (mut stream, mut seen): (_, Vec<Seen>) = (stream.lookahead(LOOKAHEAD), Vec::new());
            while let Some(item) = stream.next() {
                note!($lexer, stream, item, seen, period);
            }
            (seen, *stream.extras())
        },
    ]),*]};
}

/// For each lexer, a feed and a stream.
const RUNS: [[Run; 2]; 4] = runs!(Flat, Modal, Bare, Script);

/// Gives a part at each read, from the last to the first.
struct Reads<'a>(Vec<&'a [u8]>);

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.last_mut().map_or(Ok(0), |part| part.read(buffer))?;
        self.0.pop_if(|part| part.is_empty());
        Ok(len)
    }
}

/// Some ways to cut an input into parts.
type Cuts = for<'a> fn(&'a [u8], &mut Rng) -> Vec<Vec<&'a [u8]>>;

/// Checks each way to cut a random text of about `len` bytes.
fn check(seed: u64, len: usize, cuts: Cuts) {
    let mut rng = Rng::with_seed(seed);
    let text = input::text_for_streams(&mut rng, len);
    let (lexer, period) = (seed as usize % RUNS.len(), [5, 401, usize::MAX][rng.usize(..3)]);
    let expected = by_reference(lexer, &text, period);
    for parts in cuts(text.as_bytes(), &mut rng) {
        for (run, name) in RUNS[lexer].into_iter().zip(["feed", "stream"]) {
            let found = run(&parts, period);
            let about =
                || format!("seed {seed}, {name} in {} parts, from {}", parts.len(), parts[0].len());
            for at in 0..=expected.0.len() {
                assert_eq!(found.0.get(at), expected.0.get(at), "{} of {text:.200?}", about());
            }
            assert_eq!(found.1, expected.1, "{}", about());
        }
    }
}

#[test]
fn a_cut_at_every_byte() {
    for seed in seeds(4) {
        check(seed, 4 << (seed % 5), |bytes, _| {
            let two = (0..=bytes.len().min(100)).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
            two.chain([1, 2, 3].map(|len| bytes.chunks(len).collect())).collect()
        });
    }
}

/// These are long enough for the buffer to drop what is behind it.
#[test]
fn long_inputs_in_large_and_small_parts() {
    for seed in seeds(100) {
        check(seed, 150_000, |bytes, rng| {
            [rng.usize(1..300), rng.usize(5000..100_000)]
                .map(|len| bytes.chunks(len).collect())
                .into()
        });
    }
}

#[test]
fn a_state_carries_the_modes_from_part_to_part() {
    let mut states: HashMap<State<ModalMode>, Vec<usize>> = HashMap::new();
    let mut stacks: HashMap<Vec<usize>, State<ModalMode>> = HashMap::new();
    for seed in seeds(4) {
        let mut rng = Rng::with_seed(seed);
        let (mut state, mut stack, mut extras) = (State::default(), vec![0], 0);
        for _ in 0..12 {
            let len = 1 << rng.usize(..9);
            let text = input::text(&mut rng, len);
            let mut scanner = Modal::resume_with_extras(&text, state, extras);
            let mut reference = Reference::resume(1, &text, &stack, extras);
            let [found, expected] =
                [&mut scanner as &mut dyn Machine, &mut reference].map(|machine| {
                    std::iter::from_fn(|| Some((machine.next()?, machine.span())))
                        .collect::<Vec<_>>()
                });
            assert_eq!(found, expected, "seed {seed}: {text:?} from {stack:?}");
            (state, stack, extras) = (scanner.state(), reference.state(), scanner.extras);
            assert_eq!(extras, *reference.extras(), "seed {seed}");
            // Two states are equal exactly when their modes are, however they were reached.
            assert_eq!(states.entry(state.clone()).or_insert(stack.clone()), &stack, "seed {seed}");
            assert_eq!(stacks.entry(stack.clone()).or_insert(state.clone()), &state, "seed {seed}");
        }
    }
}
