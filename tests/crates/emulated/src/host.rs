//! Output and exit: imports from `run.js` under node, and semihosting under qemu.

use core::fmt;

pub use system::exit;

pub struct Console;

impl fmt::Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        system::print(text.as_ptr(), text.len());
        Ok(())
    }
}

#[cfg(target_arch = "wasm32")]
mod system {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub safe fn print(start: *const u8, len: usize);
        pub safe fn exit(status: usize) -> !;
    }
}

#[cfg(target_arch = "arm")]
mod system {
    // From Arm's semihosting specification.
    const SYS_WRITEC: usize = 0x03;
    const SYS_EXIT: usize = 0x18;
    const APPLICATION_EXIT: usize = 0x20026;
    const RUN_TIME_ERROR: usize = 0x20023;

    pub fn print(start: *const u8, len: usize) {
        (0..len).for_each(|at| call(SYS_WRITEC, start.expose_provenance() + at));
    }

    pub fn exit(status: usize) -> ! {
        call(
            SYS_EXIT,
            if status == 0 {
                APPLICATION_EXIT
            } else {
                RUN_TIME_ERROR
            },
        );
        unreachable!()
    }

    fn call(operation: usize, argument: usize) {
        // SAFETY: neither operation writes to memory.
        unsafe { core::arch::asm!("bkpt #0xab", inout("r0") operation => _, in("r1") argument) };
    }

    /// link.ld makes this the handler of hard faults.
    #[unsafe(no_mangle)]
    extern "C" fn fault() -> ! {
        panic!("hard fault: an instruction that this core lacks, or a bad memory access")
    }
}
