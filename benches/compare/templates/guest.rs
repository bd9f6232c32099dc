
// The functions that node and the emulator call. Their arguments are scalars, so the host need not
// know how an ABI passes structs.

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn run_all(start: *const Query, len: usize) -> u64 {
    program(&(), Queries { start, len })
}

/// Runs the loop on one query at a time, and stores each total.
#[unsafe(no_mangle)]
extern "C" fn run_each(start: *const Query, len: usize, totals: *mut u64) {
    for at in 0..len {
        // SAFETY: the driver passes `len` queries, and room for as many totals.
        unsafe { totals.add(at).write(run_all(start.add(at), 1)) };
    }
}

fn abort() -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    // SAFETY: the instruction is undefined, so it stops the emulator.
    #[cfg(target_arch = "arm")]
    unsafe { core::arch::asm!("udf #0", options(noreturn)) }
}
