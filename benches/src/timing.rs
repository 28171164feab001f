//! Times several jobs in turn, so that a change in the machine's speed falls on all alike.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 31;

pub type Job<'a> = Box<dyn Fn() -> u64 + 'a>;

/// The median seconds of each job.
pub fn interleaved(jobs: &[Job<'_>]) -> Vec<f64> {
    let mut times: Vec<Vec<f64>> = vec![Vec::new(); jobs.len()];
    for _ in 0..ROUNDS {
        for (job, times) in jobs.iter().zip(&mut times) {
            let start = Instant::now();
            black_box(job());
            times.push(start.elapsed().as_secs_f64());
        }
    }
    times.into_iter().map(median).collect()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
