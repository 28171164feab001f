//! Times several jobs in turn, so that a change in the machine's speed falls on all alike.

#[path = "../shared/forget.rs"]
mod forget;

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::Result;
use crate::options::Options;

const SPIN: Duration = Duration::from_secs(3);

/// Some work, which gives a digest of its result.
pub type Job<'a> = Box<dyn Fn() -> u64 + 'a>;

/// The median seconds of each job. Under `--spin`, it runs one of them and ends the program.
pub fn interleaved(jobs: &[Job<'_>], options: &Options) -> Vec<f64> {
    if let Some(index) = options.spin {
        spin(&jobs[index.min(jobs.len() - 1)]);
    }
    let mut times: Vec<Vec<f64>> = vec![Vec::new(); jobs.len()];
    for _ in 0..options.rounds {
        for (job, times) in jobs.iter().zip(&mut times) {
            forget::forget_branches();
            let start = Instant::now();
            black_box(job());
            times.push(start.elapsed().as_secs_f64());
        }
    }
    times.into_iter().map(median).collect()
}

fn spin(job: &Job<'_>) -> ! {
    let (start, mut runs): (Instant, u32) = (Instant::now(), 0);
    while start.elapsed() < SPIN {
        black_box(job());
        runs += 1;
    }
    println!("{runs} runs of {:.1?} each", start.elapsed() / runs);
    std::process::exit(0)
}

pub fn check_agreement(jobs: &[Job<'_>]) -> Result {
    let expected = jobs[0]();
    if jobs[1..].iter().all(|job| job() == expected) {
        Ok(())
    } else {
        Err("the results differ".into())
    }
}

/// How many times faster `ours` is than `peer`, unless the options leave `label` out.
pub fn race(
    label: &str,
    peer: impl Fn() -> u64,
    ours: impl Fn() -> u64,
    options: &Options,
) -> Result<Option<f64>> {
    if !options.selects(label) {
        return Ok(None);
    }
    let jobs: [Job<'_>; 2] = [Box::new(peer), Box::new(ours)];
    check_agreement(&jobs).map_err(|error| format!("{label}: {error}"))?;
    let times = interleaved(&jobs, options);
    Ok(Some(times[0] / times[1]))
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
