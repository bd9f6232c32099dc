//! Binary table files from the host.

use phf::{OpenError, PackedBuilder, PackedMap};

use crate::oracle::misaligned;

macro_rules! file {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".binary"))
    };
}

/// Enough keys for the construction to work in parts.
fn large_entries() -> impl Iterator<Item = (String, u32)> {
    (0..40_000).map(|i| (format!("key {i}"), i))
}

#[test]
fn a_large_table_answers_one_by_one_and_in_batches() {
    let table = PackedMap::<u32>::from_bytes(misaligned(file!("large"))).unwrap();
    let (keys, values): (Vec<_>, Vec<_>) = large_entries().unzip();
    assert!(table.get_many(&keys).eq(values.into_iter().map(Some)));
    assert_eq!(table.get("key 39999"), Some(39_999));
    assert_eq!(table.get("key 40000"), None);
}

#[test]
fn the_target_builds_the_same_bytes_as_the_host() {
    let bytes = PackedBuilder::from_iter(large_entries()).build().unwrap();
    assert!(bytes == file!("large"));
}

#[test]
fn a_wide_usize_or_isize_is_read_whole_or_refused() {
    let keys = PackedMap::<u8, usize>::from_bytes(file!("wide_key"));
    let values = PackedMap::<isize>::from_bytes(file!("wide_value"));
    match (usize::try_from(1_u64 << 32), isize::try_from(-1_i64 << 32)) {
        (Ok(key), Ok(value)) => {
            assert_eq!(keys.unwrap().get(&key), Some(1));
            assert_eq!(values.unwrap().get("low"), Some(value));
        }
        _ => {
            assert!(matches!(keys, Err(OpenError::TooWide)));
            assert!(matches!(values, Err(OpenError::TooWide)));
        }
    }
}
