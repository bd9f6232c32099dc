//! Shares independent jobs among threads.

/// Runs `work` on each job. `threads` is a limit, and 0 means one for each core.
///
/// Each thread has one `S` as scratch space for all its jobs.
#[cfg(feature = "std")]
pub fn for_each_job<J, S: Default>(
    jobs: impl ExactSizeIterator<Item = J> + Send,
    threads: usize,
    work: impl Fn(&mut S, J) + Sync,
) {
    let (count, queue) = (jobs.len(), std::sync::Mutex::new(jobs));
    // The lock is not held during a job, so a job's panic cannot poison it.
    let next = || match queue.lock() {
        Ok(mut jobs) => jobs.next(),
        Err(_) => unreachable!(),
    };
    on_threads(count, threads, &|| {
        let mut scratch = S::default();
        while let Some(job) = next() {
            work(&mut scratch, job);
        }
    });
}

/// Runs `worker` on as many threads as `jobs` jobs can use. It is not generic, because starting a
/// thread is much code to compile.
#[cfg(feature = "std")]
#[inline]
fn on_threads(jobs: usize, threads: usize, worker: &(dyn Fn() + Sync)) {
    let threads = match threads {
        _ if jobs < 2 => return worker(),
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        limit => limit,
    };
    std::thread::scope(|scope| {
        for _ in 1..threads.min(jobs) {
            // If a thread cannot start, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
}

/// Runs `work` on each job in turn, since there are no threads without `std`.
#[cfg(not(feature = "std"))]
pub fn for_each_job<J, S: Default>(
    jobs: impl Iterator<Item = J>,
    _threads: usize,
    work: impl Fn(&mut S, J),
) {
    let mut scratch = S::default();
    jobs.for_each(|job| work(&mut scratch, job));
}
