//! Refuses what a C header cannot hold, and names the option that asked for it.

use super::names;
use crate::files::messages::{Error, quoted};
use crate::files::model::{DatumList, KeyFile};
use crate::files::options::{Duplicates, Type, refuse};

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
    let is_compound = file.fields().any(|it| it.ty.list || it.ty.optional);
    refuse! {
        options.value_expr.is_some() => "--emit c cannot go with --value-expr, whose values are Rust code";
        options.crate_path.is_some() => "--emit c cannot go with --crate-path, which is for Rust";
        options.duplicates == Duplicates::All =>
            "--emit c cannot go with --duplicates all; keep the first or the last";
        is_compound && options.record.is_none() =>
            "--emit c cannot go with a list or an option as the --value-type, or with --split; \
             a field of a --record may be one";
    }

    check_width(&file.keys, "--key-type")?;
    for (position, part) in file.keys.columns().iter().enumerate() {
        let flag = if position == 0 {
            "--key-type"
        } else {
            "--and-key"
        };
        check_width(part, flag)?;
    }
    if let Some(values) = file.values.as_ref().filter(|_| !options.enumerates_keys()) {
        check_values(file, values, "--value-type")?;
    }
    for field in file.fields() {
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
    if column.ty() != Type::Str {
        return check_width(column, flag);
    }
    match column
        .unrepeated()
        .find(|text| text.contains(&0))
        .map(quoted)
    {
        Some(text) => Err(file.error(format!(
            "with --emit c, a NUL would cut the text {text} short; give {flag} the type bytes"
        ))),
        None => Ok(()),
    }
}
