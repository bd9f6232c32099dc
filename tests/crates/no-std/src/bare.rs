//! What std would provide. If a dependency brings std, the panic handler clashes with its own; if
//! one brings `alloc`, the compiler misses an allocator.

use core::ffi::c_int;
use core::panic::PanicInfo;

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[unsafe(export_name = "main")]
extern "C" fn start() -> c_int {
    crate::main();
    0
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    abort()
}

// The precompiled `core` names these two, although nothing unwinds.

#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() -> ! {
    abort()
}

#[unsafe(export_name = "_Unwind_Resume")]
extern "C" fn unwind_resume() -> ! {
    abort()
}
