//! Any bytes under any options give a one-line error, or a table that finds exactly its keys.
//!
//! An input is a key file. Pairs of bytes after its last 0x01 each set an option.

#![no_main]

use std::collections::HashSet;
use std::path::Path;
use std::str::FromStr;

use libfuzzer_sys::fuzz_target;
use phf_fks_codegen::files::__private::BinaryTable;
use phf_fks_codegen::files::{Datum, Duplicates, Emit, Expect, Format, KeyFile, Options, Type};

const NAMES: [&str; 10] = [
    "-",
    "k.txt",
    "k.csv",
    "k.tsv",
    "k.json",
    "k.jsonl",
    "k.gp",
    "k.properties",
    "k.toml",
    "k.yml",
];
const COLUMNS: [&str; 12] = [
    "1", "2", "3", "0", "key", "name", "a", "1..", "2..", "@name", "a.b", "'a'.name",
];
const ENCODINGS: [&str; 7] = [
    "utf-8",
    "utf-16le",
    "latin1",
    "shift_jis",
    "iso-2022-jp",
    "ascii",
    "bytes",
];
const VALUE_TYPES: [&str; 8] = [
    "enum", "enum?", "[enum]", "[str]", "[u8/16]?", "str?", "char?", "[f32]",
];

fuzz_target!(|input: &[u8]| {
    let end = input.iter().rposition(|&byte| byte == 1);
    let (text, settings) = input.split_at(end.unwrap_or(input.len()));
    let (mut name, mut options) = (NAMES[0], Options::new());
    for pair in settings.rchunks_exact(2) {
        set(&mut name, &mut options, pair[0], pair[1]);
    }
    match options.parse(name, text) {
        Ok(file) => check(&file),
        Err(error) => assert_one_line(&error),
    }
});

fn set(name: &mut &str, options: &mut Options, option: u8, argument: u8) {
    let pick = |choices: &[&'static str]| choices[usize::from(argument) % choices.len()];
    let on = argument % 2 == 1;
    match option % 49 {
        0 => options.format(parse(pick(Format::NAMES))),
        1 => options.encoding(pick(&ENCODINGS)),
        2 => options.delimiter(argument.into()),
        3 => options.header(on),
        4 => options.skip(argument.into()),
        5 => options.comment(on),
        6 => options.no_quotes(on),
        7 => options.keep_spaces(on),
        8 => options.key(pick(&COLUMNS)),
        9 => options.value(pick(&COLUMNS)),
        10 => options.keys_only(on),
        11 => options.ranges(false).key_type(parse(pick(Type::NAMES))),
        12 => options.radix(argument.into()),
        13 => options.value_type(parse(pick(Type::NAMES))),
        14 => options.value_expr("&T"),
        15 => options.enum_name("Key"),
        16 => options.ignore_case(on),
        17 => options.duplicates(parse(pick(Duplicates::NAMES))),
        18 => options.emit(parse::<Emit>(pick(Emit::NAMES))),
        19 => options.seed(argument.into()),
        20 => options.force_fks(on),
        21 => options.whitespace(on),
        22 => options.merge_delimiters(on),
        23 => options.comment_prefix(pick(&["//", ";", "é"])),
        24 => options.inline_comments(on),
        25 => options.filter(format!("{}{}", pick(&COLUMNS), pick(&["=a", "!=", "!=1"]))),
        26 => options.skip_empty(on),
        // A wider type would let a few bytes ask for gigabytes.
        27 => options.ranges(on).key_type(parse(pick(&["u8", "i8"]))),
        28 => options.value_radix(argument.into()),
        29 => options.values_as(parse(pick(&VALUE_TYPES))),
        30 => options.split(argument.into()),
        31 => options.record("Row"),
        32 => options.record("Row").field(pick(&COLUMNS)),
        33 => {
            let ty = VALUE_TYPES[usize::from(argument) / COLUMNS.len() % VALUE_TYPES.len()];
            options
                .record("Row")
                .field(format!("{}:{ty}", pick(&COLUMNS)))
        }
        34 => options.record("Row").index(pick(&COLUMNS)),
        35 => options.reverse(on),
        36 => options.compact(on),
        37 => options.at(pick(&["a", "a.b", "name", "\"\".a"])),
        38 => options.flatten(on),
        39 => options.missing(pick(&["-", "a", "1"])),
        40 => options.skip_indented(on),
        41 => options.delimiter_text(pick(&["->", "  ", "\t;", "→", ", "])),
        42 => options
            .ranges(false)
            .keep_ranges(on)
            .key_type(parse(pick(Type::NAMES))),
        43 => options.expect(if on { Expect::Hits } else { Expect::Misses }),
        44 => options.and_key(format!(
            "{}{}",
            pick(&COLUMNS),
            pick(&["", ":u8", ":char", ":i8", ":bytes"])
        )),
        45 => options.ignore_ascii_case(on),
        46 => options.derive(pick(&["Debug", "a::B", "a)"])),
        _ => {
            *name = pick(&NAMES);
            options
        }
    };
}

fn parse<T: FromStr<Err: std::fmt::Debug>>(name: &str) -> T {
    name.parse().unwrap()
}

fn assert_one_line(message: &dyn ToString) {
    let message = message.to_string();
    assert!(!message.contains(char::is_control), "{message:?}");
}

fn check(file: &KeyFile) {
    file.warnings().iter().for_each(|w| assert_one_line(w));
    if file.keeps_ranges() {
        return check_ranges(file);
    }
    let bytes = file.table_bytes().unwrap();
    let table = BinaryTable::open(Path::new("table"), &bytes).unwrap();
    let keys: HashSet<String> = file.entries().map(|(key, _)| format!("{key:?}")).collect();
    assert_eq!(keys.len(), file.len());
    for ((key, value), (_, answer)) in file.entries().zip(file.answers()) {
        assert_eq!(
            format!("{:?}", file.answer_for(value)),
            format!("{answer:?}")
        );
        // As text, because NaN is not equal to itself.
        assert_eq!(table.get(key).unwrap().to_string(), value.to_string());
        if let Datum::Str(key) = key {
            let longer = format!("{key}\0");
            let spelled = format!("{:?}", Datum::Str(&longer));
            let absent = |key: &String| !key.eq_ignore_ascii_case(&spelled);
            assert!(table.get(Datum::Str(&longer)).is_none() || !keys.iter().all(absent));
        }
    }
    match file.generate() {
        Ok(source) if source.starts_with(b"//") => {
            let source = String::from_utf8(source).unwrap();
            assert!(!source.contains(|c| matches!(c, '\r' | '\u{202a}'..='\u{202e}')));
        }
        Ok(binary) => drop(BinaryTable::open(Path::new("table"), &binary).unwrap()),
        Err(error) => {
            // Only errors about keys that this form of output cannot hold are expected.
            let is_refusal = |why: &&str| error.to_string().contains(why);
            let refusals = ["cannot ignore case", "a NUL would cut", "2^64 combinations"];
            assert!(
                error.is_usage() || refusals.iter().any(is_refusal),
                "{error}"
            );
        }
    }
}

/// Kept ranges may hold more keys than any loop could visit, so only the first ones are searched.
fn check_ranges(file: &KeyFile) {
    for (key, answer) in file.answers().take(300) {
        let text = match key {
            Datum::Char(c) => format!("0x{:x}", u32::from(c)),
            Datum::Signed(number) if number < 0 => format!("-0x{:x}", number.unsigned_abs()),
            Datum::Signed(number) => format!("{number:#x}"),
            Datum::Unsigned(number) => format!("{number:#x}"),
            other => panic!("{other:?} is in a range"),
        };
        // In a base above 16, `0x` is no prefix.
        if file.key_radix().is_none_or(|radix| radix <= 16) {
            let found = file.search(text.as_bytes()).unwrap();
            assert_eq!(format!("{found:?}"), format!("{:?}", (key, Some(answer))));
        }
    }
    file.generate().unwrap();
}
