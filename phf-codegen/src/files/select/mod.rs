//! From rows of fields to typed entries with distinct keys.
//!
//! [`gather`] copies the chosen fields of the chosen rows while the file is in memory, and
//! [`entries`] then types them and resolves duplicates.

mod chosen;
mod columns;
mod diagnostics;
mod duplicates;
mod expand;
mod filter;
mod gatherer;
mod indexes;
mod inference;
mod later;
mod plan;
mod rows;
mod spellings;
mod tuples;
mod typing;

use std::path::Path;

pub(super) use self::duplicates::number;
use self::duplicates::{KeyRole, Keyed, Resolver};
pub(super) use self::rows::{Gathered, gather};
use self::spellings::Spellings;
use self::typing::Typed;
use super::limits;
use super::messages::{Error, Topic, Warnings};
use super::model::{Catalog, DatumList, Field, KeyFile, Ranges, Runs, Targets, names};
use super::options::{Duplicates, Options, Type, advice};
use super::read::Heading;

/// What choosing the columns of one file, and reading its rows, both need.
struct Context<'c> {
    heading: &'c Heading,
    options: &'c Options,
    warnings: &'c mut Warnings,
}

/// Types the gathered fields, resolves duplicates, and builds the indexes. The caller adds the
/// warnings to the result.
pub(super) fn entries(
    path: &Path,
    gathered: Gathered,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<KeyFile, Error> {
    let (plan, ignore_case) = (gathered.plan, gathered.ignore_case);
    let typed = typing::keys(gathered.keys, options, warnings)?;
    let (mut keyed, cuts, spellings) = (typed.keyed, typed.cuts, typed.spellings);
    if ignore_case && options.indexes.is_empty() && !options.reverse {
        check_case(&keyed.keys)?;
    }
    let field = |gatherer| typing::field(gatherer, options, warnings);
    let mut fields = Result::<Vec<_>, _>::from_iter(gathered.fields.into_iter().map(field))?;
    name_enums(&mut fields, options);
    if keyed.targets.is_empty() {
        warnings.add(Topic::NoKeys, None, || "found no keys".to_owned());
    }
    prepare_copies(&mut keyed, &mut fields, options)?;

    let mut resolver = Resolver {
        ignore_case,
        options,
        warnings,
    };
    let mut distinct = resolver.resolve(keyed, &spellings, KeyRole::Key(gathered.origin), false)?;
    drop(spellings);
    let ranges = cuts.map(|cuts| Ranges::new(cuts.join(&mut distinct)));
    let mut indexes = Vec::new();
    for &at in &plan.indexed {
        indexes.push(resolver.by_field(&fields[at])?);
    }
    if options.reverse {
        indexes.push(resolver.by_value(&distinct, fields.first())?);
    }

    let (keys, targets) = (distinct.keys, distinct.targets);
    let mut fields: Vec<Field> = fields.into_iter().map(|typed| typed.field).collect();
    let (mut values, mut catalog) = (None, None);
    if options.has_compound_values() {
        if options.record.is_some() {
            fields.truncate(plan.shown);
        }
        catalog = Some(Catalog {
            rows: fields.first().map_or(0, |field| field.rows.len()),
            record: options.record.clone(),
            fields,
            all: options.duplicates == Duplicates::All,
            targets,
        });
    } else if options.enumerates_keys() {
        values = Some(variants(&keys));
    } else if let Some(field) = fields.pop() {
        values = Some(plain_values(field.items, &targets));
    }
    Ok(KeyFile {
        path: path.to_owned(),
        options: options.clone(),
        warnings: Vec::new(),
        keys,
        ranges,
        values,
        catalog,
        indexes,
        ignore_case: distinct.ignore_case,
    })
}

/// Refuses to ignore the case of keys that have none.
fn check_case(keys: &DatumList) -> Result<(), Error> {
    let message = match keys.parts.is_empty() {
        _ if keys.has_text() => return Ok(()),
        true => format!("keys of type {} have no case to ignore", keys.ty()),
        false => "no part of these keys has a case to ignore".to_owned(),
    };
    Err(Error::new(message).advising(advice!("use {} str", KeyType)))
}

/// For `--duplicates all` and `--reverse`, which copy a value for each of its keys: gives a file
/// without values its positions as values, and checks that the copies fit.
fn prepare_copies(
    keyed: &mut Keyed,
    fields: &mut Vec<Typed>,
    options: &Options,
) -> Result<(), Error> {
    let keeps_all = options.duplicates == Duplicates::All;
    if options.record.is_some() || !(keeps_all || options.reverse) {
        return Ok(());
    }
    if fields.is_empty() && keeps_all {
        if options.keep_ranges {
            let message = "without values, --duplicates all gives the positions of single keys; use --ranges in place of --keep-ranges";
            return Err(Error::new(message).naming_option());
        }
        keyed.targets = (0..keyed.targets.len() as u32).collect();
        fields.push(positions(keyed.targets.len()));
    }
    match &fields[..] {
        [value] => check_copies(keyed, &value.field),
        _ => Ok(()),
    }
}

/// Gives each enum a name that no other generated type has.
fn name_enums(fields: &mut [Typed], options: &Options) {
    let enums = fields.iter_mut().flat_map(|it| &mut it.field.variants);
    let mut enums: Vec<&mut String> = enums.map(|variants| &mut variants.name).collect();
    let wanted = enums
        .iter()
        .map(|name| options.enum_name.as_ref().unwrap_or(name));
    let mut names = names::distinct(options.record.iter().chain(wanted).cloned().collect());
    let first_enum = options.record.iter().len();
    names::avoid_error_types(&mut names, first_enum);
    for (name, distinct) in enums.iter_mut().zip(&names[first_enum..]) {
        name.clone_from(distinct);
    }
}

/// The values for a file that has only keys: the position of each key.
fn positions(len: usize) -> Typed {
    let field = Field {
        name: "value".to_owned(),
        title: String::new(),
        ty: Type::U32.into(),
        items: DatumList::of_bits(Type::U32, 0..len as u128),
        rows: Runs::singles(len),
        variants: None,
    };
    let spellings = Spellings::none();
    Typed { field, spellings }
}

/// Refuses values that would pass the size limit once they are copied for each of their keys, as
/// `--reverse` and `--duplicates all` do. A small file could otherwise fill the memory.
fn check_copies(keyed: &Keyed, value: &Field) -> Result<(), Error> {
    if keyed.targets.len() == value.rows.len() || value.variants.is_some() && !value.ty.list {
        return Ok(());
    }
    let (mut bytes, mut items) = (0, 0);
    for (key, &row) in keyed.targets.iter().enumerate() {
        for item in value.rows.get(row as usize) {
            (bytes, items) = (bytes + value.items.bytes(item).len(), items + 1);
        }
        if bytes > limits::FILE_BYTES || items > limits::KEYS {
            let message = "with a copy for each of these keys, the values pass the limit on the size of a file";
            return Err(Error::at(keyed.lines[key], message));
        }
    }
    Ok(())
}

/// Turns a list with a value for each row into one with a value for each key.
fn plain_values(of_rows: DatumList, targets: &Targets) -> DatumList {
    let rows = targets.members.iter().map(|&row| row as usize);
    if rows.clone().eq(0..of_rows.len()) {
        of_rows
    } else {
        of_rows.shared(rows)
    }
}

/// The name of the enum variant of each key.
fn variants(keys: &DatumList) -> DatumList {
    let mut variants = DatumList::new(Type::Str);
    for name in keys.variant_names() {
        variants.push(name.as_bytes());
    }
    variants
}
