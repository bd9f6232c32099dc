//! Shares independent jobs among threads.

use alloc::vec::Vec;

/// Runs `work` on each job, and returns the results in the jobs' order.
///
/// Each thread keeps one `S` for all its jobs. `threads` is a limit; 0 means one for each core.
#[cfg(feature = "std")]
pub fn map_jobs<J: Send, R: Send, S: Default>(
    jobs: Vec<J>,
    threads: usize,
    work: impl Fn(&mut S, J) -> R + Sync,
) -> Vec<R> {
    use std::sync::{Mutex, PoisonError};
    use std::thread;

    if jobs.len() < 2 {
        return in_turn(jobs, work);
    }
    let threads = match threads {
        0 => thread::available_parallelism().map_or(1, usize::from),
        limit => limit,
    };
    let helpers = threads.min(jobs.len()) - 1;
    let mut results: Vec<Option<R>> = jobs.iter().map(|_| None).collect();
    let queue = Mutex::new(jobs.into_iter().zip(&mut results));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || {
        let mut scratch = S::default();
        while let Some((job, result)) = next() {
            *result = Some(work(&mut scratch, job));
        }
    };
    in_parallel(helpers, &drain);
    drop(queue);
    results.into_iter().flatten().collect()
}

/// Not generic, because starting threads is much code to compile.
#[cfg(feature = "std")]
#[cfg_attr(not(feature = "__codegen"), inline)]
fn in_parallel(helpers: usize, drain: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        for _ in 0..helpers {
            // Where a thread cannot start, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}

/// Runs `work` on each job, and returns the results in the jobs' order.
#[cfg(not(feature = "std"))]
pub fn map_jobs<J, R, S: Default>(
    jobs: Vec<J>,
    _threads: usize,
    work: impl Fn(&mut S, J) -> R,
) -> Vec<R> {
    in_turn(jobs, work)
}

fn in_turn<J, R, S: Default>(jobs: Vec<J>, work: impl Fn(&mut S, J) -> R) -> Vec<R> {
    let mut scratch = S::default();
    let results = jobs.into_iter().map(|job| work(&mut scratch, job));
    results.collect()
}
