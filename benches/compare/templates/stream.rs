// The loop of `programs`, which calls a lookup once for each token. It is built in the same profile
// as the table, so it is written to call nothing else, even without optimisation.
#![allow(unused)]
type Key = $KEY;
type Value = $VALUE;
type Table = $TABLE;

$ITEMS

fn build(entries: impl Iterator<Item = (Key, u32)>) -> Table { $BUILD }

#[inline(never)]
fn lookup(table: &Table, key: Key) -> Option<Value> { $GET }

/// Looks each query up, and does work only on a hit.
fn program(table: &Table, queries: Queries) -> u64 {
    let lookup = core::hint::black_box(lookup as fn(&Table, Key) -> Option<Value>);
    let (mut sum, mut last) = (0, None);
    let mut queries = queries.as_slice();
    while let [query, rest @ ..] = queries {
        if let Some(value) = lookup(table, query.key()) {
            last = Some(value);
            sum += Answer::weight(value);
            // SAFETY: the block is empty. It only keeps the branch from becoming a select.
            #[cfg(not(target_arch = "wasm32"))]
            unsafe { core::arch::asm!("", options(nomem, nostack, preserves_flags)) };
            // WebAssembly has no stable `asm!`.
            #[cfg(target_arch = "wasm32")]
            core::hint::black_box(());
        }
        queries = rest;
    }
    sum ^ u64::from(last.map_or(0, Answer::number)) << 32
}

trait Answer {
    /// What a hit adds to the total.
    fn weight(self) -> u64;
    /// The whole value as a number. It is read only for the last hit.
    fn number(self) -> u32;
}

impl Answer for u32 {
    #[inline(always)]
    fn weight(self) -> u64 {
        self as u64 + 1
    }

    fn number(self) -> u32 {
        self
    }
}

impl Answer for &str {
    #[inline(always)]
    fn weight(self) -> u64 {
        self.len() as u64
    }

    fn number(self) -> u32 {
        self.bytes().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'))
    }
}

impl Answer for () {
    #[inline(always)]
    fn weight(self) -> u64 {
        1
    }

    fn number(self) -> u32 {
        0
    }
}

