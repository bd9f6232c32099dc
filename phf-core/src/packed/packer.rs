//! Builds a packed table whose types are known only by their [`Kind`].

use alloc::vec::Vec;

use crate::bytes::{read_number, width_of};
use crate::construct::error::BuildError;
use crate::construct::image::{Built, Contents};
use crate::construct::planner::{Budget, Keys, Planner, Request};
use crate::construct::report::BuildOptions;
use crate::construct::texts::TextList;
use crate::format::{Kind, MAX_KEYS, RawDatum};
use crate::plan::hashed_bits;

/// Collects entries in the form that the table keeps them in.
#[derive(Clone, Debug)]
pub struct Packer {
    key_kind: Kind,
    value_kind: Kind,
    /// Whether string keys that differ only in ASCII case are the same key.
    pub caseless: bool,
    /// Whether to make the table smaller, at some cost in lookup speed.
    pub compact: bool,
    len: usize,
    /// Integer keys lie back to back in `bytes`, and `ends` is empty.
    keys: TextList,
    values: Vec<u8>,
    /// The bits that are set in any value.
    value_bits: u128,
    /// The value of the last entry, or for a string its offset and length.
    last_value: u128,
    strings: Vec<u8>,
    pointer_bits: u8,
    /// The error for the first limit that was exceeded. Later entries are dropped, to bound memory.
    overflow: Option<BuildError>,
}

impl Packer {
    /// Starts a table. `key_kind` must be a string, `char` or integer kind.
    #[inline]
    pub const fn new(key_kind: Kind, value_kind: Kind) -> Self {
        assert!(
            key_kind.is_key(),
            "the keys of a packed table are strings, byte strings, `char`s or integers"
        );
        Self {
            key_kind,
            value_kind,
            caseless: false,
            compact: false,
            len: 0,
            keys: TextList {
                bytes: Vec::new(),
                ends: Vec::new(),
            },
            values: Vec::new(),
            value_bits: 0,
            last_value: 0,
            strings: Vec::new(),
            pointer_bits: 0,
            overflow: None,
        }
    }

    /// Adds an entry, which must be of the table's kinds and within their ranges.
    #[inline]
    pub fn push(&mut self, key: RawDatum<'_>, value: RawDatum<'_>) {
        if let (None, Err(error)) = (self.overflow, self.room_for(key, value)) {
            self.overflow = Some(error);
        }
        if self.overflow.is_some() {
            return;
        }
        let keys = &mut self.keys;
        match key {
            RawDatum::Text(key) => {
                make_room(&mut keys.bytes, key.len());
                make_room(&mut keys.ends, 1);
                keys.bytes.extend_from_slice(key);
                keys.ends.push(keys.bytes.len() as u32);
            }
            RawDatum::Bits(key) => put(&mut keys.bytes, self.key_kind, key, &mut self.pointer_bits),
        }
        let bits = match value {
            RawDatum::Text(value) => {
                let start = self.strings.len();
                make_room(&mut self.strings, value.len());
                self.strings.extend_from_slice(value);
                start as u128 | (value.len() as u128) << 32
            }
            RawDatum::Bits(bits) => bits,
        };
        let (values, kind) = (&mut self.values, self.value_kind);
        put(values, kind, bits, &mut self.pointer_bits);
        self.value_bits |= bits;
        self.last_value = bits;
        self.len += 1;
    }

    /// A value for [`push`](Self::push) that repeats the last entry's. A string is shared, not
    /// copied.
    #[inline]
    pub fn last_value(&self) -> RawDatum<'static> {
        RawDatum::Bits(self.last_value)
    }

    #[inline(always)]
    fn room_for(&self, key: RawDatum<'_>, value: RawDatum<'_>) -> Result<(), BuildError> {
        const ROOM: u64 = u32::MAX as u64;
        match (key, value) {
            _ if self.len == MAX_KEYS => Err(BuildError::TooManyKeys),
            (RawDatum::Text(key), _) if self.keys.bytes.len() as u64 + key.len() as u64 > ROOM => {
                Err(BuildError::TooMuchText)
            }
            (_, RawDatum::Text(text)) if self.strings.len() as u64 + text.len() as u64 > ROOM => {
                Err(BuildError::TooMuchText)
            }
            _ => Ok(()),
        }
    }

    /// The number of entries.
    #[inline]
    pub fn count(&self) -> usize {
        self.len
    }

    /// How many bytes of an integer key are hashed.
    #[inline]
    pub fn hashed_size(&self) -> usize {
        self.key_kind.size().max(8)
    }

    /// The key at a position in the input.
    #[inline]
    pub fn key(&self, position: usize) -> RawDatum<'_> {
        match self.key_kind.is_text() {
            true => RawDatum::Text(self.keys.view().get(position)),
            false => RawDatum::Bits(self.number(position)),
        }
    }

    #[inline(always)]
    fn number(&self, position: usize) -> u128 {
        let size = self.key_kind.size();
        let bytes = &self.keys.bytes[position * size..][..size];
        self.key_kind.extend(read_number(bytes))
    }

    /// Lays the table out as `planner` decides.
    #[inline]
    pub fn finish(&self, planner: Planner, options: BuildOptions) -> Result<Built, BuildError> {
        let (contents, budget) = (self.contents()?, Budget::of_packed(self.compact));
        let number = |key| hashed_bits(self.number(key), self.key_kind.size());
        let keys = match self.key_kind.is_text() {
            true => Keys::Texts(contents.keys, self.caseless),
            false => Keys::Numbers(self.len, &number),
        };
        let planned = planner(&Request::new(keys, budget, options))?;
        Ok(contents.write(planned, options))
    }

    /// The entries, unless they have exceeded a limit.
    #[inline]
    pub fn contents(&self) -> Result<Contents<'_>, BuildError> {
        self.overflow.map_or(Ok(()), Err)?;
        let value_size = match (self.compact, self.value_kind.size()) {
            (true, size) => size.min(width_of(self.value_bits)),
            (false, size) => size,
        };
        Ok(Contents {
            key_kind: self.key_kind,
            value_kind: self.value_kind,
            keys: self.keys.view(),
            values: &self.values,
            value_size,
            strings: &self.strings,
            pointer_bits: self.pointer_bits,
            caseless: self.caseless,
            compact: self.compact,
        })
    }
}

/// Reserves room for `more` items, growing by a quarter. Doubling could waste half the memory.
#[inline(always)]
fn make_room<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more + items.len() / 4);
    }
}

/// Appends a number, and notes how wide a target's pointers must be for it.
#[inline(always)]
fn put(bytes: &mut Vec<u8>, kind: Kind, bits: u128, pointer_bits: &mut u8) {
    let needed = kind.pointer_bits(bits);
    if needed > *pointer_bits {
        *pointer_bits = needed;
    }
    make_room(bytes, kind.size());
    bytes.extend_from_slice(&bits.to_le_bytes()[..kind.size()]);
}
