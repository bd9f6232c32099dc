//! The default hash function, and where its seeds come from.

use core::fmt::{self, Debug, Formatter};
use core::hash::{BuildHasher, Hasher};

use crate::hash::KeyHasher;
use crate::kernel::{Seed, Shape, fold};

/// ⌊2⁶⁴/φ⌋, which is odd.
pub(super) const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Pseudo-random words from a seed: a counter, mixed.
#[derive(Clone)]
pub(super) struct Draws(u64);

impl Draws {
    pub(super) const fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub(super) const fn word(&mut self) -> u64 {
        // The first hexadecimal digits of the fractions of √2 and √3.
        const ROOTS: [u64; 2] = [0x6a09_e667_f3bc_c909, 0xbb67_ae85_84ca_a73b];
        self.0 = self.0.wrapping_add(GOLDEN_RATIO);
        fold(fold(self.0, self.0 ^ ROOTS[0]), ROOTS[1])
    }

    pub(super) const fn double_word(&mut self) -> u128 {
        (self.word() as u128) << 64 | self.word() as u128
    }
}

/// The default hash function of the dictionaries: fast, and seeded for each map.
///
/// **Against chosen keys.** It is built from folded multiplications, and is neither cryptographic
/// nor proven universal. Its aim is that no list of keys prepared without the seed collides in
/// every map. It promises nothing against someone who can time a map or see its iteration order,
/// and choose keys in response: use std's `RandomState` there. Collisions cost time, at worst
/// linear for each operation, but never correctness or more than linear space.
///
/// **Without `std`** there is no source of randomness. [`new`](Self::new) still gives maps
/// different seeds, but predictable ones, so pass your own entropy to
/// [`with_seed`](Self::with_seed):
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
/// function makes long runs, which slow a `LinearMap` badly.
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

    /// The function with this seed.
    pub const fn with_seed(seed: u64) -> Self {
        let mut draws = Draws::new(seed);
        Self {
            seed: [draws.word(), draws.word()],
        }
    }
}

#[cfg(feature = "std")]
fn fresh_seed() -> u64 {
    std::hash::RandomState::new().hash_one(0_u8)
}

#[cfg(not(feature = "std"))]
fn fresh_seed() -> u64 {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    // Some targets have no atomic addition. A lost update only repeats a seed.
    static MAPS: AtomicUsize = AtomicUsize::new(0);
    let count = MAPS.load(Relaxed).wrapping_add(1);
    MAPS.store(count, Relaxed);
    // An address varies between runs where the system randomises them.
    Draws::new((&raw const MAPS).addr() as u64).word() ^ count as u64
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
        DefaultHasher(KeyHasher::new(self.seed, Shape::PLAIN))
    }
}

/// The [`Hasher`] that [`DefaultHashBuilder`] builds.
#[derive(Clone)]
pub struct DefaultHasher(KeyHasher);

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
        // A static table can reject a seed that clusters regular keys. A dynamic one must live
        // with its seed, so it mixes once more.
        fold(self.0.finish(), GOLDEN_RATIO)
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
