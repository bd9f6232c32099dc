//! Builds the index of a `Map` or `Set`, for keys of any type.

use alloc::vec::Vec;
use core::cell::Cell;
use core::hash::Hasher;

use super::levels::{Construction, Hashed, KeySet, construct};
use super::planner::{Budget, Planned};
use super::report::{BuildError, BuildOptions, Stats};
use super::source_planner::{plan_numbers, plan_texts};
use super::texts::{TextList, Texts};
use crate::PhfHash;
use crate::format::Kind;
use crate::key::KeyForm;
use crate::plan::by_value;
use crate::plan::{CallHasher, Placement, Seed};
use crate::table::locator::LONGEST_JOINED;
use crate::table::stored::{Stored, filter_place, hash_text};

/// What sends each key to its slot.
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
    /// The bytes for `Index::calls`.
    Calls(Vec<u8>),
}

/// The index of a `Map` or `Set`.
pub struct BuiltIndex {
    /// From a key to its slot.
    pub function: IndexFunction,
    /// The position in the input of the key in each slot.
    pub order: Vec<u32>,
    /// The bits that a target's pointers need for the keys' `usize` and `isize`s.
    pub pointer_bits: u8,
    /// Whether the keys are plain strings that the table compares without case.
    pub ignores_case: bool,
    /// What the construction counted.
    pub stats: Stats,
}

/// The index of `keys`.
pub fn build_index<K: PhfHash + PartialEq>(
    keys: &[K],
    options: BuildOptions,
) -> Result<BuiltIndex, BuildError> {
    build_index_as(keys, K::__FORM, options)
}

/// The index of keys that stand for those of another `form`.
pub fn build_index_as<K: PhfHash + PartialEq>(
    keys: &[K],
    form: KeyForm,
    options: BuildOptions,
) -> Result<BuiltIndex, BuildError> {
    Record::of(keys, form).into_index(&Calls(keys), form, options)
}

/// The index of keys that are one string each, for a table that ignores ASCII case.
pub fn build_index_ignoring_case<K: PhfHash>(
    keys: &[K],
    options: BuildOptions,
) -> Result<BuiltIndex, BuildError> {
    let record = Record::of(keys, KeyForm::Text);
    if record.not_texts {
        return Err(BuildError::TooMuchText);
    }
    let (function, order, stats) = by_text(record.texts.view(), true, options)?;
    Ok(BuiltIndex {
        function,
        order,
        pointer_bits: 0,
        ignores_case: true,
        stats,
    })
}

/// The construction without the layout, for benchmarks: what rust-phf's generator does.
pub fn construct_only<K: PhfHash + PartialEq>(
    keys: &[K],
    options: BuildOptions,
) -> Result<Construction, BuildError> {
    construct(&Calls(keys), options)
}

struct Calls<'a, K>(&'a [K]);

impl<K: PhfHash + PartialEq> KeySet for Calls<'_, K> {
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

/// Notes the keys' calls, for as long as each key could be one string or one number.
#[derive(Default)]
struct Record {
    texts: TextList,
    numbers: Vec<u64>,
    not_texts: bool,
    not_numbers: bool,
    pointer_bits: u8,
    /// The strings of the key in hand. One that goes on from the last does not count.
    strings: Cell<usize>,
    /// Its single bytes, its other numbers, and the last of either.
    bytes: usize,
    wider: usize,
    last: u64,
}

impl Record {
    fn of<K: PhfHash>(keys: &[K], form: KeyForm) -> Self {
        let mut record = Self::default();
        for key in keys {
            key.phf_hash(&mut record);
            record.end_key(form);
        }
        record
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn add_number(&mut self, number: u128) {
        (self.wider, self.last) = (self.wider + 1, number as u64);
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn add_pointer_sized(&mut self, kind: Kind, number: u128) {
        self.pointer_bits = self.pointer_bits.max(kind.pointer_bits(number));
        self.add_number(number);
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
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

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn into_index(
        self,
        keys: &dyn KeySet,
        form: KeyForm,
        options: BuildOptions,
    ) -> Result<BuiltIndex, BuildError> {
        let numbers = &self.numbers[..];
        let simple = match (self.not_numbers, self.not_texts) {
            _ if keys.count() == 0 => None,
            (false, _) => {
                let number = |key: usize| numbers[key].into();
                let planned = plan_numbers(numbers.len(), &number, Budget::Modest, options);
                (planned.ok()).map(|planned| generated(planned, IndexFunction::Number))
            }
            (_, false) => by_text(self.texts.view(), form == KeyForm::Caseless, options).ok(),
            (true, true) => None,
        };
        // If two keys are the same string or number, their calls may still tell them apart. If those
        // do not, this construction finds out whether the keys are equal.
        let (function, order, stats) = match simple {
            Some(parts) => parts,
            None => stored(construct(keys, options)?, &[], IndexFunction::Calls),
        };
        Ok(BuiltIndex {
            function,
            order,
            pointer_bits: self.pointer_bits,
            ignores_case: false,
            stats,
        })
    }
}

/// The fields `function`, `order` and `stats` of a [`BuiltIndex`].
type Parts = (IndexFunction, Vec<u32>, Stats);

#[cfg_attr(not(feature = "__codegen"), inline)]
fn by_text(texts: Texts<'_>, caseless: bool, options: BuildOptions) -> Result<Parts, BuildError> {
    let count = texts.ends.len();
    // An empty table has no function to generate.
    if count > 0 && texts.unsampled(caseless).longest <= LONGEST_JOINED {
        let planned = plan_texts(texts, caseless, Budget::Modest, options)?;
        return Ok(generated(planned, IndexFunction::Text));
    }
    let keys = Hashed {
        count,
        threads: options.threads,
        hash: |seed, key| hash_text(seed, texts.get(key), caseless),
        same: &|a, b| texts.same(a, b, caseless),
    };
    let layout = construct(&keys, options)?;
    let mut filter = alloc::vec![0; layout.function.words.len()];
    for key in 0..count {
        let (byte, bit) = filter_place(texts.get(key), caseless, filter.len());
        filter[byte] |= bit;
    }
    let function = |bytes| IndexFunction::LongText { bytes, caseless };
    Ok(stored(layout, &filter, function))
}

/// An index whose function the emitter writes as source.
#[cfg_attr(not(feature = "__codegen"), inline)]
fn generated(mut planned: Planned, function: fn(Planned) -> IndexFunction) -> Parts {
    let order = core::mem::take(&mut planned.order);
    let mut stats = planned.stats.clone();
    let [index, filter] = planned.plan().arrays();
    stats.bytes = index.len() + filter.len();
    (function(planned), order, stats)
}

/// An index whose function is the bytes of a [`Stored`].
fn stored(
    mut layout: Construction,
    filter: &[u8],
    function: impl FnOnce(Vec<u8>) -> IndexFunction,
) -> Parts {
    let Placement::TwoLevel { spacing, .. } = layout.function.placement else {
        unreachable!("the construction has two levels")
    };
    let prefix = Stored::prefix(layout.function.seed, spacing);
    let bytes = [&prefix[..], &layout.function.words, filter].concat();
    layout.stats.bytes = bytes.len();
    (function(bytes), layout.order, layout.stats)
}

impl Hasher for Record {
    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn finish(&self) -> u64 {
        self.strings.set(self.strings.get().wrapping_sub(1));
        0
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn write(&mut self, bytes: &[u8]) {
        self.strings.set(self.strings.get().wrapping_add(1));
        if !self.not_texts {
            self.texts.bytes.extend_from_slice(bytes);
        }
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn write_u8(&mut self, byte: u8) {
        (self.bytes, self.last) = (self.bytes + 1, byte.into());
        if !self.not_texts {
            self.texts.bytes.push(byte);
        }
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn write_usize(&mut self, number: usize) {
        self.add_pointer_sized(Kind::Usize, number as u128);
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn write_isize(&mut self, number: isize) {
        self.add_pointer_sized(Kind::Isize, number as u128);
    }

    by_value!();
}
