
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[unsafe(no_mangle)]
extern "C" fn open_table(keys: Queries, heap_bytes: &mut usize) -> &'static Table {
    let before = HEAP_BYTES.load(Relaxed);
    let entries = keys.as_slice().iter().enumerate();
    let entries = entries.map(|(at, key)| (key.key(), (at as u32).wrapping_mul($FACTOR)));
    let table = Box::new(build(entries));
    *heap_bytes = HEAP_BYTES.load(Relaxed) - before;
    Box::leak(table)
}

static HEAP_BYTES: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HEAP_BYTES.fetch_add(layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HEAP_BYTES.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}
