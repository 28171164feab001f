// The program that times the lexers. `LEXERS` and `forget_branches` are added to it.

use std::hint::black_box;
use std::time::Instant;

type Work = fn(&str) -> usize;

fn time(work: Work, texts: &[&str]) -> f64 {
    let start = Instant::now();
    for text in texts {
        black_box(work(black_box(text)));
    }
    start.elapsed().as_secs_f64()
}

/// How many times faster the second is than the first.
fn ratio(works: [Work; 2], texts: &[&str]) -> f64 {
    let fresh = |work: Work| {
        forget_branches();
        time(work, texts)
    };
    let mut ratios: Vec<f64> = (0..41).map(|_| fresh(works[0]) / fresh(works[1])).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[20]
}

fn main() {
    let spin: Option<String> = std::env::args().nth(2);
    for &(name, theirs, ours, direct) in LEXERS {
        let input: String = std::fs::read_to_string(format!("{name}.txt")).unwrap();
        let files: Vec<&str> = input.split('\0').collect();
        if let Some(wanted) = &spin {
            let start = Instant::now();
            while wanted == name && start.elapsed().as_secs() < 3 {
                time(ours, &files);
            }
            continue;
        }
        let same: Vec<&str> =
            files.iter().copied().filter(|file| theirs(file) == ours(file)).collect();
        let gain: f64 = direct.map_or(0.0, |direct| ratio([direct, ours], &same));
        println!("{} {} {} {gain}", ratio([theirs, ours], &same), files.len(), files.len() - same.len());
    }
}
