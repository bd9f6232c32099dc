//! Writes `tables.rs`, with a module for each key set and each way of making a table from it.
//! `--cfg case="..."` turns on all the `portable` modules, or one of the others by its name.

mod sets;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use phf_codegen::files::{Emit, Options, Type};
use sets::Keys;

type Source = Result<String, Box<dyn Error>>;
type Way = (&'static str, fn(&Keys) -> Source);

const WAYS: [Way; 9] = [
    ("map", map),
    ("packed", |keys| packed(keys, &mut Options::new())),
    ("packed_compact", |keys| {
        packed(keys, Options::new().compact(true))
    }),
    ("standalone", |keys| standalone(keys, &mut Options::new())),
    ("compact", |keys| {
        standalone(keys, Options::new().compact(true))
    }),
    ("textbook", |keys| {
        standalone(keys, Options::new().textbook(true))
    }),
    ("two_levels", |keys| {
        standalone(keys, Options::new().force_fks(true))
    }),
    ("macro", by_macro),
    ("match", by_match),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = String::new();
    for (sets, portable) in [(sets::portable(), true), (sets::oversized(), false)] {
        for keys in sets {
            for (way, write) in WAYS {
                let name = format!("{}_{way}", keys.name);
                // The textbook form has about 2n slots, so it outgrows a 16-bit target sooner.
                let fits = portable && name != "fullest_textbook";
                let case = if fits { "portable" } else { &name };
                fs::write(folder.join(&name), write(&keys)?)?;
                writeln!(
                    modules,
                    "#[cfg(case = {case:?})] pub mod {name} {{ include!({name:?}); }}"
                )?;
            }
        }
    }
    Ok(fs::write(folder.join("tables.rs"), modules)?)
}

fn generate(keys: &Keys, options: &mut Options) -> Source {
    let rows = keys
        .present
        .iter()
        .enumerate()
        .map(|(at, key)| format!("{key},{at}\n"));
    options
        .header(false)
        .key_type(keys.key_type)
        .value_type(Type::U16)
        .ignore_case(keys.caseless);
    let file = options.parse("keys.csv", String::from_iter(rows))?;
    Ok(String::from_utf8(file.generate()?)?)
}

/// `Map::get` is not a `const fn`, so this lookup is compiled but its answers are not checked.
fn map(keys: &Keys) -> Source {
    let lookup = "pub fn holds(at: usize) -> bool {
        TABLE.keys().nth(at).is_some_and(|key| TABLE.contains_key(key))
    }";
    Ok(generate(keys, Options::new().emit(Emit::Table))? + lookup)
}

fn packed(keys: &Keys, options: &mut Options) -> Source {
    let lookup = format!(
        "pub fn get(key: &{}) -> Option<u16> {{ TABLE.get(key) }}",
        keys.key_type
    );
    Ok(generate(keys, options.emit(Emit::Packed))? + &lookup)
}

fn standalone(keys: &Keys, options: &mut Options) -> Source {
    let key_type = keys.key_type.to_string().replace("str", "&str");
    let compiled = format!("pub static GET: fn({key_type}) -> Option<u16> = get;");
    Ok(generate(keys, options)? + &compiled + &assertions(keys))
}

fn arms(keys: &Keys, value: fn(usize) -> String) -> String {
    let arm = |(at, key): (usize, &String)| format!("{} => {},\n", keys.literal(key), value(at));
    keys.present.iter().enumerate().map(arm).collect()
}

fn by_macro(keys: &Keys) -> Source {
    let key_type = keys.key_type.to_string().replace("str", "&str");
    Ok(format!(
        "pub static TABLE: phf::Map<{key_type}, u16> = phf::phf_map! {{ {} }};
        pub fn contains(key: {key_type}) -> bool {{ TABLE.contains_key(&key) }}",
        arms(keys, |at| at.to_string())
    ))
}

fn by_match(keys: &Keys) -> Source {
    if keys.key_type != Type::Str {
        return Ok(String::new());
    }
    Ok(format!(
        "pub const fn get(key: &str) -> Option<u16> {{ phf::phf_match!({} match key {{ {} _ => None }}) }} {}",
        if keys.caseless {
            "ignore_ascii_case,"
        } else {
            ""
        },
        arms(keys, |at| format!("Some({at})")),
        assertions(keys)
    ))
}

/// Constants that fail to compile unless `get` answers keys and absent keys rightly.
fn assertions(keys: &Keys) -> String {
    // Check only some keys of a large set, since constant evaluation is slow.
    let step = keys.present.len().div_ceil(300);
    let present = (0..)
        .zip(&keys.present)
        .map(|(at, key)| (key, format!("Some({at})")));
    let absent = keys.absent.iter().map(|key| (key, "None".to_owned()));
    let assertion = |(key, answer): (&String, String)| {
        let key = keys.literal(&if keys.caseless {
            key.to_uppercase()
        } else {
            key.clone()
        });
        format!("assert!(matches!(get({key}), {answer}));\n")
    };
    format!(
        "const _: () = {{\n{}}};",
        String::from_iter(present.chain(absent).step_by(step).map(assertion))
    )
}
