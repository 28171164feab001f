//! Grammars that keep throwing the block scanner's work away, against the direct scanner alone.

use maxmunch::{Lexer, Scanner};

use crate::consumers::{ERROR, checksum};
use crate::inputs::Input;
use crate::throughput::{Way, set_up};
use crate::timing::{self, Job};
use crate::{Result, table};

/// Every token has a callback, and every tenth takes `BYTES` more.
#[derive(Lexer, Clone, Copy)]
#[lexer(extras = usize, skip r"\s+")]
enum Bumping<const BYTES: usize> {
    #[regex(r"[\p{L}_][\p{L}0-9_]*", bump_every_tenth)]
    Word,
    #[regex("[0-9]+", bump_every_tenth)]
    Number,
    #[regex(r"[^\s\p{L}0-9_]", bump_every_tenth)]
    Other,
}

fn bump_every_tenth<const BYTES: usize>(scanner: &mut Scanner<'_, Bumping<BYTES>>) {
    scanner.extras += 1;
    if scanner.extras == 10 {
        scanner.extras = 0;
        scanner.bump(scanner.upcoming(BYTES).len());
    }
}

/// Each punctuation mark changes the mode.
#[derive(Lexer, Clone, Copy)]
#[lexer(modes(Even, Odd), skip(r"\s+", mode(Even, Odd)))]
enum Switching {
    #[regex(r"[\p{L}_][\p{L}0-9_]*")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[\p{L}0-9_]+", mode = Odd)]
    Text,
    #[regex(r"[^\s\p{L}0-9_]", goto = Odd)]
    #[regex(r"[^\s\p{L}0-9_]", mode = Odd, goto = Even)]
    Other,
}

/// The speed of the scanner as users get it, over that of the direct scanner.
fn ratio<'s, T: Lexer<'s, Source = str, Extras: Default>>(
    text: &'s str,
    kind: impl Fn(T) -> u64 + Copy,
) -> Result<f64> {
    let job = |way: Way| -> Job<'_> {
        Box::new(move || {
            let mut scanner = T::lexer(text);
            set_up(&mut scanner, way);
            checksum(|| {
                Some((
                    scanner.next()?.map_or(ERROR, kind),
                    scanner.span().start,
                    scanner.span().end,
                ))
            })
        })
    };
    let jobs = [job(Way::Direct), job(Way::Chosen)];
    if jobs[0]() != jobs[1]() {
        return Err("the scanners disagree".into());
    }
    let times = timing::interleaved(&jobs);
    Ok(times[0] / times[1])
}

pub fn run(inputs: &[Input]) -> Result {
    table::heading(
        "Ratio to the direct scanner",
        &["Input", "bump by 2", "bump by 40", "mode changes"],
    );
    for Input { name, text, .. } in inputs {
        let ratios = [
            ratio(text, |token: Bumping<2>| token as u64)?,
            ratio(text, |token: Bumping<40>| token as u64)?,
            ratio(text, |token: Switching| token as u64)?,
        ];
        table::row([name.clone()].into_iter().chain(ratios.map(Some).map(table::ratio)));
    }
    Ok(())
}
