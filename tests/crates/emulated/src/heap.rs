//! A bump allocator for the oracle, which is reset between tests.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};

const BYTES: usize = 8 << 20;

struct Heap {
    memory: UnsafeCell<[u8; BYTES]>,
    used: Cell<usize>,
}

// SAFETY: the program has one thread and no interrupts.
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap = Heap {
    memory: UnsafeCell::new([0; BYTES]),
    used: Cell::new(0),
};

/// Frees everything.
///
/// # Safety
///
/// No earlier allocation may be used afterwards.
pub unsafe fn reset() {
    HEAP.used.set(0);
}

// SAFETY: each block is aligned, lies inside `memory`, and follows every block that is still live.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let base = self.memory.get().cast::<u8>();
        let start = (base.addr() + self.used.get()).next_multiple_of(layout.align()) - base.addr();
        if start + layout.size() > BYTES {
            return core::ptr::null_mut();
        }
        self.used.set(start + layout.size());
        base.wrapping_add(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
