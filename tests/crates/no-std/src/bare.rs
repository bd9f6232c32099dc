//! The items that std would provide. If a dependency brings in std, its panic handler clashes with
//! the one here. If one brings in `alloc`, the build fails for lack of an allocator.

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

// The precompiled `core` refers to these two symbols, although nothing unwinds.

#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() -> ! {
    abort()
}

#[unsafe(export_name = "_Unwind_Resume")]
extern "C" fn unwind_resume() -> ! {
    abort()
}
