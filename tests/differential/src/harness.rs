//! Drives a derived lexer through every scanner. The generic part is kept thin, since it is
//! compiled for hundreds of lexers.

#[path = "../../support/edits.rs"]
pub mod edits;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use fastrand::Rng;
use maxmunch::__private::Strategy;
use maxmunch::{Lexer, Scanner, Stream, Streamable, Tokenize};

use crate::joined::joined;
use crate::oracle::{Item, Oracle};
use crate::random::{MARK, Spec, Value};

/// A token as `Debug` shows it, or `None` for an error, with its span.
pub type Seen = (Option<String>, Range<usize>);

/// A scanner of any lexer.
pub trait AnyScanner<'s> {
    fn advance(&mut self) -> Option<Seen>;
    fn look(&mut self) -> Option<Seen>;
    fn advance_if(&mut self, wanted: bool) -> Option<String>;
    fn place(&self) -> Range<usize>;
    fn widen(&mut self, len: usize);
    fn narrow(&mut self, len: usize);
    fn go(&mut self, offset: usize);
    /// Takes `count` items between a checkpoint and a rewind.
    fn detour(&mut self, count: usize) -> Vec<Seen>;
    /// Takes the rest through `for_each`.
    fn finish(self: Box<Self>) -> Vec<Seen>;
    /// A new scanner that takes the source as a piece, from this one's state.
    fn resumed(&self) -> Box<dyn AnyScanner<'s> + 's>;
    fn fork(&self) -> Box<dyn AnyScanner<'s> + 's>;
}

impl<'s, T: Lexer<'s, Extras = (), Error: Clone> + Debug + Clone + 's> AnyScanner<'s>
    for Scanner<'s, T>
{
    fn advance(&mut self) -> Option<Seen> {
        Some((show(&self.next()?), self.span()))
    }

    fn look(&mut self) -> Option<Seen> {
        Some((show(self.peek()?), self.peek_span()?))
    }

    fn advance_if(&mut self, wanted: bool) -> Option<String> {
        show::<T, ()>(&Ok(self.next_if(|_| wanted)?))
    }

    fn place(&self) -> Range<usize> {
        self.span()
    }

    fn widen(&mut self, len: usize) {
        self.bump(len);
    }

    fn narrow(&mut self, len: usize) {
        self.give_back(len);
    }

    fn go(&mut self, offset: usize) {
        self.seek(offset);
    }

    fn detour(&mut self, count: usize) -> Vec<Seen> {
        let checkpoint = self.checkpoint();
        let seen = take(self, count);
        self.rewind(&checkpoint);
        seen
    }

    fn finish(self: Box<Self>) -> Vec<Seen> {
        let mut seen: Vec<Seen> = Vec::new();
        self.spanned().for_each(|(item, span)| seen.push((show(&item), span)));
        seen
    }

    fn resumed(&self) -> Box<dyn AnyScanner<'s> + 's> {
        Box::new(T::resume(self.source(), self.state()))
    }

    fn fork(&self) -> Box<dyn AnyScanner<'s> + 's> {
        Box::new(self.clone())
    }
}

fn take(scanner: &mut dyn AnyScanner<'_>, count: usize) -> Vec<Seen> {
    std::iter::from_fn(|| scanner.advance()).take(count).collect()
}

fn show<T: Debug, E>(item: &Result<T, E>) -> Option<String> {
    match item {
        Ok(token) => Some(format!("{token:?}")),
        Err(_) => None,
    }
}

/// Hands out its bytes in reads of random length.
pub struct Chopped<'a> {
    bytes: &'a [u8],
    rng: Rng,
    longest: usize,
}

impl<'a> Chopped<'a> {
    pub fn new(bytes: &'a [u8], longest: usize) -> Self {
        Chopped { bytes, rng: Rng::with_seed(bytes.len() as u64), longest }
    }
}

impl Read for Chopped<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.rng.usize(1..=self.longest).min(buffer.len());
        self.bytes.read(&mut buffer[..len])
    }
}

pub fn drain<T: Streamable>(
    mut stream: Stream<T, Chopped<'_>, String, impl for<'a> FnMut(T::Token<'a>) -> String>,
) -> Vec<Seen> {
    let mut seen: Vec<Seen> = Vec::new();
    while let Some(item) = stream.next() {
        seen.push((item.ok(), stream.span()));
    }
    seen
}

/// Takes a piece of input, which is empty at the end, and adds the items that it decides.
pub type Push<'a> = dyn FnMut(&[u8], &mut Vec<Seen>) + 'a;

/// Hands each read to `push`.
pub fn pushed(mut reader: Chopped<'_>, push: &mut Push<'_>) -> Vec<Seen> {
    let (mut seen, mut piece): (Vec<Seen>, [u8; 4096]) = (Vec::new(), [0; 4096]);
    loop {
        let len: usize = reader.read(&mut piece).unwrap();
        push(&piece[..len], &mut seen);
        if len == 0 {
            return seen;
        }
    }
}

/// Makes a list by the given strategy, and shows it as a scanner's items.
pub type List = fn(&[u8], &mut Strategy) -> Vec<Seen>;

pub fn listed<'s, T: Tokenize<'s> + Clone + Debug>(
    mut scanner: Scanner<'s, T>,
    strategy: &mut Strategy,
) -> Vec<Seen> {
    let (tokens, errors) = strategy.scan(&mut scanner);
    let mut seen: Vec<Seen> = Vec::new();
    let by_cursor: Vec<_> = tokens.iter().filter_map(|entry| entry.token()).collect();
    for (token, span) in tokens {
        seen.push((Some(format!("{token:?}")), span));
    }
    assert!(
        by_cursor
            .iter()
            .map(|token| Some(format!("{token:?}")))
            .eq(seen.iter().map(|one| one.0.clone()))
    );
    for (_, span) in errors {
        seen.push((None, span));
    }
    in_order(seen)
}

fn in_order(mut seen: Vec<Seen>) -> Vec<Seen> {
    seen.sort_by_key(|(_, span)| (span.start, span.end));
    seen
}

/// How many tokens came from masks, by the name of the kernel.
pub type FromMasks = BTreeMap<&'static str, usize>;

/// Makes random edits of a document, as `edits::wander` does.
pub type Edit = fn(&str, &[&str], usize, u64);

/// A derived lexer.
pub struct Subject {
    pub scanner: for<'s> fn(&'s [u8]) -> Box<dyn AnyScanner<'s> + 's>,
    pub stream: Option<fn(Chopped<'_>) -> Vec<Seen>>,
    pub list: Option<List>,
    pub edit: Option<Edit>,
}

impl Subject {
    /// Checks that a scanner, a list on every kernel, and a stream however it is cut, give
    /// `expected`.
    pub fn expect(&self, input: &[u8], expected: &[Seen], about: &dyn Debug) -> FromMasks {
        let text = String::from_utf8_lossy(input);
        let mut scanner = (self.scanner)(input);
        assert_eq!(take(&mut *scanner, usize::MAX), expected, "on {text:?} with {about:#?}");
        assert_eq!((scanner.advance(), scanner.place()), (None, input.len()..input.len()));
        let mut from_masks = FromMasks::new();
        if let Some(list) = self.list {
            let forced = Strategy::on_each_kernel(true);
            for (name, mut strategy) in
                forced.chain([("choice", Strategy::default()), ("direct", Strategy::direct())])
            {
                assert_eq!(
                    list(input, &mut strategy),
                    expected,
                    "a list by {name} on {text:?} with {about:#?}"
                );
                *from_masks.entry(name).or_default() += strategy.easy;
            }
        }
        if !input.starts_with(MARK.as_bytes()) {
            // A piece may leave a mode open, and that is the only error with an empty span.
            let closed = expected.iter().filter(|seen| !seen.1.is_empty());
            let resumed: Vec<Seen> = (self.scanner)(input).resumed().finish();
            assert!(
                resumed.iter().eq(closed),
                "{resumed:?} by `resume` on {text:?} with {about:#?}"
            );
        }
        for (stream, longest) in
            self.stream.into_iter().flat_map(|stream| [1, 5, 4096].map(|longest| (stream, longest)))
        {
            let found = stream(Chopped::new(input, longest));
            assert_eq!(found, expected, "reads of up to {longest} on {text:?} with {about:#?}");
        }
        from_masks
    }

    /// Makes the same random calls on a scanner and on a plain one that never peeks.
    pub fn wander(&self, input: &[u8], rng: &mut Rng, about: &dyn Debug) {
        let (mut scanner, mut plain) = ((self.scanner)(input), (self.scanner)(input));
        let is_boundary = |offset: &usize| {
            *offset == input.len() || input.get(*offset).is_some_and(|&byte| byte & 0xC0 != 0x80)
        };
        for call in 0..input.len() {
            let context =
                || format!("call {call} on {:?} with {about:#?}", String::from_utf8_lossy(input));
            let Range { start, end } = plain.place();
            let target = Some((end + rng.usize(..12)).saturating_sub(6)).filter(is_boundary);
            match (rng.usize(..40), target) {
                (0..6, _) => assert_eq!(scanner.look(), plain.fork().advance(), "{}", context()),
                (6..10, Some(target)) if target >= end => {
                    [&mut scanner, &mut plain].into_iter().for_each(|s| s.widen(target - end))
                }
                (10, Some(target)) => {
                    [&mut scanner, &mut plain].into_iter().for_each(|s| s.go(target))
                }
                (11, _) => scanner = scanner.fork(),
                (12..15, Some(target)) if start < target && target <= end => {
                    [&mut scanner, &mut plain].into_iter().for_each(|s| s.narrow(end - target))
                }
                (15..17, _) => {
                    let count = 1 << rng.usize(..5);
                    let expected = take(&mut *plain.fork(), count);
                    assert_eq!(scanner.detour(count), expected, "{}", context());
                }
                (17..20, _) => {
                    let wanted = rng.bool();
                    let token = plain.fork().advance().and_then(|seen| seen.0).filter(|_| wanted);
                    assert_eq!(scanner.advance_if(wanted), token, "{}", context());
                    if token.is_some() {
                        plain.advance();
                    }
                }
                _ => assert_eq!(scanner.advance(), plain.advance(), "{}", context()),
            }
            assert_eq!(scanner.place(), plain.place(), "{}", context());
        }
    }

    /// Holds the lexer of a random grammar against the oracle on short inputs, and against the
    /// run-time scanner, which the oracle checks in turn, on long ones.
    pub fn check_random(&self, seed: u64) -> FromMasks {
        let mut from_masks = FromMasks::new();
        let (spec, automaton) = Spec::random(seed);
        let (oracle, mut rng) = (Oracle::new(&spec), Rng::with_seed(seed));
        let unmarked = [1, 2, 5, 9, 14, 20, 33, 70, 300, 900, 3000].map(|len| ("", len));
        for (mark, len) in unmarked.into_iter().chain([0, 3, 20, 300].map(|len| (MARK, len))) {
            let input = [mark.as_bytes(), &spec.input(&mut rng, len)].concat();
            let items = if len < 100 {
                oracle.check(&spec, &automaton, &input)
            } else {
                automaton.scan(&input).map(Item::from).collect()
            };
            let expected = shown(&spec, &items, &input);
            for (name, count) in self.expect(&input, &expected, &(seed, &spec)) {
                *from_masks.entry(name).or_default() += count;
            }
            if len == 300 || len == 900 {
                (0..3).for_each(|_| self.wander(&input, &mut rng, &(seed, &spec)));
            }
        }
        if let Some(edit) = self.edit {
            let text = String::from_utf8(spec.input(&mut rng, 5_000)).unwrap();
            edit(&text, &[MARK, "\r", "\n", "\"", "a"], 25, seed);
        }
        from_masks
    }
}

/// The items as the derived enum of `spec` gives them.
pub fn shown(spec: &Spec, items: &[Item], input: &[u8]) -> Vec<Seen> {
    let items: Vec<Item> = joined(spec, items, input.len());
    items.iter().map(|item| (debug(spec, item, input), item.span.clone())).collect()
}

fn debug(spec: &Spec, item: &Item, input: &[u8]) -> Option<String> {
    let rule = spec.rules.iter().find(|rule| Some(&rule.name) == item.name.as_ref())?;
    let text = |span: &Range<usize>| match &input[span.clone()] {
        bytes if spec.bytes => format!("{bytes:?}"),
        bytes => format!("{:?}", str::from_utf8(bytes).unwrap()),
    };
    let field = |(name, span): (&String, &Option<Range<usize>>)| match span {
        Some(span) => format!("{name}: Some({})", text(span)),
        None => format!("{name}: None"),
    };
    let fields: Vec<String> = rule.captures.iter().zip(&item.captures).map(field).collect();
    Some(match fields.as_slice() {
        [] if rule.value == Value::OddLength && item.span.len().is_multiple_of(2) => return None,
        [] if matches!(rule.value, Value::Length | Value::OddLength) => {
            format!("{}({})", rule.name, item.span.len())
        }
        [] if rule.holds_lexeme => format!("{}({})", rule.name, text(&item.span)),
        [] => rule.name.clone(),
        _ => format!("{} {{ {} }}", rule.name, fields.join(", ")),
    })
}
