//! Binary tables: written by `gen`, and read by the other commands and by the runtime.

use std::fs;

use phf_fks_core::{PackedMap, PackedSet};

use crate::{Folder, numbered_keys};

#[test]
fn a_binary_table_answers_as_its_key_file_does() {
    let folder = Folder::with(&[
        ("k.txt", &numbered_keys(300)),
        ("t.csv", "-7,0.5\n9,1e3\n"),
        ("empty.txt", ""),
    ]);
    for source in [
        "k.txt --ignore-case",
        "t.csv",
        "t.csv --key-type i16 --value-type f32",
        "t.csv --key-type bytes --value-type bytes",
        "empty.txt",
    ] {
        for construction in ["", "--seed 5 --force-fks"] {
            folder
                .phf(&format!(
                    "gen {source} {construction} --emit binary -o table"
                ))
                .ok();
            let stats = folder.phf("stats table --json").json();
            assert_eq!(
                stats,
                folder
                    .phf(&format!("stats {source} {construction} --json"))
                    .json()
            );
            assert_eq!(
                stats["bytes"],
                folder.path("table").metadata().unwrap().len()
            );
            assert_eq!(
                folder.phf("list table --json").ok(),
                folder.phf(&format!("list {source} --json")).ok()
            );
            assert_eq!(
                folder.phf("get table KEY7 -7 8").ok(),
                folder.phf(&format!("get {source} KEY7 -7 8")).ok()
            );
        }
    }
}

#[test]
fn the_runtime_opens_maps_and_sets() {
    let folder = Folder::with(&[("p.csv", "ssh,22\nhttp,80\n")]);
    folder
        .phf("gen p.csv --value-type u16 --emit binary -o map")
        .ok();
    folder
        .phf("gen p.csv --keys-only --ignore-case --emit binary -o set")
        .ok();
    let [map, set] = ["map", "set"].map(|name| fs::read(folder.path(name)).unwrap());
    assert_eq!(
        PackedMap::<u16>::from_bytes(&map).unwrap().get("http"),
        Some(80)
    );
    assert!(PackedSet::<&str>::from_bytes(&set).unwrap().contains("SSH"));
    assert_eq!(
        folder.phf("get set HTTP ftp").ok(),
        "HTTP\t1\nftp\t(not found)\n"
    );
    assert_eq!(folder.phf("list set").ok(), "ssh\t0\nhttp\t1\n");
}

#[test]
fn damage_and_misuse_are_explained() {
    let folder = Folder::with(&[("k.txt", "a\nb\n")]);
    folder.phf("gen k.txt --emit binary -o table").ok();
    let whole = fs::read(folder.path("table")).unwrap();
    let flipped = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 2;
        bytes
    };
    for (bytes, cause) in [
        (whole[..3].to_vec(), "truncated"),
        (whole[..whole.len() - 1].to_vec(), "truncated"),
        (flipped(0), "magic"),
        (flipped(8), "version"),
        (flipped(whole.len() - 1), "checksum"),
    ] {
        folder.write("bad", bytes);
        for words in ["get bad a", "list bad", "stats bad"] {
            folder.phf(words).fails(1, &["bad: ", cause]);
        }
    }
    folder
        .phf("list table --key-type u8")
        .fails(2, &["binary table"]);
    folder
        .phf("stats table --seed 1")
        .fails(2, &["binary table"]);
    folder.phf("gen table").fails(1, &["binary table"]);
}

#[test]
fn a_version_1_file_still_answers_lists_and_counts() {
    let folder = Folder::with(&[]);
    folder.write(
        "t.phf",
        include_bytes!("../../../tests/format_v1/fixtures/set.phf"),
    );
    assert_eq!(folder.phf("get t.phf €").ok(), "€\t2\n");
    assert_eq!(folder.phf("list t.phf").ok().lines().count(), 4);
    let stats = folder.phf("stats t.phf --json").json();
    assert_eq!([&stats["keys"], &stats["buckets"]], [4, 4]);
    assert_eq!(stats["shortcut"], "single-level table");
}
