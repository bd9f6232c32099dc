//! gperf input.

use phf_fks_codegen::files::{Datum, Type};

use crate::named;

#[test]
fn keywords_are_found_in_every_arrangement_of_sections() {
    for text in [
        "if\n# note\nelse if, 2\n",
        "%%\nif\nelse if\n",
        "if\nelse if\n%%\nint main() {}\n",
        "struct word { char *name; };\n%%\nif, 1\nelse if, 2\n",
        "%{\n#include <x.h>\n%ignore-case\n%}\n%define x y\n%%\nif\nelse if\n%%\nint x;\n",
        "/* words */\n%%\nif\nelse if\n%%\n",
    ] {
        named("k.gperf").gives(text, &["if=0", "else if=1"]);
    }
    named("k.gperf").warns("title\n%%\nif\n", &["title=0"], &["k.gperf:2", "%%"]);
}

#[test]
fn quoted_keywords_take_c_escapes() {
    let gperf = named("k.gperf");
    gperf.gives(r##""#a,\"\\\t\x41\1010\0", 1"##, &["#a,\"\\\tAA0\0=0"]);
    gperf.gives("\"\"\n\"\\303\\251\"\n", &["=0", "é=1"]);
    gperf.refuses(r#""\xff""#, &["k.gperf:1", "--key-type bytes"]);
    let file = gperf.with(|o| o.key_type(Type::Bytes)).read(r#""\xff""#);
    assert_eq!(file.entries().next().unwrap().0, Datum::Bytes(&[0xff]));
    for (text, cause) in [
        (r#""a"#, "closing"),
        (r#""\q""#, "escape"),
        (r#""\400""#, "byte"),
        (r#""a"b"#, "delimiter"),
    ] {
        gperf.refuses(text, &["k.gperf:1", cause]);
    }
}

#[test]
fn declarations_take_effect() {
    let gperf = named("k.gperf");
    gperf.gives("%delimiters=;:\n%%\na,b;1\nc:2\n", &["a,b=0", "c=1"]);
    gperf.refuses("%ignore-case\n%%\nif\nIF\n", &["k.gperf:4", "line 3"]);
    gperf.gives("%{\n%ignore-case\n%}\n%%\nif\nIF\n", &["if=0", "IF=1"]);
    gperf.refuses("%ignore-case\nif\n", &["k.gperf:1", "%%"]);
    gperf.refuses("%{\n%%\nif\n", &["k.gperf:1", "%}"]);
}

#[test]
fn an_attribute_can_be_the_value() {
    let third = named("k.gperf").with(|o| o.value(3));
    third.gives("a, f(1, 2), 7\nb, \"x,\\\"\", 8\n", &["a=7", "b=8"]);
    third.refuses("a, 1, 2\nb, 1\n", &["k.gperf:2", "--value"]);
}

#[test]
fn fields_follow_c() {
    let second = named("k.gperf").with(|o| o.value(2));
    second.of("i32").gives(
        "a, 0644\nb, -0x1Fu\nc, 'A'\nd, 10UL // ten\ne, /* it's, so */ 0\n#f, 1\n#\n",
        &["a=420", "b=-31", "c=65", "d=10", "e=0"],
    );
    second.of("u32").refuses("a, 089\n", &["k.gperf:1", "089"]);
    second
        .of("f32")
        .gives("a, 1.5f\nb, 010\n", &["a=1.5", "b=8.0"]);
    second.of("char").gives(r"a, '\n'", &["a=\n"]);
    second
        .of("u32")
        .with(|o| o.radix(10))
        .gives("a, 010\n", &["a=10"]);
    second.gives(
        "a, \"Be,ta\\n\"\nb, \"x\" \"y\"\nc, 0644\nd, NAME /* one */\ne, \"//\"\n",
        &["a=Be,ta\n", "b=xy", "c=0644", "d=NAME", "e=//"],
    );
    second
        .with(|o| o.value_expr("T"))
        .gives("a, 0644\nb, \"x\"\n", &["a=420", "b=\"x\""]);
    named("k.gperf")
        .with(|o| o.value(3))
        .gives("a, 1 /* it's a, b */, 7\n", &["a=7"]);
    named("k.gperf")
        .with(|o| o.key(2).value(1))
        .gives("a, \"x\"\n", &["x=a"]);
}
