//! Records and their indexes, and values that are lists, options or enums.

use phf_fks_codegen::files::{Duplicates, Type, ValueType};

use crate::{Case, entries, named};

fn records(name: &'static str) -> Case {
    named(name).with(|o| o.record("Row"))
}

#[test]
fn fields_get_valid_and_distinct_names() {
    let csv = records("t.csv").with(|o| o.header(true));
    csv.gives(
        "Port Number,portNumber,HTTPCode,IDs,ISO3166-1,2nd,type,self,,名,x\n1,2,3,4,5,6,7,8,9,a,b\n",
        &["1={port_number:1 port_number2:2 http_code:3 ids:4 iso3166_1:5 n2nd:6 type:7 self_:8 column9:9 column10:a x:b}"],
    );
    csv.with(|o| o.field("a").field("a=b").field("x:y").field("z=p=q:u8"))
        .gives("a,b,x:y,p=q\n1,2,3,04\n", &["1={a2:1 a:2 x_y:3 z:4}"]);
    csv.with(|o| o.field("a:u7"))
        .refuses("a\n1\n", &["matches no column", "give a type"]);
}

#[test]
fn fields_have_types() {
    let csv = records("t.csv").with(|o| o.header(false).key_type(Type::U32).radix(16).split(' '));
    let csv = csv.with(|o| {
        o.field("code=1")
            .field("n=2:u8/10?")
            .field("up=3:char?")
            .field("parts=4:[u8]")
    });
    let text = "41,10,61,a  b\n42,,,\n43\n";
    csv.with(|o| o.value_radix(16)).gives(
        text,
        &[
            "65={code:65 n:10 up:a parts:[10 11]}",
            "66={code:66 n:- up:- parts:[]}",
            "67={code:67 n:- up:- parts:[]}",
        ],
    );
    csv.refuses(text, &["t.csv:1", "field up", "--value-radix 16"]);

    let strict = records("t.csv").with(|o| o.field("a").field("n:u8"));
    strict.refuses("a,n\nx,1\ny,\n", &["t.csv:3", "field n", "u8?"]);
    strict.refuses("a,n\nx,1\ny\n", &["t.csv:3", "field n", "u8?"]);
    records("t.csv")
        .with(|o| o.header(true))
        .refuses("a,n\nx,1\ny,2,3\nz,4\n", &["t.csv:3", "--field"]);
}

#[test]
fn the_fields_of_a_tree_decide_the_types() {
    records("t.json").gives(
        r#"{"a": {"n": 1, "mixed": 1.0, "tags": ["x"]}, "b": {"n": 2.5, "mixed": "y", "on": true, "tags": "z"},
            "c": {"n": 3, "mixed": "", "on": null}}"#,
        &[
            "a={name:a n:1.0 mixed:1.0 tags:[x] on:-}",
            "b={name:b n:2.5 mixed:y tags:[z] on:true}",
            "c={name:c n:3.0 mixed: tags:[] on:-}",
        ],
    );
    let keyed = records("t.json").with(|o| o.key("a"));
    keyed.refuses(
        r#"[{"a": 1, "b": {}}]"#,
        &["field b", "an object", "--field"],
    );
    keyed
        .with(|o| o.field("a"))
        .gives(r#"[{"a": 1, "b": {}, "c": "\ud800"}]"#, &["1={a:1}"]);
    records("t.json").gives(r#"{"a": 1}"#, &["a={key:a value:1}"]);
    records("t.json")
        .with(|o| o.field("a").index("b"))
        .warns("[]", &[], &["no keys"]);
}

#[test]
fn an_index_has_a_key_for_each_item_and_its_own_duplicates() {
    let csv = records("t.csv").with(|o| {
        o.field("id:u8")
            .field("ext=ends:[str]")
            .split('|')
            .index("ext")
            .index("Alias")
    });
    let by = |case: &Case, text: &str, index| entries(&case.read(text).by_index(index).unwrap());
    let text = "id,ends,Alias\n1,a|b|a,\n2,,two\n";
    assert_eq!(
        by(&csv, text, "ext"),
        ["a={id:1 ext:[a b a]}", "b={id:1 ext:[a b a]}"]
    );
    assert_eq!(by(&csv, text, "alias"), ["two={id:2 ext:[]}"]);

    let text = "id,ends,Alias\n1,a,x\n2,a,y\n";
    csv.refuses(
        text,
        &["t.csv:3", "index over ext", "line 2", "--duplicates all"],
    );
    let last = csv.with(|o| o.duplicates(Duplicates::Last));
    last.warns(
        text,
        &["1={id:1 ext:[a]}", "2={id:2 ext:[a]}"],
        &["1 row from `by_ext`"],
    );
    assert_eq!(by(&last, text, "ext"), ["a={id:2 ext:[a]}"]);
    let all = csv.with(|o| o.duplicates(Duplicates::All));
    assert_eq!(by(&all, text, "ext"), ["a=[{id:1 ext:[a]} {id:2 ext:[a]}]"]);
    records("t.json")
        .with(|o| o.index("x"))
        .refuses(r#"{"a": {"x": 0.5}}"#, &["cannot be looked up"]);
}

#[test]
fn a_plain_value_may_be_a_list_an_option_or_an_enum() {
    let csv = named("t.csv").with(|o| o.header(false));
    let split = csv.with(|o| o.split('|'));
    split
        .of("[str]")
        .gives("a,x | y|\nb,\n", &["a=[x y]", "b=[]"]);
    split.of("[u8]?").gives("a,1|2\nb,\n", &["a=[1 2]", "b=-"]);
    split.of("[u8]").refuses("a,1||2\n", &["t.csv:1", "\"\""]);
    csv.of("[u8]").refuses("a,1|2\n", &["--split"]);
    csv.of("u8?").gives("a,1\nb,\nc\n", &["a=1", "b=-", "c=-"]);
    csv.of("enum")
        .gives("a,x-y\nb,z\nc,x-y\n", &["a=x-y", "b=z", "c=x-y"]);

    let (json, text) = (named("t.json"), r#"{"a": [1, 2], "b": []}"#);
    json.refuses(text, &["an array", "--value-type '[str]'"]);
    json.of("[u8]").gives(text, &["a=[1 2]", "b=[]"]);
    json.of("[u8]").gives(r#"{"a": [1, 2]}"#, &["a=[1 2]"]);
    json.of("[u8]").refuses(
        r#"{"a": [[1]], "b": []}"#,
        &["an item of the value is an array"],
    );
    csv.with(|o| o.reverse(true))
        .refuses("a,1\nb,1\n", &["t.csv:2", "duplicate value \"1\""]);
}

#[test]
fn a_type_prints_as_it_is_written() {
    for text in ["str", "enum?", "[char/16]", "[u8]?", "i32/2?"] {
        assert_eq!(text.parse::<ValueType>().unwrap().to_string(), text);
    }
    for text in ["", "[]", "[[u8]]", "[u8?]", "u8??", "str/16", "u8/1", "[u8"] {
        assert!(text.parse::<ValueType>().unwrap_err().is_usage(), "{text}");
    }
}
