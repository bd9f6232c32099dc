//! Generated records, indexes, lists, options and enums are compiled, linted and run.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::json;

use crate::Folder;
use crate::generated::{AWKWARD, Project, quoted, runtime_dependencies};

const ELEMENTS: (&str, &str) = ("e.csv", include_str!("../../../examples/data/elements.csv"));
const LANGUAGES: (&str, &str) = (
    "l.yml",
    "C:\n  type: programming\n  color: '#555'\n  extensions: [.c, .h]\n  id: 41\n\
     C++:\n  type: programming\n  extensions: [.cc, .h]\n  id: 43\n  wrap: true\n\
     Text:\n  type: prose\n  id: -1\n",
);
const PORTS: (&str, &str) = (
    "p.csv",
    "port,name\n80,http\n80,www\n6000-6002,x11\n8080,http\n",
);

/// Checks that must pass for every form of output. `get` is the expression that looks `key` up.
fn add_values(project: &mut Project, emit: &str, get: &str) {
    let mut add = |file: (&str, &str), options: &str, key: &str, checks: &str| {
        let get = get.replace("KEY", if key == "&str" { "key" } else { "&key" });
        let checks = format!("let find = |key: {key}| {get}; {}", quoted(checks));
        project.add(file, &format!("--emit {emit} {options}"), &checks);
    };
    let ports = "--key port --key-type u16 --ranges --duplicates all";
    add(
        PORTS,
        &format!("{ports} --reverse"),
        "u16",
        "assert_eq!([find(80), find(6001), find(81)], [Some(&['http', 'www'][..]), Some(&['x11']), None]); \
         assert_eq!([key_of('http'), key_of('x11'), key_of('')], [Some(&[80, 8080][..]), Some(&[6000, 6001, 6002]), None]);",
    );
    add(
        PORTS,
        &format!("{ports} --value-type enum --reverse"),
        "u16",
        "assert_eq!(find(80), Some(&[Name::Http, Name::Www][..])); assert_eq!(key_of(Name::Www), Some(&[80][..]));",
    );
    add(
        PORTS,
        "--key port --key-type u16 --ranges --duplicates last --value-type enum --enum Service",
        "u16",
        "assert_eq!([find(80), find(6002), find(6003)], [Some(Service::Www), Some(Service::X11), None]); \
         assert_eq!(('x11'.parse(), 'X11'.parse::<Service>()), (Ok(Service::X11), Err(ParseServiceError)));",
    );
    add(
        PORTS,
        "--key name --keys-only --duplicates all",
        "&str",
        "assert_eq!(find('http'), Some(&[0_u32, 3][..]));",
    );
    add(
        ("x.tsv", "a\tSome(1)\na\tNone\n"),
        "--no-header --value-expr Option<u8> --duplicates all",
        "&str",
        "assert_eq!(find('a'), Some(&[Some(1), None][..]));",
    );
    add(
        ("s.csv", &format!("{},a,b\ny,c\n", "x".repeat(200))),
        "--no-header --key 2.. --value 1",
        "&str",
        "assert_eq!(['a', 'b', 'c'].map(|key| find(key).unwrap().len()), [200, 200, 1]);",
    );
    let lists = ("v.json", r#"{"a": [1, 2], "b": [], "c": 3}"#);
    add(
        lists,
        "--value-type [u8] --reverse",
        "&str",
        "assert_eq!([find('a'), find('b'), find('c')], [Some(&[1, 2][..]), Some(&[]), Some(&[3])]); assert_eq!((key_of(2), key_of(4)), (Some('a'), None));",
    );
    add(
        lists,
        "--value-type [bytes]?",
        "&str",
        "assert_eq!([find('b'), find('c'), find('d')], [Some(None), Some(Some(&[&b'3'[..]][..])), None]);",
    );
    add(
        ("v.csv", "a,3.14\nb,\nc,-inf\n"),
        "--no-header --value-type f32?",
        "&str",
        "assert_eq!([find('a'), find('b'), find('c')], [Some(Some(3.14)), Some(None), Some(Some(f32::NEG_INFINITY))]);",
    );
    add(
        ("v.csv", "a,-1\nb,2\n"),
        "--value-type i128 --reverse",
        "&str",
        "assert_eq!((find('a'), key_of(-1), key_of(1)), (Some(-1), Some('a'), None));",
    );
    add(
        ("k.txt", "a\nb\n"),
        "--reverse",
        "&str",
        "assert_eq!((find('b'), key_of(1), key_of(2)), (Some(1), Some('b'), None));",
    );
    add(
        ("k.txt", ""),
        "--value-type [enum] --reverse",
        "&str",
        "assert!(find('').is_none() && Value::ALL.is_empty());",
    );
}

fn add_records(project: &mut Project, emit: &str) {
    let mut add = |file, options: &str, checks: &str| {
        project.add(file, &format!("--emit {emit} {options}"), &quoted(checks));
    };
    add(
        ELEMENTS,
        "--record Element --key Symbol --field Name --field Number:u8 --field Family:enum --field melts=5:f32? \
                   --field states=6:[i8] --split space --index Number --index Name --ignore-case",
        "let iron = Element { name: 'Iron', number: 26, family: Family::TransitionMetal, melts: Some(1811.0), states: &[2, 3] }; \
         assert_eq!((RECORDS.len(), RECORDS[6], RECORDS[1].melts, RECORDS[1].states), (7, iron, None, &[][..])); \
         for found in [get('FE'), by_number(26), by_name('iron')] { assert!(core::ptr::eq(found.unwrap(), &RECORDS[6])); } \
         assert_eq!([get('Iron'), by_number(4), by_name('Fe')], [None; 3]); \
         const NEON: u8 = by_name('Neon').unwrap().number; assert_eq!(NEON, 10);",
    );
    add(
        LANGUAGES,
        "--record Language --index extensions --index color --index id --duplicates first",
        "let c = Language { name: 'C', r#type: 'programming', color: Some('#555'), extensions: &['.c', '.h'], id: 41, wrap: None }; \
         assert_eq!([get('C'), by_extensions('.h'), by_color('#555'), by_id(41)], [Some(&c); 4]); \
         assert_eq!((by_color(''), by_id(-1).unwrap().name, get('C++').unwrap().wrap), (None, 'Text', Some(true)));",
    );
    add(
        LANGUAGES,
        "--record Type --field @name --field type:enum --index extensions --index type --duplicates all",
        "let names = |found: Option<&[&Type]>| found.map(|all| all.iter().map(|one| one.name).collect::<Vec<_>>().join(' ')).unwrap_or_default(); \
         assert_eq!([get('C'), by_extensions('.h'), by_extensions('.x'), by_type(Type2::Prose)].map(names), ['C', 'C C++', '', 'Text']);",
    );
    add(
        PORTS,
        "--record Block --key port --key-type u16 --ranges --duplicates first --field port --field Name=name --index Name",
        "assert_eq!((RECORDS.len(), get(6001).unwrap().port, get(80).unwrap().Name, by_Name('www').unwrap().port), (4, '6000-6002', 'http', '80'));",
    );
    add(
        ("e.csv", ""),
        "--record Row --field a:enum --index a",
        "assert_eq!((RECORDS.len(), get('')), (0, None));",
    );
}

#[test]
fn standalone_modules() {
    let mut project = Project::new();
    add_values(&mut project, "standalone", "get(key)");
    add_records(&mut project, "standalone");

    // Each awkward text is the name of a column, a field, a key of an index and a variant.
    let mut rows = vec![json!(AWKWARD)];
    rows.extend(AWKWARD.iter().map(|text| json!(vec![text; AWKWARD.len()])));
    let checks = format!(
        "let texts = {AWKWARD:?}; for (record, text) in RECORDS.iter().zip(texts) {{ \
         assert_eq!((get(text), record.column1, record.r#if), (Some(record), text, text)); \
         assert_eq!(by_self_(text), (!text.is_empty()).then_some(record)); }}"
    );
    let content = json!(rows).to_string();
    project.add(
        ("a.json", &content),
        "--header --record Row --index self",
        &checks,
    );
    let checks = format!(
        "assert_eq!(Column2::ALL.map(Column2::as_str), {AWKWARD:?}); assert_eq!(RECORDS[2].column2.as_str(), \"\\\"\");"
    );
    project.add(
        ("a.json", &content),
        "--header --record Row --field 2:enum",
        &checks,
    );

    // Enough rows for a two-level table, compared with a std map.
    let (mut csv, mut groups) = (
        "id,name,group\n".to_owned(),
        BTreeMap::<u32, Vec<u32>>::new(),
    );
    for row in 0..1500_u32 {
        let (id, group) = (row * 7919, row * row % 401);
        writeln!(csv, "{id},a rather long name {row},{group}").unwrap();
        groups.entry(group).or_default().push(id);
    }
    let groups: Vec<String> = (0..410)
        .map(|group| format!("{:?}", groups.get(&group)))
        .collect();
    let checks = format!(
        "for (group, ids) in (0..).zip({groups:?}) {{ \
         assert_eq!(format!(\"{{:?}}\", by_group(group).map(|all| all.iter().map(|row| row.id).collect::<Vec<_>>())), ids); }} \
         for row in 0..1600 {{ let ids = [get(row * 7919), by_name(&format!(\"a rather long name {{row}}\"))].map(|all| all.map(|all| all[0].id)); \
         assert_eq!(ids, [(row < 1500).then_some(row * 7919); 2]); }} assert_eq!(entries().len(), LEN);"
    );
    let options = "--record Row --key id --key-type u32 --field id --field group:u16 --index group --index name --duplicates all";
    for more in ["", "--compact"] {
        project.add(("m.csv", &csv), &format!("{options} {more}"), &checks);
    }
    project.check("records", "");
}

#[test]
fn tables_of_the_runtime() {
    let mut project = Project::new();
    add_values(&mut project, "table", "TABLE.get(KEY).copied()");
    add_records(&mut project, "table");
    project.add(
        ("v.csv", "a,1\nb,2\n"),
        "--emit packed --reverse",
        &quoted("assert_eq!((TABLE.get('b'), key_of('2')), (Some('2'), Some('b')));"),
    );
    project.check("runtime_records", &runtime_dependencies());
}

#[test]
fn list_and_get_show_records() {
    let folder = Folder::with(&[LANGUAGES]);
    let options = "l.yml --record L --field @name --field color --field extensions --field id --index extensions --duplicates last";
    assert_eq!(
        folder.phf(&format!("get {options} Text D")).ok(),
        "Text\t{name: \"Text\", color: (none), extensions: [], id: -1}\nD\t(not found)\n"
    );
    let c = json!({"name": "C", "color": "#555", "extensions": [".c", ".h"], "id": 41});
    let cpp = json!({"name": "C++", "color": null, "extensions": [".cc", ".h"], "id": 43});
    assert_eq!(
        folder.phf(&format!("list {options} --json")).json()[0],
        json!({"key": "C", "value": c})
    );
    assert_eq!(
        folder
            .phf(&format!("get {options} --json --by extensions .h .x"))
            .json(),
        json!([{"key": ".h", "value": cpp}, {"key": ".x", "value": null}])
    );
    folder
        .phf(&format!("list {options} --by id"))
        .fails(2, &["no index \"id\"", "extensions"]);
}

#[test]
fn the_first_line_regenerates_records() {
    let folder = Folder::with(&[("t", "// note\nk  n  l\n1-2  a  1f|2  // x\n3  b  3\n")]);
    let options = "--delimiter whitespace --comment-prefix // --inline-comments --where n!=b --where n!=c --skip-empty \
                   --key k --key-type u8 --ranges --record R --field x=l:[u8]? --field n --split | --value-radix 16 --index n";
    let source = folder.phf(&format!("gen t {options}")).ok();
    let (_, words) = source
        .lines()
        .next()
        .unwrap()
        .split_once("with: phf ")
        .unwrap();
    assert!(source.contains("x: Some(&[31, 2])"), "{source}");
    assert_eq!(folder.phf(&words.replace('\'', "")).ok(), source);
}
