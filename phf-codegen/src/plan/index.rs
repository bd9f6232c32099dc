//! Builds the index of a `Map` or `Set`, for keys of any type.

use std::cell::Cell;
use std::hash::Hasher;

use phf_fks_core::__construct::levels::{Construction, KeySet, ThreadedKeys, construct};
use phf_fks_core::__construct::planner::{Budget, Keys, Planned, Request};
use phf_fks_core::__construct::texts::{TextList, Texts};
use phf_fks_core::__private::{CallHasher, KeyForm, LONGEST_JOINED, Placement, Seed};
use phf_fks_core::__private::{Stored, filter_place, hash_text};
use phf_fks_core::packed::Kind;
use phf_fks_core::{BuildError, BuildOptions, PhfHash, Stats};

use super::source;

/// The function that maps each key to its slot. Which kind it is depends on the keys.
pub enum IndexFunction {
    /// Each key is one string.
    Text(Planned),
    /// Each key is one number, and their low 64 bits differ.
    Number(Planned),
    /// Each key is one string, and one is too long for a generated function.
    LongText {
        /// The bytes for `Index::__v3_long_text`.
        bytes: Vec<u8>,
        /// Whether the hash reads `A` to `Z` as `a` to `z`.
        caseless: bool,
    },
    /// Any other keys, which are hashed call by call. These are the bytes for `Index::calls`.
    Calls(Vec<u8>),
}

/// The index of a `Map` or `Set`.
pub struct BuiltIndex {
    /// Maps a key to its slot.
    pub function: IndexFunction,
    /// For each slot, the position of its key in the input.
    pub order: Vec<u32>,
    /// The pointer width that a target needs to hold the keys' `usize` and `isize` values.
    pub pointer_bits: u8,
    /// Whether the keys are plain strings that the table compares without case.
    pub ignores_case: bool,
    /// What the construction counted.
    pub stats: Stats,
}

/// Keys of any type, in a form from which code that is not generic can build their index. So the
/// construction is compiled here once, and not again whenever a build script is edited.
pub struct IndexKeys<'a> {
    recorder: Recorder,
    form: KeyForm,
    keys: Box<dyn KeySet + 'a>,
}

impl<'a> IndexKeys<'a> {
    /// Records what each key hashes. `form` is that of the table's key type, for which `K` may
    /// stand in.
    pub fn new<K: PhfHash + PartialEq>(keys: &'a [K], form: KeyForm) -> Self {
        let mut recorder = Recorder::default();
        for key in keys {
            key.phf_hash(&mut recorder);
            recorder.end_key(form);
        }
        let keys = Box::new(HashedByCalls(keys));
        Self {
            recorder,
            form,
            keys,
        }
    }

    /// Builds the index. With `ignores_case`, each key must be one string.
    pub fn build(
        &self,
        ignores_case: bool,
        options: BuildOptions,
    ) -> Result<BuiltIndex, BuildError> {
        let (recorder, numbers) = (&self.recorder, &self.recorder.numbers[..]);
        let texts = recorder.texts.view();
        let simple = match (recorder.not_numbers, recorder.not_texts) {
            (_, true) if ignores_case => return Err(BuildError::TooMuchText),
            _ if ignores_case => Some(by_text(texts, true, options)?),
            _ if self.keys.count() == 0 => None,
            (false, _) => {
                let number = |key: usize| numbers[key].into();
                let keys = Keys::Numbers(numbers.len(), &number);
                generated(keys, options, IndexFunction::Number).ok()
            }
            (_, false) => by_text(texts, self.form == KeyForm::Caseless, options).ok(),
            (true, true) => None,
        };
        // Two keys that give the same string or number may still differ in their calls on a
        // hasher. So after a failure, hash the calls. That also reports any real duplicate.
        let (function, order, stats) = match simple {
            Some(parts) => parts,
            None => stored(construct(&*self.keys, options)?, &[], &IndexFunction::Calls),
        };
        Ok(BuiltIndex {
            function,
            order,
            pointer_bits: recorder.pointer_bits,
            ignores_case,
            stats,
        })
    }
}

/// Runs only the construction, as rust-phf's generator does. It is for benchmarks.
pub fn construct_only<K: PhfHash + PartialEq>(
    keys: &[K],
    options: BuildOptions,
) -> Result<Construction, BuildError> {
    construct(&HashedByCalls(keys), options)
}

struct HashedByCalls<'a, K>(&'a [K]);

impl<K: PhfHash + PartialEq> KeySet for HashedByCalls<'_, K> {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn hashes(&self, seed: Seed) -> Vec<u64> {
        let hash = |key: &K| {
            let mut hasher = CallHasher::new(seed);
            key.phf_hash(&mut hasher);
            hasher.value()
        };
        self.0.iter().map(hash).collect()
    }

    fn same(&self, a: usize, b: usize) -> bool {
        self.0[a] == self.0[b]
    }
}

/// A hasher that records what the keys write, to find out whether every key is one string or every
/// key is one number. Such keys get a quicker lookup.
#[derive(Default)]
struct Recorder {
    texts: TextList,
    numbers: Vec<u64>,
    not_texts: bool,
    not_numbers: bool,
    pointer_bits: u8,
    /// How many strings the current key has written. A `write` after `finish` continues the
    /// previous string, so `finish` subtracts one.
    strings: Cell<usize>,
    /// How many single bytes and wider integers the current key has written, and the last of
    /// either.
    bytes: usize,
    wider: usize,
    last: u64,
}

impl Recorder {
    fn add_number(&mut self, number: u128) {
        (self.wider, self.last) = (self.wider + 1, number as u64);
    }

    fn add_pointer_sized(&mut self, kind: Kind, number: u128) {
        self.pointer_bits = self.pointer_bits.max(kind.pointer_bits(number));
        self.add_number(number);
    }

    fn end_key(&mut self, form: KeyForm) {
        let calls = (self.strings.replace(0), self.bytes, self.wider);
        (self.bytes, self.wider) = (0, 0);
        let is_simple = !matches!(form, KeyForm::Compound);
        let fits = self.texts.bytes.len() as u64 <= u32::MAX as u64;
        self.not_texts |= !(is_simple && fits && matches!(calls, (1, 0, 0) | (0, _, 0)));
        self.not_numbers |= !(is_simple && matches!(calls, (0, 1, 0) | (0, 0, 1)));
        if !self.not_texts {
            self.texts.ends.push(self.texts.bytes.len() as u32);
        }
        if !self.not_numbers {
            self.numbers.push(self.last);
        }
    }
}

/// The fields `function`, `order` and `stats` of a [`BuiltIndex`].
type Parts = (IndexFunction, Vec<u32>, Stats);

fn by_text(texts: Texts<'_>, caseless: bool, options: BuildOptions) -> Result<Parts, BuildError> {
    let count = texts.ends.len();
    // An empty table has no function to generate.
    if count > 0 && texts.unsampled(caseless).longest <= LONGEST_JOINED {
        return generated(Keys::Texts(texts, caseless), options, IndexFunction::Text);
    }
    let keys = ThreadedKeys {
        count,
        threads: options.threads,
        hash: |seed, key| hash_text(seed, texts.get(key), caseless),
        same: &|a, b| texts.same(a, b, caseless),
    };
    let layout = construct(&keys, options)?;
    let mut filter = vec![0; layout.function.index.len()];
    for key in 0..count {
        let (byte, bit) = filter_place(texts.get(key), caseless, filter.len());
        filter[byte] |= bit;
    }
    let function = |bytes| IndexFunction::LongText { bytes, caseless };
    Ok(stored(layout, &filter, &function))
}

/// An index whose function the emitter writes as source.
fn generated(
    keys: Keys<'_>,
    options: BuildOptions,
    function: fn(Planned) -> IndexFunction,
) -> Result<Parts, BuildError> {
    let mut planned = source::plan(&Request::new(keys, Budget::Modest, options))?;
    let order = core::mem::take(&mut planned.order);
    let mut stats = planned.stats.clone();
    let [index, filter] = planned.plan().arrays();
    stats.bytes = index.len() + filter.len();
    Ok((function(planned), order, stats))
}

/// An index whose function is the bytes of a [`Stored`].
fn stored(
    mut layout: Construction,
    filter: &[u8],
    function: &dyn Fn(Vec<u8>) -> IndexFunction,
) -> Parts {
    let Placement::TwoLevel { spacing, .. } = layout.function.placement else {
        unreachable!("the construction has two levels")
    };
    let prefix = Stored::prefix(layout.function.seed, spacing);
    let bytes = [&prefix[..], &layout.function.index, filter].concat();
    layout.stats.bytes = bytes.len();
    (function(bytes), layout.order, layout.stats)
}

impl Hasher for Recorder {
    fn finish(&self) -> u64 {
        self.strings.set(self.strings.get().wrapping_sub(1));
        0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.strings.set(self.strings.get().wrapping_add(1));
        if !self.not_texts {
            self.texts.bytes.extend_from_slice(bytes);
        }
    }

    fn write_u8(&mut self, byte: u8) {
        (self.bytes, self.last) = (self.bytes + 1, byte.into());
        if !self.not_texts {
            self.texts.bytes.push(byte);
        }
    }

    fn write_usize(&mut self, number: usize) {
        self.add_pointer_sized(Kind::Usize, number as u128);
    }

    fn write_isize(&mut self, number: isize) {
        self.add_pointer_sized(Kind::Isize, number as u128);
    }

    phf_fks_core::__by_value!();
}
