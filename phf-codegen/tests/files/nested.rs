//! Tables that lie within a tree: `--at`, `--flatten` and dotted columns.

use phf_fks_codegen::files::{Duplicates, Type};

use crate::named;

const GROUPS: &str = r#"[
    {"title": "A", "codes": [{"names": ["a", "b"], "id": 1}]},
    {"title": "B"},
    {"title": "C", "codes": [{"names": ["c"], "id": 2}, {"names": ["d"], "id": 3}]}
]"#;

#[test]
fn a_path_picks_the_table_in_every_format() {
    for (name, text) in [
        ("d.json", r#"{"v": 1, "a": {"b.c": {"z": 1, "y": 2}}}"#),
        ("d.toml", "v = 1\n[a.'b.c']\nz = 1\ny = 2\n"),
        ("d.yml", "v: 1\na:\n  b.c:\n    z: 1\n    y: 2\n"),
        (
            "d.jsonl",
            "{\"a\": {\"b.c\": {\"z\": 1}}}\n{\"a\": {\"b.c\": {\"y\": 2}}}\n",
        ),
    ] {
        for path in [r#"a."b.c""#, "a . 'b.c'", r#"A."b\u002ec""#] {
            named(name)
                .with(|o| o.at(path))
                .gives(text, &["z=1", "y=2"]);
        }
    }
}

#[test]
fn a_path_goes_on_in_every_item_of_an_array() {
    let at = |path: &'static str| named("d.json").with(|o| o.at(path));
    at("codes")
        .with(|o| o.key("names").value("id"))
        .gives(GROUPS, &["a=1", "b=1", "c=2", "d=3"]);
    at("codes.names").gives(GROUPS, &["a=0", "b=1", "c=2", "d=3"]);
    at("title").gives(GROUPS, &["A=0", "B=1", "C=2"]);
    let objects = r#"[{"in": {"k": "a", "v": 1}}, [{"in": {"k": "b", "v": 2}}], {"in": null}]"#;
    at("in")
        .with(|o| o.key("k").value("v"))
        .gives(objects, &["a=1", "b=2"]);
}

#[test]
fn a_path_that_finds_no_table_is_refused() {
    let at = |path: &'static str| named("d.json").with(|o| o.at(path));
    at("codes.name").refuses(GROUPS, &["no member \"name\"", "\"names\", \"id\""]);
    at("v").refuses("{\n\"v\": 1}", &["d.json:2", "single value"]);
    for malformed in ["", "a..b", "a.", "\"a", "\"a\"b", r#""\q""#] {
        at(malformed).refuses("{}", &["--at takes"]);
    }
    named("d.csv")
        .with(|o| o.at("a"))
        .refuses("a,1\n", &["--at is for JSON"]);
}

#[test]
fn a_column_may_be_a_path() {
    let text = r#"[
        {"id": {"code": "a"}, "x.y": 5, "in": {"n": 1, "all": [{"t": "p"}, {"t": ["q", "r"]}]}},
        {"id": {"code": "b"}, "x.y": 6, "in": {"all": []}}
    ]"#;
    let json = named("d.json").with(|o| o.key("id.code"));
    json.with(|o| o.value("x.y")).gives(text, &["a=5", "b=6"]);
    json.with(|o| o.value("'x.y'")).gives(text, &["a=5", "b=6"]);
    json.with(|o| o.value("in.n"))
        .refuses(text, &["d.json:3", "\"in.n\""]);
    json.with(|o| o.value("in.m"))
        .refuses(text, &["matches no column"]);
    json.with(|o| o.value("in"))
        .refuses(text, &["an object", "in.NAME"]);
    json.with(|o| o.record("R").field("in.n").field("in.all.t"))
        .gives(
            text,
            &["a={in_n:1 in_all_t:[p q r]}", "b={in_n:- in_all_t:[]}"],
        );
    json.with(|o| o.keys_only(true).filter("in.all.t=q"))
        .gives(text, &["a=0"]);
    named("d.toml")
        .with(|o| o.value("in.n"))
        .gives("z.in.n = 1\ny.in.n = 2\n", &["z=1", "y=2"]);
    named("d.json")
        .with(|o| o.key("a.b"))
        .refuses(r#"[{"a": {"b": 1}, "c": 2}]"#, &["--value"]);
}

#[test]
fn flattening_makes_dotted_keys() {
    let text =
        "de:\n  day:\n  -\n  - Mo\n  - {short: Di}\n  none: {}\n  n: {digits: 2}\nen: {a: b}\n";
    let flat = named("d.yml").with(|o| o.flatten(true));
    flat.refuses(text, &["d.yml:3", "null", "--skip-empty"]);
    flat.with(|o| o.at("de").skip_empty(true)).warns(
        text,
        &["day.1=Mo", "day.2.short=Di", "n.digits=2"],
        &["skipped 1 row"],
    );
    let flat = named("d.json").with(|o| o.flatten(true));
    flat.gives(r#"[[7], {"": {"a": 8}}]"#, &["0.0=7", "1..a=8"]);
    let clash = "{\"a.b\": 1,\n\"a\": {\"b\": 2}}";
    flat.refuses(clash, &["d.json:2", "duplicate key \"a.b\""]);
    flat.with(|o| o.duplicates(Duplicates::All))
        .gives(clash, &["a.b=[1 2]"]);
    let long = format!("{{\"{}\": [{}0]}}", "k".repeat(50_000), "0,".repeat(25_000));
    flat.refuses(long, &["flattened", "limit"]);
}

#[test]
fn a_table_that_lies_deeper_is_pointed_out() {
    for (name, text, paths) in [
        (
            "d.json",
            r#"{"tools": {"Saw": {"n": 1}, "Axe": {"n": 2}}}"#,
            "--at tools",
        ),
        (
            "d.json",
            r#"{"a b": {"c": {"x": 1, "y": 2}}}"#,
            r#"--at '"a b".c'"#,
        ),
        (
            "d.json",
            r#"{"version": 1, "words": ["a", "b", "c"]}"#,
            "--at words",
        ),
        ("d.toml", "[colors]\nred = 1\ngreen = 2\n", "--at colors"),
        (
            "d.toml",
            "[colors]\nred = 1\n[sizes]\ns = 1\nm = 2\n",
            "--at sizes or --at colors",
        ),
        (
            "d.toml",
            "[settings]\nfast = true\n[[tool]]\nname = 'saw'\n",
            "--at settings or --at tool",
        ),
        ("d.yml", "en:\n  hello: Hi\n  bye: Bye\n", "--at en"),
    ] {
        named(name).refuses(text, &[paths]);
        let keys = named(name).with(|o| o.keys_only(true));
        crate::assert_mentions(&keys.read(text).warnings()[0].to_string(), &[paths]);
        if !name.ends_with("toml") {
            assert_eq!(keys.with(|o| o.key("@name")).read(text).warnings(), []);
        }
    }
    let wrapped = "[colors]\nred = 1\n";
    named("d.toml").with(|o| o.value("red")).warns(
        wrapped,
        &["colors=1"],
        &["lie deeper; --key @name"],
    );
    named("d.toml").with(|o| o.record("R")).warns(
        wrapped,
        &["colors={name:colors red:1}"],
        &["--at colors"],
    );
    named("d.json")
        .with(|o| o.key("names").value("id"))
        .refuses(GROUPS, &["--at codes"]);
    named("d.yml")
        .with(|o| o.at("a"))
        .refuses("a: {b: {c: 1, d: 2}}", &["change --at to a.b"]);
}

#[test]
fn a_member_called_name_is_found_and_pointed_out() {
    let text = r#"{"a": {"name": "Alpha"}, "b": {"name": "Beta"}}"#;
    let records = named("d.json").with(|o| o.record("R").index("name"));
    let rows = ["a={name:a name2:Alpha}", "b={name:b name2:Beta}"];
    records.warns(text, &rows, &["`name2`", "`by_name2`", "--field"]);
    let by_member = records.read(text).by_index("name").unwrap();
    assert_eq!(crate::entries(&by_member)[1], "Beta={name:b name2:Beta}");
    records
        .with(|o| o.field("id=@name").field("name"))
        .gives(text, &["a={id:a name:Alpha}", "b={id:b name:Beta}"]);
}

#[test]
fn sparse_records_are_counted_before_they_are_stored() {
    let members: Vec<String> = (0..17_000)
        .map(|n| format!(r#""k{n}":{{"m{n}":1}}"#))
        .collect();
    let (text, records) = (
        format!("{{{}}}", members.join(",")),
        named("d.json").with(|o| o.record("R")),
    );
    records
        .with(|o| o.filter("m0!=1"))
        .refuses(&text, &["d.json: ", "limit"]);
    let one = records.with(|o| o.filter("m7=1").key_type(Type::Str));
    assert_eq!(one.read(&text).len(), 1);
}
