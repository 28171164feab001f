//! Throughput through `next()` and `span()`, as ratios to logos in the same run.

use std::ffi::CString;

use maxmunch::__private::{Kernel, force_direct, force_kernel};
use maxmunch::{Lexer, Scanner};

use crate::consumers::{Item, Subject, branching, checksum, subjects};
use crate::inputs::Input;
use crate::timing::{self, Job};
use crate::{Result, table};

#[derive(Clone, Copy)]
pub enum Way {
    /// As users get it.
    Chosen,
    Kernel(Kernel),
    Direct,
}

pub fn set_up<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, way: Way) {
    match way {
        Way::Chosen => {}
        Way::Kernel(kernel) => force_kernel(scanner, kernel, None),
        Way::Direct => force_direct(scanner),
    }
}

static OURS: [Subject<Way>; 7] = subjects!(set_up);

struct Row {
    name: String,
    logos_speed: f64,
    /// A second grammar for a file is left out of the means.
    counted: bool,
    /// For each consumer, a ratio in each column.
    ratios: [Vec<Option<f64>>; 3],
}

pub fn run(inputs: &[Input]) -> Result {
    let slower = Kernel::available().skip(1).map(|(name, kernel)| (name, Way::Kernel(kernel)));
    let best = Kernel::available().map(|(name, _)| (name, Way::Chosen)).take(1);
    let ways: Vec<(&str, Way)> = best.chain(slower).chain([("direct", Way::Direct)]).collect();

    let mut rows: Vec<Row> = Vec::new();
    for input in inputs {
        for index in (0..OURS.len())
            .filter(|&index| OURS[index].grammar.split('_').next() == Some(input.grammar))
        {
            rows.push(measure(input, index, &ways)?);
        }
    }

    let names: Vec<&str> = ways.iter().map(|way| way.0).collect();
    let columns = [
        [&["Input", "logos MB/s"], &names[..], &["re2c", "replay"]].concat(),
        [&["Input"], &names[..], &["replay"]].concat(),
        vec!["Input", "maxmunch"],
    ];
    for (consumer, title) in
        ["Checksum", "Branching on the kind", "A new scanner for each line"].into_iter().enumerate()
    {
        table::heading(title, &columns[consumer]);
        let speed = |cell: String| (consumer == 0).then_some(cell);
        for row in &rows {
            let ratios = row.ratios[consumer].iter().copied().map(table::ratio);
            table::row(
                [row.name.clone()]
                    .into_iter()
                    .chain(speed(format!("{:.0}", row.logos_speed)))
                    .chain(ratios),
            );
        }
        let mean = |column: usize| {
            table::geometric_mean(
                rows.iter()
                    .filter(|row| row.counted)
                    .filter_map(|row| row.ratios[consumer][column]),
            )
        };
        let means = (0..rows[0].ratios[consumer].len()).map(mean).map(table::ratio);
        table::row(
            ["geometric mean".to_owned()].into_iter().chain(speed(String::new())).chain(means),
        );
    }
    Ok(())
}

fn measure(input: &Input, index: usize, ways: &[(&str, Way)]) -> Result<Row> {
    let (ours, logos, text) = (&OURS[index], &peers::LOGOS[index], input.text.as_str());
    let tokens = (logos.tokens)(text, ());
    for &(name, way) in ways {
        let found = (ours.tokens)(text, way);
        if let Some(at) =
            (0..tokens.len().max(found.len())).find(|&at| tokens.get(at) != found.get(at))
        {
            return Err(format!(
                "{}: logos gives {:?}, and {name} gives {:?}",
                input.name,
                tokens.get(at),
                found.get(at)
            )
            .into());
        }
    }
    // Some lines cut a comment or string, and the two lexers cover such errors differently.
    let agree = |line: &&str| (ours.tokens)(line, Way::Chosen) == (logos.tokens)(line, ());
    let lines: Vec<&str> = text.lines().filter(agree).collect();
    let terminated = CString::new(text).unwrap_or_default();
    let has_re2c = peers::re2c(ours.grammar, &terminated) == Some((logos.checksum)(text, ()));

    let stored: Vec<(u32, u32, u32)> =
        tokens.iter().map(|&(kind, start, end)| (kind as u32, start as u32, end as u32)).collect();
    let replay = || {
        let mut rest = stored.iter();
        move || {
            rest.next()
                .map(|&(kind, start, end)| -> Item { (kind.into(), start as usize, end as usize) })
        }
    };
    let mut jobs: [Vec<Job<'_>>; 3] = [
        vec![Box::new(|| (logos.checksum)(text, ()))],
        vec![Box::new(|| (logos.branching)(text, ()))],
        vec![Box::new(|| (logos.lines)(&lines)), Box::new(|| (ours.lines)(&lines))],
    ];
    for &(_, way) in ways {
        jobs[0].push(Box::new(move || (ours.checksum)(text, way)));
        jobs[1].push(Box::new(move || (ours.branching)(text, way)));
    }
    jobs[0].push(Box::new(|| peers::re2c(ours.grammar, &terminated).unwrap_or(0)));
    jobs[0].push(Box::new(|| checksum(replay())));
    jobs[1].push(Box::new(|| branching(replay())));

    let times = jobs.each_ref().map(|jobs| timing::interleaved(jobs));
    let mut ratios = times
        .each_ref()
        .map(|times| times[1..].iter().map(|time| Some(times[0] / time)).collect::<Vec<_>>());
    ratios[0][ways.len()].take_if(|_| !has_re2c);
    let counted = ours.grammar == input.grammar;
    let name = if counted { input.name.clone() } else { format!("{}, typed", input.name) };
    Ok(Row { name, logos_speed: text.len() as f64 / times[0][0] / 1e6, counted, ratios })
}
