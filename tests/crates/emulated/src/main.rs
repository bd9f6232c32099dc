//! Runs the generated tests of tests/crates/portability without std. See `scripts/emulated`.

#![no_std]
#![no_main]

extern crate alloc;

mod heap;
mod host;
#[path = "../../portability/tests/portability/oracle.rs"]
mod oracle;

use alloc::collections::BTreeMap as Model;
use core::fmt::Write;

use host::Console;

#[allow(
    dead_code,
    reason = "the tests call only part of each standalone module"
)]
mod generated {
    use uncased::UncasedStr;
    use unicase::UniCase;

    use crate::oracle;

    include!(concat!(env!("OUT_DIR"), "/generated.rs"));
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    for (name, test) in generated::TESTS {
        writeln!(Console, "{name}").unwrap();
        test();
        // SAFETY: a test returns nothing, and has no mutable static.
        unsafe { heap::reset() };
    }
    writeln!(Console, "{} passed, 0 failed", generated::TESTS.len()).unwrap();
    host::exit(0)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    writeln!(Console, "{info}").ok();
    host::exit(1)
}
