//! TOML and YAML.

use phf_fks_codegen::files::{Type, limits};

use crate::named;

#[test]
fn toml_has_the_shapes_of_json_in_the_order_of_the_file() {
    let toml = named("d.toml");
    toml.gives(
        "z = 'x' # note\r\n\"a b\" = \"\"\"y\r\nz\"\"\"\r\nm = 2020-01-02\r\n",
        &["z=x", "a b=y\nz", "m=2020-01-02"],
    );
    toml.gives("words = ['z', 'a']", &["z=0", "a=1"]);
    toml.gives(
        "[[row]]\nkey = 'z'\nvalue = 1\n[[row]]\nvalue = 2\nkey = 'a'\n",
        &["z=1", "a=2"],
    );
    toml.with(|o| o.value("n"))
        .gives("y.n = 0\n[z]\nn = 1\n[a]\nn = 2\n", &["y=0", "z=1", "a=2"]);
    toml.gives(
        "a = 1_000\nb = 0xff\nc = 0o17\nd = 0b11\ne = +1\n",
        &["a=1000", "b=255", "c=15", "d=3", "e=1"],
    );
    toml.gives("a = -inf\nb = 1_0.5\n", &["a=-inf", "b=10.5"]);
    toml.with(|o| o.value_type(Type::Str))
        .gives("a = 0xff\n", &["a=0xff"]);
    toml.refuses("a = 1\nb = 'x'\n", &["d.toml:2", "--value-type str"]);
    toml.refuses("a = 1\n\na = 2\n", &["d.toml:3", "duplicate"]);
    toml.with(|o| o.skip(1))
        .refuses("Title\na = 1\nb =\n", &["d.toml:3", "invalid TOML"]);
    toml.refuses(format!("a = {}", "[".repeat(100_000)), &["d.toml:1"]);
    toml.refuses(format!("{}a = 1", "a.".repeat(100_000)), &["limit of 80"]);
}

#[test]
fn in_yaml_words_are_text() {
    let yaml = named("d.yml");
    yaml.gives(
        "NO: Norway\nnull: no\ntrue: on\n1.0: 004\n",
        &["NO=Norway", "null=no", "true=on", "1.0=004"],
    );
    yaml.gives(
        "- NO\n- true\n- null\n- 1.10\n",
        &["NO=0", "true=1", "null=2", "1.10=3"],
    );
    yaml.gives("a: 1e3\nb: f00\nc: 0x10\n", &["a=1e3", "b=f00", "c=0x10"]);
    for (text, ty, first) in [
        ("a: 0x10\nb: -2", Type::I64, "16"),
        ("a: .inf\nb: 1", Type::F64, "inf"),
        ("a: True", Type::Bool, "true"),
        ("a: '1'", Type::Str, "1"),
        ("a: !!str 1", Type::Str, "1"),
    ] {
        let file = yaml.read(text);
        assert_eq!(file.value_type(), ty);
        assert_eq!(file.entries().next().unwrap().1.to_string(), first);
    }
}

#[test]
fn yaml_has_the_shapes_of_json() {
    let yaml = named("d.yaml");
    for text in [
        "---\nz: 1\na: 2\n...\n",
        "- [z, 1]\n- [a, 2]\n",
        "rows:\n- key: z\n  value: 1\n- {value: 2, key: a}\n",
        "key: z\nvalue: 1\n---\nkey: a\nvalue: 2\n",
    ] {
        yaml.gives(text, &["z=1", "a=2"]);
    }
    let text = "a: &a {n: 1, m: 2}\nb: *a\nc:\n  <<: *a\n  n: 3\nd:\n";
    yaml.with(|o| o.record("R")).gives(
        text,
        &[
            "a={name:a n:1 m:2}",
            "b={name:b n:1 m:2}",
            "c={name:c n:3 m:2}",
            "d={name:d n:- m:-}",
        ],
    );
    yaml.warns("# nothing\n", &[], &["no keys"]);
}

#[test]
fn bad_yaml_is_refused_with_its_line() {
    let yaml = named("d.yaml");
    yaml.refuses("a: 1\nb: 2\na: 3\n", &["d.yaml:3", "duplicate", "line 1"]);
    yaml.refuses("a: 1\nb: #fff\n", &["d.yaml:2", "null", "--skip-empty"]);
    yaml.refuses("a: 1\n b: 2\n", &["d.yaml:2", "invalid YAML"]);
    yaml.refuses("a: 1\n\0b: 2\n", &["d.yaml:2", "NUL"]);
    yaml.refuses("a\nb\n", &["neither a list nor a mapping"]);
    yaml.refuses("a: &a [*a]\n", &["within"]);
    yaml.refuses("[a]: 1\n", &["not text"]);
    yaml.refuses("- ".repeat(limits::NESTING + 1), &["nesting", "limit"]);
    let level = |n: usize| {
        format!(
            "a{}: &a{} [{}]\n",
            n + 1,
            n + 1,
            format!("*a{n}, ").repeat(10)
        )
    };
    let laughs = "a0: &a0 x\n".to_owned() + &(0..30).map(level).collect::<String>();
    yaml.refuses(laughs, &["aliases", "limit"]);
}

#[test]
fn only_a_plain_merge_key_merges() {
    let yaml = named("d.yml").with(|o| o.value("n"));
    yaml.gives("\"+\": {n: 1}\n\"<<\": {n: 2}\n", &["+=1", "<<=2"]);
    yaml.gives("a: {n: 1}\n!!str <<: {n: 2}\n", &["a=1", "<<=2"]);
    yaml.gives("<<: {a: {n: 1}, '<<': {n: 2}}\n", &["a=1", "<<=2"]);
}

#[test]
fn yaml_tags_decide_the_type() {
    let yaml = named("d.yml");
    for (value, ty, text) in [
        ("!!int \"5\"", Type::I64, "5"),
        ("!!int 004", Type::I64, "4"),
        ("!!int '0x10'", Type::I64, "16"),
        ("!!float 5", Type::F64, "5.0"),
        ("!!float '-.inf'", Type::F64, "-inf"),
        ("!!bool 'true'", Type::Bool, "true"),
        ("!<tag:yaml.org,2002:str> 5", Type::Str, "5"),
        ("! 5", Type::Str, "5"),
    ] {
        let file = yaml.read(format!("a: {value}\n"));
        assert_eq!(
            (file.value_type(), crate::entries(&file)),
            (ty, vec![format!("a={text}")])
        );
    }
    yaml.of("u8?").gives("a: !!null ''\n", &["a=-"]);
    for value in ["!!int 1.5", "!!float x", "!!bool 1", "!!null a"] {
        yaml.refuses(format!("a: {value}\n"), &["d.yml:1", "tag"]);
    }
}

#[test]
fn escapes_survive_the_line_ends_of_windows() {
    let text = "a = \"\"\"x\\r\\ny\nz\"\"\"\n";
    for text in [text, &text.replace('\n', "\r\n")] {
        named("d.toml").gives(text, &["a=x\r\ny\nz"]);
    }
}

#[test]
fn a_number_with_its_own_base_keeps_its_value() {
    let text = "a = 0b11\nb = 0o17\nc = 0x10\nd = 1_0\n";
    let toml = |radix| named("d.toml").with(|o| o.value_type(Type::U32).value_radix(radix));
    toml(16).gives(text, &["a=3", "b=15", "c=16", "d=16"]);
    toml(36).gives(text, &["a=3", "b=15", "c=16", "d=36"]);
    named("d.toml")
        .of("char")
        .gives("a = 0b100_0001\n", &["a=A"]);
}

#[test]
fn a_file_that_is_too_deep_is_told_the_limit() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    let toml = named("d.toml").with(|o| o.keys_only(true));
    toml.gives(
        format!("b = 1\na = {}", nested(limits::TOML_NESTING)),
        &["b=0", "a=1"],
    );
    toml.refuses(
        format!("a = {}", nested(limits::TOML_NESTING + 1)),
        &["d.toml:1", "limit of 80"],
    );
    for depth in [limits::NESTING + 1, 100_000] {
        named("d.yml").refuses(nested(depth), &["d.yml:1", "limit of 128"]);
    }
}
