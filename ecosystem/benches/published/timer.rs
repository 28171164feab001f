// The program that times the lexers. `LEXERS` is added to it.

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

fn main() {
    let spin: Option<String> = std::env::args().nth(2);
    for &(name, theirs, ours, hard) in LEXERS {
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
        let mut ratios: Vec<f64> =
            (0..61).map(|_| time(theirs, &same) / time(ours, &same)).collect();
        ratios.sort_by(f64::total_cmp);
        let total = |work: Work| files.iter().map(|file| work(file)).sum::<usize>() as f64;
        let share: f64 = hard.map_or(0.0, |hard| total(hard) / total(ours));
        println!("{} {} {} {share}", ratios[30], files.len(), files.len() - same.len());
    }
}
