//! The dynamic dictionaries, through their public interface.

#![cfg(feature = "dict")]

/// Calls a generic function once for each `Scheme` that hashes its keys.
macro_rules! for_each_scheme {
    ($check:ident $(, $argument:expr)*) => {{
        use phf_fks_core::dict::*;
        $check::<Chaining>($($argument),*);
        $check::<OpenAddressing<Linear>>($($argument),*);
        $check::<OpenAddressing<Quadratic>>($($argument),*);
        $check::<OpenAddressing<DoubleHash>>($($argument),*);
        $check::<DynamicFks>($($argument),*);
    }};
}

mod api;
mod families;
mod hostile;
mod memory;
mod model;
mod sets;
mod theory;

use phf_fks_core::dict::{DefaultHashBuilder, HashScheme, Table};

fn seeded<K, V, L: HashScheme>(seed: u64) -> Table<K, V, L> {
    Table::with_hasher(DefaultHashBuilder::with_seed(seed))
}
