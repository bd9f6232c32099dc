//! Hints to the optimiser about branches.

/// Tells the optimiser that the branch which calls it is unlikely.
#[cold]
#[inline(always)]
pub const fn rare() {}

/// `if condition { yes } else { no }`, with a hint not to branch where the compiler has one.
#[inline(always)]
#[allow(clippy::incompatible_msrv, unused_imports, dead_code)]
pub fn select<T>(condition: bool, yes: T, no: T) -> T {
    #[inline(always)]
    fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
        if condition { yes } else { no }
    }
    {
        // From Rust 1.88 this brings in the real one, which shadows the one above.
        use core::hint::*;
        select_unpredictable(condition, yes, no)
    }
}
