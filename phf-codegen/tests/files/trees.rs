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
    toml.refuses(format!("{}a = 1", "a.".repeat(100_000)), &["invalid TOML"]);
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
