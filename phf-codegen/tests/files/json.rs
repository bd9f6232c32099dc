//! JSON and JSON Lines.

use phf_fks_codegen::files::{Duplicates, Type};

use crate::named;

#[test]
fn every_shape_keeps_the_order_of_the_file() {
    let json = named("d.json");
    for text in [
        r#"{"z": "1", "\u0061": "2"}"#,
        r#"[["z", "1"], ["a", "2"]]"#,
        r#"[{"value": "1", "key": "z"}, {"key": "a", "value": "2"}]"#,
        r#"{"rows": [{"key": "z", "value": "1"}, {"key": "a", "value": "2"}]}"#,
        "{\"key\": \"z\", \"value\": \"1\"}\n\n{\"key\": \"a\", \"value\": \"2\"}\n",
    ] {
        json.gives(text, &["z=1", "a=2"]);
    }
    json.gives(r#"["z", " a", ""]"#, &["z=0", " a=1", "=2"]);
    json.gives(r#"{"words": ["z", "a"]}"#, &["z=0", "a=1"]);
    json.with(|o| o.keys_only(true))
        .gives(r#"{"z": null, "a": {}}"#, &["z=0", "a=1"]);
    json.with(|o| o.value("n"))
        .gives(r#"{"z": {"m": 0, "n": 1}, "a": {"n": 2}}"#, &["z=1", "a=2"]);
    named("d.jsonl").gives("\"z\"\n\"a\"\n", &["z=0", "a=1"]);
    named("d.jsonl").gives("[\"z\", 1]\n", &["z=1"]);
    named("d.jsonl").warns("{\"k\": \"z\", \"v\": 1}\n", &["z=1"], &["\"k\"", "--key"]);
}

#[test]
fn records_need_their_members() {
    let json = named("d.json");
    let text = "[\n{\"a\": \"x\", \"b\": 1, \"c\": []},\n{\"A\": \"y\", \"c\": null}\n]";
    json.refuses(
        text,
        &["d.json:2", "3 columns", "1 \"a\", 2 \"b\", 3 \"c\""],
    );
    json.with(|o| o.key("a").keys_only(true))
        .gives(text, &["x=0", "y=1"]);
    json.with(|o| o.key("a").value("b"))
        .refuses(text, &["d.json:3", "\"b\""]);
    json.with(|o| o.key("a").value("c"))
        .refuses(text, &["d.json:2", "an array", "--value-type"]);
    json.refuses(
        "[{\"key\": \"x\"},\n{\"key\": \"y\", \"n\": 1}]",
        &["d.json:2", "--value"],
    );
    json.with(|o| o.value(1))
        .gives(r#"[["a", 1], ["b", 2, 3]]"#, &["1=a", "2=b"]);
    json.refuses("[\"x\",\n{\"key\": \"y\"}]", &["d.json:2", "an object"]);
    json.refuses(r#"{"x": {"n": 1}}"#, &["--value", "\"n\""]);
}

#[test]
fn arrays_may_have_a_header() {
    let json = named("d.json").with(|o| o.header(true));
    let text = r#"[["name", "size"], ["fig", 5]]"#;
    json.gives(text, &["fig=5"]);
    json.with(|o| o.key("size")).gives(text, &["5=fig"]);
    json.gives(r#"[{"key": "fig"}]"#, &["fig=0"]);
}

#[test]
fn an_array_of_keys_shares_its_value() {
    let text = "[{\"names\": [\"a\", \"b\"], \"id\": 1},\n{\"names\": [], \"id\": 2}]";
    named("d.json")
        .with(|o| o.key("names"))
        .warns(text, &["a=1", "b=1"], &["d.json:2", "empty"]);
}

#[test]
fn repeated_members_are_duplicates() {
    let (json, text) = (named("d.json"), "{\n\"a\": 1,\n\"b\": 2,\n\"\\u0061\": 3}");
    json.refuses(text, &["d.json:4", "\"a\"", "line 2"]);
    json.with(|o| o.duplicates(Duplicates::First)).warns(
        text,
        &["a=1", "b=2"],
        &["dropped 1 row "],
    );

    let (records, text) = (
        json.with(|o| o.key("k").value("v")),
        "[{\"k\": \"a\", \"v\": 1,\n\"v\": 2}]",
    );
    records.refuses(
        text,
        &[
            "d.json:2",
            "duplicate member \"v\"",
            "line 1",
            "--duplicates",
        ],
    );
    records
        .with(|o| o.duplicates(Duplicates::Last))
        .gives(text, &["a=2"]);
}

#[test]
fn numbers_and_booleans_keep_their_kind() {
    let json = named("d.json");
    for (values, ty, first) in [
        ("-9223372036854775808, 1", Type::I64, "-9223372036854775808"),
        ("18446744073709551615, 1", Type::U64, "18446744073709551615"),
        (
            "18446744073709551615, -1",
            Type::I128,
            "18446744073709551615",
        ),
        ("1, 2.5e1", Type::F64, "1.0"),
        ("true, false", Type::Bool, "true"),
        ("\"004\", \"5\"", Type::Str, "004"),
    ] {
        let file = json.read(format!("{{\"a\": {}}}", values.replace(", ", ", \"b\": ")));
        assert_eq!(file.value_type(), ty);
        assert_eq!(file.entries().next().unwrap().1.to_string(), first);
    }
    assert_eq!(json.read("[7, 3]").key_type(), Type::I64);

    let mixed = "{\"a\": 1.50,\n\"b\": \"x\"}";
    json.refuses(mixed, &["d.json:2", "--value-type str"]);
    json.with(|o| o.value_type(Type::Str))
        .gives(mixed, &["a=1.50", "b=x"]);
    json.refuses(r#"{"a": 9007199254740993, "b": 0.5}"#, &["round"]);
    json.refuses(r#"{"a": 1e999}"#, &["range"]);
    json.refuses("[1.5]", &["--key-type str"]);
}

#[test]
fn syntax_errors_have_a_line_and_a_cause() {
    let json = named("d.json");
    json.refuses("[\r\"a\",\r]", &["d.json:3", "trailing comma"]);
    json.refuses("[\n// note\n\"a\"]", &["d.json:2", "comments"]);
    json.refuses("[\n\"a\"", &["d.json:2", "EOF"]);
    json.refuses("[\n\"\\ud800\"]", &["d.json:2", "surrogate"]);
    json.refuses("", &["empty"]);
    json.refuses("Title\n[]", &["d.json:1", "--skip"]);
    json.with(|o| o.skip(1))
        .refuses("Title\n[\nx]", &["d.json:3"]);
}
