//! Looks keys up a batch at a time, so that their cache misses overlap.

/// Enough loads in flight to fill the processor's miss queue.
pub const BATCH: usize = 32;

/// Gives `resolve` one batch of keys after another, and yields the answers that it writes.
#[inline(always)]
pub fn batched<K: Copy, R: Copy>(
    keys: impl Iterator<Item = K>,
    resolve: impl Fn(&[K], &mut [Option<R>; BATCH]),
) -> impl Iterator<Item = Option<R>> {
    let mut keys = keys.fuse();
    let mut answers = [None; BATCH];
    let mut ready = 0..0;
    core::iter::from_fn(move || {
        if ready.is_empty() {
            let mut batch = [keys.next()?; BATCH];
            ready = 0..1;
            for (place, key) in batch[1..].iter_mut().zip(&mut keys) {
                *place = key;
                ready.end += 1;
            }
            resolve(&batch[..ready.end], &mut answers);
        }
        ready.next().map(|at| answers[at])
    })
}

/// The slot of each key. The loop over the buckets is kept short, so that many loads overlap.
#[inline(always)]
pub fn slots<K: Copy>(
    levels: &crate::kernel::Levels<'_>,
    keys: &[K],
    hash: impl Fn(K) -> (u64, Option<u64>),
) -> [usize; BATCH] {
    let mut hashes = [(0, None); BATCH];
    for (place, key) in hashes.iter_mut().zip(keys) {
        *place = hash(*key);
    }
    let mut slots = [0; BATCH];
    for (place, &(hash, number)) in slots.iter_mut().zip(&hashes[..keys.len()]) {
        *place = levels.slot(hash, number).unwrap_or(0);
    }
    slots
}
