// The timed loops. This text follows each contender's `Key`, `Table`, `build` and `get` in one
// module. Each library holds only one loop, because the compiler stops inlining some peers' lookups
// once they have several call sites.

/// Adds up the answers, with no branch of its own.
#[inline(always)]
fn sum(table: &Table, queries: Queries) -> u64 {
    let mut sum = 0;
    for query in queries.as_slice() {
        sum += u64::from(get(table, query.key()).unwrap_or(Value::ABSENT).read());
    }
    sum
}

/// Does work only on a hit. The store is volatile, so the branch cannot become a conditional move.
#[inline(always)]
fn branch(table: &Table, queries: Queries) -> u64 {
    let mut sum = 0;
    let mut last_hit = 0;
    for query in queries.as_slice() {
        if let Some(value) = get(table, query.key()).map(Value::read) {
            // SAFETY: the pointer is to a live local.
            unsafe { (&raw mut last_hit).write_volatile(value) };
            sum += u64::from(value) + 1;
        }
    }
    sum
}

/// Takes each query from a place that depends on the last answer, so lookups cannot overlap.
#[inline(always)]
fn chain(table: &Table, queries: Queries) -> u64 {
    let queries = queries.as_slice();
    let zero = std::hint::black_box(0);
    let (mut sum, mut at) = (0, 0);
    while let Some(query) = queries.get(at) {
        let answer = get(table, query.key()).unwrap_or(Value::ABSENT).read();
        sum += u64::from(answer);
        at += 1 + (answer & zero) as usize;
    }
    sum
}

