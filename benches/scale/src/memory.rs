//! Measures the time and the peak heap of a piece of work.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

fn grow(bytes: usize) {
    PEAK.fetch_max(LIVE.fetch_add(bytes, Relaxed) + bytes, Relaxed);
}

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        grow(layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        grow(layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        LIVE.fetch_sub(layout.size(), Relaxed);
        grow(new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The most heap in use during the work, beyond what was in use before it.
    pub peak_bytes: usize,
    /// The heap that the result holds.
    pub kept_bytes: usize,
}

impl Cost {
    /// The initial value for a series of `merge`s: any measurement replaces it.
    pub const UNMEASURED: Self = Self {
        seconds: f64::INFINITY,
        peak_bytes: 0,
        kept_bytes: 0,
    };

    /// Keeps the best time and the worst peak.
    pub fn merge(&mut self, other: Self) {
        self.seconds = self.seconds.min(other.seconds);
        self.peak_bytes = self.peak_bytes.max(other.peak_bytes);
        self.kept_bytes = other.kept_bytes;
    }

    pub fn nanos_each(self, count: usize) -> f64 {
        self.seconds * 1e9 / count as f64
    }
}

pub fn measure<T>(work: impl FnOnce() -> T) -> (T, Cost) {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let start = Instant::now();
    let result = std::hint::black_box(work());
    let seconds = start.elapsed().as_secs_f64();
    (
        result,
        Cost {
            seconds,
            peak_bytes: PEAK.load(Relaxed) - before,
            kept_bytes: LIVE.load(Relaxed).saturating_sub(before),
        },
    )
}
