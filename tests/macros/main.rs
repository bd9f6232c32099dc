//! The macros, as a user writes them.

#![cfg(all(feature = "files", feature = "unicase", feature = "uncased"))]
#![forbid(unsafe_code)]

extern crate phf_fks as phf;

mod any_case;
mod caseless;
mod computed;
mod conditions;
mod include;
mod keys;
mod matching;
mod options;
mod own_names;
mod values;

/// Calls `$then!` with its arguments and then a thousand triples of digits, `(0 0 0)` first.
macro_rules! thousand {
    ($then:ident $($arguments:tt)*) => {
        crate::thousand!(@ [$then $($arguments)*] [0 1 2 3 4 5 6 7 8 9] [0 1 2 3 4 5 6 7 8 9])
    };
    (@ $call:tt [$($a:tt)*] $digits:tt) => { crate::thousand!(@@ $call $(($a $digits $digits))*) };
    (@@ $call:tt $(($a:tt [$($b:tt)*] $digits:tt))*) => {
        crate::thousand!(@@@ $call $($(($a $b $digits))*)*)
    };
    (@@@ [$then:ident $($arguments:tt)*] $(($a:tt $b:tt [$($c:tt)*]))*) => {
        $then!($($arguments)* $($(($a $b $c))*)*)
    };
}
use thousand;
