//! Refuses what a C header cannot hold, and names the option that asked for it.

use super::names;
use crate::files::messages::{Error, quoted};
use crate::files::model::{DatumList, KeyFile};
use crate::files::options::values::{Duplicates, Type};

pub(super) fn check(file: &KeyFile) -> Result<(), Error> {
    let options = &file.options;
    let given = [
        ("--name", &options.name),
        ("--enum", &options.enum_name),
        ("--record", &options.record),
    ];
    for (flag, name) in given {
        name.iter().try_for_each(|name| names::check(flag, name))?;
    }
    let fields = || file.catalog.iter().flat_map(|catalog| &catalog.fields);
    let is_compound = fields().any(|field| field.ty.list || field.ty.optional);
    let refused = [
        (
            options.value_expr.is_some(),
            "--value-expr, whose values are Rust code",
        ),
        (
            options.crate_path.is_some(),
            "--crate-path, which is for Rust",
        ),
        (
            options.duplicates == Duplicates::All,
            "--duplicates all; keep the first or the last",
        ),
        (
            is_compound && options.record.is_none(),
            "a list or an option as the --value-type, or with --split; a field of a --record may be one",
        ),
    ];
    if let Some((_, what)) = refused.iter().find(|refused| refused.0) {
        return Err(Error::usage(format!("--emit c cannot go with {what}")));
    }

    check_width(&file.keys, "--key-type")?;
    for (position, part) in file.keys.columns().iter().enumerate() {
        check_width(
            part,
            if position == 0 {
                "--key-type"
            } else {
                "--and-key"
            },
        )?;
    }
    if let Some(values) = file.values.as_ref().filter(|_| !options.enumerates_keys()) {
        check_values(file, values, "--value-type")?;
    }
    for field in fields() {
        let flag = match options.record {
            Some(_) => format!("--field {}", field.name),
            None => "--value-type".to_owned(),
        };
        names::check("--field", &field.name)?;
        check_values(file, &field.items, &flag)?;
    }
    let mut indexes = file.indexes.iter();
    indexes.try_for_each(|index| check_width(&index.keys, "--index"))?;
    // With --reverse, the keys are also what a lookup gives.
    match options.reverse {
        true => check_values(file, &file.keys, "--key-type"),
        false => Ok(()),
    }
}

fn check_width(column: &DatumList, flag: &str) -> Result<(), Error> {
    match column.ty() {
        ty @ (Type::U128 | Type::I128) => Err(Error::usage(format!(
            "--emit c cannot hold {ty}, as C has no 128-bit integer; give {flag} a narrower type"
        ))),
        _ => Ok(()),
    }
}

fn check_values(file: &KeyFile, column: &DatumList, flag: &str) -> Result<(), Error> {
    let texts = 0..if column.ty() == Type::Str {
        column.len()
    } else {
        0
    };
    match texts
        .filter(|&at| !column.repeats(at))
        .map(|at| column.bytes(at))
        .find(|text| text.contains(&0))
    {
        Some(text) => {
            let text = quoted(text);
            let why = format!(
                "with --emit c, a NUL would cut the text {text} short; give {flag} the type bytes"
            );
            Err(Error::new(why).in_file(&file.path))
        }
        None => check_width(column, flag),
    }
}
