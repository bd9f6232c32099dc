//! The default hash function.

use core::fmt::{self, Debug, Formatter};
use core::hash::{BuildHasher, Hasher};

use rand::Rng;

use crate::construct::draw;
use crate::frozen::hasher::FoldingHasher;
use crate::frozen::seed::fresh_seed;
use crate::plan::Seed;

/// The default hash function of the dictionaries: fast, and seeded for each map.
///
/// **Against chosen keys.** It is built from folded multiplications, and is neither cryptographic
/// nor proven universal. Its aim is that no list of keys prepared without the seed collides in
/// every map. It promises nothing against someone who can time a map or see its iteration order,
/// and choose keys in response: use std's `RandomState` there. Collisions cost time, at worst
/// linear for each operation, but never correctness or more than linear space.
///
/// **Where there is no randomness**, [`new`](Self::new) still gives maps different seeds, but
/// predictable ones. That is so without the feature `std`, and on targets such as
/// `wasm32-unknown-unknown`, where std's `RandomState` has no entropy. Pass your own to
/// [`with_seed`](Self::with_seed) or [`from_rng`](Self::from_rng):
///
/// ```
/// use phf_fks_core::dict::{DefaultHashBuilder, LinearMap};
///
/// # let hardware_random = || 4;
/// let mut map = LinearMap::with_hasher(DefaultHashBuilder::with_seed(hardware_random()));
/// map.insert("key", 1);
/// ```
///
/// Give each map a different seed. Filling one map in the iteration order of another with the same
/// seed makes long runs of full slots, which slow a `LinearMap` badly.
///
/// Its hashes may change between versions and platforms, so do not store them.
#[derive(Clone)]
pub struct DefaultHashBuilder {
    seed: Seed,
}

impl DefaultHashBuilder {
    /// A function with a fresh seed. With the feature `std`, that comes from `RandomState`.
    pub fn new() -> Self {
        Self::with_seed(fresh_seed())
    }

    /// A function drawn from `rng`.
    pub fn from_rng<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self {
            seed: [rng.next_u64(), rng.next_u64()],
        }
    }

    /// The function with this seed.
    pub const fn with_seed(seed: u64) -> Self {
        Self {
            seed: draw(seed, 0),
        }
    }
}

impl Default for DefaultHashBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl BuildHasher for DefaultHashBuilder {
    type Hasher = DefaultHasher;

    #[inline]
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher(FoldingHasher::new(self.seed))
    }
}

/// The [`Hasher`] that [`DefaultHashBuilder`] builds.
#[derive(Clone)]
pub struct DefaultHasher(FoldingHasher);

macro_rules! forward_writes {
    ($($write:ident $type:ty)*) => {$(
        #[inline]
        fn $write(&mut self, data: $type) {
            self.0.$write(data);
        }
    )*};
}

impl Hasher for DefaultHasher {
    #[inline]
    fn finish(&self) -> u64 {
        self.0.finish()
    }

    forward_writes! {
        write &[u8] write_u8 u8 write_u16 u16 write_u32 u32 write_u64 u64 write_u128 u128
        write_usize usize
    }
}

// Neither shows its seed, which would otherwise end up in logs.

impl Debug for DefaultHashBuilder {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("DefaultHashBuilder").finish_non_exhaustive()
    }
}

impl Debug for DefaultHasher {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("DefaultHasher").finish_non_exhaustive()
    }
}
