//! Keys and values of other types than text, and options that cannot work.

use phf_fks_codegen::files::{Duplicates, Emit, Format, Options, Type};

use crate::{Case, assert_mentions, named};

fn keys(ty: Type) -> Case {
    named("k.txt").with(|o| o.key_type(ty))
}

fn values(ty: Type) -> Case {
    named("v.tsv").with(|o| o.header(false).value_type(ty))
}

#[test]
fn integers_reach_the_ends_of_their_types_and_no_further() {
    macro_rules! check {
        ($($ty:ty),*) => {$(
            let case = keys(stringify!($ty).parse().unwrap());
            let (min, max) = (<$ty>::MIN, <$ty>::MAX);
            case.gives(format!("{min}\n{max:#x}\n"), &[&format!("{min}=0"), &format!("{max}=1")]);
            // No power of two ends in 0, so the next number differs in its last digit alone.
            let next = |end: $ty| {
                let mut digits = end.to_string().into_bytes();
                *digits.last_mut().unwrap() += 1;
                digits
            };
            case.refuses(next(max), &["k.txt:1", "range"]);
            case.refuses(if min == 0 { b"-1".to_vec() } else { next(min) }, &["range"]);
        )*};
    }
    check!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
}

#[test]
fn integers_are_compared_by_value() {
    keys(Type::U32).gives("004\n+5\n", &["4=0", "5=1"]);
    keys(Type::U32).refuses("16\n0x10\n", &["k.txt:2", "duplicate"]);
    keys(Type::U32).refuses("1\nff\n", &["k.txt:2", "--radix 16"]);
    keys(Type::I32).with(|o| o.radix(16)).gives(
        "ff\n-0x10\nU+0041\n0b1\n",
        &["255=0", "-16=1", "65=2", "177=3"],
    );
    for text in ["1.0", "--1", "-+1", "0x", "1 000"] {
        keys(Type::I32).refuses(text, &["k.txt:1", text]);
    }
}

#[test]
fn keys_and_values_each_have_their_base() {
    let hex_keys = values(Type::U8).with(|o| o.key_type(Type::U8).radix(16));
    hex_keys.warns("10\t10\n", &["16=10"], &["v.tsv:1", "--value-radix 16"]);
    hex_keys.gives("10\t7\n11\t0x10\n", &["16=7", "17=16"]);
    hex_keys.refuses("10\t1f\n", &["--value-radix 16"]);
    hex_keys
        .with(|o| o.value_radix(16))
        .gives("10\t10\n", &["16=16"]);
    hex_keys
        .with(|o| o.value_radix(10))
        .gives("10\t10\n", &["16=10"]);
}

#[test]
fn characters_are_written_out_or_as_code_points() {
    keys(Type::Char).gives("é\n7\nU+1F600\n0x41\n", &["é=0", "7=1", "😀=2", "A=3"]);
    keys(Type::Char)
        .with(|o| o.radix(16))
        .gives("41\na\n", &["A=0", "\n=1"]);
    keys(Type::Char).refuses("ab\n", &["one character"]);
    keys(Type::Char).refuses("U+D800\n", &["code point"]);
}

#[test]
fn byte_keys_need_not_be_text() {
    keys(Type::Bytes).gives(b"a\xff\n", &["a\\xff=0"]);
    keys(Type::Bytes)
        .with(|o| o.format(Format::Csv).header(false))
        .refuses(b"a,\xff\n", &["value", "UTF-8"]);
}

#[test]
fn floats_and_booleans_are_checked() {
    values(Type::F32).gives("a\t0.1\nb\t-inf\nc\tNaN\n", &["a=0.1", "b=-inf", "c=NaN"]);
    values(Type::F32).refuses("a\t1e39\n", &["range"]);
    values(Type::F64).refuses("a\t1,5\n", &["decimal point"]);
    values(Type::Bool).gives("a\tTRUE\nb\tno\n", &["a=true", "b=false"]);
    values(Type::Bool).refuses("a\ttrue\nb\t\n", &["v.tsv:2", "bool"]);
    named("k.txt")
        .with(|o| o.value_type(Type::U8))
        .refuses("a\n", &["no values"]);
}

#[test]
fn a_value_expression_is_one_expression() {
    let case = named("v.tsv").with(|o| o.header(false).no_quotes(true).value_expr("T"));
    case.gives(
        "a\tT::new(1, \"x\")\nb\t1 + 2 // three\n",
        &["a=T::new(1, \"x\")", "b=1 + 2"],
    );
    for code in ["1 +", "1, 2", "1]; fn f() {} [", "/* 1", "\"open", ""] {
        case.refuses(
            format!("a\t0\nb\t{code}\n"),
            &["v.tsv:2", "not a Rust expression"],
        );
    }
}

#[test]
fn a_string_literal_does_not_lose_its_quotes_silently() {
    let case = named("v.csv").with(|o| o.header(false).value_expr("&str"));
    case.warns(r#"a,"x""#, &["a=x"], &["v.csv:1", "--no-quotes"]);
    case.gives(r#"a,"""x""""#, &[r#"a="x""#]);
}

#[test]
fn bad_options_are_usage_errors() {
    let new = Options::new;
    for (options, cause) in [
        (new().key_type(Type::F32), "--key-type"),
        (new().key_type(Type::U8).ignore_case(true), "--ignore-case"),
        (new().key_type(Type::U8).radix(1), "2 to 36"),
        (new().key_type(Type::U8).enum_name("E"), "--enum"),
        (new().radix(16), "--radix"),
        (new().keys_only(true).value(2), "--keys-only"),
        (new().value_type(Type::U8).value_expr("u8"), "either"),
        (new().value_expr("u8; fn f()"), "not a Rust type"),
        (new().value_expr("u8 // x"), "comments"),
        (new().value_expr("u8").emit(Emit::Packed), "plain values"),
        (new().enum_name("fn"), "identifier"),
        (new().name("a b"), "identifier"),
        (new().crate_path("a::"), "path"),
        (new().crate_path("a; fn f() {}"), "path"),
        (new().crate_path("a::fn"), "path"),
        (new().name(""), "identifier"),
        (new().encoding("klingon"), "--encoding"),
        (new().delimiter('"'), "--delimiter"),
        (new().whitespace(true).format(Format::Json), "whitespace"),
        (new().comment_prefix(""), "--comment-prefix"),
        (
            new().inline_comments(true).comment(false),
            "--comment-prefix",
        ),
        (new().filter("a"), "COL=TEXT"),
        (new().ranges(true), "--ranges"),
        (new().value_radix(16), "--value-radix"),
        (new().value_type(Type::U8).value_radix(37), "2 to 36"),
        (new().field("a"), "--record"),
        (new().index("a"), "--record"),
        (new().record("fn"), "identifier"),
        (new().record("R").name("RECORDS"), "taken"),
        (new().record("Option"), "hide"),
        (new().record("R").value(2), "--field"),
        (new().record("R").keys_only(true), "--keys-only"),
        (new().record("R").reverse(true), "--index"),
        (new().record("R").split(','), "list"),
        (new().record("R").field("self=1"), "cannot name"),
        (new().record("R").field("a=1").field("a=2"), "two fields"),
        (new().record("R").emit(Emit::Packed), "plain values"),
        (
            new().duplicates(Duplicates::All).emit(Emit::Binary),
            "plain values",
        ),
        (new().enum_name("E").reverse(true), "as_str"),
        (new().value_type(Type::F64).reverse(true), "can be keys"),
    ] {
        let error = options.parse("k.txt", "").unwrap_err();
        assert!(error.is_usage());
        assert_mentions(&error.to_string(), &[cause]);
    }
    assert_mentions(
        &"xml".parse::<Format>().unwrap_err().to_string(),
        &["xml", "lines, csv"],
    );
}
