//! Kept ranges, and long values that many keys share, are stored once.

use crate::Folder;
use crate::generated::{Project, quoted};

/// Ranges out of order, with gaps, at both ends of `least..=most`.
fn edges(least: i128, most: u128) -> String {
    let (low, high) = (least + 2, most - 3);
    format!("20..22,b\n{least}..{low},a\n{high}..{most},c\n23,a\n30..40,b\n")
}

#[test]
fn kept_ranges_compile_and_answer() {
    let mut project = Project::new();
    for (ty, least, most) in [
        ("u8", 0, u8::MAX.into()),
        ("i8", i8::MIN.into(), i8::MAX as u128),
        ("u32", 0, u32::MAX.into()),
        ("i64", i64::MIN.into(), i64::MAX as u128),
        ("isize", -40_000, 40_000),
        ("u128", 0, u128::MAX),
        ("i128", i128::MIN, i128::MAX as u128),
    ] {
        let (low, high) = (least + 2, most - 3);
        let checks = format!(
            "let rows: [({ty}, {ty}, &str); 5] = \
                 [(20, 22, 'b'), ({least}, {low}, 'a'), ({high}, {most}, 'c'), (23, 23, 'a'), (30, 40, 'b')]; \
             let all: Vec<_> = rows.iter().flat_map(|&(first, last, value)| (first..=last).map(move |key| (key, value))).collect(); \
             assert_eq!((entries().collect::<Vec<_>>(), LEN), (all.clone(), all.len())); \
             let map: std::collections::HashMap<_, _> = all.iter().copied().collect(); \
             for key in all.iter().flat_map(|entry| [entry.0.wrapping_sub(1), entry.0, entry.0.wrapping_add(1)]) {{ \
                 assert_eq!((get(key), contains(key)), (map.get(&key).copied(), map.contains_key(&key))); \
             }} \
             const FOUND: Option<&str> = get(35); assert_eq!(FOUND, Some('b'));"
        );
        let options = format!("--keep-ranges --no-header --key-type {ty}");
        project.add(("r.csv", &edges(least, most)), &options, &quoted(&checks));
    }
    let mut add = |text, options: &str, checks: &str| {
        project.add(
            ("r.csv", text),
            &format!("--keep-ranges --no-header {options}"),
            checks,
        );
    };
    add(
        "41..5A,Latin\nD7FF..E001,Edge\n10FFFF,Edge\n",
        "--key-type char --radix 16 --value-type enum",
        "assert_eq!(['Z', '[', '\\u{e000}', char::MAX].map(get), [Some(Value::Latin), None, Some(Value::Edge), Some(Value::Edge)]); \
         assert_eq!((LEN, entries().nth(27).unwrap().0), (30, '\\u{e000}'));",
    );
    add(
        "10..12\n0..4\n",
        "--key-type u16",
        "assert_eq!([11, 3, 5].map(get), [Some(1_u32), Some(6), None]);",
    );
    add(
        "0..0xffffffffffffffff\n",
        "--key-type u64",
        "assert_eq!((LEN, get(u64::MAX), entries().nth(2)), (usize::MAX, Some(u64::MAX), Some((2, 2))));",
    );
    add(
        "1..99999,1.5\n5..6,2\n",
        "--key-type u32 --value-type f32 --duplicates last",
        "assert_eq!(([4, 5, 7, 0].map(get), LEN), ([Some(1.5), Some(2.0), Some(1.5), None], 99_999));",
    );
    add(
        "1..5,x\n5..6,y\n",
        "--key-type u8 --record R --field name=2 --index name --duplicates all",
        "assert_eq!((get(5).unwrap().len(), get(6)), (2, by_name(\"y\")));",
    );
    add(
        "",
        "--key-type u8",
        "assert_eq!((LEN, get(0), entries().len()), (0, None, 0));",
    );
    project.add(
        ("e.csv", "k,kind,parse kind error\nx,A,c\n"),
        "--record R --key k --field kind:enum --field 3:enum",
        "assert_eq!((RECORDS[0].parse_kind_error, \"\".parse::<Kind>()), (ParseKindError2::C, Err(ParseKindError)));",
    );
    project.check("ranges", "");
}

#[test]
fn a_kept_range_takes_at_most_16_bytes() {
    let row = |n: u32| format!("{}..{}\n", n * 4_000_000, n * 4_000_000 + 100_000);
    let folder = Folder::with(&[("r.txt", &(0..1000).rev().map(row).collect::<String>())]);
    let source = folder.phf("gen r.txt --key-type u32 --keep-ranges").ok();
    let bits = |line: &str| {
        let (_, ty) = line.split_once("static ")?.1.split_once("[u")?;
        ty.split_once("; 1000]")?.0.parse::<usize>().ok()
    };
    let arrays = source.lines().filter(|line| line.contains(" static "));
    let total: usize = arrays.map(|line| bits(line).unwrap()).sum();
    assert!((1..=16 * 8).contains(&total), "{total}");
    let found = folder.phf("get r.txt --key-type u32 --keep-ranges 3996000001 100001");
    assert_eq!(found.ok(), "3996000001\t1\n100001\t(not found)\n");
}

#[test]
fn a_value_that_many_keys_share_is_written_once() {
    let keys: String = (0..500).map(|n| format!(",k{n}")).collect();
    let folder = Folder::with(&[("s.csv", &("x".repeat(20_000) + &keys))]);
    for options in [
        "",
        "--value-expr T",
        "--value-type str?",
        "--emit packed",
        "--emit binary",
        "--emit table",
        "--emit table --duplicates all",
    ] {
        folder
            .phf(&format!(
                "gen s.csv --key 2.. --value 1 --no-header -o out {options}"
            ))
            .ok();
        let size = folder.path("out").metadata().unwrap().len();
        assert!((20_000..200_000).contains(&size), "{options}: {size}");
        if options == "--emit binary" {
            assert_eq!(folder.phf("get out k499").ok().len(), 20_006);
            folder.phf("stats out").ok();
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ranges_that_cannot_fit_in_memory_are_refused() {
    let folder = Folder::with(&[("r.csv", "0-200000000,all\n")]);
    let script = "ulimit -v 2000000; \"$0\" gen r.csv --ranges --key-type u32";
    crate::run(folder.command("sh", "-c").args([script, crate::PHF]))
        .fails(1, &["200000001 keys", "--keep-ranges"]);
}

#[test]
fn a_long_listing_of_kept_ranges_is_announced() {
    let folder = Folder::with(&[("r.csv", "0-99999,all\n")]);
    let ran = folder.phf("list r.csv --keep-ranges --key-type u32");
    assert!(ran.stderr.contains("100000 keys") && ran.stderr.contains("drop --keep-ranges"));
    assert_eq!(ran.ok().lines().count(), 100_000);
    assert_eq!(folder.phf("list r.csv").ok(), "0-99999\tall\n");
}
