use phf_fks_core::packed::Kind;
use phf_fks_core::{BuildOptions, OpenError, PackedBuilder, PackedMap, PackedSet};

fn words() -> Vec<String> {
    [0, 2, 5, 9, 17, 20, 25, 30, 90]
        .map(|len| "w".repeat(len))
        .into()
}

fn table(force_fks: bool) -> Vec<u8> {
    let mut builder = PackedBuilder::from_iter(words().into_iter().zip(words()));
    builder.options(BuildOptions::new().force_fks(force_fks));
    builder.build().unwrap()
}

fn message(bytes: &[u8]) -> String {
    PackedMap::<&str>::from_bytes(bytes)
        .unwrap_err()
        .to_string()
}

#[test]
fn a_wrong_length_is_named() {
    let bytes = table(true);
    for len in 1..bytes.len() {
        let whole = if len < 128 { 128 } else { bytes.len() };
        let expected = format!("the table is truncated: {len} of {whole} bytes");
        assert_eq!(message(&bytes[..len]), expected);
        assert!(PackedMap::<&str>::from_bytes_unverified(&bytes[..len]).is_err());
    }
    let longer = message(&[&bytes[..], b"\n"].concat());
    assert!(
        longer.ends_with(&format!("there are {}", bytes.len() + 1)),
        "{longer}"
    );
}

#[test]
fn other_files_and_versions_are_named() {
    for other in [&b""[..], b"if\nelse\n", &[0; 200]] {
        assert_eq!(
            message(other),
            "not a phf-fks table: the magic number is missing"
        );
    }
    let mut newer = table(true);
    newer[8] = 3;
    assert!(message(&newer).starts_with("the table has format version 3"));
}

#[test]
fn wrong_types_are_named() {
    let bytes = table(false);
    let error = PackedMap::<u32>::from_bytes(&bytes).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the table's values are `&str`, not `u32`"
    );
    let error = PackedMap::<&str, &[u8]>::from_bytes_unverified(&bytes).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the table's keys are `&str`, not `&[u8]`"
    );
    let error = PackedSet::<&str>::from_bytes(&bytes).unwrap_err();
    assert!(matches!(
        error,
        OpenError::WrongValueType {
            expected: Kind::Unit,
            ..
        }
    ));
}

#[test]
fn a_large_usize_is_marked_for_narrow_targets() {
    let pointer_bits = |value: usize| PackedBuilder::from_iter([("a", value)]).build().unwrap()[58];
    assert_eq!(
        [0xffff, 0x1_0000, 0xffff_ffff].map(pointer_bits),
        [0, 32, 32]
    );
    assert_eq!(
        pointer_bits(usize::MAX),
        if usize::BITS == 64 { 64 } else { 32 }
    );
}

/// Each file that differs from `bytes` in one byte, in a few ways.
fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..bytes.len()).flat_map(move |at| {
        [1, 2, 0x80, 0xff].map(|flip| {
            let mut damaged = bytes.to_vec();
            damaged[at] ^= flip;
            damaged
        })
    })
}

#[test]
fn damage_is_refused_with_the_checksum_and_harmless_without() {
    let (queries, mut opened) = (words(), 0);
    let sampled = ["a", "bc", "def", "a longer key than a cell holds"].map(|key| (key, key));
    let mut sampled = PackedBuilder::from_iter(sampled);
    let tagged = sampled.build().unwrap();
    let filtered = sampled.options(BuildOptions::new().force_fks(true));
    let [filtered, compact] = [false, true].map(|it| filtered.compact(it).build().unwrap());
    let tables = [table(true), table(false), tagged, filtered, compact];
    for bytes in tables.iter().flat_map(|t| damaged(t)) {
        assert!(PackedMap::<&str>::from_bytes(&bytes).is_err());
        if let Ok(map) = PackedMap::<&str>::from_bytes_unverified(&bytes) {
            opened += 1;
            assert!(map.entries().count() <= map.len());
            assert!(
                map.get_many(&queries)
                    .eq(queries.iter().map(|key| map.get(key)))
            );
        }
    }
    assert!(opened > 1000);

    for keys in [[1, 2, 3], [1, 2, 9], [1, 1000, 1 << 30]] {
        let bytes = PackedBuilder::from_iter(keys.map(|key: u32| (key, 'x')))
            .build()
            .unwrap();
        for bytes in damaged(&bytes) {
            assert!(PackedMap::<char, u32>::from_bytes(&bytes).is_err());
            if let Ok(map) = PackedMap::<char, u32>::from_bytes_unverified(&bytes) {
                assert!(map.entries().count() <= map.len());
                assert!(map.get_many(&keys).eq(keys.iter().map(|key| map.get(key))));
            }
        }
    }
}
