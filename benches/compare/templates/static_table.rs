
#[unsafe(no_mangle)]
extern "C" fn open_table(keys: Queries, heap_bytes: &mut usize) -> &'static Table {
    // Every real program can panic, so the code for that must not count as the table's.
    core::hint::black_box(&keys.as_slice()[0]);
    *heap_bytes = 0;
    &()
}

#[cfg(panic = "abort")]
mod without_std {
    use core::alloc::{GlobalAlloc, Layout};

    #[cfg(not(unix))]
    use crate::abort;

    #[cfg(unix)]
    #[link(name = "c")]
    unsafe extern "C" {
        safe fn abort() -> !;
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        abort()
    }

    /// The crate unicase links `alloc`, although no lookup allocates.
    #[global_allocator]
    static ALLOCATOR: NoMemory = NoMemory;

    struct NoMemory;

    // SAFETY: an allocator may refuse every request.
    unsafe impl GlobalAlloc for NoMemory {
        unsafe fn alloc(&self, _: Layout) -> *mut u8 {
            core::ptr::null_mut()
        }

        unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
    }
}
